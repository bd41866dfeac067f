"""Rewrite systems in the formats of the termination and confluence competitions."""
