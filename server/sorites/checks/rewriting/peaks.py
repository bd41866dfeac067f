"""Critical pairs to show and to draw."""

from collections.abc import Sequence

from sorites.checks.rewriting.systems import System
from sorites.logic.equations import Equation
from sorites.logic.expressions import Term
from sorites.reasoning.rewriting.overlaps import Overlap
from sorites.wording.drawings import Arrow, Peak


def readable_pair(system: System, pair: Overlap, *more: Term) -> list[Term]:
    """Its peak, its two sides and the further terms, with the variables of its rules."""
    return system.readable(pair.peak, pair.one, pair.other, *more, rules=(pair.outer, pair.inner))


def peak_drawn(system: System, pair: Overlap, ends: Sequence[Term]) -> Peak:
    """`ends` has the term at which the sides meet, or nothing."""
    peak, one, other, *rest = readable_pair(system, pair, *ends)
    return ways_drawn(system, peak, [(one, pair.outer), (other, pair.inner)], rest)


def ways_drawn(system: System, peak: Term, firsts: Sequence[tuple[Term, Equation]], ends: Sequence[Term]) -> Peak:
    """From the first step of each way. `ends` has the term at which they meet, or the two at which they stay apart."""
    left, right = ([Arrow(system.cite(rule), system.quote(term))] for term, rule in firsts)
    for side, end in zip((left, right), map(system.quote, (*ends[:1], *ends[-1:])), strict=False):
        side += [Arrow("", end)] if end != side[0].term else []
    return Peak(system.quote(peak), left, right, len(ends) == 1)
