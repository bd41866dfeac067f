"""From statements back to text."""
