"""Markdown files, whose logic blocks are one document."""
