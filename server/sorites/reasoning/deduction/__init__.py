"""Searches for the steps of a derivation."""
