"""Proofs of termination by dependency pairs."""

from collections.abc import Sequence
from typing import NamedTuple

from sorites.kernel.orderings import Ordering
from sorites.logic.equations import Equation
from sorites.logic.expressions import App, Head


class Call(App):
    """A defined symbol at the top of a dependency pair, where no rule rewrites it. Written f♯."""

    __slots__ = ()


Projection = dict[Head, int]


class Stage(NamedTuple):
    """Of the pairs of one cycle, those that cannot recur for ever, and why."""

    cycle: Sequence[Equation]
    removed: Sequence[Equation]
    reason: Projection | Ordering
