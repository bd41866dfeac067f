"""Proving and disproving that rewriting ends."""
