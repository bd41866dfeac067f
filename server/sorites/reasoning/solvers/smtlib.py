"""Formulas as SMT-LIB text."""

from sorites.logic import expressions as logic
from sorites.logic.expressions import App, Atom, Expr, Head, Quantifier, Truth, Var

OPERATORS: dict[type[Expr], str] = {
    logic.Not: "not",
    logic.And: "and",
    logic.Or: "or",
    logic.Xor: "xor",
    logic.Implies: "=>",
    logic.Iff: "=",
    logic.Equal: "=",
    logic.Distinct: "distinct",
    logic.Conditional: "ite",
    logic.Forall: "forall",
    logic.Exists: "exists",
}


class Script:
    """Formulas as SMT-LIB text. Symbols are numbered, so no name of the writer's gets into it."""

    def __init__(self) -> None:
        self.symbols: dict[Head, str] = {}
        self._variables: dict[str, str] = {}

    def declarations(self) -> str:
        return "(declare-sort Thing 0)" + "".join(
            f"(declare-fun {name} ({'Thing ' * arity}) {'Bool' if kind is Atom else 'Thing'})"
            for (kind, _, arity), name in self.symbols.items()
        )

    def text(self, expr: Expr) -> str:
        if isinstance(expr, Var):
            return self._variables.setdefault(expr.symbol, f"v{len(self._variables)}")
        if isinstance(expr, Truth):
            return expr.symbol
        if isinstance(expr, App | Atom):
            operator = self.symbols.setdefault(expr.head, f"s{len(self.symbols)}")
        else:
            operator = OPERATORS[type(expr)]
        if isinstance(expr, Quantifier):
            operator += f" (({self.text(expr.variable)} Thing))"
        return f"({operator} {' '.join([self.text(arg) for arg in expr.args])})" if expr.args else operator
