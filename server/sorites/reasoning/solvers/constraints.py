"""Constraints on the parameters of an ordering, as SMT-LIB text for Z3 to solve."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.reasoning.solvers.z3_adapter import Z3, Method

TRUE, FALSE = "true", "false"
ZERO, ONE = "0.0", "1.0"


def _folded(operator: str, parts: Iterable[str], neutral: str, decisive: str) -> str:
    kept = [part for part in parts if part != neutral]
    if decisive in kept:
        return decisive
    return f"({operator} {' '.join(kept)})" if len(kept) > 1 else next(iter(kept), neutral)


def all_of(*parts: str) -> str:
    return _folded("and", parts, TRUE, FALSE)


def any_of(*parts: str) -> str:
    return _folded("or", parts, FALSE, TRUE)


def negation(part: str) -> str:
    return {TRUE: FALSE, FALSE: TRUE}.get(part) or f"(not {part})"


def implies(condition: str, consequence: str) -> str:
    return any_of(negation(condition), consequence)


def choice(condition: str, one: str, other: str) -> str:
    if condition in (TRUE, FALSE) or one == other:
        return other if condition == FALSE else one
    return f"(ite {condition} {one} {other})"


def total(parts: Iterable[str]) -> str:
    kept = [part for part in parts if part != ZERO]
    return f"(+ {' '.join(kept)})" if len(kept) > 1 else next(iter(kept), ZERO)


def no_less(one: str, other: str, *, strictly: bool = False) -> str:
    if one == other:
        return FALSE if strictly else TRUE
    return f"(>= {one} (+ {other} 1.0))" if strictly else f"(>= {one} {other})"  # a whole step keeps the numbers small


class Constraints:
    def __init__(self, budget: Budget, logic: Method) -> None:
        self.budget, self._logic = budget, logic
        self._z3 = Z3(budget)
        self._lines: list[str] = []
        self._sent = 0
        self._names: dict[str, str] = {}

    def unknown(self, sort: str = "Bool") -> str:
        name = f"k{len(self._lines)}"
        self._lines.append(f"(declare-const {name} {sort})")
        return name

    def named(self, text: str, sort: str = "Bool") -> str:
        """So that a part which is used many times is written once."""
        if text[0] != "(":
            return text
        if text not in self._names:
            self.budget.tick()
            self._names[text] = name = self.unknown(sort)
            self.require(f"(= {name} {text})")
        return self._names[text]

    def require(self, *texts: str) -> None:
        self._lines += [f"(assert {text})" for text in texts]

    def solution(self) -> "Solution | None":
        """More may be required afterwards, and Z3 then goes on from what it has learnt."""
        if self._sent:
            self._z3.add("".join(self._lines[self._sent :]))
        else:
            self._z3.start("".join(self._lines), self._logic)
        self._sent = len(self._lines)
        return Solution(self._z3.values()) if self._z3.is_satisfiable() else None


def with_most(constraints: Constraints, wishes: Sequence[str], seconds: float) -> "Solution | None":
    """A solution that grants some wish, and then as many more as are found in so much further time."""
    waiting = [constraints.unknown() for _ in wishes]
    constraints.require(*(f"(= {flag} {wish})" for flag, wish in zip(waiting, wishes, strict=True)), any_of(*waiting))
    best = solution = constraints.solution()
    with suppress(OutOfTime, GaveUp), constraints.budget.at_most(seconds):
        while solution:
            best = solution
            constraints.require(*(flag for flag in waiting if best[flag]))
            waiting = [flag for flag in waiting if not best[flag]]
            constraints.require(any_of(*waiting))
            solution = constraints.solution() if waiting else None
    return best


class Solution:
    """Fractions are cleared, all by one factor. So constraints on reals must be such that scaling keeps them."""

    def __init__(self, values: Mapping[str, Fraction]) -> None:
        self._values = values
        self._scale = math.lcm(*(value.denominator for value in values.values()))

    def __getitem__(self, name: str) -> int:
        """What is false, or left open by the model, is 0."""
        return 1 if name == TRUE else int(self._values.get(name, 0) * self._scale)


class Natural:
    """An unknown natural number, as a bit-vector that is always wide enough, up to a limit."""

    WIDEST = 7  # larger values are ruled out, which keeps the circuits small

    def __init__(self, constraints: Constraints, text: str, most: int) -> None:
        self._constraints, self.text, self.most = constraints, text, most

    @staticmethod
    def up_to(most: int, constraints: Constraints) -> "Natural":
        return Natural(constraints, constraints.unknown(f"(_ BitVec {most.bit_length()})"), 2 ** most.bit_length() - 1)

    def _combined(self, operator: str, other: "Natural | int", most: int) -> "Natural":
        width = most.bit_length()
        text = self._constraints.named(f"({operator} {bits(self, width)} {bits(other, width)})", f"(_ BitVec {width})")
        if width <= self.WIDEST:
            return Natural(self._constraints, text, most)
        self._constraints.require(f"(bvult {text} (_ bv{2**self.WIDEST} {width}))")
        return Natural(self._constraints, f"((_ extract {self.WIDEST - 1} 0) {text})", 2**self.WIDEST - 1)

    def __add__(self, other: "Natural | int") -> "Natural":
        return self if other == 0 else self._combined("bvadd", other, self.most + _most(other))

    def __mul__(self, other: "Natural | int") -> "Natural | int":
        return 0 if other == 0 else self if other == 1 else self._combined("bvmul", other, self.most * _most(other))

    __radd__ = __add__
    __rmul__ = __mul__


def _most(number: Natural | int) -> int:
    return number if isinstance(number, int) else number.most


def bits(number: Natural | int, width: int) -> str:
    if isinstance(number, int):
        return f"(_ bv{number} {width})"
    spare = width - number.most.bit_length()
    return f"((_ zero_extend {spare}) {number.text})" if spare else number.text


def exceeds(one: Natural | int, other: Natural | int, *, strictly: bool) -> str:
    if isinstance(one, int) and isinstance(other, int):
        return TRUE if one >= other + strictly else FALSE
    width = max(_most(one), _most(other)).bit_length()
    return f"({'bvugt' if strictly else 'bvuge'} {bits(one, width)} {bits(other, width)})"
