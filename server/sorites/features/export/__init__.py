"""A document in other formats."""
