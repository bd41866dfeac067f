"""Checks evidence, and alone can vouch for a verdict. It imports `logic` and nothing else, and never searches."""
