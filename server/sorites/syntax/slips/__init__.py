"""What a writer probably meant, where the text says something else or nothing."""
