"""In which order the criteria for confluence are tried, and on which rules."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sorites.logic.budget import Budget
from sorites.logic.equations import Equation
from sorites.logic.expressions import Term
from sorites.logic.terms import standardized
from sorites.reasoning.confluence.criteria import (
    Criterion,
    by_fewer_rules,
    by_termination,
    decreasing,
    development_closed,
    strongly_closed,
)
from sorites.reasoning.confluence.redundancy import Change, with_further_steps, with_joins, without_consequences
from sorites.reasoning.confluence.reversible import modulo_reversible
from sorites.reasoning.confluence.valleys import ValleySearch

_CLOSINGS: Sequence[Callable[[ValleySearch], Criterion | None]] = (
    development_closed,
    strongly_closed,
    partial(decreasing, parallel=False),
    partial(decreasing, parallel=True),
)


def attempts(rules: Sequence[Equation], budget: Budget, share: float) -> Iterator[Criterion | None]:
    """What each finds, so that the caller can work in between. An ordinary one takes at most `share` seconds."""
    given = ValleySearch(rules, budget, 60)
    yield _by_closings(given, share)
    yield budget.attempt(share * 4, partial(modulo_reversible, rules, budget))
    tried = {_key(rules)}
    for changes in _variants(given, share):
        after = changes[-1].after
        if _key(after) not in tried:
            tried.add(_key(after))
            proof = _by_any_means(after, budget, share)
            for change in reversed(changes):
                proof = change.undone(proof) if proof else None
            yield proof
    yield _by_closings(ValleySearch(rules, budget, 600), share * 3)


def _key(rules: Sequence[Equation]) -> frozenset[tuple[Term, ...]]:
    return frozenset(standardized((rule.left, rule.right)) for rule in rules)


def _by_closings(search: ValleySearch, share: float) -> Criterion | None:
    fewer = partial(by_fewer_rules, prove=partial(_by_any_means, budget=search.budget, share=share))
    found = (search.budget.attempt(share, partial(criterion, search)) for criterion in _CLOSINGS)
    return next(filter(None, found), None) or search.budget.attempt(share, partial(fewer, search))


def _by_any_means(rules: Sequence[Equation], budget: Budget, share: float) -> Criterion | None:
    search = ValleySearch(rules, budget, 60)
    return (
        _by_closings(search, share)
        or budget.attempt(share, partial(by_termination, search))
        or budget.attempt(share * 2, partial(modulo_reversible, rules, budget))
    )


def _variants(given: ValleySearch, share: float) -> Iterator[list[Change]]:
    """Series of changes, the shortest first."""
    budget = given.budget

    def dropping(search: ValleySearch) -> Change:
        return without_consequences(search.rules, budget)

    series = deque[list[Change]]([[]])
    while series and len(earlier := series.popleft()) < 3:
        search = ValleySearch(earlier[-1].after, budget, 60) if earlier else given
        for make in (dropping, with_further_steps, with_joins):
            change = budget.attempt(share, partial(make, search))
            if change and change.reasons:
                series.append([*earlier, change])
                yield series[-1]
