"""Terms with a part that is repeated any number of times, such as sⁿ(0). Each stands for a family of terms."""

from collections.abc import Mapping, Sequence

from sorites.logic.expressions import App, Path, Term
from sorites.logic.terms import Bindings, instantiate, subterms


class Number(Term):
    """A letter for a natural number."""

    __slots__ = ()


class Tower(Term):
    """A layer, which is a symbol with a `HOLE`, around a base, as many times as its numbers add up to."""

    __slots__ = ()

    @property
    def base(self) -> Term:
        return self.args[0]

    @property
    def layer(self) -> Term:
        return self.args[1]

    @property
    def height(self) -> tuple[Term, ...]:
        return self.args[2:]


HOLE, UNIT = Term.make("□", ()), Term.make("1", ())
# A sum of numbers and `UNIT`s.
Height = Sequence[Term]


def is_layer(term: Term) -> bool:
    others = [arg for arg in term.args if arg is not HOLE]
    is_fixed = all(type(part) is App for part in subterms(*others))
    return type(term) is App and len(others) == len(term.args) - 1 and is_fixed


def around(layer: Term, base: Term) -> Term:
    return layer.with_args(base if arg is HOLE else arg for arg in layer.args)


def inside(layer: Term, term: Term) -> Term | None:
    """What the term has under the layer, if it starts with that."""
    base = term.args[layer.args.index(HOLE)] if term.head == layer.head else None
    return base if base and around(layer, base) is term else None


def peeled(layer: Term, term: Term) -> tuple[list[Term], Term]:
    """How many of the layer the term starts with, and what lies under them."""
    height: list[Term] = []
    while True:
        if isinstance(term, Tower) and term.layer is layer:
            height, term = [*height, *term.height], term.base
        elif base := inside(layer, term):
            height, term = [*height, UNIT], base
        else:
            return height, term


def tower(layer: Term, height: Height, base: Term) -> Term:
    """In standard form: one tower at most, with the layers that are certain written out around it."""
    more, term = peeled(layer, base)
    whole = [*height, *more]
    if numbers := sorted((each for each in whole if each is not UNIT), key=lambda number: number.symbol):
        term = Tower.make("", (term, layer, *numbers))
    for _ in range(whole.count(UNIT)):
        term = around(layer, term)
    return term


def at_heights(term: Term, heights: Mapping[Term, Height]) -> Term:
    """With sums for its numbers, in standard form."""
    if isinstance(term, Tower):
        height = [each for number in term.height for each in heights.get(number, [number])]
        return tower(term.layer, height, at_heights(term.base, heights))
    return term.with_args([at_heights(arg, heights) for arg in term.args]) if term.args else term


def member(term: Term, bindings: Bindings, heights: Mapping[Term, Height]) -> Term:
    """The instance of a family. Numbers in the bindings are left as they are."""
    return at_heights(instantiate(at_heights(term, heights), bindings), {})


def parts_of(term: Term) -> list[tuple[Path, Term]]:
    """Those that each member of the family has once, innermost first."""
    found = []
    pending: list[tuple[Path, Term]] = [((), term)]
    while pending:
        path, part = pending.pop()
        found.append((path, part))
        pending += [
            ((*path, at), arg) for at, arg in enumerate(part.args[:1] if isinstance(part, Tower) else part.args)
        ]
    return found[::-1]
