"""Terms and formulas.

Every expression is built once (hash-consing), so equal expressions are one object: comparing them is
`is`, and a term that is exponential as a tree is small as a graph.
"""

from collections.abc import Iterable, Iterator
from itertools import count
from threading import RLock
from typing import Any, Self
from weakref import WeakValueDictionary

# Sizes saturate, so that a term of 2¹⁰⁰⁰⁰ symbols does not carry a number of 3,000 digits.
HUGE = 10**15

_built: WeakValueDictionary[tuple[type, str, tuple["Expr", ...]], Any] = WeakValueDictionary()
_building = RLock()
_serials = count()


class Expr:
    """A symbol over arguments. `size` counts symbols as written; `serial` is an arbitrary total order."""

    __slots__ = ("__weakref__", "args", "serial", "size", "symbol")
    symbol: str
    args: tuple["Expr", ...]
    size: int
    serial: int

    @classmethod
    def make(cls, symbol: str, args: tuple["Expr", ...]) -> Self:
        key = (cls, symbol, args)
        expr: Self | None = _built.get(key)
        if expr is None:
            size = 1
            for arg in args:
                size += arg.size
            new = object.__new__(cls)
            new.symbol, new.args, new.size, new.serial = symbol, args, min(size, HUGE), next(_serials)
            with _building:
                built: Self = _built.setdefault(key, new)
            return built
        return expr

    def with_args(self, args: Iterable["Expr"]) -> Self:
        return self.make(self.symbol, tuple(args))

    @property
    def head(self) -> "Head":
        return type(self), self.symbol, len(self.args)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.make, (self.symbol, self.args)

    def __repr__(self) -> str:
        shown = [repr(arg) for arg in self.args] if self.size < 200 else ["…"]
        return f"{type(self).__name__}({', '.join(filter(None, [self.symbol, *shown]))})"


# What two expressions must share before their arguments are worth comparing.
Head = tuple[type[Expr], str, int]


class Term(Expr):
    __slots__ = ()


class Formula(Expr):
    __slots__ = ()


class Var(Term):
    """A letter that is bound, or that may be solved for."""

    __slots__ = ()
    __match_args__ = ("symbol",)

    def __new__(cls, name: str) -> Self:
        return cls.make(name, ())


class App(Term):
    """A function applied to terms. Without arguments, a constant."""

    __slots__ = ()
    __match_args__ = ("symbol", "args")
    args: tuple[Term, ...]

    def __new__(cls, symbol: str, args: Iterable[Term] = ()) -> Self:
        return cls.make(symbol, tuple(args))


class Conditional(Term):
    """`if condition then one else other`."""

    __slots__ = ()
    args: tuple[Formula, Term, Term]

    def __new__(cls, condition: Formula, one: Term, other: Term) -> Self:
        return cls.make("", (condition, one, other))


class Truth(Formula):
    __slots__ = ()

    def __new__(cls, value: bool) -> Self:
        return cls.make("true" if value else "false", ())


class Atom(Formula):
    """A predicate applied to terms. Without arguments, a proposition."""

    __slots__ = ()
    __match_args__ = ("symbol", "args")
    args: tuple[Term, ...]

    def __new__(cls, symbol: str, args: Iterable[Term] = ()) -> Self:
        return cls.make(symbol, tuple(args))


class Sentence(Formula):
    """A letter standing as a sentence, where it may be bound or mapped. Never in first-order reasoning."""

    __slots__ = ()
    args: tuple[Term]

    def __new__(cls, letter: Term) -> Self:
        return cls.make("", (letter,))


class Equal(Formula):
    __slots__ = ()
    args: tuple[Term, Term]

    def __new__(cls, left: Term, right: Term) -> Self:
        return cls.make("", (left, right))


class Distinct(Formula):
    """The terms are pairwise unequal."""

    __slots__ = ()
    args: tuple[Term, ...]

    def __new__(cls, terms: Iterable[Term]) -> Self:
        return cls.make("", tuple(terms))


class Compound(Formula):
    """A formula made of formulas."""

    __slots__ = ()
    args: tuple[Formula, ...]


class Connective(Compound):
    __slots__ = ()

    def __new__(cls, *operands: Formula) -> Self:
        return cls.make("", operands)


class Not(Connective):
    __slots__ = ()
    __match_args__ = ("body",)

    @property
    def body(self) -> Formula:
        return self.args[0]


class And(Connective):
    """Two or more conjuncts."""

    __slots__ = ()


class Or(Connective):
    """Two or more disjuncts."""

    __slots__ = ()


class Xor(Connective):
    __slots__ = ()


class Implies(Connective):
    __slots__ = ()


class Iff(Connective):
    __slots__ = ()


class Quantifier(Compound):
    __slots__ = ()
    __match_args__ = ("variable", "body")

    def __new__(cls, variable: Var, body: Formula) -> Self:
        return cls.make(variable.symbol, (body,))

    @property
    def variable(self) -> Var:
        return Var(self.symbol)

    @property
    def body(self) -> Formula:
        return self.args[0]


class Forall(Quantifier):
    __slots__ = ()


class Exists(Quantifier):
    __slots__ = ()


TRUE, FALSE = Truth(True), Truth(False)
NIL, CONS = App("[]"), "[|]"

# The argument numbers that lead from an expression to one of its parts.
Path = tuple[int, ...]


def is_letter(expr: Expr) -> bool:
    """A name without arguments."""
    return not expr.args and isinstance(expr, Term) and expr is not NIL


def negate(formula: Formula) -> Formula:
    return formula.body if isinstance(formula, Not) else Not(formula)


def subexpressions(*roots: Expr) -> Iterator[Expr]:
    """Each part once, in reading order."""
    seen: set[Expr] = set()
    stack = list(reversed(roots))
    while stack:
        expr = stack.pop()
        if expr not in seen:
            seen.add(expr)
            yield expr
            stack.extend(reversed(expr.args))


def bottom_up(*roots: Expr) -> Iterator[Expr]:
    """Each part once, after its own parts."""
    seen: set[Expr] = set()
    stack = [(root, False) for root in reversed(roots)]
    while stack:
        expr, expanded = stack.pop()
        if expanded:
            yield expr
        elif expr not in seen:
            seen.add(expr)
            stack.append((expr, True))
            stack.extend([(arg, False) for arg in reversed(expr.args)])


def has_quantifier(*roots: Expr) -> bool:
    return any(isinstance(part, Quantifier) for part in subexpressions(*roots))
