"""In which order the ways of settling termination are tried."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from sorites.kernel.claims import Terminates
from sorites.kernel.dependency_pairs import confirm_stages
from sorites.kernel.orderings import Ordering, PathOrder, SizeOrder, orients
from sorites.kernel.rulings import Ruling
from sorites.kernel.termination import confirm_loop, confirm_ordering
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.equations import Equation
from sorites.reasoning.termination.dependency_pairs import Argument
from sorites.reasoning.termination.loops import Loop, LoopSearch
from sorites.reasoning.termination.orienting import TemplateFor, find_ordering, likely_precedences
from sorites.reasoning.termination.templates import InterpretationTemplate, KnuthBendixTemplate, PathTemplate

POLYNOMIAL = partial(InterpretationTemplate, least=1, monotone=True)
# What these find can be written after `terminating by`.
DIRECT: Sequence[TemplateFor] = (PathTemplate, KnuthBendixTemplate, POLYNOMIAL)
FOR_CYCLES: Sequence[TemplateFor] = (
    partial(InterpretationTemplate, most=1),
    partial(PathTemplate, filtered=True),
    InterpretationTemplate,
    partial(InterpretationTemplate, most=1, dimension=2),
    partial(InterpretationTemplate, products=True),
    partial(InterpretationTemplate, dimension=2),
    partial(InterpretationTemplate, most=1, dimension=3),
)


class Termination(NamedTuple):
    evidence: Ordering | Argument | Loop
    ruling: Ruling[Terminates]


def settle_termination(rules: Sequence[Equation], budget: Budget, laws: Sequence[Equation] = ()) -> Termination:
    """Raises `OutOfTime` or `GaveUp`."""
    match evidence := _search(rules, budget, laws):
        case Loop(chain, path):
            return Termination(evidence, confirm_loop(chain, path, rules))
        case Argument(stages=stages):
            return Termination(evidence, confirm_stages(rules, stages, budget))
        case ordering:
            return Termination(evidence, confirm_ordering(ordering, rules, laws))


def _search(rules: Sequence[Equation], budget: Budget, laws: Sequence[Equation]) -> Ordering | Argument | Loop:
    """Modulo laws, only loops and polynomials are tried."""
    loops = LoopSearch(rules, budget)
    if not laws and (ordering := _evident_ordering(rules, budget)):
        return ordering
    if loop := loops.find(len(rules) + 30):
        return loop
    share = budget.remaining / 12
    for template_for in [POLYNOMIAL, partial(POLYNOMIAL, products=True)] if laws else DIRECT:
        with suppress(OutOfTime, GaveUp, OverflowError), budget.at_most(share * (4 if laws else 1)):
            if ordering := find_ordering(template_for, rules, budget, laws):
                return ordering
    argument = None if laws else Argument(rules, budget)
    for effort in (1, 3, 9):
        if argument and argument.advance(FOR_CYCLES, share * effort):
            return argument
        with suppress(OutOfTime), budget.at_most(share * effort):
            if loop := loops.find(300 * effort**2):
                return loop
    budget.tick()
    raise GaveUp


def _evident_ordering(rules: Sequence[Equation], budget: Budget) -> Ordering | None:
    """Most systems that people write need no search, and so no Z3."""
    for ordering in [*map(PathOrder, islice(likely_precedences(rules), 8)), SizeOrder()]:
        budget.tick()
        if orients(ordering, rules):
            return ordering
    return None
