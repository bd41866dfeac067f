"""Rewriting and what is built on it. Terms here are variables and applications only."""
