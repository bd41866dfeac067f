"""How the lines of a derivation are laid out."""
