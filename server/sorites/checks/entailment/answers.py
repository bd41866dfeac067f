"""The answers to a question of the form "which things are such that …?"."""

from contextlib import suppress
from functools import partial
from itertools import islice

from sorites.checks.context import Context
from sorites.checks.entailment.deciding import Proof, proof_among
from sorites.logic.budget import Budget, OutOfTime
from sorites.logic.expressions import Atom, Exists, Formula, Implies
from sorites.logic.notation import fresh_name
from sorites.logic.quantifiers import openings
from sorites.logic.substitution import names_in, substitute, universal_closure
from sorites.logic.terms import Bindings, together
from sorites.reasoning.entailment.findings import DENIAL, Refutation
from sorites.reasoning.superposition.prover import Prover

MOST_ANSWERS = 100


def answers_to(question: Formula, context: Context, first: Proof, budget: Budget) -> list[Bindings]:
    """Values for its leading existential letters, each of which is proved to make it true. There may be others."""
    opened = openings(question, Exists)
    if not opened:
        return []
    letters, body = opened[-1]
    premises = {number: context.formula(number) for number in context.facts()}
    marker = Atom(fresh_name("answer", names_in(question, *premises.values())), letters)
    premises[DENIAL] = universal_closure(Implies(body, marker))
    witnesses = first.evidence.witnesses if isinstance(first.evidence, Refutation) else []
    candidates = {together(*values.values()): first.premises for values in witnesses if len(witnesses) == 1}
    with suppress(OutOfTime), budget.at_most(budget.first_round / 4):
        for clause in islice(Prover(premises, DENIAL, budget).instances_of(marker), MOST_ANSWERS):
            used = {step.premise for step in clause.ancestry() if step.premise is not None} - {DENIAL}
            candidates.setdefault(together(*clause.literals[0][1].args), sorted(used))
    found = []
    for values, numbers in candidates.items():
        answer: Bindings = dict(zip(letters, values.args, strict=True))
        instance = universal_closure(substitute(body, answer))
        if budget.attempt(budget.remaining * 0.8, partial(proof_among, context, numbers, instance, budget)):
            found.append(answer)
    return found
