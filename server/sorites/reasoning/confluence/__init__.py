"""Proving and disproving that the results of rewriting can always be joined."""
