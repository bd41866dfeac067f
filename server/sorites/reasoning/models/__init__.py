"""Searches for models: finite ones, and infinite ones among numbers."""
