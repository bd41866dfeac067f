"""From text to statements with spans, and back."""
