"""The processes in which long checks run."""
