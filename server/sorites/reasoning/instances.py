"""Instances of quantified formulas, and negations moved across quantifiers. All up to `same`."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from sorites.logic.expressions import Formula, Not, Quantifier, Term, Var, negate, subexpressions
from sorites.logic.substitution import free_variables, substitute
from sorites.reasoning.budget import Budget
from sorites.reasoning.certificates import confirm_instance
from sorites.reasoning.mapping import instantiations
from sorites.reasoning.normal_forms import dual
from sorites.reasoning.sameness import UNORDERED, Part, nearest, whole


class Opening(NamedTuple):
    """A formula with some leading quantifiers taken off. Their letters are now holes in the body."""

    holes: tuple[Var, ...]
    body: Formula


def without_double_negation(formula: Formula) -> Formula:
    while isinstance(formula, Not) and isinstance(formula.body, Not):
        formula = formula.body.body
    return formula


def openings(formula: Formula, kind: type[Quantifier]) -> list[Opening]:
    """With one leading quantifier of this kind taken off, with two, and so on."""
    found: list[Opening] = []
    holes: dict[Var, None] = {}
    while isinstance(formula := without_double_negation(formula), kind):
        holes[formula.variable] = None
        formula = formula.body
        found.append(Opening(tuple(holes), formula))
    return found


def instances(general: Formula, kind: type[Quantifier], special: Formula, budget: Budget) -> Iterator[dict[Term, Term]]:
    """Each way in which `special` is an instance of leading quantifiers of `general`. Nothing is captured."""
    if opening := fitting_opening(general, kind, special):
        for substitution in instantiations(opening.body, opening.holes, special, budget):
            confirm_instance(opening.body, special, substitution)
            yield substitution


def fitting_opening(general: Formula, kind: type[Quantifier], special: Formula) -> Opening | None:
    """An instance keeps the quantifiers that were not taken off, which says how many were."""
    found = openings(general, kind)
    taken = len(found) - len(openings(special, kind))
    return found[taken - 1] if taken > 0 else None


def near_instances(opening: Opening, special: Formula, most: int) -> list[dict[Term, Term]]:
    """What a writer who got the instance wrong probably meant: each hole takes what stands in its place."""
    votes: dict[Term, Counter[Term]] = {
        hole: Counter() for hole in opening.holes if hole in free_variables(opening.body)
    }
    pending = [(whole(opening.body), whole(special))]
    while pending:
        pattern, target = (part.without_double_negation() for part in pending.pop())
        if isinstance(pattern.form, Var) and isinstance(target.expr, Term) and pattern.form in votes:
            votes[pattern.form][target.expr] += 1
        pending += reversed(_counterparts(pattern, target))
    ground = [part for part in subexpressions(special) if isinstance(part, Term) and not free_variables(part)]
    choices = [[term for term, _ in counts.most_common()] or ground[:1] for counts in votes.values()]
    return [dict(zip(votes, terms, strict=True)) for terms in islice(product(*choices), most)]


def _counterparts(pattern: Part, target: Part) -> list[tuple[Part, Part]]:
    patterns, targets = pattern.operands(), target.operands()
    if not isinstance(pattern.expr, UNORDERED):
        return list(zip(patterns, targets, strict=False))
    pairs = []
    for operand in patterns[: len(targets)]:
        pairs.append((operand, nearest(operand, targets)))
        targets.remove(pairs[-1][1])
    return pairs


def abstracted(formula: Formula, substitution: dict[Term, Term], kind: type[Quantifier]) -> Formula:
    """The formula with each term of the substitution quantified away, wherever it occurs."""
    result = substitute(formula, {term: hole for hole, term in reversed(substitution.items())})
    for hole in reversed(substitution):
        if isinstance(hole, Var) and hole in free_variables(result):
            result = kind(hole, result)
    return result


def negation_moved_in(formula: Formula) -> list[Formula]:
    """The formula with its leading negation moved across one leading quantifier, across two, and so on."""
    formula = without_double_negation(formula)
    if not isinstance(formula, Not) or not isinstance(inner := without_double_negation(formula.body), Quantifier):
        return []
    negated = Not(inner.body)
    return [dual(type(inner))(inner.variable, body) for body in [negated, *negation_moved_in(negated)]]


def negation_moved_out(formula: Formula) -> list[Formula]:
    """The formula with the negation after its leading quantifiers moved to the front."""
    formula = without_double_negation(formula)
    if not isinstance(formula, Quantifier):
        return []
    inner = without_double_negation(formula.body)
    negations = [inner] if isinstance(inner, Not) else negation_moved_out(inner)
    return [Not(dual(type(formula))(formula.variable, negate(negation))) for negation in negations]
