"""Questions for outside solvers."""
