"""`unify` and `match` modulo commutativity, associativity and units."""

from collections.abc import Sequence
from contextlib import suppress

from sorites.checks.context import Context
from sorites.checks.evidence.answers import MOST_ANSWERS, Answers, quoted
from sorites.checks.outcome import Outcome, fails
from sorites.checks.rewriting.systems import with_readable_variables
from sorites.kernel.congruence import require
from sorites.logic.budget import Budget, OutOfTime
from sorites.logic.expressions import App, Expr, Term, Var, subexpressions
from sorites.logic.substitution import substitute, without_identities
from sorites.logic.terms import Bindings, instantiate, variables
from sorites.logic.theory import Theory
from sorites.reasoning.unification.ac_matching import Matcher
from sorites.reasoning.unification.ac_unification import Unifier, add_if_most_general, subsumes
from sorites.syntax.phrases import Phrase, WrittenBindings
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem, Related
from sorites.wording.prose import code, counted, listed


def is_modulo(question: Statement, theory: Theory) -> bool:
    """Whether the laws could make a difference."""
    parts = subexpressions(*(phrase.value for phrase in question.all_phrases))
    return any(isinstance(part, App) and theory.is_commutative(part) for part in parts)


def _as_term(expr: Expr) -> Term:
    """An atom is treated as a term whose symbol no law is about."""
    return expr if isinstance(expr, Term) else App(f"`{type(expr).__name__} {expr.symbol}", map(_as_term, expr.args))


def _sides(question: Statement, theory: Theory) -> list[Term]:
    return [theory.normal(_as_term(phrase.value)) for phrase in question.phrases]


def _laws(question: Statement, theory: Theory) -> str:
    symbols = {part.symbol for part in subexpressions(*(phrase.value for phrase in question.all_phrases))}
    return f"modulo the laws of {listed(map(code, sorted(symbols & theory.commutative)))}"


def _held(answers: Answers, noun: str, laws: str, note: str) -> Outcome:
    many = len(answers.texts)
    return answers.hold(
        (f"The {noun} {laws} is {answers.first}." if many == 1 else f"There are {counted(many, noun)} {laws}.") + note
    )


def unify_modulo(question: Statement, context: Context, budget: Budget) -> Outcome:
    theory, (left, right) = context.theory, _sides(question, context.theory)
    unifier, kept, note = Unifier(theory, budget), list[Bindings](), ""
    elementary = unifier.is_elementary(left, right) and not theory.units
    try:
        with budget.at_most(budget.remaining * 0.8):
            for found in unifier.unifiers(left, right):
                if len(kept) == MOST_ANSWERS:
                    note = f" The list stops at {MOST_ANSWERS:,}: there are more."
                    break
                require(
                    theory.normal(instantiate(left, found)) is theory.normal(instantiate(right, found)), "it unifies"
                )
                if elementary:
                    kept.append(found)
                else:
                    add_if_most_general(kept, found, theory, budget)
    except OutOfTime:
        if not kept:
            raise
        note = " Time ran out, so there may be others, and more general ones."
    if not kept:
        return fails(_impossible(question, theory, budget, unifying=True))
    readable = [with_readable_variables(question, found) for found in kept]
    answers = Answers(question, [{x: theory.normal(value) for x, value in found.items()} for found in readable])
    if isinstance(stated := question.gives, WrittenBindings):
        one, other = (theory.normal(instantiate(side, stated.value)) for side in (left, right))
        if one is not other:
            shown = [quoted(question, substitute(phrase.value, stated.value)) for phrase in question.phrases]
            return answers.refute(stated.span, f"This is no unifier: it gives {listed(shown)}.")
        if note and not elementary:
            raise OutOfTime
        unknowns = variables(left, right, *stated.value)
        mine = [theory.normal(stated.value.get(x, x)) for x in unknowns]
        if not any(subsumes(mine, [found.get(x, x) for x in unknowns], theory, budget) for found in kept):
            if note:
                raise OutOfTime
            return answers.refute(stated.span, "This unifies them, but it settles more than it has to.")
    return _held(answers, "most general unifier", _laws(question, theory), note)


def match_modulo(question: Statement, context: Context, budget: Budget) -> Outcome:
    theory, (pattern, target) = context.theory, _sides(question, context.theory)
    found: list[Bindings] = []
    note = ""
    try:
        for matcher in Matcher(theory, budget).matchers(pattern, target):
            if len(found) == MOST_ANSWERS:
                note = f" The list stops at {MOST_ANSWERS:,}: there are more."
                break
            require(theory.normal(instantiate(pattern, matcher)) is target, "it matches")
            found.append(without_identities({x: matcher[x] for x in variables(_as_term(question.phrases[0].value))}))
    except OutOfTime:
        if not found:
            raise
        note = " Time ran out, so there may be more."
    if not found:
        return fails(_impossible(question, theory, budget, unifying=False))
    answers = Answers(question, found)
    if (
        isinstance(stated := question.gives, WrittenBindings)
        and theory.normal(instantiate(pattern, stated.value)) is not target
    ):
        result = quoted(question, substitute(question.phrases[0].value, stated.value))
        return answers.refute(stated.span, f"This turns the pattern into {result}, which is another term.")
    return _held(answers, "matcher", _laws(question, theory), note)


def _impossible(question: Statement, theory: Theory, budget: Budget, *, unifying: bool) -> Problem:
    """Go down through free symbols to the smallest parts that fail on their own."""

    def solvable(pair: Sequence[Phrase]) -> bool:
        sides = [theory.normal(_as_term(phrase.value)) for phrase in pair]
        search = Unifier(theory, budget).unifiers(*sides) if unifying else Matcher(theory, budget).matchers(*sides)
        return next(search, None) is not None

    one, other = question.phrases
    with suppress(OutOfTime, StopIteration):
        while one.value.head == other.value.head and not theory.is_commutative(_as_term(one.value)):
            one, other = next(pair for pair in zip(one.parts, other.parts, strict=True) if not solvable(pair))
    first, second, laws = question.quote(one.span), question.quote(other.span), _laws(question, theory)
    related = (Related(one.span, "its counterpart"),)
    if not unifying:
        return Problem("no-match", other.span, f"No substitution turns {first} into {second}, even {laws}.", related)
    for variable, term in ((one.value, other.value), (other.value, one.value)):
        if isinstance(variable, Var) and variable in variables(_as_term(term)):
            message = f"{quoted(question, variable)} would have to contain itself, even {laws}."
            return Problem("occurs-check", other.span, message, related)
    cause = (
        ": their operands cannot be shared out"
        if one.value.head == other.value.head and theory.is_sum(_as_term(one.value))
        else ""
    )
    return Problem("clash", other.span, f"Nothing makes {first} and {second} equal, even {laws}{cause}.", related)
