"""What a symbol may mean among numbers."""

from collections.abc import Mapping
from typing import NamedTuple

from sorites.logic.expressions import App, Atom, Head


class Domain(NamedTuple):
    name: str
    sort: str
    guard: str = "true"  # that a value of the sort is in the domain


NATURALS = Domain("natural numbers", "Int", "(>= {} 0)")
INTEGERS = Domain("integers", "Int")
REALS = Domain("real numbers", "Real")
DOMAINS = (NATURALS, REALS, INTEGERS)


class Meaning(NamedTuple):
    """In words and in SMT-LIB, with its arguments numbered. A function's values must lie in each of its domains."""

    words: str
    smt: str
    domains: tuple[Domain, ...] = DOMAINS

    def is_usual_for(self, head: Head) -> bool:
        _, symbol, arity = head
        return self.words == {0: symbol, 1: f"{symbol}{{0}}", 2: f"{{0}} {symbol} {{1}}"}.get(arity)


_WHOLE, _SIGNED = (NATURALS, INTEGERS), (INTEGERS, REALS)
_NUMBERS = [Meaning(str(number), str(number)) for number in range(5)]
_TRIVIAL = {Atom: [Meaning("false", "false"), Meaning("true", "true")], App: _NUMBERS[:1]}
_FAMILIAR = {
    (App, 0): _NUMBERS,
    (App, 1): [
        Meaning("{0} + 1", "(+ {0} 1)"),
        Meaning("{0}", "{0}"),
        Meaning("2 · {0}", "(* 2 {0})"),
        Meaning("{0} - 1", "(- {0} 1)", _SIGNED),
        Meaning("-{0}", "(- {0})", _SIGNED),
        Meaning("max({0} - 1, 0)", "(ite (> {0} 0) (- {0} 1) 0)", (NATURALS,)),
    ],
    (App, 2): [
        Meaning("{0} + {1}", "(+ {0} {1})"),
        Meaning("{0} · {1}", "(* {0} {1})"),
        Meaning("{0} - {1}", "(- {0} {1})", _SIGNED),
        Meaning("max({0} - {1}, 0)", "(ite (> {0} {1}) (- {0} {1}) 0)", (NATURALS,)),
        Meaning("max({0}, {1})", "(ite (> {0} {1}) {0} {1})"),
        Meaning("min({0}, {1})", "(ite (< {0} {1}) {0} {1})"),
        Meaning("({0} + {1}) / 2", "(/ (+ {0} {1}) 2)", (REALS,)),
    ],
    (Atom, 1): [
        Meaning("{0} = 0", "(= {0} 0)"),
        Meaning("{0} > 0", "(> {0} 0)"),
        Meaning("{0} is even", "(= (mod {0} 2) 0)", _WHOLE),
        Meaning("{0} is odd", "(= (mod {0} 2) 1)", _WHOLE),
    ],
    (Atom, 2): [
        Meaning("{0} < {1}", "(< {0} {1})"),
        Meaning("{0} ≤ {1}", "(<= {0} {1})"),
        Meaning("{0} > {1}", "(> {0} {1})"),
        Meaning("{0} ≥ {1}", "(>= {0} {1})"),
        Meaning("{0} = {1}", "(= {0} {1})"),
        Meaning("{0} ≠ {1}", "(distinct {0} {1})"),
        Meaning("{0} + 1 = {1}", "(= (+ {0} 1) {1})"),
        Meaning("{0} = {1} + 1", "(= {0} (+ {1} 1))"),
    ],
    (Atom, 3): [Meaning("{0} + {1} = {2}", "(= (+ {0} {1}) {2})"), Meaning("{0} < {1} < {2}", "(< {0} {1} {2})")],
}


def meanings_for(head: Head, domain: Domain) -> list[Meaning]:
    """What the symbol usually means comes first."""
    kind, symbol, arity = head
    kind = Atom if kind is Atom else App
    numeral = [Meaning(symbol, symbol)] if kind is App and not arity and _is_numeral(symbol) else []
    known = dict.fromkeys([*numeral, *_FAMILIAR.get((kind, arity), ()), *_TRIVIAL[kind]])
    fitting = [meaning for meaning in known if domain in meaning.domains]
    return sorted(fitting, key=lambda meaning: not meaning.is_usual_for(head))


def _is_numeral(symbol: str) -> bool:
    return symbol.isascii() and symbol.isdigit() and symbol[0] != "0" and len(symbol) < 10


class NumberModel(NamedTuple):
    domain: Domain
    meanings: Mapping[Head, Meaning]
