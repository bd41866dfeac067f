"""`terminating`."""

from collections.abc import Iterator, Sequence

from sorites.checks.context import Context
from sorites.checks.evidence.answers import MOST_ROWS, table
from sorites.checks.evidence.orderings import OrderingText
from sorites.checks.outcome import Outcome, fails, holds
from sorites.checks.rewriting.stated_orderings import by_stated_ordering, oriented
from sorites.checks.rewriting.systems import System
from sorites.checks.workbench import Workbench
from sorites.kernel.dependency_pairs import Stage
from sorites.kernel.orderings import Ordering
from sorites.logic.budget import Budget
from sorites.logic.equations import Equation
from sorites.logic.terms import matcher, subterm
from sorites.reasoning.termination.dependency_pairs import Argument
from sorites.reasoning.termination.loops import Loop
from sorites.reasoning.termination.strategy import settle_termination
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem, Span, replacing
from sorites.wording.prose import Block, code, counted, listed, shortened


def check_terminating(question: Statement, context: Context, bench: Workbench) -> Outcome:
    system = System(question, context)
    if obstacle := system.obstacle():
        return obstacle
    outcome = by_stated_ordering(system, bench.budget) if question.words else _by_search(system, bench.budget)
    # A rule that could not be read cannot mend a failure, but it could spoil a proof.
    return (outcome.verdict == "holds" and system.gap()) or outcome


def _by_search(system: System, budget: Budget) -> Outcome:
    result, ruling = settle_termination(system.rules, budget, system.laws)
    if isinstance(result, Loop):
        return fails(ruling, _loop(system, result))
    if isinstance(result, Argument):
        summary = "No rewriting goes on for ever, by dependency pairs."
        return holds(ruling, summary, *_argument(system, result), hint="dependency pairs")
    question, clause = system.question, OrderingText(system.question).clause(result)
    outcome = oriented(system, result, ruling)
    if not clause or not system.rules or question.fail:
        return outcome
    end = Span(question.span.end, question.span.end)
    action = replacing(f"Write the ordering: by {shortened(clause, 60)}", end, f" by {clause}")
    return outcome._replace(actions=(action,), hint=shortened(clause, 60))


def _loop(system: System, loop: Loop) -> Problem:
    start, *results = system.readable(*loop.chain.terms)
    rules, again = [step.equation for step in loop.chain.steps], subterm(results[-1], loop.path)
    message = f"Rewriting can go on for ever: {system.quote(start)} rewrites to "
    message += "itself" if results[-1] is start else system.quote(results[-1])
    if results[-1] is not start:
        instance = {x: t for x, t in (matcher(start, again) or {}).items() if x is not t}
        under = f", under {code(system.question.printer.substitution(instance))}" if instance else ""
        message += f", which {'holds' if loop.path else 'is'} it again{under}"
    related = tuple(system.pointer(rule, "part of the loop") for rule in dict.fromkeys(rules))
    return Problem(
        "loop",
        system.question.keyword,
        f"{message}.",
        related,
        witness=(system.sequence(start, zip(results, rules, strict=True)),),
    )


def _argument(system: System, argument: Argument) -> Iterator[Block]:
    text, pairs = OrderingText(system.question), argument.pairs.all
    number = {pair: f"({position})" for position, pair in enumerate(pairs, 1)}

    def numbers(some: Sequence[Equation]) -> str:
        return listed(number[pair] for pair in some)

    def stage_blocks(stage: Stage) -> Iterator[Block]:
        opening = (
            f"In the cycle of {numbers(stage.cycle)}, there is a decrease at {numbers(stage.removed)}, and no increase,"
        )
        if isinstance(stage.reason, Ordering):
            yield f"{opening} under {text.name(stage.reason)}."
            yield from text.details(stage.reason)
        else:
            chosen = listed(f"argument {at + 1} of {code(text.symbol(head))}" for head, at in stage.reason.items())
            yield f"{opening} in {chosen} (the subterm criterion)."

    yield f"The rules make {counted(len(pairs), 'call')} to defined symbols" + (":" if pairs else ".")
    rows = [
        [number[p], code(f"{text.term(p.left)} → {text.term(p.right)}"), f"in {system.cite(p)}"]
        for p in pairs[:MOST_ROWS]
    ]
    if pairs:
        yield table(rows, len(pairs))
    for stage in argument.stages[:MOST_ROWS]:
        yield from stage_blocks(stage)
    if len(argument.stages) > MOST_ROWS:
        yield f"… and likewise in {counted(len(argument.stages) - MOST_ROWS, 'more stage')}."
    yield "That leaves no cycle of calls." if argument.stages else "They form no cycle."
