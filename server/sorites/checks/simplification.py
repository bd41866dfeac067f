"""`simplify`."""

from collections.abc import Iterator
from itertools import islice

from sorites.checks.answers import Answers, quoted
from sorites.checks.chains import LONGEST_CHAIN, replacements
from sorites.checks.context import Context
from sorites.checks.countermodels import WitnessText
from sorites.checks.outcome import Outcome, blocked, fails
from sorites.checks.portfolio import Proof, decide
from sorites.checks.proofs import proof_evidence
from sorites.checks.workbench import Workbench
from sorites.logic.expressions import App, Equal, Forall, Formula, Term, bottom_up, has_quantifier
from sorites.reasoning.certificates import Contradiction, require
from sorites.reasoning.egraph import EGraph, Law
from sorites.reasoning.literals import conjuncts
from sorites.syntax.phrases import Phrase
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem
from sorites.wording.prose import Block, Table, counted, listed


def graph_of(context: Context, bench: Workbench) -> EGraph:
    facts: list[tuple[Formula, int]] = []
    laws: list[Law] = []

    def sort(formula: Formula, premise: int, general: bool) -> None:
        for part in conjuncts(formula):
            if isinstance(part, Forall):
                sort(part.body, premise, True)
            elif general and not part.ground:
                laws.extend([Law(*part.args, premise)] if isinstance(part, Equal) and not has_quantifier(part) else [])
            else:
                facts.append((part, premise))

    for premise, fact in context.facts().items():
        sort(fact.formula, premise, False)
    return EGraph(facts, laws, bench.budget, bench.budget.remaining / 2)


def check_simplify(question: Statement, context: Context, bench: Workbench) -> Outcome:
    graph, term = graph_of(context, bench), question.terms[0]
    stated = (
        question.gives.value if isinstance(question.gives, Phrase) and isinstance(question.gives.value, Term) else None
    )
    best = graph.simplest(term, *filter(None, [stated]))
    if clash := graph.contradiction:
        outcome = _in_a_contradiction(question, context, graph, clash, stated)
    else:
        outcome = _judged(question, context, graph, best, stated, bench)
    if (gap := context.gap()) is not None and not (stated and best.size < stated.size):
        return blocked(question.keyword, context.upto(gap).statement, gap)
    return outcome


def _judged(
    question: Statement, context: Context, graph: EGraph, best: Term, stated: Term | None, bench: Workbench
) -> Outcome:
    term = question.terms[0]
    is_equal = stated is not None and graph.proof(term, stated) is not None
    best = stated if stated and is_equal and stated.size <= best.size else best
    proof = graph.proof(term, best)
    require(proof, "the answer equals the term")
    answers, evidence = (
        Answers(question, [best]),
        tuple(_chain(question, context, graph, proof)) if proof and best is not term else (),
    )
    limit = "" if graph.stop == "saturated" else f" The search stopped at its {graph.stop}."
    if stated is None or stated is best:
        return answers.hold(
            (f"The smallest equal term found is {answers.first}." if best is not term else "Nothing smaller was found.")
            + limit,
            *evidence,
        )
    assert question.gives
    if stated.size > best.size:
        sizes = f"{answers.first} has {counted(best.size, 'symbol')}, and this has {stated.size}"
        return answers.refute(question.gives.span, f"There is a smaller equal term: {sizes}.", *evidence)
    result = decide(context, Equal(term, stated), bench)
    if isinstance(result, Proof):
        return Answers(question, [stated]).hold(
            "It is equal, and nothing smaller was found.", *proof_evidence(question, context, result)
        )
    message = f"This does not equal {quoted(question, term)}. The smallest equal term found is {answers.first}."
    witness = WitnessText(result, question).titled("Countermodel:")
    return fails(Problem("wrong-answer", question.gives.span, message, (), answers.fixes(), witness), answers.values)


def _in_a_contradiction(
    question: Statement, context: Context, graph: EGraph, clash: Contradiction, stated: Term | None
) -> Outcome:
    """Every term equals every other, so any single letter is as small as can be."""
    letter = next(part for part in bottom_up(stated or question.terms[0]) if isinstance(part, App))
    answers, evidence = Answers(question, [letter]), tuple(_chain(question, context, graph, clash))
    summary = "The context is contradictory, so all terms are equal: it merges two that it says are distinct."
    if stated and question.gives and stated is not letter:
        return answers.refute(question.gives.span, summary, *evidence)
    return answers.hold(summary, *evidence)._replace(hint=f"{answers.hint}, from a contradiction")


def _chain(question: Statement, context: Context, graph: EGraph, proof: Contradiction) -> Iterator[Block]:
    backwards = proof.right is question.terms[0]
    sign = question.style.spellings["EQUAL"]
    rows = [["", quoted(question, proof.right if backwards else proof.left)]]
    for term, number in islice(replacements(proof.chains, proof.left, proof.right, backwards), LONGEST_CHAIN + 1):
        rows.append(
            [sign, quoted(question, term), _reason(context, graph, number)]
            if len(rows) <= LONGEST_CHAIN
            else ["", "… and so on"]
        )
    yield Table(rows)


def _reason(context: Context, graph: EGraph, number: int) -> str:
    premise = graph.reasons[number].premise
    if premise is not None:
        return f"by {context.cite(premise)}"
    used = [context.cite(premise) for premise in sorted(graph.premises_behind(number))]
    return "by cases" + (f", with {listed(used)}" if used else "")
