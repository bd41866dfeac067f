"""Deciding whether a context entails a goal, with the cheapest method that can."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, suppress
from typing import NamedTuple

from sorites.checks.context import Context
from sorites.checks.workbench import Workbench
from sorites.logic.expressions import FALSE, Formula, Not
from sorites.reasoning.budget import Budget, OutOfTime
from sorites.reasoning.certificates import Contradiction, confirm_contradiction, confirm_model
from sorites.reasoning.closure import Closure
from sorites.reasoning.literals import conjuncts, literals
from sorites.reasoning.minimal import minimal_clash
from sorites.reasoning.models import Model
from sorites.reasoning.smt import GaveUp, Solver

# The number under which the goal's negation stands among the premises.
DENIAL = 10**9
# How long a settled verdict may wait for a nicer explanation, in seconds.
POLISH = 0.25


class Proof(NamedTuple):
    """`refutations` has one for each conjunct of the goal. It is empty when Z3 is taken at its word."""

    premises: list[int]
    refutations: list[tuple[Formula, Contradiction]]
    contradictory: bool = False  # the premises clash without the goal


def decide(context: Context, goal: Formula, bench: Workbench) -> Proof | Model:
    """A proof, or a model of the context in which the goal is false. Raises `OutOfTime` or `GaveUp`."""
    return _by_closure(context, goal, bench) or _by_z3(context, goal, bench.budget)


def _by_closure(context: Context, goal: Formula, bench: Workbench) -> Proof | Model | None:
    closure = bench.closure_at(context)
    if closure.contradictory:
        return minimal_contradiction(context, closure.contradiction().premises, bench.budget)
    refutations = []
    for conjunct in conjuncts(goal):
        denial, complete = literals(Not(conjunct))
        with closure.supposing([(literal, DENIAL) for literal in denial]) as clash:
            if clash:
                refutations.append((conjunct, _confirmed(closure.contradiction(), context, Not(conjunct))))
            elif complete and context.only_literals:
                return _countermodel(closure.model(), context, goal, bench.budget)
            else:
                return None
    used = {premise for _, refutation in refutations for premise in refutation.premises}
    return Proof(sorted(used - {DENIAL}), refutations)


def _confirmed(contradiction: Contradiction, context: Context, denial: Formula) -> Contradiction:
    confirm_contradiction(contradiction, lambda premise: denial if premise == DENIAL else context.formula(premise))
    return contradiction


def _countermodel(model: Model, context: Context, goal: Formula, budget: Budget) -> Model:
    # The goal comes first, so that the entries that it needs come first in the tables.
    confirm_model(model, [Not(goal), *(fact.formula for fact in context.facts().values())], budget)
    return model


def minimal_contradiction(context: Context, premises: list[int], budget: Budget) -> Proof:
    """From premises whose literals clash, a minimal set and the chain that shows it."""
    closure = Closure()

    def supposing(numbers: Sequence[int]) -> AbstractContextManager[bool]:
        budget.tick()
        facts = [(context.upto(number).fact, number) for number in numbers]
        return closure.supposing([(literal, number) for fact, number in facts if fact for literal in fact.literals])

    needed = minimal_clash(premises, supposing)
    with supposing(needed):
        return Proof(needed, [(FALSE, _confirmed(closure.contradiction(), context, Not(FALSE)))], contradictory=True)


def _by_z3(context: Context, goal: Formula, budget: Budget) -> Proof | Model:
    budget.need_worker()
    premises = {number: fact.formula for number, fact in context.facts().items()}
    solver = Solver(premises | {DENIAL: Not(goal)}, budget)
    everything = [*premises, DENIAL]
    if solver.satisfiable(everything):
        model = _countermodel(solver.model(), context, goal, budget)
        with suppress(OutOfTime, GaveUp), budget.at_most(POLISH):
            for size in range(1, model.size):
                if solver.satisfiable(everything, size=size):
                    return _countermodel(solver.model(), context, goal, budget)
        return model
    with budget.at_most(4 * POLISH):
        # With the denial first, a proof that uses it is preferred to one from a contradictory context.
        used = solver.needed([DENIAL, *premises])
        given = [number for number in used if number != DENIAL]
        return Proof(given, [], contradictory=DENIAL not in used or solver.refutes(given))
