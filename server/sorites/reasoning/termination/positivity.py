"""Whether a polynomial is positive for all positive integers."""

from itertools import islice, product

from sorites.kernel.congruence import require
from sorites.logic.budget import Budget
from sorites.logic.polynomials import Polynomial
from sorites.reasoning.solvers.constraints import Constraints


def where_not_positive(polynomial: Polynomial, budget: Budget) -> dict[str, int] | None:
    """A point where it is not. The coefficients or a few small points usually tell; otherwise Z3 is asked."""
    if polynomial.evidently_at_least(1, least=1):
        return None
    names = polynomial.variables
    for values in islice(product((1, 2, 3, 10), repeat=len(names)), 300):
        if polynomial.value(point := dict(zip(names, values, strict=True))) <= 0:
            return point
    constraints = Constraints(budget, "QF_NIA")
    unknowns = {name: constraints.unknown("Int") for name in names}
    products = [
        f"(* (- {max(c, 0)} {max(-c, 0)}) 1 {' '.join(unknowns[x] for x in m)})" for m, c in polynomial.terms.items()
    ]
    constraints.require(f"(<= (+ 0 {' '.join(products)}) 0)", *(f"(> {unknown} 0)" for unknown in unknowns.values()))
    if not (solution := constraints.solution()):
        return None
    point = {name: solution[unknown] for name, unknown in unknowns.items()}
    require(min(point.values()) > 0 >= polynomial.value(point), "the polynomial is not positive there")
    return point
