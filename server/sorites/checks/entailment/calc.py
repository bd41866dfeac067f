"""`calc`: each step of a chain must follow from the labels that it cites, or from the whole context."""

from collections.abc import Sequence
from contextlib import suppress

from sorites.checks.context import FACTS, Context
from sorites.checks.entailment.deciding import Proof, decide, decide_among
from sorites.checks.evidence.countermodels import WitnessText
from sorites.checks.evidence.proofs import cited, pointing_at, proof_evidence
from sorites.checks.outcome import Outcome, blocked, fails, holds
from sorites.checks.workbench import Workbench
from sorites.logic.budget import GaveUp, OutOfTime
from sorites.logic.expressions import Equal
from sorites.reasoning.entailment.portfolio import POLISH, Witness
from sorites.syntax.statements import Link, Statement
from sorites.wording.problems import Fix, Problem, Span, replacing
from sorites.wording.prose import code, listed


def check_calc_step(calc: Statement, context: Context, bench: Workbench, number: int) -> Outcome:
    link, goal = calc.links[number], Equal(*calc.terms[number : number + 2])
    labelled = {
        word: [
            n
            for n, prefix in enumerate(context.prefixes())
            if prefix.statement.label and prefix.statement.label.text == word.text
        ]
        for word in link.labels
    }
    for word, found in labelled.items():
        if obstacle := _unusable(context, found, word.text, word.span, bench):
            fixes = (
                _right_labels(calc, link, _proof_from_all(context, goal, bench), context)
                if obstacle.verdict == "fails"
                else ()
            )
            return obstacle._replace(problems=tuple(problem._replace(fixes=fixes) for problem in obstacle.problems))
    premises = sorted({premise for found in labelled.values() for premise in found})
    result = decide_among(context, premises, goal, bench.budget) if link.labels else decide(context, goal, bench)
    if isinstance(result, Proof):
        source = f"from {cited(context, result.premises)}" if result.premises else "by logic alone"
        return holds(f"The step follows {source}.", *proof_evidence(calc, context, result))
    if not link.labels and (gap := context.gap()) is not None:
        return blocked(link.sign, context.upto(gap).statement, gap)
    return fails(_wrong_step(calc, number, context, premises, result, bench))


def _unusable(context: Context, premises: Sequence[int], label: str, span: Span, bench: Workbench) -> Outcome | None:
    """A label must name something, and a claim may be cited only if it holds."""
    if not premises:
        if (gap := context.gap((*FACTS, "claim", "section"))) is not None:
            return blocked(span, context.upto(gap).statement, gap)
        return fails(Problem("citation", span, f"Nothing above has the label {code(label)}."))
    for premise in premises:
        prefix = context.upto(premise)
        if prefix.statement.doubt:
            return blocked(span, prefix.statement, premise)
        if prefix.statement.kind == "claim" and not isinstance(
            decide(prefix.rest, prefix.statement.formula, bench), Proof
        ):
            if (gap := prefix.rest.gap()) is not None:
                return blocked(span, context.upto(gap).statement, gap)
            related = pointing_at(context, [premise], "this does not follow")
            return fails(
                Problem("citation", span, f"The claim {code(label)} does not hold, so it cannot be used.", related)
            )
    return None


def _proof_from_all(context: Context, goal: Equal, bench: Workbench) -> Proof | Witness | None:
    with suppress(OutOfTime, GaveUp), bench.budget.at_most(4 * POLISH):
        return decide(context, goal, bench)
    return None


def _wrong_step(
    calc: Statement, number: int, context: Context, premises: list[int], witness: Witness, bench: Workbench
) -> Problem:
    link, place = calc.links[number], calc.phrases[number + 1].span
    overall = _proof_from_all(context, Equal(*calc.terms[number : number + 2]), bench) if premises else witness
    message = f"This step does not follow from {cited(context, premises) if premises else 'the context'}."
    if isinstance(overall, Proof):
        message += f" It follows from {cited(context, overall.premises)}." if overall.premises else ""
        place = Span(link.labels[0].span.start, link.labels[-1].span.end)
    elif overall and premises and context.gap() is None:
        message, witness = f"{message} Nor does it follow from the whole context.", overall
    fixes = _right_labels(calc, link, overall, context)
    return Problem(
        "not-entailed",
        place,
        message,
        pointing_at(context, premises, "cited"),
        fixes,
        WitnessText(witness, calc).titled("Countermodel:"),
    )


def _right_labels(calc: Statement, link: Link, proof: Proof | Witness | None, context: Context) -> tuple[Fix, ...]:
    if not isinstance(proof, Proof) or not link.labels:
        return ()
    labels = [context.upto(premise).statement.label for premise in proof.premises]
    written = Span(link.labels[0].span.start, link.labels[-1].span.end)
    if labels and all(labels):
        names = list(dict.fromkeys(calc.printer.name(label.text) for label in labels if label))
        return (replacing(f"Cite {listed(names)}", written, ", ".join(names)),)
    return (replacing("Use the whole context", Span(link.end_of_term, written.end), ""),)
