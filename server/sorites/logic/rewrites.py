"""Steps of rewriting, as a search records them."""

from typing import NamedTuple

from sorites.logic.equations import Equation
from sorites.logic.expressions import Path, Term
from sorites.logic.terms import Bindings


class Contraction(NamedTuple):
    """A rule applied to a whole term. Inside a larger sum, `rest` has the operands that it leaves alone."""

    rule: Equation
    bindings: Bindings
    rest: tuple[Term, ...]
    result: Term


class Rewrite(NamedTuple):
    """One step. `path` counts the theory's arguments, for which a sum is flat."""

    path: Path
    contraction: Contraction
    result: Term


class Lemma(NamedTuple):
    """How a term gets to `end`: its arguments do, which gives `middle`, and then perhaps a rule applies."""

    middle: Term
    contraction: Contraction | None
    end: Term
