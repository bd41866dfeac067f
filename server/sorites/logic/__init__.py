"""Immutable, shared terms and formulas, with substitution and printing."""
