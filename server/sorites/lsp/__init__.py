"""The Language Server Protocol front."""
