"""Searches, a folder a subject. They know nothing of text, positions or messages."""
