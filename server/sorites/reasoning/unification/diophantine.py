"""The minimal solutions in natural numbers of a₁x₁ + … + aₙxₙ = 0 (Contejean and Devie)."""

from collections.abc import Sequence

from sorites.logic.budget import Budget

Vector = tuple[int, ...]


def minimal_solutions(coefficients: Sequence[int], limits: Sequence[int | None], budget: Budget) -> list[Vector]:
    """Grow vectors one unit at a time, always towards balance, and never past a solution or a limit."""
    unknowns = range(len(coefficients))
    found: list[Vector] = []
    frontier = {tuple(int(i == j) for j in unknowns): coefficients[i] for i in unknowns if coefficients[i] > 0}
    while frontier:
        found += [vector for vector, excess in frontier.items() if excess == 0]
        larger: dict[Vector, int] = {}
        for vector, excess in frontier.items():
            budget.tick()
            for i in unknowns:
                if excess * coefficients[i] < 0 and vector[i] != limits[i]:
                    grown = (*vector[:i], vector[i] + 1, *vector[i + 1 :])
                    if not any(all(a <= b for a, b in zip(known, grown, strict=True)) for known in found):
                        larger[grown] = excess + coefficients[i]
        frontier = larger
    return found
