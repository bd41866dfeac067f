"""What an editor can ask of a document, answered as plain data."""
