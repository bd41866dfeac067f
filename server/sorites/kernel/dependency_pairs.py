"""Termination by dependency pairs (Arts and Giesl).

Rewriting is endless only if there is an endless chain of calls from one defined symbol to another, and that goes round
a cycle in the graph of possible calls. Each stage of a proof removes pairs that cannot recur in their cycle for ever.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from sorites.kernel.claims import Terminates
from sorites.kernel.orderings import Ordering, require_sound
from sorites.kernel.rulings import Ruling, require
from sorites.kernel.seal import uphold
from sorites.logic.budget import Budget
from sorites.logic.equations import Equation, is_rule
from sorites.logic.expressions import App, Head, Term, Var
from sorites.logic.terms import numbered, subterms, unifier


class Call(App):
    """A defined symbol at the top of a dependency pair, where no rule rewrites it. Written f♯."""

    __slots__ = ()


Projection = dict[Head, int]


class Stage(NamedTuple):
    """Of the pairs of one cycle, those that cannot recur for ever, and why."""

    cycle: Sequence[Equation]
    removed: Sequence[Equation]
    reason: Projection | Ordering


class DependencyGraph:
    """It has every edge that there can be, and perhaps more."""

    def __init__(self, rules: Sequence[Equation], budget: Budget) -> None:
        self._budget = budget
        self._rules: dict[Head, list[Equation]] = {}
        for rule in rules:
            self._rules.setdefault(rule.left.head, []).append(rule)
        self.pairs = [pair for rule in rules for pair in self._calls_of(rule)]
        self._fresh = (numbered("cap", number) for number in count())
        self.successors = {pair: self._may_follow(pair) for pair in self.pairs}
        self.predecessors: dict[Equation, list[Equation]] = {pair: [] for pair in self.pairs}
        for pair, following in self.successors.items():
            for other in following:
                self.predecessors[other].append(pair)

    def _calls_of(self, rule: Equation) -> list[Equation]:
        # A proper part of the left side has been found finite already (Dershowitz).
        finite, caller = set(subterms(*rule.left.args)), Call(rule.left.symbol, rule.left.args)
        calls = [part for part in subterms(rule.right) if part.head in self._rules and part not in finite]
        return [Equation(caller, Call(call.symbol, call.args), premise=rule.premise) for call in calls]

    def _cap(self, term: Term) -> Term:
        """The term with a new variable for each part that rewriting could change."""
        self._budget.tick()
        if isinstance(term, Var):
            return next(self._fresh)
        capped = term.with_args([self._cap(arg) for arg in term.args])
        rewritable = any(unifier(capped, rule.left) is not None for rule in self._rules.get(term.head, ()))
        return next(self._fresh) if rewritable else capped

    def _may_follow(self, pair: Equation) -> list[Equation]:
        capped = self._cap(pair.right)
        alike = [other for other in self.pairs if other.left.head == capped.head]
        return [other for other in alike if unifier(capped, other.left) is not None]

    def cycle_through(self, pair: Equation, among: Collection[Equation]) -> set[Equation]:
        """The pairs that lie on a cycle with this one: its strongly connected component, or none."""
        onward = self._reachable(pair, among, self.successors)
        return self._reachable(pair, onward, self.predecessors) if pair in onward else set()

    def _reachable(
        self, start: Equation, among: Collection[Equation], edges: Mapping[Equation, list[Equation]]
    ) -> set[Equation]:
        found: set[Equation] = set()
        pending = [start]
        while pending:
            self._budget.tick()
            new = {other for other in edges[pending.pop()] if other in among} - found
            found |= new
            pending += new
        return found

    def usable(self, cycle: Iterable[Equation], regards: Callable[[Head, int], bool]) -> list[Equation]:
        """The rules that can run between the calls, at places that the ordering looks at."""
        found: dict[Head, list[Equation]] = {}
        pending = [pair.right for pair in cycle]
        while pending:
            self._budget.tick()
            term = pending.pop()
            pending += [arg for position, arg in enumerate(term.args) if regards(term.head, position)]
            if term.head in self._rules and term.head not in found:
                found[term.head] = self._rules[term.head]
                pending += [rule.right for rule in found[term.head]]
        return [rule for rules in found.values() for rule in rules]


def confirm_stages(rules: Sequence[Equation], stages: Sequence[Stage], budget: Budget) -> Ruling[Terminates]:
    require(all(is_rule(rule.left, rule.right) for rule in rules), "each rule is one")
    graph = DependencyGraph(rules, budget)
    remaining = set(graph.pairs)

    def own(pairs: Sequence[Equation]) -> set[Equation]:
        sides = {(pair.left, pair.right) for pair in pairs}
        return {pair for pair in remaining if (pair.left, pair.right) in sides}

    for stage in stages:
        cycle, removed = own(stage.cycle), own(stage.removed)
        require(removed <= cycle, "only the cycle's pairs are removed")
        require(all(graph.cycle_through(pair, remaining) <= cycle for pair in removed), "the cycle is whole")
        if isinstance(stage.reason, Ordering):
            _require_decrease(stage.reason, [*cycle, *graph.usable(cycle, stage.reason.regards)], removed)
        else:
            _require_subterms(stage.reason, cycle, removed)
        remaining -= removed
    require(not any(graph.cycle_through(pair, remaining) for pair in remaining), "no cycle is left")
    return uphold(Terminates(tuple(rules)))


def _require_decrease(ordering: Ordering, steps: Sequence[Equation], removed: Collection[Equation]) -> None:
    require_sound(ordering, monotone=False)
    require(all(ordering.at_least(step.left, step.right) for step in steps), "nothing increases")
    require(all(ordering.greater(pair.left, pair.right) for pair in removed), "what is removed decreases")


def _require_subterms(projection: Projection, cycle: Collection[Equation], removed: Collection[Equation]) -> None:
    """The subterm criterion of Hirokawa and Middeldorp."""
    for pair in cycle:
        left, right = (side.args[projection[side.head]] for side in (pair.left, pair.right))
        require(right in subterms(left), "the chosen argument does not grow")
        require(pair not in removed or right is not left, "what is removed shrinks")
