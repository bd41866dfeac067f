"""What an editor can do with a derivation as a whole."""
