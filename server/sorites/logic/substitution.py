"""Free letters, and substitution that avoids capture."""

from collections.abc import Mapping
from functools import cached_property
from typing import TypeVar, cast

from sorites.logic.expressions import (
    NIL,
    App,
    Atom,
    Expr,
    Forall,
    Formula,
    Quantifier,
    Sentence,
    Term,
    Var,
    subexpressions,
)
from sorites.logic.notation import fresh_name

# The keys are letters.
Substitution = Mapping[Term, Term]
E = TypeVar("E", bound=Expr)


def free_letters(*roots: Expr) -> list[Term]:
    """Each free letter once, in reading order."""
    found: dict[Term, None] = {}
    seen: set[Expr] = set()
    stack = list(reversed(roots))
    while stack:
        expr = stack.pop()
        if not expr.args:
            if isinstance(expr, Term) and expr is not NIL:
                found[expr] = None
        elif isinstance(expr, Quantifier):
            found |= dict.fromkeys(_free_in(expr))
        elif expr not in seen:
            seen.add(expr)
            stack += expr.args[::-1]
    return list(found)


def _free_in(formula: Quantifier) -> tuple[Term, ...]:
    if not hasattr(formula, "free"):
        bound = formula.variable
        formula.free = tuple([letter for letter in free_letters(formula.body) if letter is not bound])
    return formula.free


def free_variables(*roots: Expr) -> list[Var]:
    return [letter for letter in free_letters(*[root for root in roots if not root.ground]) if isinstance(letter, Var)]


def names_in(*roots: Expr) -> set[str]:
    return {part.symbol for part in subexpressions(*roots)}


def universal_closure(formula: Formula) -> Formula:
    for variable in reversed(free_variables(formula)):
        formula = Forall(variable, formula)
    return formula


class Substituter:
    """Applies one substitution to any number of expressions, visiting each shared part once."""

    def __init__(self, substitution: Substitution) -> None:
        self._substitution = substitution
        self._done: dict[Expr, Expr] = dict(substitution.items())

    def __call__(self, expr: E) -> E:
        return cast("E", self._visit(expr))

    def _visit(self, expr: Expr) -> Expr:
        result = self._done.get(expr)
        if result is None:
            if isinstance(expr, Quantifier):
                result = self._under(expr)
            elif isinstance(expr, Sentence):
                term = self(expr.args[0])
                result = Atom(term.symbol, term.args) if isinstance(term, App) and term.args else Sentence(term)
            else:
                result = expr.with_args([self._visit(arg) for arg in expr.args]) if expr.args else expr
            self._done[expr] = result
        return result

    def _under(self, formula: Quantifier) -> Formula:
        inner = {x: self._substitution[x] for x in _free_in(formula) if x in self._substitution}
        if not inner:
            return formula
        variable = formula.variable
        # Names are compared, not letters: a constant `a` written under `∀a` would be captured too.
        if variable not in self._substitution and variable.symbol not in self._incoming:
            return formula.with_args([self._visit(formula.body)])
        if any(letter.symbol == variable.symbol for letter in free_letters(*inner.values())):
            renamed = Var(fresh_name(variable.symbol, names_in(formula, *inner.values())))
            inner[variable], variable = renamed, renamed
        return formula.make(variable.symbol, (Substituter(inner)._visit(formula.body),))

    @cached_property
    def _incoming(self) -> set[str]:
        return names_in(*self._substitution.values())


def substitute(expr: E, substitution: Substitution) -> E:
    """Replace free letters simultaneously, renaming bound letters that would capture."""
    return Substituter(substitution)(expr)


def without_identities(substitution: Substitution) -> dict[Term, Term]:
    return {letter: term for letter, term in substitution.items() if term is not letter}


def compose(first: Substitution, then: Substitution) -> dict[Term, Term]:
    """The substitution that does what `first` and then `then` do."""
    apply_then = Substituter(then)
    both = {letter: apply_then(term) for letter, term in first.items()}
    return without_identities(both | {letter: term for letter, term in then.items() if letter not in first})
