"""One algorithm a file, on `logic` values only: no text, positions or messages."""
