"""`normalize`."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from sorites.checks.context import Context
from sorites.checks.evidence.answers import Answers
from sorites.checks.outcome import Outcome, fails, unknown
from sorites.checks.rewriting.systems import LONGEST_SEQUENCE, System
from sorites.checks.workbench import Workbench
from sorites.kernel.congruence import require
from sorites.kernel.rewriting import confirm_lemmas, confirm_rewrites
from sorites.logic.budget import Budget, OutOfTime
from sorites.logic.expressions import Term
from sorites.logic.rewrites import Rewrite
from sorites.reasoning.confluence.joining import Confluence, is_irreducible
from sorites.reasoning.rewriting.rewriter import Endless, Reducts, Rewriter
from sorites.syntax.phrases import Phrase
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem, Span
from sorites.wording.prose import Block, listed


def check_normalize(question: Statement, context: Context, bench: Workbench) -> Outcome:
    system = System(question, context)
    if obstacle := system.obstacle() or system.gap():
        return obstacle
    rewriter, start = Rewriter(system.rules, bench.budget, system.theory), system.theory.normal(question.terms[0])
    if not all(map(rewriter.is_normal, system.theory.units)):
        return unknown(question.keyword, "A rule rewrites a unit, and every term can be given one, so none is normal.")
    found = _some_normal_form(system, rewriter, start)
    stated = question.gives
    if found is None:
        return (isinstance(stated, Phrase) and _unreachable(system, rewriter, start, stated)) or _endless(system, start)
    end, steps = found
    require(is_irreducible(rewriter)(end), "the result is a normal form")
    answers = Answers(question, [end])
    if (
        not isinstance(stated, Phrase)
        or not isinstance(stated.value, Term)
        or system.theory.normal(stated.value) is end
    ):
        return answers.hold(
            f"The normal form is {answers.first}." if steps else "No rule applies: it is a normal form.", *steps
        )
    return _other_normal_form(system, rewriter, start, system.theory.normal(stated.value), stated.span, answers, steps)


def _shown(system: System, start: Term, steps: Sequence[Rewrite]) -> tuple[Block, ...]:
    confirm_rewrites(start, steps, system.rules, system.theory)
    pairs = [(step.result, step.contraction.rule) for step in steps]
    return (system.sequence(start, pairs, steps[-1].result),) if steps else ()


def _some_normal_form(system: System, rewriter: Rewriter, start: Term) -> tuple[Term, tuple[Block, ...]] | None:
    """Innermost rewriting is quickest, outermost ends more often, and trying every way misses nothing."""
    budget = rewriter.budget
    with suppress(Endless, OutOfTime), budget.at_most(budget.remaining * 0.6):
        rewriter.normal_form(start)
    if start in rewriter.lemmas:
        confirm_lemmas(rewriter.lemmas, system.rules, system.theory)
        end = rewriter.lemmas[start].end
        return end, (system.sequence(start, rewriter.steps_taken(start), end),) * (end is not start)
    with suppress(OutOfTime), budget.at_most(budget.remaining / 2):
        steps = list(islice(rewriter.outermost(start), 10_000))
        if rewriter.is_normal(steps[-1].result):
            return steps[-1].result, _shown(system, start, steps)
    reducts = Reducts(rewriter, start)
    with suppress(OutOfTime), budget.at_most(budget.remaining * 0.8):
        while not reducts.normal_forms and not reducts.exhausted:
            reducts.explore(1)
    return next(((end, _shown(system, start, reducts.way_to(end))) for end in reducts.normal_forms), None)


def _unreachable(system: System, rewriter: Rewriter, start: Term, stated: Phrase) -> Outcome | None:
    """A stated answer can be wrong though no right one is known."""
    with suppress(OutOfTime):
        if isinstance(stated.value, Term) and (message := _why_not_normal(system, rewriter, stated.value)):
            return fails(Problem("wrong-answer", stated.span, message))
        reducts = Reducts(rewriter, start)
        reducts.explore(100)
        if reducts.exhausted and not reducts.normal_forms:
            return fails(Problem("wrong-answer", stated.span, "Every way of rewriting goes round in a circle."))
    return None


def _why_not_normal(system: System, rewriter: Rewriter, term: Term) -> str | None:
    step = next(rewriter.rewrites(system.theory.normal(term)), None)
    return f"This is no normal form: {system.cite(step.contraction.rule)} applies to it." if step else None


def _endless(system: System, start: Term) -> Outcome:
    """Show the beginning of the run, and the rules that it keeps coming back to."""
    steps: list[Rewrite] = []
    with suppress(OutOfTime):
        steps += islice(Rewriter(system.rules, Budget(0.2), system.theory).outermost(start), 2 * LONGEST_SEQUENCE)
    rules = [step.contraction.rule for step in steps[len(steps) // 3 :]]
    period = next((n for n in range(1, len(rules) // 2) if rules[n:] == rules[:-n]), None)
    used = listed(dict.fromkeys(map(system.cite, rules)))
    pattern = f"It keeps applying {used}" + (f", in a cycle of {period} steps." if period and period > 1 else ".")
    if steps and any(step.result is start or step.result is steps[-1].result for step in steps[:-1]):
        pattern += " It comes back to a term that it has met."
    elif steps and steps[-1].result.size > steps[len(steps) // 2].result.size:
        pattern += " The term keeps growing."
    beginning = system.sequence(start, [(step.result, step.contraction.rule) for step in steps[:8]])
    related = tuple(system.pointer(rule, "this keeps applying") for rule in dict.fromkeys(rules))
    message = "No normal form was reached." + f" {pattern}" * bool(rules)
    return unknown(system.question.phrases[0].span, message, "The run begins:", beginning, related=related)


def _other_normal_form(
    system: System,
    rewriter: Rewriter,
    start: Term,
    stated: Term,
    span: Span,
    answers: Answers,
    steps: tuple[Block, ...],
) -> Outcome:
    """The stated answer is not the one that was found, but without confluence it may be another."""
    if message := _why_not_normal(system, rewriter, stated):
        return answers.refute(span, f"{message} A normal form is {answers.first}.", *steps)
    reducts = Reducts(rewriter, start)
    reducts.explore(100)
    if stated not in reducts and not reducts.exhausted:
        confluence = Confluence(rewriter)
        with suppress(OutOfTime), rewriter.budget.at_most(rewriter.budget.remaining / 2):
            confluence.settle()
        if confluence.proved:
            return answers.refute(
                span, f"The rules are confluent, and the only normal form is {answers.first}.", *steps
            )
    while stated not in reducts and not reducts.exhausted:
        reducts.explore(1)
    if stated in reducts:
        mine = Answers(system.question, [stated])
        return mine.hold(
            f"{mine.first} is one normal form. Another is {answers.first}.",
            *_shown(system, start, reducts.way_to(stated)),
        )
    others = Answers(system.question, reducts.normal_forms)
    ends = (
        f"The only normal form is {others.first}." if len(others.texts) == 1 else f"It has {len(others.texts)} others."
    )
    return others.refute(span, f"No way of rewriting leads to this. {ends}", *steps)
