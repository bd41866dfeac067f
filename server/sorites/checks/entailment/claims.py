"""`claim`, `ask` and `consistent`."""

from contextlib import suppress

from sorites.checks.context import Context
from sorites.checks.entailment.deciding import Proof, decide, proof_if_any
from sorites.checks.evidence.answers import Answers, quoted, stating
from sorites.checks.evidence.countermodels import WitnessText
from sorites.checks.evidence.proofs import as_calc, cited, pointing_at, proof_evidence, witnesses
from sorites.checks.outcome import Outcome, blocked, fails, holds, unknown
from sorites.checks.workbench import Workbench
from sorites.kernel.models import Model
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.expressions import FALSE, And, Atom, negate
from sorites.reasoning.entailment.portfolio import POLISH, Witness
from sorites.reasoning.superposition.prover import Refutation
from sorites.syntax.phrases import Phrase
from sorites.syntax.statements import Statement, Word
from sorites.wording.problems import Problem
from sorites.wording.prose import Block, code


def proved(question: Statement, context: Context, proof: Proof) -> Outcome:
    values = witnesses(question, proof)
    summary = _follows("It", context, proof) + (f" It is true with {code(values)}." if values else "")
    hint = "from a contradiction" if proof.contradictory else values
    found = proof.evidence.witnesses if isinstance(proof.evidence, Refutation) else []
    answers = Answers(question, found).values
    actions = as_calc(question, context, proof) if not question.fail else []
    return holds(summary, *proof_evidence(question, context, proof), answers=answers, hint=hint, actions=actions)


def check_claim(question: Statement, context: Context, bench: Workbench) -> Outcome:
    try:
        with bench.budget.at_most(bench.budget.remaining * 0.95):
            result = decide(context, question.formula, bench)
    except (OutOfTime, GaveUp):
        if refutation := _refutation(question, context, bench):
            reason = "Not decided: it is wrong unless the context is contradictory, but no model of that was found."
            return unknown(question.keyword, f"{reason} {_follows('The negation of the claim', context, refutation)}")
        raise
    if isinstance(result, Proof):
        return proved(question, context, result)
    if obstacle := _gap(question, context):
        return obstacle
    text = WitnessText(result, question)
    at_fault = _false_conjunct(question.phrases[0], result, bench.budget)
    message = f"{question.quote(at_fault.span)} does not follow"
    opposite = _refutation(question, context, bench)
    related = pointing_at(context, opposite.premises, "used to refute it") if opposite else ()
    if opposite:
        message += f". {_follows('The negation of the claim', context, opposite)}"
    elif (
        isinstance(at_fault.value, Atom)
        and isinstance(result, Model)
        and len(result.tables) == 1
        and not at_fault.parts
    ):
        message += ": nothing given makes it true."
    elif values := text.in_one_line():
        message += f": it is false when {values}."
    else:
        message += f": it is false in {text.name}."
    message = " ".join([message, *text.cautions()])
    return fails(Problem("not-entailed", at_fault.span, message, related, witness=text.titled("Countermodel:")))


def _refutation(question: Statement, context: Context, bench: Workbench) -> Proof | None:
    with suppress(OutOfTime, GaveUp), bench.budget.at_most(2 * POLISH):
        return proof_if_any(context, negate(question.formula), bench)
    return None


def check_ask(question: Statement, context: Context, bench: Workbench) -> Outcome:
    reply, summary, evidence, proof = _reply(question, context, bench)
    stated = question.gives if isinstance(question.gives, Word) else None
    # A contradictory context entails the negation too, and a missing statement could make it so.
    opposed = stated is not None and {stated.text, reply} == {"yes", "no"}
    if (reply == "open" or opposed) and (obstacle := _gap(question, context)):
        return obstacle
    if opposed and proof and not proof.contradictory and isinstance(clash := decide(context, FALSE, bench), Proof):
        proof, summary, evidence = (clash, _follows("It", context, clash), proof_evidence(question, context, clash))
    if stated and opposed and proof and proof.contradictory:
        reply = stated.text
    fixes = () if question.fail else (stating(question, reply),)
    if stated and stated.text != reply:
        message = f"The answer is {code(reply)}. {summary}"
        return fails(Problem("wrong-answer", stated.span, message, (), fixes, evidence), [reply])
    hint = reply + (", from a contradiction" if proof and proof.contradictory else "")
    return holds(
        f"{reply.capitalize()}. {summary}", *evidence, answers=[reply], hint=hint, actions=() if stated else fixes
    )


def _reply(question: Statement, context: Context, bench: Workbench) -> tuple[str, str, tuple[Block, ...], Proof | None]:
    """Each side gets half the time first, so that a hard one does not hide an easy one."""
    goals = {"yes": question.formula, "no": negate(question.formula)}
    models: dict[str, Witness] = {}
    for reply, share in (("yes", 0.5), ("no", 1), ("yes", 1)):
        if reply in models:
            continue
        try:
            with bench.budget.at_most(bench.budget.remaining * share):
                result = decide(context, goals[reply], bench)
        except (OutOfTime, GaveUp):
            if share == 1:
                raise
            continue
        if isinstance(result, Proof):
            subject = "It" if reply == "yes" else quoted(question, goals[reply])
            return (reply, _follows(subject, context, result), proof_evidence(question, context, result), result)
        models[reply] = result
    true, false = WitnessText(models["no"], question), WitnessText(models["yes"], question)
    evidence = (*true.titled("It is true in this model:"), *false.titled("It is false in this one:"))
    return "open", " ".join(["Neither it nor its negation follows.", *false.cautions()]), evidence, None


def check_consistent(question: Statement, context: Context, bench: Workbench) -> Outcome:
    result = decide(context, FALSE, bench)
    if isinstance(result, Proof):
        message = f"The context has no model: a contradiction follows from {cited(context, result.premises)}."
        related = pointing_at(context, result.premises, "part of the contradiction")
        evidence = proof_evidence(question, context, result)
        return fails(Problem("no-model", question.keyword, message, related, witness=evidence))
    text = WitnessText(result, question)
    return _gap(question, context) or holds(f"The context is true in {text.name}.", *text.blocks())


def _gap(question: Statement, context: Context) -> Outcome | None:
    """A model of the context need not be one of a statement that could not be read."""
    gap = context.gap()
    return None if gap is None else blocked(question.keyword, context.upto(gap).statement, gap)


def _follows(subject: str, context: Context, proof: Proof) -> str:
    if proof.contradictory:
        lines = cited(context, proof.premises)
        return f"{subject} follows only because the context is contradictory ({lines}), so that everything does."
    if not proof.premises:
        return f"{subject} is valid: it needs no assumption."
    return f"{subject} follows from {cited(context, proof.premises)}."


def _false_conjunct(phrase: Phrase, model: Witness, budget: Budget) -> Phrase:
    with suppress(OutOfTime):
        while isinstance(phrase.value, And) and isinstance(model, Model) and not model.is_partial:
            phrase = next(part for part in phrase.parts if not model.value(part.value, {}, budget))
    return phrase
