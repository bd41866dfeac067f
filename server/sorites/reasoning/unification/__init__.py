"""Unification, matching and mappings of letters, also modulo commutativity, associativity and units."""
