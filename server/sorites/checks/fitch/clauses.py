"""Why a line is no result of a rule on clauses: the clash, the occurs check, or what the rule does give."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from itertools import combinations, islice, permutations, product
from typing import NamedTuple, cast

from sorites.checks.fitch.attempts import Attempt
from sorites.kernel.resolution import literals_of, renamed_apart
from sorites.logic.expressions import FALSE, Equal, Expr, Formula, Not, Or, Term, Var, negate
from sorites.logic.schemas import formulas_of
from sorites.logic.substitution import substitute
from sorites.logic.terms import positions, replaced
from sorites.reasoning.unification.syntactic import Clash, Cycle, Unifier, unify
from sorites.wording.problems import Problem
from sorites.wording.prose import code, listed

MOST_SHOWN = 3


class _Try(NamedTuple):
    """Two things that the rule would unify, and the literals that would be left."""

    left: Expr
    right: Expr
    rest: list[Formula]


def clause_fault(attempt: Attempt, method: str) -> Problem:
    if not attempt.notation.has_clauses:
        return Problem(
            "rule", attempt.justification, f"{attempt.name} is for clauses. Choose {code('system resolution')}."
        )
    clauses = [literals_of(each) for each in renamed_apart([formulas_of(item)[0] for item in attempt.step.cited])]
    for at, clause in enumerate([*clauses, literals_of(attempt.formula)]):
        if clause is None:
            span = attempt.statement.frame.citations[at].span if at < len(clauses) else attempt.phrase.span
            return Problem("rule", span, f"{attempt.name} works on clauses, and this is no disjunction of literals.")
    find, lack = _METHODS[method]
    tries = [(each, unify(each.left, each.right, attempt.budget)) for each in islice(find(*clauses), 200)]
    results = [
        _clause(substitute(literal, found.substitution) for literal in each.rest)
        for each, found in tries
        if isinstance(found, Unifier)
    ]
    if results:
        gives = listed(map(attempt.quote, list(dict.fromkeys(results))[:MOST_SHOWN]), "or")
        caution = " It takes away one pair at a time." if method == "resolution" and len(set(results)) > 1 else ""
        message = f"From {attempt.sources}, {attempt.name} gives {gives}.{caution}"
        return Problem("rule", attempt.phrase.span, message, fixes=attempt.writing(results))
    for each, found in tries:
        assert not isinstance(found, Unifier)
        pair = f"{attempt.quote(each.left)} and {attempt.quote(each.right)}"
        message = f"{pair} do not unify: {_why_not(attempt, each, found)}."
        return Problem("rule", attempt.justification, message)
    return Problem("rule", attempt.justification, f"{attempt.name} needs {lack}.")


def _why_not(attempt: Attempt, failed: _Try, found: Clash | Cycle) -> str:
    if isinstance(found, Clash):
        sides = (failed.left, failed.right)
        one, other = (reduce(lambda part, at: part.args[at], path[1:], sides[path[0]]) for path in found[:2])
        return f"{attempt.quote(one)} clashes with {attempt.quote(other)}"
    variable, term, _ = found.bindings[0]
    return f"{attempt.quote(variable)} would have to be {attempt.quote(term)}, and so hold itself (the occurs check)"


def _clause(literals: Iterable[Formula]) -> Formula:
    distinct = list(dict.fromkeys(literals))
    return Or(*distinct) if len(distinct) > 1 else distinct[0] if distinct else FALSE


def _picks(clause: list[Formula]) -> Iterator[tuple[Formula, list[Formula]]]:
    return ((literal, clause[:at] + clause[at + 1 :]) for at, literal in enumerate(clause))


def _resolving(one: list[Formula], other: list[Formula]) -> Iterator[_Try]:
    for (left, some), (right, others) in product(_picks(one), _picks(other)):
        if isinstance(left, Not) != isinstance(right, Not):
            atoms = [each.body if isinstance(each, Not) else each for each in (left, right)]
            if atoms[0].head == atoms[1].head:
                yield _Try(atoms[0], atoms[1], some + others)


def _factoring(clause: list[Formula]) -> Iterator[_Try]:
    for left, right in combinations(clause, 2):
        if left.head == right.head and negate(left).head == negate(right).head:
            yield _Try(left, right, clause)


def _reflecting(clause: list[Formula]) -> Iterator[_Try]:
    for literal, rest in _picks(clause):
        if isinstance(literal, Not) and isinstance(literal.body, Equal):
            yield _Try(*literal.body.args, rest)


def _paramodulating(*clauses: list[Formula]) -> Iterator[_Try]:
    for source, target in permutations(clauses):
        for (equation, some), (literal, others) in product(_picks(source), _picks(target)):
            for left, right in permutations(equation.args) if isinstance(equation, Equal) else ():
                for path, part in positions(cast(Term, literal)):
                    if isinstance(part, Term) and (part.head == left.head or isinstance(left, Var)):
                        changed = cast(Formula, replaced(cast(Term, literal), path, right))
                        yield _Try(left, part, [changed, *others, *some])


_METHODS: dict[str, tuple[Callable[..., Iterator[_Try]], str]] = {
    "resolution": (_resolving, "a predicate that is negated in one clause and not in the other"),
    "factoring": (_factoring, "two literals with one predicate and one sign"),
    "reflexivity": (_reflecting, f"a literal {code('s ≠ t')}"),
    "paramodulation": (_paramodulating, "an equation in one clause, and in the other a term like one of its sides"),
}
