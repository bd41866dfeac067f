"""Clauses. Every literal is an equation: an atom is written as the equation `atom = ⊤`."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from sorites.logic.expressions import (
    App,
    Atom,
    Equal,
    Formula,
    Not,
    Term,
)
from sorites.logic.terms import Bindings, instantiate, standard_names


class Predication(App):
    """An atom as a term. No variable ever stands for one."""

    __slots__ = ()


TOP = Predication("")

# Whether it is affirmed, and its sides.
Literal = tuple[bool, Term, Term]
Disjunction = tuple[Literal, ...]


class Use(NamedTuple):
    """An instance of a clause: its variables get these values, one substitution after another."""

    clause: "Clause"
    substitutions: tuple[Bindings, ...]


class Clause:
    """A disjunction, for all values of its variables. It comes from a premise, or follows from its `uses`."""

    def __init__(
        self, literals: Iterable[Literal], rule: str, uses: Sequence[Use] = (), premise: int | None = None
    ) -> None:
        written = tuple(literals)
        self.renaming = standard_names(side for _, left, right in written for side in (left, right))
        self.literals = tuple(instantiated(written, self.renaming))
        self.rule, self.uses, self.premise = rule, uses, premise
        self.size = sum(left.size + right.size for _, left, right in written)

    @cached_property
    def apart(self) -> Bindings:
        """Renames its variables away from those of every other clause."""
        return standard_names(self.renaming.values(), "apart")

    def without(self, position: int) -> tuple[Literal, ...]:
        return self.literals[:position] + self.literals[position + 1 :]

    @property
    def parents(self) -> list["Clause"]:
        return list(dict.fromkeys(use.clause for use in self.uses))

    def ancestry(self) -> list["Clause"]:
        """The clause and all that it depends on, each after its parents."""
        found: dict[Clause, None] = {}

        def visit(clause: Clause) -> None:
            if clause not in found:
                for parent in clause.parents:
                    visit(parent)
                found[clause] = None

        visit(self)
        return list(found)

    def through(self, use: Use, term: Term) -> Term:
        """A term of the used clause, in this clause's variables."""
        for substitution in (*use.substitutions, self.renaming):
            term = instantiate(term, substitution)
        return term


# A formula, and whether it is affirmed.
Signed = tuple[Formula, bool]


class ClauseForm(NamedTuple):
    """The choices by which a formula was turned into clauses.

    `terms` has what stands for each quantifier's letter: a variable, or a Skolem term. `names` has, for a disjunction
    and the position of a disjunct, the new atom that stands in for that disjunct.
    """

    formula: Formula
    terms: dict[Signed, Term]
    names: dict[tuple[tuple[Signed, ...], int], Term]


def instantiated(literals: Iterable[Literal], bindings: Bindings) -> list[Literal]:
    if not bindings:
        return list(literals)
    return [(sign, instantiate(left, bindings), instantiate(right, bindings)) for sign, left, right in literals]


def has_equality(clauses: Iterable[Clause]) -> bool:
    return any(right is not TOP for clause in clauses for _, _, right in clause.literals)


def as_formula(literal: Literal) -> Formula:
    sign, left, right = literal
    atom = Atom(left.symbol, left.args) if right is TOP else Equal(left, right)
    return atom if sign else Not(atom)
