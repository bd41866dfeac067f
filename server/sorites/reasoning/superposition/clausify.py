"""Clause form. Parts that would be multiplied out get a definition, so nested ↔ does not explode."""

from collections.abc import Collection, Iterator
from itertools import count, product
from math import prod

from sorites.logic.budget import Budget
from sorites.logic.clauses import TOP, Clause, ClauseForm, Disjunction, Predication, Signed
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
    Term,
    Truth,
    Xor,
)
from sorites.logic.normal_forms import by_cases, pairwise_unequal
from sorites.logic.substitution import free_variables, substitute
from sorites.logic.terms import numbered

MOST_CLAUSES = 12  # from multiplying out one disjunction


class Clausifier:
    """New symbols are sk1, sk2, … for witnesses and Def1, Def2, … for definitions, unless those are taken."""

    def __init__(self, taken: Collection[str], budget: Budget) -> None:
        self._budget = budget
        self._witnesses = (name for n in count(1) if (name := f"sk{n}") not in taken)
        self._definitions = (name for n in count(1) if (name := f"Def{n}") not in taken)
        self._variables = (numbered("bound", n) for n in count())
        self.forms: dict[int, ClauseForm] = {}  # by premise, for the kernel to check the clauses by
        self.invented: set[str] = set()

    def clauses(self, formula: Formula, premise: int) -> list[Clause]:
        """The premise's own clauses come before those of definitions."""
        self._form = self.forms[premise] = ClauseForm(formula, {}, {})
        self._done: dict[Signed, list[Disjunction]] = {}
        self._named: dict[Signed, Term] = {}
        self._seen: set[tuple[Signed, ...]] = set()
        self._defining: list[Disjunction] = []
        own = self._clauses(formula, True)
        return [
            *(Clause(literals, "given", premise=premise) for literals in own),
            *(Clause(literals, "definition", premise=premise) for literals in self._defining),
        ]

    def _clauses(self, formula: Formula, positive: bool) -> list[Disjunction]:
        if (formula, positive) not in self._done:
            self._budget.tick()
            self._done[formula, positive] = self._translated(formula, positive)
        return self._done[formula, positive]

    def _translated(self, formula: Formula, positive: bool) -> list[Disjunction]:
        match formula:
            case Truth():
                return [] if (formula is TRUE) == positive else [()]
            case Not(body):
                return self._clauses(body, not positive)
            case And() | Or() if isinstance(formula, And) == positive:
                return [clause for arg in formula.args for clause in self._clauses(arg, positive)]
            case And() | Or():
                return self._either(tuple([(arg, positive) for arg in formula.args]))
            case Implies(args=(left, right)) if positive:
                return self._either(((left, False), (right, True)))
            case Implies(args=(left, right)):
                return self._clauses(left, True) + self._clauses(right, False)
            case Iff(args=(left, right)) | Xor(args=(left, right)):
                alike = isinstance(formula, Iff) == positive
                return [c for sign in (False, True) for c in self._either(((left, sign), (right, sign != alike)))]
            case Quantifier(variable, body):
                return self._clauses(substitute(body, {variable: self._term_for(formula, positive)}), positive)
            case Distinct():
                return self._clauses(pairwise_unequal(formula.args), positive)
        if cases := by_cases(formula):
            return self._clauses(cases, positive)
        assert isinstance(formula, Atom | Equal)
        if isinstance(formula, Equal):
            return [((positive, *formula.args),)]
        return [((positive, Predication(formula.symbol, formula.args), TOP),)]

    def _term_for(self, formula: Quantifier, positive: bool) -> Term:
        is_universal = isinstance(formula, Forall) == positive
        term = next(self._variables) if is_universal else App(self._invent(self._witnesses), free_variables(formula))
        self._form.terms[formula, positive] = term
        return term

    def _invent(self, names: Iterator[str]) -> str:
        self.invented.add(name := next(names))
        return name

    def _either(self, disjuncts: tuple[Signed, ...]) -> list[Disjunction]:
        parts = [self._clauses(formula, positive) for formula, positive in disjuncts]
        is_new = disjuncts not in self._seen
        self._seen.add(disjuncts)
        for at in sorted(range(len(parts)), key=lambda at: (disjuncts[at] not in self._named, -len(parts[at]))):
            if is_new and (disjuncts[at] in self._named or _needs_a_name(parts[at], parts)):
                self._form.names[disjuncts, at] = self._name_for(disjuncts[at])
            if name := self._form.names.get((disjuncts, at)):
                parts[at] = [((True, name, TOP),)]
        return [tuple(literal for disjunction in choice for literal in disjunction) for choice in product(*parts)]

    def _name_for(self, disjunct: Signed) -> Term:
        """An atom that is defined to imply it."""
        if disjunct not in self._named:
            name = self._named[disjunct] = Predication(self._invent(self._definitions), free_variables(disjunct[0]))
            self._defining += [((False, name, TOP), *disjunction) for disjunction in self._done[disjunct]]
        return self._named[disjunct]


def _needs_a_name(part: list[Disjunction], parts: list[list[Disjunction]]) -> bool:
    if len(part) <= 1:
        return False
    crowded = prod(map(len, parts)) > max(MOST_CLAUSES, sum(map(len, parts)))
    # A part under ↔ is met again, and what is under it twice again, so a large one is named at once.
    return crowded or len(part) > MOST_CLAUSES // 2
