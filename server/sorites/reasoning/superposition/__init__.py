"""First-order proving by superposition."""
