"""Clause form. Parts that would be multiplied out get a definition, so nested ↔ does not explode."""

from collections.abc import Collection, Iterator
from itertools import count, product
from math import prod

from sorites.logic.budget import Budget
from sorites.logic.clauses import TOP, Clause, Literal, Predication
from sorites.logic.expressions import (
    TRUE,
    And,
    App,
    Atom,
    Distinct,
    Equal,
    Forall,
    Formula,
    Iff,
    Implies,
    Not,
    Or,
    Quantifier,
    Truth,
    Xor,
)
from sorites.logic.normal_forms import by_cases, pairwise_unequal
from sorites.logic.substitution import free_variables, substitute
from sorites.logic.terms import numbered

MOST_CLAUSES = 12  # from multiplying out one disjunction

Disjunction = tuple[Literal, ...]


class Clausifier:
    """New symbols are sk1, sk2, … for witnesses and Def1, Def2, … for definitions, unless those are taken."""

    def __init__(self, taken: Collection[str], budget: Budget) -> None:
        self._budget = budget
        self._witnesses = (name for n in count(1) if (name := f"sk{n}") not in taken)
        self._definitions = (name for n in count(1) if (name := f"Def{n}") not in taken)
        self._variables = (numbered("bound", n) for n in count())
        self._named: dict[tuple[Formula, bool], list[Disjunction]] = {}
        self._defining: list[Disjunction] = []
        self.invented: set[str] = set()

    def clauses(self, formula: Formula, premise: int) -> list[Clause]:
        """Free variables count as universal. The premise's own clauses come before those of definitions."""
        self._named, self._defining = {}, []
        own = self._clauses(formula, True)
        return [
            *(Clause(literals, "given", premise=premise) for literals in own),
            *(Clause(literals, "definition", premise=premise) for literals in self._defining),
        ]

    def _clauses(self, formula: Formula, positive: bool) -> list[Disjunction]:
        self._budget.tick()
        match formula:
            case Truth():
                return [] if (formula is TRUE) == positive else [()]
            case Not(body):
                return self._clauses(body, not positive)
            case And() | Or():
                if isinstance(formula, And) == positive:
                    return [clause for arg in formula.args for clause in self._clauses(arg, positive)]
                return self._either([(arg, positive) for arg in formula.args])
            case Implies(args=(left, right)):
                return self._clauses(Or(Not(left), right), positive)
            case Iff(args=(left, right)) | Xor(args=(left, right)):
                alike = isinstance(formula, Iff) == positive
                return [c for sign in (False, True) for c in self._either([(left, sign), (right, sign != alike)])]
            case Quantifier(variable, body):
                if isinstance(formula, Forall) == positive:
                    return self._clauses(substitute(body, {variable: next(self._variables)}), positive)
                return self._clauses(
                    substitute(body, {variable: App(self._invent(self._witnesses), free_variables(formula))}), positive
                )
            case Distinct():
                return self._clauses(pairwise_unequal(formula.args), positive)
        if cases := by_cases(formula):
            return self._clauses(cases, positive)
        assert isinstance(formula, Atom | Equal)
        if isinstance(formula, Equal):
            return [((positive, *formula.args),)]
        return [((positive, Predication(formula.symbol, formula.args), TOP),)]

    def _invent(self, names: Iterator[str]) -> str:
        self.invented.add(name := next(names))
        return name

    def _either(self, signed: list[tuple[Formula, bool]]) -> list[Disjunction]:
        parts = [self._named.get(part) or self._clauses(*part) for part in signed]
        for at in sorted(range(len(parts)), key=lambda at: -len(parts[at])):
            crowded = prod(map(len, parts)) > max(MOST_CLAUSES, sum(map(len, parts)))
            # A part under ↔ is met again, and what is under it twice again, so a large one is named at once.
            if len(parts[at]) > 1 and (crowded or len(parts[at]) > MOST_CLAUSES // 2):
                parts[at] = self._named[signed[at]] = self._definition(signed[at][0], parts[at])
        return [tuple(literal for disjunction in choice for literal in disjunction) for choice in product(*parts)]

    def _definition(self, formula: Formula, clauses: list[Disjunction]) -> list[Disjunction]:
        """A new atom that implies the clauses."""
        atom = Predication(self._invent(self._definitions), free_variables(formula))
        self._defining += [((False, atom, TOP), *disjunction) for disjunction in clauses]
        return [((True, atom, TOP),)]
