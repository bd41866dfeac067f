"""Critical pairs to draw."""

from collections.abc import Sequence

from sorites.checks.rewriting.systems import System
from sorites.logic.expressions import Term
from sorites.reasoning.rewriting.overlaps import Overlap
from sorites.wording.drawings import Arrow, Peak


def peak_drawn(system: System, pair: Overlap, ends: Sequence[Term]) -> Peak:
    """`ends` has the term at which the sides meet, or the two at which they stay apart, or nothing."""
    peak, one, other, *rest = map(system.quote, system.readable(pair.peak, pair.one, pair.other, *ends))
    left, right = [Arrow(system.cite(pair.outer), one)], [Arrow(system.cite(pair.inner), other)]
    for side, end in zip((left, right), rest[:1] + rest[-1:], strict=False):
        side += [Arrow("", end)] if end != side[0].term else []
    return Peak(peak, left, right, len(rest) == 1)
