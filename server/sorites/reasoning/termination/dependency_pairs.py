"""The dependency pair method of Arts and Giesl.

Rewriting is endless only if there is an endless chain of calls from one defined symbol to another. Each
cycle in the graph of possible calls is shown to be finite, by the subterm criterion or by an ordering under
which some calls decrease and nothing that can run between them increases.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import count, islice, product

from sorites.kernel.congruence import require
from sorites.kernel.dependency_pairs import Call, Stage
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.equations import Equation
from sorites.logic.expressions import Head, Term, Var
from sorites.logic.terms import numbered, subterms, unifier
from sorites.reasoning.solvers.constraints import TRUE, all_of, any_of, implies
from sorites.reasoning.termination.orienting import TemplateFor, confirm_sound, symbols_of

MOST_PROJECTIONS = 500


class Pairs:
    def __init__(self, rules: Sequence[Equation], budget: Budget) -> None:
        self._budget = budget
        self._rules: dict[Head, list[Equation]] = {}
        for rule in rules:
            self._rules.setdefault(rule.left.head, []).append(rule)
        self.all = [
            Equation(Call(rule.left.symbol, rule.left.args), Call(call.symbol, call.args), premise=rule.premise)
            for rule in rules
            for call in subterms(rule.right)
            # A proper part of the left side has been found finite already (Dershowitz).
            if call.head in self._rules and call not in subterms(*rule.left.args)
        ]
        self._fresh = (numbered("cap", number) for number in count())
        self._successors = {pair: self._may_follow(pair) for pair in self.all}

    def _cap(self, term: Term) -> Term:
        """The term with a new variable for each part that rewriting could change."""
        if isinstance(term, Var):
            return next(self._fresh)
        capped = term.with_args([self._cap(arg) for arg in term.args])
        rewritable = any(unifier(capped, rule.left) is not None for rule in self._rules.get(term.head, ()))
        return next(self._fresh) if rewritable else capped

    def _may_follow(self, pair: Equation) -> list[Equation]:
        self._budget.tick()
        capped = self._cap(pair.right)
        return [other for other in self.all if unifier(capped, other.left) is not None]

    def cycles(self, pairs: Sequence[Equation]) -> list[list[Equation]]:
        """The strongly connected parts of the graph among these pairs."""
        reachable = {pair: self._reachable(pair, set(pairs)) for pair in pairs}
        parts = [
            tuple(other for other in pairs if other in reachable[pair] and pair in reachable[other]) for pair in pairs
        ]
        return [list(part) for part in dict.fromkeys(parts) if part]

    def _reachable(self, start: Equation, among: Collection[Equation]) -> set[Equation]:
        found: set[Equation] = set()
        pending = [start]
        while pending:
            self._budget.tick()
            new = {other for other in self._successors[pending.pop()] if other in among} - found
            found |= new
            pending += new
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

    def usable(self, cycle: Iterable[Equation], regards: Callable[[Head, int], bool]) -> list[Equation]:
        """The rules that can run between the calls, at places that the ordering looks at."""
        found: dict[Head, list[Equation]] = {}
        pending = [pair.right for pair in cycle]
        while pending:
            term = pending.pop()
            pending += [arg for position, arg in enumerate(term.args) if regards(term.head, position)]
            if term.head in self._rules and term.head not in found:
                found[term.head] = self._rules[term.head]
                pending += [rule.right for rule in found[term.head]]
        return [rule for rules in found.values() for rule in rules]

    def by_ordering(self, cycle: Sequence[Equation], template_for: TemplateFor) -> Stage | None:
        candidates = self.usable(cycle, lambda head, position: True)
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
        confirm_sound(ordering, monotone=False)
        removed = [pair for pair in cycle if ordering.greater(pair.left, pair.right)]
        weak = [*cycle, *self.usable(cycle, ordering.regards)]
        require(removed and all(ordering.at_least(rule.left, rule.right) for rule in weak), "nothing increases")
        return Stage(cycle, removed, ordering)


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
