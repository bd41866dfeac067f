"""Whether formulas can be true together. The methods share the time, in growing slices, cheapest first."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from sorites.kernel.congruence import confirm_model
from sorites.kernel.models import Model
from sorites.kernel.saturations import Saturated
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.equations import Equation, equations_in
from sorites.logic.expressions import FALSE, TRUE, App, Distinct, Forall, Formula, Not, Term, has_quantifier
from sorites.logic.literals import as_literal, conjuncts
from sorites.logic.notation import fresh_name
from sorites.logic.quantifiers import openings
from sorites.logic.substitution import free_letters, names_in, substitute
from sorites.reasoning.ground.assignments import MOST_ATOMS, atoms_of, model_of
from sorites.reasoning.models.finite import ModelFinder
from sorites.reasoning.models.numbers import NumberModel, NumberModelFinder
from sorites.reasoning.solvers.satisfiability import Solver
from sorites.reasoning.superposition.prover import Prover, Refutation
from sorites.reasoning.superposition.unit_equations import Denied, EqualityProver, Joined, Separated

# The number under which the goal's negation stands among the premises.
DENIAL = 10**9
# In seconds: the first slice of each method, and how long a settled verdict may wait for better evidence.
FIRST_SLICE = 0.05
POLISH = 0.25
MOST_DENIED = 100


class Trusted(NamedTuple):
    """The premises clash, on the word of a method that gives no readable proof."""

    premises: list[int]
    method: str


class NoClashFound(NamedTuple):
    """The prover ran out of things to try. Enough to stay silent on, but no verdict."""


Clash = Refutation | Joined | Trusted
Witness = Model | NumberModel | Separated | Saturated


class Portfolio:
    """Without `explained`, the first answer is taken, however plain its evidence."""

    def __init__(self, premises: Mapping[int, Formula], budget: Budget, *, explained: bool = True) -> None:
        self._premises, self._budget, self._explained = premises, budget, explained
        self._formulas = sorted(premises.values(), key=lambda formula: formula is not premises.get(DENIAL))
        self._prover = Prover(premises, DENIAL if DENIAL in premises else None, budget)
        self._finder = ModelFinder(self._formulas, budget)
        self._numbers: NumberModelFinder | None = None
        self._equations, self._denied, self._only_equations = _equational_part(premises)
        self._equality: EqualityProver | None = None
        self._z3_gave_up = False

    def run(self) -> Clash | Witness | NoClashFound:
        """Raises `OutOfTime` or `GaveUp`."""
        if not has_quantifier(*self._formulas):
            return self._ground()
        seconds = FIRST_SLICE
        while methods := list(self._methods()):
            # The last round is shared out too, so that no method goes without.
            seconds = min(seconds, max(self._budget.remaining / sum(weight for _, weight in methods), FIRST_SLICE))
            for method, weight in methods:
                self._budget.tick()
                if (result := method(min(seconds * weight, self._budget.remaining))) is not None:
                    return result
            seconds *= 3
        raise GaveUp

    def _methods(self) -> Iterator[tuple[Callable[[float], Clash | Witness | NoClashFound | None], float]]:
        by_equations = self._equations and self._denied and not (self._equality and self._equality.finished)
        if by_equations:
            yield self._by_equations, 3 if self._only_equations else 0.5
        if not self._prover.saturated:
            yield self._by_prover, 0.3 if (by_equations and self._only_equations) or not self._explained else 1
        if not self._z3_gave_up:
            yield self._by_z3, 0.5 if self._only_equations else 2
        if not self._finder.exhausted:
            yield self._by_finder, 2
        if not (self._numbers and self._numbers.exhausted):
            yield self._by_numbers, 1

    def _ground(self) -> Clash | Witness:
        atoms = atoms_of(self._formulas)
        if len(atoms) > MOST_ATOMS or not all(map(as_literal, atoms)):
            return self._with_z3()
        if model := model_of(self._formulas, self._budget):
            return model
        needed = list(self._premises)
        for number in sorted(needed, key=lambda number: (number == DENIAL, -number)):
            fewer = [other for other in needed if other != number]
            needed = needed if model_of([self._premises[other] for other in fewer], self._budget) else fewer
        return self._readable(Trusted(needed, "a truth table"))

    def _by_equations(self, seconds: float) -> Clash | Witness | None:
        self._equality = self._equality or EqualityProver(self._equations, self._denied, self._budget)
        result = self._equality.run(seconds)
        if isinstance(result, Separated):
            # A table is easier to believe than two normal forms.
            return (self._smaller_model(None, 4 * POLISH) or result) if self._only_equations else None
        return result

    def _by_prover(self, seconds: float) -> Clash | Witness | NoClashFound | None:
        refutation = self._prover.run(seconds)
        if not self._prover.saturated:
            return refutation
        if not self._explained:
            return NoClashFound()
        if model := self._smaller_model(None, 2 * POLISH):
            return model
        with suppress(OutOfTime), self._budget.at_most(self._budget.remaining / 2):
            return self._prover.saturation()
        return None

    def _by_z3(self, seconds: float) -> Clash | Witness | None:
        try:
            with suppress(OutOfTime):
                return self._with_z3(seconds)
        except GaveUp:
            self._z3_gave_up = True
        return None

    def _with_z3(self, seconds: float | None = None) -> Clash | Witness:
        budget = self._budget
        solver, numbers = Solver(self._premises, budget), sorted(self._premises, key=lambda number: number != DENIAL)
        with budget.at_most(seconds or budget.remaining):
            satisfiable = solver.satisfiable(numbers)
        if satisfiable:
            model = solver.model()
            if smaller := self._smaller_model(model.size, POLISH):
                return smaller
            with suppress(OutOfTime), budget.at_most(budget.remaining / 2):
                confirm_model(model, self._formulas, budget)
                return model
            raise GaveUp
        with budget.at_most(2 * POLISH):
            # With the denial first, a proof that uses it is preferred to one from contradictory premises.
            needed = solver.needed(numbers)
        return self._readable(Trusted(sorted(needed), "Z3"))

    def _readable(self, clash: Trusted) -> Clash:
        """Knowing which premises are needed, our own provers have a better chance."""
        premises = {number: self._premises[number] for number in clash.premises}
        equations, denied, only_equations = _equational_part(premises)
        with suppress(OutOfTime), self._budget.at_most(2 * POLISH):
            if (
                equations
                and denied
                and only_equations
                and isinstance(joined := EqualityProver(equations, denied, self._budget).run(POLISH), Joined)
            ):
                return joined
            return Prover(premises, DENIAL if DENIAL in premises else None, self._budget).run(2 * POLISH) or clash
        return clash

    def _by_finder(self, seconds: float, below: int | None = None) -> Model | None:
        finder, model = self._finder, None
        with suppress(OutOfTime, GaveUp), self._budget.at_most(seconds):
            while not model and not finder.exhausted and finder.size != below:
                model = finder.try_next_size()
        if model:
            confirm_model(model, self._formulas, self._budget)
        return model

    def _by_numbers(self, seconds: float) -> Witness | None:
        finder = self._numbers = self._numbers or NumberModelFinder(self._formulas, self._budget)
        model = None
        with suppress(OutOfTime), self._budget.at_most(seconds):
            model = None if finder.exhausted else finder.find()
        return model and (self._smaller_model(None, POLISH) or model)

    def _smaller_model(self, size: int | None, seconds: float) -> Model | None:
        with suppress(OutOfTime):
            return self._by_finder(min(seconds, self._budget.remaining * 0.8), size) if self._explained else None
        return None


def _equational_part(premises: Mapping[int, Formula]) -> tuple[list[Equation], list[Denied], bool]:
    """The equations, the ground terms that are said to differ, and whether the premises say nothing else."""
    equations: list[Equation] = []
    denied: list[Denied] = []
    complete, taken = True, names_in(*premises.values())
    free = {letter.symbol for letter in free_letters(*premises.values())}
    for number, formula in premises.items():
        for conjunct in conjuncts(formula):
            if (stated := equations_in(conjunct)) is not None:
                equations += [Equation(*sides, premise=number) for sides in stated]
                continue
            if isinstance(conjunct, Not) and (opened := openings(conjunct.body, Forall)):
                # What is denied for all things is denied for some, which keep their letters if they can.
                names: dict[Term, Term] = {}
                for hole in opened[-1].holes:
                    names[hole] = App(fresh_name(hole.symbol, taken | free) if hole.symbol in free else hole.symbol)
                    free.add(names[hole].symbol)
                conjunct = Not(substitute(opened[-1].body, names))
            literal = as_literal(conjunct)
            if isinstance(literal, Distinct) and len(literal.args) ** 2 + len(denied) <= 2 * MOST_DENIED:
                denied += [Denied(left, right, number) for left, right in combinations(literal.args, 2)]
            elif conjunct is not Not(FALSE) and conjunct is not TRUE:
                complete = False
    return equations, denied, complete
