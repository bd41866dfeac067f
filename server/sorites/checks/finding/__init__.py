"""`prove`: a proof that was found, written out in a book's rules and checked as text."""
