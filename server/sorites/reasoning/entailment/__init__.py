"""Whether formulas clash, by every method in turn, and which of them are needed for it."""
