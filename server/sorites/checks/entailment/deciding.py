"""Deciding whether a context entails a goal: by its congruence closure if that is enough, or else by search."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from typing import NamedTuple

from sorites.checks.context import Context
from sorites.checks.workbench import Workbench
from sorites.kernel.congruence import Contradiction, confirm_contradiction, confirm_model
from sorites.kernel.models import Model
from sorites.logic.budget import Budget
from sorites.logic.expressions import FALSE, Formula, Implies, Not
from sorites.logic.literals import conjuncts, literals
from sorites.reasoning.entailment.minimal import minimal_clash
from sorites.reasoning.entailment.portfolio import DENIAL, Clash, NoClashFound, Portfolio, Witness
from sorites.reasoning.ground.closure import Closure

# Evaluating every premise for every question is quadratic. Beyond this many, the closure is trusted to be complete.
LARGEST_EVALUATED = 100

# For each conjunct of a goal, how its denial clashes in the closure.
ByClosure = list[tuple[Formula, Contradiction]]


class Proof(NamedTuple):
    premises: list[int]
    evidence: ByClosure | Clash
    contradictory: bool = False  # the premises clash without the goal


def decide(context: Context, goal: Formula, bench: Workbench) -> Proof | Witness:
    """A proof, or what shows that there is none. Raises `OutOfTime` or `GaveUp`."""
    return _by_closure(context, goal, bench) or decide_among(context, context.facts(), goal, bench.budget)


def decide_among(
    context: Context, numbers: Iterable[int], goal: Formula, budget: Budget, tacit: Formula | None = None
) -> Proof | Witness:
    """With only some of the context's premises. What is `tacit` is taken as part of the goal's denial."""
    premises = {number: context.formula(number) for number in numbers}
    goal = Implies(tacit, goal) if tacit else goal
    result = Portfolio(premises | ({} if goal is FALSE else {DENIAL: Not(goal)}), budget).run()
    assert not isinstance(result, NoClashFound)
    return proof_from(result) if isinstance(result, Clash) else result


def proof_if_any(context: Context, goal: Formula, bench: Workbench) -> Proof | None:
    """For when a countermodel would not be shown, and so need not be found."""
    result = _by_closure(context, goal, bench)
    if result is None:
        premises = {number: fact.formula for number, fact in context.facts().items()}
        found = Portfolio(premises | {DENIAL: Not(goal)}, bench.budget, explained=False).run()
        return proof_from(found) if isinstance(found, Clash) else None
    return result if isinstance(result, Proof) else None


def proof_from(clash: Clash) -> Proof:
    return Proof([number for number in clash.premises if number != DENIAL], clash, DENIAL not in clash.premises)


def _by_closure(context: Context, goal: Formula, bench: Workbench) -> Proof | Witness | None:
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
                return _countermodel(closure, context, goal, conjunct, bench.budget)
            else:
                return None
    used = {premise for _, refutation in refutations for premise in refutation.premises}
    return Proof(sorted(used - {DENIAL}), refutations)


def _countermodel(closure: Closure, context: Context, goal: Formula, conjunct: Formula, budget: Budget) -> Model:
    if context.size > LARGEST_EVALUATED:
        model = closure.part_of_model(conjunct)
        confirm_model(model, [Not(conjunct)], budget)
    else:
        model = closure.model()
        # The goal comes first, so that the entries that it needs come first in the tables.
        confirm_model(model, [Not(goal), *(fact.formula for fact in context.facts().values())], budget)
    return model


def _confirmed(contradiction: Contradiction, context: Context, denial: Formula) -> Contradiction:
    confirm_contradiction(
        contradiction, lambda premise: literals(denial if premise == DENIAL else context.formula(premise))[0]
    )
    return contradiction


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
