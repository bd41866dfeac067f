"""From a statement and its context to a verdict, an explanation and fixes."""
