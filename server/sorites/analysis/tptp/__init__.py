"""TPTP problems, and the files that they include."""
