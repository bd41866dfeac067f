"""Rewrite systems in the formats of the competitions."""
