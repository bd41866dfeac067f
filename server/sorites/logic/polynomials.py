"""Polynomials in several variables. The coefficients are integers, or unknowns that behave like them."""

from collections.abc import Mapping
from math import prod
from typing import Any

# The variables of a product, sorted, with repeats.
Monomial = tuple[str, ...]
# Each squaring doubles a number's length, and one multiplication cannot be interrupted.
_TOO_LARGE = 10**1000


class Polynomial:
    def __init__(self, terms: Mapping[Monomial, Any]) -> None:
        self.terms = {
            monomial: value for monomial, value in terms.items() if not (isinstance(value, int) and value == 0)
        }

    @staticmethod
    def constant(value: Any) -> "Polynomial":
        return Polynomial({(): value})

    @staticmethod
    def variable(name: str) -> "Polynomial":
        return Polynomial({(name,): 1})

    def coefficient(self, monomial: Monomial) -> Any:
        return self.terms.get(monomial, 0)

    def __add__(self, other: "Polynomial") -> "Polynomial":
        return Polynomial({m: self.coefficient(m) + other.coefficient(m) for m in {**self.terms, **other.terms}})

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + other * Polynomial.constant(-1)

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        if len(self.terms) * len(other.terms) > 20_000 or self.degree + other.degree > 64:
            raise OverflowError
        terms: dict[Monomial, Any] = {}
        for one, a in self.terms.items():
            for two, b in other.terms.items():
                monomial = tuple(sorted(one + two))
                terms[monomial] = terms.get(monomial, 0) + a * b
        if any(isinstance(value, int) and abs(value) >= _TOO_LARGE for value in terms.values()):
            raise OverflowError
        return Polynomial(terms)

    @property
    def degree(self) -> int:
        return max(map(len, self.terms), default=0)

    @property
    def variables(self) -> list[str]:
        return sorted({name for monomial in self.terms for name in monomial})

    def at(self, values: Mapping[str, "Polynomial"]) -> "Polynomial":
        """With polynomials for variables. Those not mentioned stay."""
        total = Polynomial({})
        for monomial, coefficient in self.terms.items():
            product = Polynomial.constant(coefficient)
            for name in monomial:
                product *= values[name] if name in values else Polynomial.variable(name)
            total += product
        return total

    def value(self, point: Mapping[str, int]) -> int:
        return int(sum(c * prod(point[name] for name in monomial) for monomial, c in self.terms.items()))

    def shifted(self, by: int) -> "Polynomial":
        return self.at({name: Polynomial({(name,): 1, (): by}) for name in self.variables}) if by else self

    def evidently_at_least(self, bound: int, least: int) -> bool:
        """For all values from `least` up. Sufficient, and for linear polynomials necessary."""
        shifted = self.shifted(least)
        return shifted.coefficient(()) >= bound and all(c >= 0 for monomial, c in shifted.terms.items() if monomial)
