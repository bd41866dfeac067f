"""Which symbols are commutative or associative and commutative, and a normal form for terms modulo that."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce

from sorites.logic.expressions import App, Term, Var
from sorites.logic.terms import first_difference, standardized


class Theory:
    def __init__(
        self,
        commutative: frozenset[str] = frozenset(),
        associative: frozenset[str] = frozenset(),
        units: Mapping[str, tuple[Term, ...]] | None = None,
    ) -> None:
        self.commutative, self.associative = commutative, associative
        self._units = units or {}

    def __bool__(self) -> bool:
        return bool(self.commutative)

    def declaring(self, symbol: str, associative: bool, units: Sequence[Term]) -> "Theory":
        all_units = tuple(dict.fromkeys([*self._units.get(symbol, ()), *units]))
        both = self.associative | {symbol} if associative else self.associative
        return Theory(self.commutative | {symbol}, both, {**self._units, symbol: all_units})

    @property
    def laws(self) -> list[tuple[Term, Term]]:
        """Those of commutativity and associativity."""
        x, y, z = map(Var, "xyz")
        laws: list[tuple[Term, Term]] = [(App(f, (x, y)), App(f, (y, x))) for f in sorted(self.commutative)]
        return laws + [(App(f, (App(f, (x, y)), z)), App(f, (x, App(f, (y, z))))) for f in sorted(self.associative)]

    def without_units(self) -> "Theory":
        return Theory(self.commutative, self.associative)

    @property
    def units(self) -> list[Term]:
        return [unit for units in self._units.values() for unit in units]

    @property
    def is_supported(self) -> bool:
        """Two units of one symbol are equal, and so may a compound unit be to other terms. That is left out."""
        return all(len(units) <= 1 for units in self._units.values()) and not any(unit.args for unit in self.units)

    def unit(self, symbol: str) -> Term | None:
        return next(iter(self._units.get(symbol, ())), None)

    def is_commutative(self, term: Term) -> bool:
        return len(term.args) == 2 and term.symbol in self.commutative

    def is_sum(self, term: Term) -> bool:
        return len(term.args) == 2 and term.symbol in self.associative

    def may_collapse(self, term: Term) -> bool:
        """Whether an instance of it can have another head, as `x + a` has when x is the unit."""
        return self.is_sum(term) and not term.ground and self.unit(term.symbol) is not None

    def operands(self, symbol: str, term: Term) -> list[Term]:
        """The term as a sum under the symbol, without units."""
        found, stack, unit = [], [term], self.unit(symbol)
        while stack:
            part = stack.pop()
            if part.head == (App, symbol, 2):
                stack += part.args[::-1]
            elif part is not unit:
                found.append(part)
        return found

    def sum(self, symbol: str, terms: Iterable[Term]) -> Term:
        """The normal form of a sum of normal forms."""
        operands = sorted((operand for term in terms for operand in self.operands(symbol, term)), key=_Alphabetical)
        result = reduce(lambda left, right: App(symbol, (left, right)), operands) if operands else self.unit(symbol)
        assert result
        return result

    def arguments(self, term: Term) -> Sequence[Term]:
        return self.operands(term.symbol, term) if self.is_sum(term) else term.args

    def rebuilt(self, term: Term, arguments: Sequence[Term]) -> Term:
        """The term with other `arguments`. If they are normal forms, so is the result."""
        if self.is_sum(term):
            return self.sum(term.symbol, arguments)
        return term.with_args(sorted(arguments, key=_Alphabetical) if self.is_commutative(term) else arguments)

    def normal(self, term: Term) -> Term:
        """Terms are equal modulo the theory exactly when their normal forms are identical."""
        done: dict[Term, Term] = {}

        def visit(part: Term) -> Term:
            if part.args and part not in done:
                done[part] = self.rebuilt(part, [visit(argument) for argument in self.arguments(part)])
            return done.get(part, part)

        return visit(term) if self else term


class _Alphabetical:
    """A sort key that depends on the term alone, so that answers do not vary between runs."""

    __slots__ = ("term",)

    def __init__(self, term: Term) -> None:
        self.term = term

    def __lt__(self, other: "_Alphabetical") -> bool:
        one, two = self.term, other.term
        while one is not two and one.head == two.head:
            one, two = first_difference(one, two)
        return _rank(one) < _rank(two)


def _rank(term: Term) -> tuple[bool, int, str]:
    return not isinstance(term, App), len(term.args), term.symbol


FREE = Theory()


def theory_among(equations: Iterable[tuple[Term, Term]]) -> Theory:
    """The symbols that the equations say are commutative, or associative as well."""
    stated = {standardized(sides) for left, right in equations for sides in ((left, right), (right, left))}
    theory = FREE
    for symbol in sorted({left.symbol for left, _ in stated}):
        commutes, associates = (standardized(law) in stated for law in FREE.declaring(symbol, True, ()).laws)
        theory = theory.declaring(symbol, associates, ()) if commutes else theory
    return theory
