"""Where two formulas that are not the same differ."""

from collections import Counter
from typing import NamedTuple

from sorites.logic.expressions import Expr, Not, Path, Quantifier
from sorites.logic.sameness import ASSOCIATIVE, UNORDERED, Canonizer, DeBruijn


class Part(NamedTuple):
    """A part of a formula, with the way to it and the quantifiers above it."""

    expr: Expr
    parent: "Part | None"
    position: int
    scope: Canonizer

    @property
    def path(self) -> Path:
        steps, part = [], self
        while part.parent:
            steps.append(part.position)
            part = part.parent
        return tuple(reversed(steps))

    @property
    def form(self) -> Expr:
        return self.scope.form(self.expr)

    def children(self) -> list["Part"]:
        scope = self.scope.under(self.expr.variable) if isinstance(self.expr, Quantifier) else self.scope
        return [Part(arg, self, position, scope) for position, arg in enumerate(self.expr.args)]

    def without_double_negation(self) -> "Part":
        part = self
        while isinstance(part.expr, Not) and isinstance(part.expr.body, Not):
            part = part.children()[0].children()[0]
        return part

    def operands(self) -> list["Part"]:
        """The children, with a conjunction in a conjunction opened up, and likewise a disjunction."""
        found = []
        for child in self.children():
            bare = child.without_double_negation()
            nested = isinstance(self.expr, ASSOCIATIVE) and type(bare.expr) is type(self.expr)
            found += bare.operands() if nested else [child]
        return found


def whole(expr: Expr) -> Part:
    return Part(expr, None, 0, Canonizer())


class Difference(NamedTuple):
    """The smallest parts that differ. If only their operands do, those that the other side lacks."""

    left: Part
    right: Part
    left_only: tuple[Part, ...] = ()
    right_only: tuple[Part, ...] = ()


def difference(one: Expr, other: Expr) -> Difference:
    """Where two formulas that are not the same first part ways."""
    left, right = whole(one), whole(other)
    while True:
        left, right = left.without_double_negation(), right.without_double_negation()
        lefts, rights = left.operands(), right.operands()
        if type(left.expr) is type(right.expr) and isinstance(left.expr, UNORDERED):
            lefts, rights = _unmatched(lefts, rights), _unmatched(rights, lefts)
            if len(lefts) != len(rights):
                return Difference(left, right, tuple(lefts), tuple(rights))
            left, right = lefts[0], nearest(lefts[0], rights)
        elif lefts and left.form.head == right.form.head:
            swapped = len(lefts) == 2 and [part.form for part in lefts] == [part.form for part in reversed(rights)]
            if swapped and not any(isinstance(part.form, DeBruijn) for part in lefts):
                return Difference(left, right)
            left, right = next((a, b) for a, b in zip(lefts, rights, strict=True) if a.form is not b.form)
        else:
            return Difference(left, right)


def _unmatched(parts: list[Part], others: list[Part]) -> list[Part]:
    available = Counter(other.form for other in others)
    unmatched = []
    for part in parts:
        available[part.form] -= 1
        if available[part.form] < 0:
            unmatched.append(part)
    return unmatched


def nearest(part: Part, candidates: list[Part]) -> Part:
    """The candidate that the writer most likely meant to be this part."""
    form, args = part.form, set(part.form.args)

    def likeness(candidate: Part) -> tuple[bool, int, int]:
        other = candidate.form
        return other.head == form.head, len(args.intersection(other.args)), -abs(other.size - form.size)

    return max(candidates, key=likeness)
