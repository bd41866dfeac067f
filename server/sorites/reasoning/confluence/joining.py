"""Confluence, from the critical pairs."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from sorites.kernel.congruence import require
from sorites.kernel.rewriting import confirm_lemmas, confirm_rewrites
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.equations import Equation
from sorites.logic.expressions import Term, Var
from sorites.logic.terms import positions, standardized
from sorites.reasoning.rewriting.overlaps import Overlap, critical_pairs
from sorites.reasoning.rewriting.rewriter import Endless, Reducts, Rewriter
from sorites.reasoning.termination.loops import Loop
from sorites.reasoning.termination.strategy import settle_termination

MOST_STEPS = 2000  # for a normal form that may not exist


class Fork(NamedTuple):
    """The overlap's peak rewrites to two terms that cannot be joined."""

    overlap: Overlap
    one: Term
    other: Term


class Confluence:
    """What is known so far. `settle` fills it in, and may be cut short."""

    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter = rewriter
        self.pairs = list(critical_pairs(rewriter.rules, rewriter.budget))
        self.joined: dict[Overlap, Term] = {}
        self.forks: list[Fork] = []
        self.terminating: bool | None = None
        linear = all(is_linear(rule.left) for rule in rewriter.rules)
        self.orthogonal = linear and all(pair.one is pair.other for pair in self.pairs) and not rewriter.theory

    @property
    def proved(self) -> bool:
        """By orthogonality (Rosen; van Oostrom for trivial pairs), or by Newman's lemma."""
        return self.orthogonal or (
            bool(self.terminating) and len(self.joined) == len(set(self.pairs)) and not self._rewriter.theory
        )

    def settle(self, *, termination_too: bool = False) -> None:
        rewriter, budget = self._rewriter, self._rewriter.budget
        self._normalize_pairs(MOST_STEPS)
        if self.forks or (self.orthogonal and not termination_too):
            return
        if not rewriter.theory:
            with suppress(OutOfTime, GaveUp), budget.at_most(budget.remaining * 0.75):
                self.terminating = not isinstance(settle_termination(rewriter.rules, budget), Loop)
        if self.terminating:
            self._normalize_pairs(10**12)
        elif not termination_too:
            self._search_for_forks()

    def _normalize_pairs(self, most_steps: int) -> None:
        rewriter = self._rewriter
        for pair in [pair for pair in self.pairs if pair not in self.joined]:
            with suppress(Endless):
                one, other = (
                    rewriter.normal_form(rewriter.theory.normal(side), most_steps) for side in (pair.one, pair.other)
                )
                if one is other:
                    self.joined[pair] = one
                else:
                    self.forks.append(Fork(pair, one, other))
        confirm_lemmas(rewriter.lemmas, rewriter.rules, rewriter.theory)
        for _, *results in self.forks:
            require(all(map(is_irreducible(rewriter), results)), "both results are normal forms")

    def _search_for_forks(self) -> None:
        """Without termination, a pair can be joined and its peak still have two normal forms."""
        rewriter, normal = self._rewriter, self._rewriter.theory.normal
        searches = [(pair, [Reducts(rewriter, normal(side)) for side in (pair.one, pair.other)]) for pair in self.pairs]
        while not all(side.exhausted for _, sides in searches for side in sides):
            for pair, (left, right) in searches:
                left.explore(20)
                right.explore(20)
                ends = {end: side for side in (left, right) for end in side.normal_forms}
                if len(ends) > 1:
                    for end, side in ends.items():
                        confirm_rewrites(next(iter(side)), side.way_to(end), rewriter.rules, rewriter.theory)
                    self.forks.append(Fork(pair, *list(ends)[:2]))
                elif left.exhausted and right.exhausted and not any(term in right for term in left):
                    self.forks.append(Fork(pair, pair.one, pair.other))
                if self.forks:
                    return


def interreduced_if_convergent(rules: Sequence[Equation], budget: Budget) -> list[Equation] | None:
    """A convergent system needs no completing, even if no one ordering orients it (Métivier's construction)."""
    with suppress(OutOfTime, OverflowError), budget.at_most(budget.remaining / 2):
        confluence = Confluence(rewriter := Rewriter(rules, budget))
        confluence.settle(termination_too=True)
        if confluence.terminating and confluence.proved:
            variants = {standardized((rule.left,)): rule for rule in reversed(rules)}
            distinct = Rewriter(list(variants.values())[::-1], budget)
            # Every left side is rewritten by its own rule, and should be by no other.
            kept = [rule for rule in distinct.rules if len(list(islice(distinct.rewrites(rule.left), 2))) == 1]
            return [Equation(rule.left, rewriter.normal_form(rule.right)) for rule in kept]
    return None


def is_irreducible(rewriter: Rewriter) -> Callable[[Term], bool]:
    """Asks a fresh rewriter, which has no lemmas to go by."""
    return Rewriter(rewriter.rules, rewriter.budget, rewriter.theory).is_normal


def is_linear(term: Term) -> bool:
    occurrences = [part for _, part in positions(term, of_variables=True) if isinstance(part, Var)]
    return len(set(occurrences)) == len(occurrences)


def common_reduct(rewriter: Rewriter, one: Term, other: Term, most_terms: int = 500) -> Term | None:
    """A term that both rewrite to, if one is found. The ways to it are replayed."""
    rules = rewriter.rules
    with suppress(Endless):
        if (end := rewriter.normal_form(one, MOST_STEPS * 50)) is rewriter.normal_form(other, MOST_STEPS * 50):
            return end
    left, right = Reducts(rewriter, one), Reducts(rewriter, other)
    for _ in range(most_terms // 10):
        for end in [term for term in left if term in right][:1]:
            confirm_rewrites(one, left.way_to(end), rules, rewriter.theory)
            confirm_rewrites(other, right.way_to(end), rules, rewriter.theory)
            return end
        left.explore(10)
        right.explore(10)
    return None
