"""`terminating`, with an ordering stated or left to be found."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from sorites.checks.context import Context
from sorites.checks.evidence.answers import MOST_ROWS, table
from sorites.checks.evidence.orderings import OrderingText, stated_polynomials
from sorites.checks.outcome import Outcome, fails, holds, unknown
from sorites.checks.rewriting.systems import System
from sorites.checks.workbench import Workbench
from sorites.kernel.dependency_pairs import Stage
from sorites.kernel.orderings import Interpretation, Ordering, PathOrder, SizeOrder, duplicated, parameter
from sorites.logic.budget import Budget
from sorites.logic.equations import Equation
from sorites.logic.expressions import Head, signature
from sorites.logic.polynomials import Polynomial
from sorites.logic.terms import matcher, subterm
from sorites.reasoning.termination.dependency_pairs import Argument
from sorites.reasoning.termination.loops import Loop
from sorites.reasoning.termination.orienting import (
    TemplateFor,
    find_ordering,
    likely_precedences,
    orients,
    symbols_of,
    usual_weights,
)
from sorites.reasoning.termination.positivity import where_not_positive
from sorites.reasoning.termination.strategy import POLYNOMIAL, settle_termination
from sorites.reasoning.termination.templates import KnuthBendixTemplate, PathTemplate
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem, Span, replacing
from sorites.wording.prose import Block, code, counted, listed, shortened


def check_terminating(question: Statement, context: Context, bench: Workbench) -> Outcome:
    system = System(question, context)
    if obstacle := system.obstacle():
        return obstacle
    outcome = _by_stated(system, bench.budget) if question.words else _by_search(system, bench.budget)
    # A rule that could not be read cannot mend a failure, but it could spoil a proof.
    return (outcome.verdict == "holds" and system.gap()) or outcome


def _by_search(system: System, budget: Budget) -> Outcome:
    result = settle_termination(system.rules, budget, system.laws)
    if isinstance(result, Loop):
        return fails(_loop(system, result))
    if isinstance(result, Argument):
        summary = "No rewriting goes on for ever, by dependency pairs."
        return holds(summary, *_argument(system, result), hint="dependency pairs")
    question, clause = system.question, OrderingText(system.question).clause(result)
    outcome = _oriented(system, result)
    if not clause or not system.rules or question.fail:
        return outcome
    end = Span(question.span.end, question.span.end)
    action = replacing(f"Write the ordering: by {shortened(clause, 60)}", end, f" by {clause}")
    return outcome._replace(actions=(action,), hint=shortened(clause, 60))


def _oriented(system: System, ordering: Ordering) -> Outcome:
    text = OrderingText(system.question)
    if not system.rules:
        return holds("There are no rules, so nothing is rewritten.")
    return holds(f"Every rule decreases under {text.name(ordering)}.", *text.details(ordering))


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
    yield from [table(rows, len(pairs))] * bool(pairs)
    for stage in argument.stages[:MOST_ROWS]:
        yield from stage_blocks(stage)
    yield "That leaves no cycle of calls." if argument.stages else "They form no cycle."


def _by_stated(system: System, budget: Budget) -> Outcome:
    kind = system.question.words[0].text
    if kind == "poly":
        return _by_polynomials(system, budget)
    outcome = _by_size(system) if kind == "size" else _by_precedence(system, kind, budget)
    if outcome.verdict == "holds" and system.theory and (kind != "size" or system.theory.units):
        return _not_modulo(system)
    return outcome


def _not_modulo(system: System) -> Outcome:
    reason = "The rules decrease, but this ordering tells apart terms that are equal by the declared laws."
    return unknown(system.question.words[0].span, reason)


def _not_oriented(system: System, rule: Equation, cause: str) -> Outcome:
    question = system.question
    message = f"The rule {system.quote_rule(rule)} is not oriented: {cause}."
    span = Span(question.words[0].span.start, question.span.end)
    return fails(Problem("not-oriented", span, message, (system.pointer(rule, "this rule"),)))


def _duplication(system: System, rule: Equation) -> Outcome | None:
    variable = duplicated(rule.left, rule.right)
    return _not_oriented(system, rule, f"{system.quote(variable)} occurs more often on the right") if variable else None


def _by_size(system: System) -> Outcome:
    for rule in system.rules:
        if not SizeOrder().greater(rule.left, rule.right):
            sizes = f"its left side has {counted(rule.left.size, 'symbol')} and its right side {rule.right.size}"
            return _duplication(system, rule) or _not_oriented(system, rule, sizes)
    return _oriented(system, SizeOrder())


def _by_precedence(system: System, kind: str, budget: Budget) -> Outcome:
    rules, stated = system.rules, [word.text for word in system.question.words[1:]]
    for precedence in islice(likely_precedences(rules, stated), 8):
        budget.tick()
        for ordering in [PathOrder(precedence)] if kind == "lpo" else usual_weights(precedence):
            if orients(ordering, rules):
                return _oriented(system, ordering)
    for rule in rules if kind == "kbo" else ():
        if outcome := _duplication(system, rule):
            return outcome
    template: TemplateFor = partial(PathTemplate if kind == "lpo" else KnuthBendixTemplate, stated=stated)
    if found := find_ordering(template, rules, budget):
        return _oriented(system, found)
    freedom = "whatever the weights" if kind == "kbo" else "wherever the other symbols are placed"
    open_choices = kind == "kbo" or any(name not in stated for _, name, _ in symbols_of(rules))
    for rule in rules:
        if not find_ordering(template, [rule], budget):
            cause = _outranked(system, rule, stated) if kind == "lpo" else None
            return _not_oriented(
                system, rule, cause or f"its left side is not the greater{f', {freedom}' * open_choices}"
            )
    last = next(rule for at, rule in enumerate(rules) if not find_ordering(template, rules[: at + 1], budget))
    return _not_oriented(system, last, f"it cannot decrease together with the rules above it, {freedom}")


def _outranked(system: System, rule: Equation, stated: list[str]) -> str | None:
    """A path order cannot bring in a symbol that is above every symbol on the left."""
    places = [stated.index(name) if name in stated else -1 for _, name, _ in signature(rule.left)]
    above = [head for head in signature(rule.right) if head[1] in stated[: max(min(places), 0)]]
    name = code(OrderingText(system.question).symbol(above[0])) if above else None
    return name and f"{name} on the right is above every symbol on the left"


def _at(point: dict[str, int], names: dict[str, str] | None = None) -> str:
    values = [code(f"{(names or {}).get(name, name)} = {value}") for name, value in point.items()]
    return f" at {listed(values)}" if values else ""


def polynomial_fault(question: Statement, budget: Budget) -> Problem | None:
    """Each stated polynomial must stay within the positive integers, and grow strictly in every argument."""
    stated = Interpretation(stated_polynomials(question), least=1)
    if any(polynomial.degree > 1 for (polynomial,) in stated.meanings.values()):
        budget.need_worker()  # composing such polynomials can take long, and does not tick
    for pattern, body in zip(question.phrases[::2], question.phrases[1::2], strict=True):
        head = pattern.value.head
        names = {parameter(at): letter.symbol for at, letter in enumerate(pattern.value.args)}
        demands = [(stated.meanings[head][0], "is not positive")]
        demands += [
            (stated.growth(head, at), f"does not grow with {code(name)}") for at, name in enumerate(names.values())
        ]
        for polynomial, fault in demands:
            if (point := where_not_positive(polynomial, budget)) is not None:
                return Problem(
                    "not-oriented", body.span, f"This polynomial {fault}{_at(point, names)}, so it proves nothing."
                )
    return None


def _by_polynomials(system: System, budget: Budget) -> Outcome:
    question, text = system.question, OrderingText(system.question)
    if problem := polynomial_fault(question, budget):
        return fails(problem)
    meanings: dict[Head, list[Polynomial]] = stated_polynomials(question)
    stated = Interpretation(meanings, least=1)
    covered = [rule for rule in system.rules if all(head in meanings for head in symbols_of([rule]))]
    for rule in covered:
        (left,), (right,) = stated.value(rule.left), stated.value(rule.right)
        if (point := where_not_positive(left - right, budget)) is not None:
            values = f"{code(text.polynomial(left))} does not exceed {code(text.polynomial(right))}"
            return _not_oriented(system, rule, values + _at(point))
    if missing := [head for head in symbols_of([*system.rules, *system.laws]) if head not in meanings]:
        usable = all(value >= 0 for (polynomial,) in meanings.values() for value in polynomial.terms.values())
        found = (
            find_ordering(partial(POLYNOMIAL, stated=meanings), system.rules, budget, system.laws) if usable else None
        )
        names = listed(code(text.symbol(head)) for head in missing)
        return (
            _oriented(system, found)
            if found
            else unknown(question.words[0].span, f"No polynomial is given for {names}, and none was found.")
        )
    if any((stated.value(law.left)[0] - stated.value(law.right)[0]).terms for law in system.laws):
        return _not_modulo(system)
    rows = [
        [
            code(f"{text.polynomial(stated.value(r.left)[0])} > {text.polynomial(stated.value(r.right)[0])}"),
            f"for {system.cite(r)}",
        ]
        for r in covered
    ]
    return holds("Every rule decreases under these polynomials.", *[table(rows)] * bool(rows))
