"""Completion under several orderings at once, since a bad one may run for ever where a good one ends at once."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

from sorites.kernel.orderings import Ordering, PathOrder
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.equations import Equation
from sorites.reasoning.rewriting.completion import Completion
from sorites.reasoning.termination.orienting import find_ordering, likely_precedences, usual_weights
from sorites.reasoning.termination.templates import KnuthBendixTemplate, PathTemplate

TURN = 3000  # units of work, not steps: a run that diverges takes ever longer over a step


def likely_orderings(
    equations: Sequence[Equation], budget: Budget, kinds: Sequence[str] = ("lpo", "kbo"), stated: Sequence[str] = ()
) -> Iterator[Ordering]:
    """Those that orient the equations as they are written come first."""
    candidates: list[Ordering] = []
    for precedence in islice(likely_precedences(equations, stated), 60):
        if "lpo" in kinds:
            candidates.append(PathOrder(precedence))
        if "kbo" in kinds:
            candidates += usual_weights(precedence)

    def reversals(ordering: Ordering) -> int:
        budget.tick()
        return sum(not ordering.greater(equation.left, equation.right) for equation in equations)

    candidates.sort(key=reversals)
    if reversals(candidates[0]):
        yield from candidates[:1]
        for template in [{"lpo": PathTemplate, "kbo": KnuthBendixTemplate}[kind] for kind in kinds]:
            found = None
            with suppress(OutOfTime, GaveUp), budget.at_most(budget.remaining / 6):
                found = find_ordering(partial(template, stated=stated), equations, budget)
            yield from filter(None, [found])
        del candidates[0]
    yield from candidates


class Race:
    def __init__(self, equations: Sequence[Equation], orderings: Iterable[Ordering], budget: Budget) -> None:
        self._equations, self._orderings, self._budget = equations, iter(orderings), budget
        self.runs: list[Completion] = []

    def winner(self) -> Completion | None:
        """None if every run ends with an equation that it cannot orient. Early runs get the longest turns."""
        while True:
            entrants = list(islice(self._orderings, 1 + len(self.runs) // 2))
            self.runs += [Completion(self._equations, ordering, self._budget) for ordering in entrants]
            if not entrants and all(run.finished for run in self.runs):
                return None
            for place, run in enumerate(self.runs, 1):
                allowed = run.work + max(TURN // place, TURN // 4)
                while run.work < allowed and not run.finished:
                    run.step()
                if run.is_convergent:
                    return run
