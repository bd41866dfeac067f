"""Formulas that are just conjunctions of ground literals, which congruence closure decides."""

from typing import NamedTuple

from sorites.logic.expressions import (
    FALSE,
    TRUE,
    And,
    App,
    Atom,
    Distinct,
    Equal,
    Expr,
    Forall,
    Formula,
    Implies,
    Not,
    Or,
    Truth,
    has_quantifier,
    subexpressions,
)

# An atom is treated as a term that equals ⊤ or ⊥, so a literal says that things are equal or distinct.
Literal = Equal | Distinct


def conjuncts(formula: Formula, positive: bool = True) -> list[Formula]:
    """Formulas that together say the same, split as far as no choice is needed."""
    match formula:
        case Not(body):
            return conjuncts(body, not positive)
        case And() | Or() if isinstance(formula, And) == positive:
            return [part for arg in formula.args for part in conjuncts(arg, positive)]
        case Implies(args=(antecedent, consequent)) if not positive:
            return conjuncts(antecedent) + conjuncts(consequent, False)
    return [formula if positive else Not(formula)]


def as_literal(conjunct: Formula) -> Literal | None:
    positive = not isinstance(conjunct, Not)
    atom: Expr = conjunct if positive else conjunct.args[0]
    if not isinstance(atom, Atom | Truth | Equal | Distinct):
        return None
    if not atom.ground or not all(type(part) is App for part in subexpressions(*atom.args)):
        return None
    if isinstance(atom, Equal):
        return atom if positive else Distinct(atom.args)
    if isinstance(atom, Distinct):
        return atom if positive else None
    return Equal.make("", (atom, TRUE if positive else FALSE))


def literals(formula: Formula) -> tuple[list[Literal], bool]:
    """The ground literals that the formula asserts outright, and whether they are all that it says."""
    found = [as_literal(conjunct) for conjunct in conjuncts(formula)]
    return [literal for literal in found if literal], None not in found


def opaque_literals(formula: Formula) -> list[Literal]:
    """A literal for each conjunct. One that is no equation is taken as a whole, which equals a truth value."""
    found: list[Literal] = []
    for conjunct in conjuncts(formula):
        atom = conjunct.body if isinstance(conjunct, Not) else conjunct
        if isinstance(atom, Equal):
            found.append(atom if atom is conjunct else Distinct(atom.args))
        elif isinstance(conjunct, Distinct):
            found.append(conjunct)
        else:
            found.append(Equal.make("", (atom, TRUE if atom is conjunct else FALSE)))
    return found


class Consequence(NamedTuple):
    """Part of what a formula says: where the conditions hold so does the conclusion, for all values of its letters."""

    conditions: tuple[Formula, ...]
    conclusion: Formula


def consequences(formula: Formula, conditions: tuple[Formula, ...] = ()) -> list[Consequence]:
    """The formula's conjuncts, and what stands under their universal quantifiers and after their arrows."""
    found = []
    for part in conjuncts(formula):
        # Under a condition, a quantifier could bind a letter that the condition has too.
        if isinstance(part, Forall) and not conditions:
            found += consequences(part.body)
            continue
        found.append(Consequence(conditions, part))
        if isinstance(part, Implies) and not has_quantifier(part):
            found += consequences(part.args[1], (*conditions, *conjuncts(part.args[0])))
    return found
