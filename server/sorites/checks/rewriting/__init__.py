"""Questions about rewrite rules."""
