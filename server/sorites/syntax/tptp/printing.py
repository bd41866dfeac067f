"""Expressions as TPTP text."""

import re

from sorites.logic.expressions import App, Atom, Connective, Distinct, Expr, Forall, Quantifier
from sorites.logic.printing import CONNECTIVES, Level, Printer, Style
from sorites.syntax.tptp.lexer import SYMBOLS

STYLE = Style(
    spellings={kind: symbol for symbol, kind in SYMBOLS.items()} | {"TRUE": "$true", "FALSE": "$false", "MAPSTO": ":="},
    is_variable=lambda name: name[0].isupper(),
)
# Starts the name of a "distinct object". No quoted word holds a line break.
OBJECT_MARK = "\n"
LOWER_WORD = re.compile("[a-z][A-Za-z0-9_]*")


class TptpPrinter(Printer):
    def name(self, symbol: str, *, applied: bool = False) -> str:
        if LOWER_WORD.fullmatch(symbol) or symbol.startswith(OBJECT_MARK):
            return symbol.removeprefix(OBJECT_MARK)
        return "'" + re.sub(r"['\\]", r"\\\g<0>", symbol) + "'"

    def _layout(self, expr: Expr) -> tuple[str, Level]:
        if isinstance(expr, App | Atom):
            arguments = ",".join([self._whole(arg) for arg in expr.args])
            return self.name(expr.symbol) + (f"({arguments})" if arguments else ""), Level.ATOMIC
        if isinstance(expr, Quantifier):
            return (
                f"{'!' if isinstance(expr, Forall) else '?'} [{expr.symbol}] : {self._at(expr.body, Level.UNIT)}",
                Level.UNIT,
            )
        if isinstance(expr, Connective) and type(expr) in CONNECTIVES:
            sign = self._spell[CONNECTIVES[type(expr)][0]]
            return f" {sign} ".join([self._at(arg, Level.RELATION) for arg in expr.args]), Level.IFF
        if isinstance(expr, Distinct):
            return f"$distinct({self._list(expr.args)})", Level.ATOMIC
        return super()._layout(expr)
