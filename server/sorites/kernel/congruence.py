"""The small checker. Searches propose; a verdict is shown only after its evidence is replayed here."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from sorites.kernel.models import Model
from sorites.logic.budget import Budget
from sorites.logic.expressions import FALSE, TRUE, Distinct, Equal, Expr, Formula, Quantifier
from sorites.logic.literals import Literal
from sorites.logic.sameness import same
from sorites.logic.substitution import Substitution, substitute


class BadCertificate(Exception):
    """A search returned evidence that does not stand up. That is a bug, and never becomes a verdict."""


class Link(NamedTuple):
    """`left = right` by the numbered premise or, without one, because their arguments are equal."""

    left: Expr
    right: Expr
    premise: int | None


# For each equation, the links from its left side to its right. Congruence links use earlier equations.
Chains = Mapping[tuple[Expr, Expr], list[Link]]


class Contradiction(NamedTuple):
    """The chains make `left = right`, which the premise denies. ⊤ and ⊥ differ without a premise."""

    left: Expr
    right: Expr
    premise: int | None
    chains: Chains

    @property
    def premises(self) -> list[int]:
        cited = {link.premise for chain in self.chains.values() for link in chain} | {self.premise}
        return sorted(premise for premise in cited if premise is not None)


def require(condition: object, claim: str) -> None:
    if not condition:
        raise BadCertificate(f"it is not so that {claim}")


def confirm_unifier(left: Expr, right: Expr, unifier: Substitution) -> None:
    require(substitute(left, unifier) is substitute(right, unifier), "the unifier makes both sides equal")


def confirm_instance(pattern: Expr, target: Expr, substitution: Substitution) -> None:
    require(same(substitute(pattern, substitution), target), "the substitution gives the target")


def confirm_model(model: Model, formulas: Iterable[Formula], budget: Budget) -> None:
    require(all(model.satisfies(formula, budget) for formula in formulas), "the model makes the premises true")


def confirm_contradiction(contradiction: Contradiction, literals_of: Callable[[int], Iterable[Literal]]) -> None:
    given: dict[int, set[Literal]] = {n: set(literals_of(n)) for n in contradiction.premises}
    proved: set[tuple[Expr, Expr]] = set()
    for (start, end), chain in contradiction.chains.items():
        reached = start
        for s, t, cited in chain:
            require(s is reached, "each link starts where the last one ended")
            if cited is None:
                require(not isinstance(s, Quantifier) and s.head == t.head, "congruent terms have one head")
                equal = [a is b or (a, b) in proved for a, b in zip(s.args, t.args, strict=True)]
                require(all(equal), "congruent terms have equal arguments")
            else:
                require({Equal.make("", (s, t)), Equal.make("", (t, s))} & given[cited], "the link is given")
            reached = t
        require(reached is end, "the chain reaches its end")
        proved.add((start, end))

    left, right, denier, _ = contradiction
    require((left, right) in proved, "the denied equation is proved")
    denials = [(TRUE, FALSE)] if denier is None else [x.args for x in given[denier] if isinstance(x, Distinct)]
    twice = 2 if left is right else 1
    require(any(terms.count(left) >= twice and right in terms for terms in denials), "the equation is denied")
