"""Terms modulo commutativity, associativity and units."""
