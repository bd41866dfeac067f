"""A document, and what is known of its statements, kept up to date through edits."""
