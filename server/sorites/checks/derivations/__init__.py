"""Natural deduction, in the system of Goldfarb's *Deductive Logic*."""
