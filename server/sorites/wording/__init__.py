"""What Sorites says to the writer, independent of where it is shown."""
