"""Documents that stay checked as they change: caching, scheduling and worker processes."""
