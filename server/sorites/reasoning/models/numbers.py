"""Infinite models, as a textbook gives them: the things are numbers, and each symbol has a familiar meaning.

Meanings are tried one symbol after another. A formula counts as true only if Z3 refutes its negation in arithmetic.
"""

from collections.abc import Iterable
from contextlib import suppress

from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.expressions import App, Atom, Expr, Forall, Formula, Head, Quantifier, signature
from sorites.logic.literals import conjuncts
from sorites.reasoning.models.meanings import DOMAINS, Domain, Meaning, NumberModel, meanings_for
from sorites.reasoning.solvers.smtlib import Script
from sorites.reasoning.solvers.z3_adapter import Z3

MOST_SYMBOLS = 16
LONGEST_TEST = 0.1  # seconds, for one formula under one choice of meanings


class _Arithmetic(Script):
    def __init__(self, domain: Domain) -> None:
        super().__init__()
        self._domain = domain

    def text(self, expr: Expr) -> str:
        if not isinstance(expr, Quantifier):
            return super().text(expr)
        variable, sort, guard = self.text(expr.variable), self._domain.sort, self._domain.guard
        binder, joint = ("forall", "=>") if isinstance(expr, Forall) else ("exists", "and")
        return f"({binder} (({variable} {sort})) ({joint} {guard.format(variable)} {self.text(expr.body)}))"

    def definition(self, head: Head, meaning: Meaning) -> str:
        (kind, _, arity), sort = head, self._domain.sort
        parameters = [f"a{number}" for number in range(arity)]
        sorts = f"({''.join(f'({name} {sort})' for name in parameters)}) {'Bool' if kind is Atom else sort}"
        value = meaning.smt.format(*parameters)
        if kind is App and sort == "Real":
            value = f"(+ 0.0 {value})"  # a bare numeral would be an integer
        return f"(define-fun {self.symbols[head]} {sorts} {value})"


class NumberModelFinder:
    def __init__(self, formulas: Iterable[Formula], budget: Budget) -> None:
        self._budget = budget
        heads = {conjunct: signature(conjunct) for formula in formulas for conjunct in conjuncts(formula)}
        # Formulas with few symbols rule out most, and soonest.
        self._heads = dict(sorted(heads.items(), key=lambda item: len(item[1])))
        self._symbols = list(dict.fromkeys(head for used in self._heads.values() for head in used))
        self._known: dict[tuple[Formula, Domain, tuple[Meaning, ...]], bool] = {}
        self._z3: Z3 | None = None
        self.exhausted = len(self._symbols) > MOST_SYMBOLS

    def find(self) -> NumberModel | None:
        """If time runs out, the next call soon gets as far, since what was tested is remembered."""
        for domain in DOMAINS:
            if isinstance(found := self._extended(NumberModel(domain, {})), NumberModel):
                return found
        self.exhausted = True
        return None

    def _extended(self, model: NumberModel) -> NumberModel | set[Head]:
        """A whole model, or else the symbols whose meanings are to blame."""
        self._budget.tick()
        for formula, heads in self._heads.items():
            if all(head in model.meanings for head in heads) and not self._is_true(formula, model):
                return set(heads)
        if len(model.meanings) == len(self._symbols):
            return model
        head, blame = self._symbols[len(model.meanings)], set[Head]()
        for meaning in meanings_for(head, model.domain):
            found = self._extended(NumberModel(model.domain, {**model.meanings, head: meaning}))
            if isinstance(found, NumberModel) or head not in found:
                return found
            blame |= found
        return blame - {head}

    def _is_true(self, formula: Formula, model: NumberModel) -> bool:
        heads = self._heads[formula]
        key = (formula, model.domain, tuple(model.meanings[head] for head in heads))
        if key not in self._known:
            self._z3 = z3 = self._z3 or Z3(self._budget)
            script, shown = _Arithmetic(model.domain), False
            denial = f"(assert (not {script.text(formula)}))"
            with suppress(OutOfTime, GaveUp), self._budget.at_most(LONGEST_TEST):
                definitions = [script.definition(head, model.meanings[head]) for head in heads]
                z3.start("".join([*definitions, denial]), "arithmetic")
                shown = not z3.is_satisfiable()
            self._budget.tick()
            self._known[key] = shown
        return self._known[key]
