"""Finding the instances of quantified formulas, up to `same`."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, product

from sorites.logic.budget import Budget
from sorites.logic.expressions import Formula, Quantifier, Term, Var, subexpressions
from sorites.logic.quantifiers import Opening, fitting_opening
from sorites.logic.sameness import UNORDERED
from sorites.logic.substitution import free_variables, substitute
from sorites.reasoning.unification.differences import Part, nearest, whole
from sorites.reasoning.unification.mapping import instantiations


def instances(general: Formula, kind: type[Quantifier], special: Formula, budget: Budget) -> Iterator[dict[Term, Term]]:
    """Each way in which `special` is an instance of leading quantifiers of `general`. Nothing is captured."""
    if opening := fitting_opening(general, kind, special):
        yield from instantiations(opening.body, opening.holes, special, budget)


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
