"""Rewriting, completion and narrowing. Terms here are variables and applications only."""
