"""When two formulas are the same.

Formulas are the same up to the names of bound letters, order and grouping in ∧ and ∨, the order of the
sides of ↔, ⊕ and =, and double negation. Each has a canonical form, and those are shared like all
expressions, so the comparison itself is one `is`.
"""

from sorites.logic.expressions import And, Equal, Expr, Iff, Not, Or, Quantifier, Term, Var, Xor

ASSOCIATIVE = (And, Or)
UNORDERED = (And, Or, Iff, Xor, Equal)


class DeBruijn(Term):
    """A bound letter in a canonical form: the number of quantifiers between it and its own (de Bruijn)."""

    __slots__ = ()


class Canonizer:
    """Canonical forms of what stands under one sequence of quantifiers."""

    def __init__(self, levels: dict[Expr, int] | None = None, depth: int = 0) -> None:
        self._levels = levels or {}
        self._depth = depth
        self._done: dict[Expr, Expr] = {}
        self._inner: dict[Var, Canonizer] = {}

    def under(self, variable: Var) -> "Canonizer":
        if variable not in self._inner:
            self._inner[variable] = Canonizer(self._levels | {variable: self._depth}, self._depth + 1)
        return self._inner[variable]

    def form(self, expr: Expr) -> Expr:
        form = self._done.get(expr)
        if form is None:
            form = self._done[expr] = self._compute(expr)
        return form

    def _compute(self, expr: Expr) -> Expr:
        if expr in self._levels:
            return DeBruijn.make(str(self._depth - 1 - self._levels[expr]), ())
        if not expr.args:
            return expr
        if isinstance(expr, Quantifier):
            return expr.make("", (self.under(expr.variable).form(expr.body),))
        args = [self.form(arg) for arg in expr.args]
        if isinstance(expr, Not) and isinstance(args[0], Not):
            return args[0].body
        if isinstance(expr, ASSOCIATIVE):
            args = [part for arg in args for part in (arg.args if type(arg) is type(expr) else (arg,))]
        if isinstance(expr, UNORDERED):
            args.sort(key=lambda arg: arg.serial)
        return expr.with_args(args)


def canonical(expr: Expr) -> Expr:
    return Canonizer().form(expr)


def same(one: Expr, other: Expr) -> bool:
    canonizer = Canonizer()
    return one is other or canonizer.form(one) is canonizer.form(other)
