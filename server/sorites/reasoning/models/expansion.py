"""Small models without Z3: each quantifier is expanded over the things that have names, and a table does the rest."""

from collections.abc import Sequence

from sorites.kernel.models import Model
from sorites.logic.budget import Budget
from sorites.logic.expressions import And, App, Compound, Expr, Forall, Formula, Or, Quantifier, Term, Var, is_letter
from sorites.logic.substitution import substitute
from sorites.logic.terms import subterms
from sorites.reasoning.ground.assignments import decide_ground, fits_a_table

LARGEST_EXPANSION = 2000  # symbols


def model_of_names(formulas: Sequence[Formula], budget: Budget) -> Model | None:
    """One whose things are the constants, and at most one more. Only for formulas without functions."""
    terms = [term for term in subterms(*formulas) if not isinstance(term, Var)]
    if not all(map(is_letter, terms)):
        return None
    spare = [App(f"`{number}") for number in range(2)]
    for things in ([*terms, *spare[:count]] for count in ((0, 1) if terms else (1, 2))):
        if sum(formula.size * len(things) ** _depth(formula) for formula in formulas) > LARGEST_EXPANSION:
            return None
        expanded = [_expanded(formula, things) for formula in formulas]
        if fits_a_table(expanded) and (ground := decide_ground(expanded, budget).model):
            # A fresh copy has no entries for the spare names.
            model = Model(ground.size, ground.lookup)
            if all(model.satisfies(formula, budget) for formula in formulas):
                return model
    return None


def _depth(formula: Expr) -> int:
    return max(map(_depth, formula.args), default=0) + (1 if isinstance(formula, Quantifier) else 0)


def _expanded(formula: Formula, things: Sequence[Term]) -> Formula:
    if isinstance(formula, Quantifier):
        cases = [_expanded(substitute(formula.body, {formula.variable: thing}), things) for thing in things]
        return cases[0] if len(cases) == 1 else And(*cases) if isinstance(formula, Forall) else Or(*cases)
    if isinstance(formula, Compound):
        return formula.with_args([_expanded(arg, things) for arg in formula.args])
    return formula
