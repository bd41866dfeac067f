"""Questions about what follows from the context."""
