"""Whether replacements turn one formula into another, at one place or at several."""

from collections.abc import Iterator, Sequence

from sorites.logic.budget import Budget
from sorites.logic.expressions import Atom, Expr, Formula, subexpressions
from sorites.logic.schemas import Fit, Form, filled, fitting, formulas_of, solutions, unknowns

# A part of the cited line, and what became of it.
Swap = tuple[Formula, Formula]


def directions(forms: Sequence[Form]) -> list[tuple[Formula, Formula]]:
    sides = [(formulas_of(form.premises[0])[0], form.conclusion) for form in forms]
    return [pair for left, right in sides for pair in ((left, right), (right, left))]


def replaced_parts(forms: Sequence[Form], before: Formula, after: Formula, budget: Budget) -> list[Swap] | None:
    """The outermost parts that were replaced, of which there is at least one. None if the rest has changed too."""
    comparison = _Comparison(directions(forms), budget)
    if before is not after:
        return comparison.swaps(before, after)
    parts = (part for part in subexpressions(before) if isinstance(part, Formula))
    return next(([(part, part)] for part in parts if comparison.is_instance(part, part)), None)


class _Comparison:
    def __init__(self, sides: Sequence[tuple[Formula, Formula]], budget: Budget) -> None:
        self._sides, self._budget = sides, budget
        self._known: dict[tuple[Expr, Expr], list[Swap] | None] = {}

    def swaps(self, before: Expr, after: Expr) -> list[Swap] | None:
        if before is after:
            return []
        if (before, after) not in self._known:
            self._known[before, after] = None  # a pair cannot be its own reason
            self._known[before, after] = self._compared(before, after)
        return self._known[before, after]

    def _compared(self, before: Expr, after: Expr) -> list[Swap] | None:
        if before.args and before.head == after.head:
            inner = [self.swaps(one, other) for one, other in zip(before.args, after.args, strict=True)]
            if None not in inner:
                return [swap for swaps in inner for swap in swaps or ()]
        if isinstance(before, Formula) and isinstance(after, Formula) and self.is_instance(before, after):
            return [(before, after)]
        return None

    def is_instance(self, before: Formula, after: Formula) -> bool:
        return any(any(self._instances(left, right, before, after)) for left, right in self._sides)

    def _instances(self, left: Formula, right: Formula, before: Formula, after: Formula) -> Iterator[bool]:
        """What a sentence letter stands for may itself have had parts replaced."""
        for first in fitting(left, before, Fit({}), self._budget):
            letters = {key: value for key, value in first.meanings.items() if isinstance(key, Atom)}
            rest = {key: value for key, value in first.meanings.items() if key not in letters}
            for second in fitting(right, after, Fit(rest, first.uses), self._budget):
                for meanings in solutions(second, self._budget):
                    yield all(self.swaps(old, meanings.get(key, old)) is not None for key, old in letters.items())


def single_replacements(forms: Sequence[Form], expr: Expr, budget: Budget) -> Iterator[Expr]:
    """What the formula becomes by one replacement, outermost first. One that needs a new letter is left out."""
    if isinstance(expr, Formula):
        for left, right in directions(forms):
            for fit in fitting(left, expr, Fit({}), budget):
                yield from (filled(right, found) for found in solutions(fit, budget) if not unknowns(right, found))
        for at, arg in enumerate(expr.args):
            for changed in single_replacements(forms, arg, budget):
                yield expr.with_args([*expr.args[:at], changed, *expr.args[at + 1 :]])
