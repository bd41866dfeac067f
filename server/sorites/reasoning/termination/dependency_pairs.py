"""The search for a proof by dependency pairs, one cycle of calls at a time."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, product

from sorites.kernel.dependency_pairs import DependencyGraph, Stage
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.equations import Equation, symbols_of
from sorites.logic.expressions import Term
from sorites.logic.terms import subterms
from sorites.reasoning.solvers.constraints import TRUE, all_of, any_of, implies
from sorites.reasoning.termination.orienting import TemplateFor

MOST_PROJECTIONS = 500


class Pairs:
    def __init__(self, rules: Sequence[Equation], budget: Budget) -> None:
        self._budget, self._graph = budget, DependencyGraph(rules, budget)
        self.all = self._graph.pairs

    def cycles(self, pairs: Sequence[Equation]) -> list[list[Equation]]:
        """The strongly connected parts of the graph among these pairs."""
        found, unplaced = [], set(pairs)
        for pair in pairs:
            if pair in unplaced and (cycle := self._graph.cycle_through(pair, unplaced)):
                found.append([other for other in pairs if other in cycle])
                unplaced -= cycle
        return found

    def by_subterms(self, cycle: Sequence[Equation]) -> Stage | None:
        """Choose an argument of each call such that it never grows, and in some pair shrinks to a part of itself."""
        heads = list(dict.fromkeys(pair.left.head for pair in cycle))
        for choice in islice(product(*(range(head[2]) for head in heads)), MOST_PROJECTIONS):
            self._budget.tick()
            projection = dict(zip(heads, choice, strict=True))
            sides = [[side.args[projection[side.head]] for side in (pair.left, pair.right)] for pair in cycle]
            removed = [pair for pair, (left, right) in zip(cycle, sides, strict=True) if left is not right]
            if removed and all(right in subterms(left) for left, right in sides):
                return Stage(cycle, removed, projection)
        return None

    def by_ordering(self, cycle: Sequence[Equation], template_for: TemplateFor) -> Stage | None:
        candidates = self._graph.usable(cycle, lambda head, position: True)
        template = template_for(symbols_of([*cycle, *candidates]), self._budget)
        constraints = template.constraints
        used = {rule.left.head: constraints.unknown() for rule in candidates}

        def uses(term: Term) -> str:
            inside = [
                implies(template.regards(term.head, position), uses(arg)) for position, arg in enumerate(term.args)
            ]
            return all_of(used.get(term.head, TRUE), *inside)

        for rule in [*cycle, *candidates]:
            wanted = used.get(rule.left.head, TRUE)
            constraints.require(implies(wanted, all_of(template.at_least(rule.left, rule.right), uses(rule.right))))
        constraints.require(any_of(*(template.greater(pair.left, pair.right) for pair in cycle)))
        if not (ordering := template.solve()):
            return None
        removed = [pair for pair in cycle if ordering.greater(pair.left, pair.right)]
        return Stage(cycle, removed, ordering) if removed else None


class Argument:
    """A proof in progress. It is finished when no cycle is open."""

    def __init__(self, rules: Sequence[Equation], budget: Budget) -> None:
        self.pairs, self._budget = Pairs(rules, budget), budget
        self.stages: list[Stage] = []
        self.open = self.pairs.cycles(self.pairs.all)
        self._exhausted: set[tuple[TemplateFor, tuple[Equation, ...]]] = set()

    def advance(self, templates: Sequence[TemplateFor], seconds: float = 0) -> bool:
        """Close cycles until one resists every template, each tried for so long. Tell whether all are closed."""
        while self.open and (stage := next(self._stages(self.open[0], templates, seconds), None)):
            self.stages.append(stage)
            self.open[:1] = self.pairs.cycles([pair for pair in stage.cycle if pair not in stage.removed])
        return not self.open

    def _stages(self, cycle: Sequence[Equation], templates: Sequence[TemplateFor], seconds: float) -> Iterator[Stage]:
        yield from filter(None, [self.pairs.by_subterms(cycle)])
        for template_for in templates:
            self._budget.tick()
            stage = None
            if (template_for, tuple(cycle)) not in self._exhausted:
                with suppress(OutOfTime, GaveUp, OverflowError), self._budget.at_most(seconds):
                    stage = self.pairs.by_ordering(cycle, template_for)
                    self._exhausted.add((template_for, tuple(cycle)))
            yield from filter(None, [stage])
