"""The check that nobody asks for: has the context become contradictory, and at which statement?"""

from contextlib import suppress

from sorites.checks.chains import cited, pointing_at, proof_evidence
from sorites.checks.context import Context
from sorites.checks.outcome import Outcome, fails, holds
from sorites.checks.portfolio import Proof, minimal_contradiction
from sorites.checks.workbench import Workbench
from sorites.reasoning.budget import Budget, OutOfTime
from sorites.reasoning.smt import GaveUp, Solver
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem

NOTHING_FOUND = holds("No contradiction was found.")


def audit(last: Statement, context: Context, bench: Workbench) -> Outcome:
    """Runs once for each section, on its whole context."""
    closure = bench.closure_at(context)
    if closure.contradictory:
        premises = closure.contradiction().premises
        context = context.upto(premises[-1])
        proof: Proof | None = minimal_contradiction(context, premises, bench.budget)
    else:
        proof = None
    if not context.only_literals:
        earlier = _first_clash(context, proof.premises if proof else None, bench.budget)
        proof = proof if earlier is None or (proof and earlier == proof.premises) else Proof(earlier, [], True)
    return fails(_inconsistent(context, proof)) if proof else NOTHING_FOUND


def _first_clash(context: Context, clash: list[int] | None, budget: Budget) -> list[int] | None:
    """A minimal clash that ends as early as any, starting from one that is known or from none."""
    budget.need_worker()
    facts = context.facts()
    solver = Solver({number: fact.formula for number, fact in facts.items()}, budget)
    ground = [number for number, fact in facts.items() if not fact.quantified]
    # Without quantifiers the question is decidable, so running out of time there is reported.
    if clash is None and not solver.satisfiable(ground):
        clash = ground
    with suppress(OutOfTime, GaveUp):
        if clash is None and len(ground) < len(facts) and not solver.satisfiable(facts):
            clash = list(facts)
    while clash is not None:
        clash = solver.needed(clash)
        candidates = ([number for number in pool if number < clash[-1]] for pool in (ground, facts))
        earlier = next((selection for selection in candidates if solver.refutes(selection)), None)
        if earlier is None:
            break
        clash = earlier
    return clash


def _inconsistent(context: Context, proof: Proof) -> Problem:
    *others, last = proof.premises
    statement = context.upto(last).statement
    message = f"This contradicts {cited(context, others)}" if others else "This contradicts itself"
    return Problem(
        "inconsistent",
        statement.phrases[0].span if len(statement.phrases) == 1 else statement.span,
        f"{message}. From here on, every claim follows.",
        pointing_at(context, others, "part of the contradiction"),
        witness=proof_evidence(statement, context, proof),
        premise=last,
    )
