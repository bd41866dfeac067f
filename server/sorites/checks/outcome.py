"""What a check concludes. Plain data, free of positions in the file, so it can be cached and sent."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from sorites.syntax.statements import Statement
from sorites.wording.problems import Fix, Problem, Related, Span, replacing
from sorites.wording.prose import Block, code, line_of

Verdict = Literal["holds", "fails", "unknown"]
Answer = str | dict[str, str]


class Outcome(NamedTuple):
    verdict: Verdict
    summary: str
    evidence: tuple[Block, ...] = ()
    answers: tuple[Answer, ...] = ()
    hint: str = ""  # the answer in a few words, to stand beside the question
    problems: tuple[Problem, ...] = ()
    actions: tuple[Fix, ...] = ()  # offered though nothing is wrong


def holds(
    summary: str, *evidence: Block, answers: Iterable[Answer] = (), hint: str = "", actions: Iterable[Fix] = ()
) -> Outcome:
    return Outcome("holds", summary, evidence, tuple(answers), hint, actions=tuple(actions))


def fails(problem: Problem, answers: Iterable[Answer] = ()) -> Outcome:
    return Outcome("fails", problem.message, problem.witness, tuple(answers), problems=(problem,))


def unknown(span: Span, reason: str, *evidence: Block, related: tuple[Related, ...] = ()) -> Outcome:
    problem = Problem("unknown", span, reason, related, witness=evidence)
    return Outcome("unknown", reason, evidence, problems=(problem,))


def blocked(span: Span, broken: Statement, premise: int) -> Outcome:
    """The verdict could be overturned by a statement above that could not be read."""
    reason = f"Not decided: the verdict could depend on {line_of(premise)}, which has an error."
    return unknown(span, reason, related=(Related(broken.span, "mend this first", premise),))


def negated(outcome: Outcome, question: Statement) -> Outcome:
    """The outcome of the question with `fail` before it."""
    assert question.fail
    if outcome.verdict == "fails":
        summary = f"Fails, as expected. {outcome.summary}"
        return holds(summary, *outcome.evidence, answers=outcome.answers, hint="fails, as expected")
    if outcome.verdict == "holds":
        message = f"This is marked {code('fail')}, but it holds. {outcome.summary}"
        fix = replacing("Remove fail", Span(question.fail.start, question.keyword.start), "")
        return fails(Problem("does-not-fail", question.fail, message, (), (fix,), outcome.evidence), outcome.answers)
    return outcome
