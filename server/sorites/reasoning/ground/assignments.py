"""Truth-functional consequence, and consequence by the laws of identity.

Formulas are first made *opaque*: each part that is not to be looked into becomes an atom, and parts that
are `same` become one atom. A truth table is then one integer, with a bit for each row.
"""

from collections.abc import Sequence
from functools import reduce
from operator import and_, or_
from typing import cast

from sorites.kernel.congruence import confirm_contradiction, confirm_model
from sorites.kernel.models import Model
from sorites.logic.budget import Budget
from sorites.logic.expressions import (
    TRUE,
    And,
    Atom,
    Connective,
    Expr,
    Formula,
    Iff,
    Implies,
    Not,
    Or,
    Quantifier,
    Truth,
    Xor,
)
from sorites.logic.literals import as_literal, literals
from sorites.logic.sameness import Canonizer
from sorites.logic.substitution import E
from sorites.reasoning.ground.closure import Closure
from sorites.reasoning.solvers.satisfiability import Solver

MOST_ATOMS = 16  # beyond this, Z3 is quicker than a table


class Opaque:
    """Hides quantified parts and, unless identity is to be used, atoms too."""

    def __init__(self, *, identity: bool) -> None:
        self._identity = identity
        self._canonizer = Canonizer()
        self._stand_ins: dict[Expr, Atom] = {}
        self._meanings: dict[Expr, Formula] = {}

    def __call__(self, expr: E) -> E:
        hidden = isinstance(expr, Quantifier) or not (self._identity or isinstance(expr, Connective | Truth))
        if not hidden or not isinstance(expr, Formula):
            return expr.with_args([self(arg) for arg in expr.args])
        # No name of the writer's holds a backtick.
        atom = self._stand_ins.setdefault(self._canonizer.form(expr), Atom(f"`{len(self._stand_ins)}"))
        self._meanings.setdefault(atom, expr)
        return cast("E", atom)

    def revealed(self, expr: E) -> E:
        hidden = self._meanings.get(expr)
        return cast("E", hidden) if hidden else expr.with_args([self.revealed(arg) for arg in expr.args])


def atoms_of(formulas: Sequence[Formula]) -> list[Formula]:
    found: dict[Formula, None] = {}
    stack = list(reversed(formulas))
    while stack:
        formula = stack.pop()
        if isinstance(formula, Connective):
            stack += reversed(formula.args)
        elif not isinstance(formula, Truth):
            found[formula] = None
    return list(found)


class TruthTable:
    def __init__(self, atoms: Sequence[Formula]) -> None:
        self.every_row = 1
        self._columns: dict[Formula, int] = {}
        for position, atom in enumerate(atoms):
            half = 1 << position
            self._columns = {known: column | column << half for known, column in self._columns.items()}
            self._columns[atom] = self.every_row << half
            self.every_row |= self.every_row << half

    def rows(self, formula: Formula) -> int:
        """The rows in which the formula is true."""
        if not isinstance(formula, Connective):
            return self.every_row * (formula is TRUE) if isinstance(formula, Truth) else self._columns[formula]
        args = [self.rows(arg) for arg in formula.args]
        match formula:
            case And() | Or():
                return reduce(and_ if isinstance(formula, And) else or_, args)
            case Xor():
                return args[0] ^ args[1]
            case Iff():
                return args[0] ^ args[1] ^ self.every_row
            case Implies():
                return args[0] ^ self.every_row | args[1]
        return args[0] ^ self.every_row


def model_of(formulas: Sequence[Formula], budget: Budget) -> Model | None:
    """Decides formulas without quantifiers: each row of their table is tried against the laws of identity."""
    atoms = atoms_of(formulas)
    if len(atoms) > MOST_ATOMS or not all(not atom.args or as_literal(atom) for atom in atoms):
        solver = Solver(dict(enumerate(formulas)), budget)
        return _confirmed(solver.model(), formulas, budget) if solver.satisfiable(range(len(formulas))) else None
    table = TruthTable(atoms)
    candidates = reduce(and_, map(table.rows, formulas), table.every_row)
    while candidates:
        closure = Closure()
        budget.tick()
        row = candidates & -candidates
        values = [atom if table.rows(atom) & row else Not(atom) for atom in atoms]
        told = [literals(value)[0] for value in values]
        with closure.supposing((literal, n) for n, given in enumerate(told) for literal in given) as clash:
            if not clash:
                return _confirmed(closure.model(), formulas, budget)
            contradiction = closure.contradiction()
        confirm_contradiction(contradiction, told.__getitem__)
        candidates &= ~reduce(and_, [table.rows(values[n]) for n in contradiction.premises])
    return None


def _confirmed(model: Model, formulas: Sequence[Formula], budget: Budget) -> Model:
    confirm_model(model, formulas, budget)
    return model
