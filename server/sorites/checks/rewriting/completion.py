"""`complete`."""

from collections.abc import Iterable
from contextlib import suppress

from sorites.checks.answers import MOST_ANSWERS, table
from sorites.checks.context import THEORIES, Context
from sorites.checks.outcome import Outcome, holds, unknown
from sorites.checks.rewriting.orderings import OrderingText, stated_polynomials
from sorites.checks.rewriting.systems import RULE_KINDS, System
from sorites.checks.rewriting.termination import polynomial_fault
from sorites.checks.workbench import Workbench
from sorites.reasoning.budget import Budget, OutOfTime
from sorites.reasoning.equational.completion import Completion
from sorites.reasoning.equational.orderings import Interpretation, Ordering, SizeOrder
from sorites.reasoning.equational.race import Race, likely_orderings
from sorites.reasoning.equational.terms import standardized
from sorites.reasoning.termination.orienting import symbols_of
from sorites.syntax.statements import Statement
from sorites.wording.prose import code, counted, listed


def check_complete(question: Statement, context: Context, bench: Workbench) -> Outcome:
    # The declared laws are equations too, so completion stops at commutativity and says so.
    system = System(question, context, ("rule", "axiom", *THEORIES))
    if obstacle := system.obstacle() or system.gap((*RULE_KINDS, "axiom")):
        return obstacle
    orderings = _orderings(system, bench.budget)
    if isinstance(orderings, str):
        return unknown(question.words[0].span, f"Not decided: {orderings}")
    race, winner = Race(system.rules, orderings, bench.budget), None
    with suppress(OutOfTime, OverflowError):
        winner = race.winner()
    return _completed(system, winner) if winner else _stuck(system, race.runs)


def _orderings(system: System, budget: Budget) -> Iterable[Ordering] | str:
    """Those to try, or why there is none."""
    question = system.question
    kind, *stated = [word.text for word in question.words] or [""]
    if kind == "size":
        return [SizeOrder()]
    if kind != "poly":
        return likely_orderings(system.rules, budget, [kind] if kind else ["lpo", "kbo"], stated)
    ordering = Interpretation(stated_polynomials(question), least=1)
    if missing := [
        code(OrderingText(question).symbol(head)) for head in symbols_of(system.rules) if head not in ordering.meanings
    ]:
        return f"no polynomial is given for {listed(missing)}."
    if problem := polynomial_fault(question, budget):
        return problem.message
    return (
        [ordering]
        if ordering.is_strictly_monotone
        else "completion needs polynomials whose growth shows in their coefficients."
    )


def _completed(system: System, run: Completion) -> Outcome:
    text = OrderingText(system.question)
    rules = sorted(run.rules, key=lambda rule: rule.left.size)
    texts = [system.rule_text(system.readable(rule.left, rule.right)) for rule in rules]
    written = {standardized((rule.left, rule.right)) for rule in System(system.question, system.context).rules}
    new = [
        line for rule, line in zip(rules, texts, strict=True) if standardized((rule.left, rule.right)) not in written
    ]
    actions = [system.inserting(f"Insert {counted(len(new), 'missing rule')}", new)] if new else []
    summary = f"Completion ends with {counted(len(rules), 'rule')}, under {text.name(run.ordering)}."
    cut = [f"The list of answers stops at {MOST_ANSWERS:,}."] * (len(texts) > MOST_ANSWERS)
    listing = [table([[code(line)] for line in texts])] * bool(texts)
    return holds(
        summary,
        *text.details(run.ordering),
        *listing,
        *cut,
        answers=texts[:MOST_ANSWERS],
        hint=counted(len(rules), "rule"),
        actions=actions,
    )


def _stuck(system: System, runs: list[Completion]) -> Outcome:
    keyword = system.question.keyword
    if not runs:
        raise OutOfTime
    run = runs[0]
    name = OrderingText(system.question).name(run.ordering)
    tried = f" {counted(len(runs) - 1, 'other ordering')} did no better." * (len(runs) > 1)
    if run.set_aside:
        equation = min(run.set_aside, key=lambda equation: equation.left.size)
        shown = code(system.rule_text(system.readable(equation.left, equation.right), "EQUAL"))
        return unknown(keyword, f"Completion cannot orient {shown} under {name}.{tried}")
    latest = [[code(system.rule_text(system.readable(rule.left, rule.right)))] for rule in run.rules[-5:]]
    reason = f"Not decided: time ran out with {counted(len(run.rules), 'rule')} under {name}, and more to come.{tried}"
    return unknown(keyword, reason, *(("The latest rules:", table(latest)) if latest else ()))
