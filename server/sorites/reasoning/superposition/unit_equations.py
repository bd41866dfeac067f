"""Proving equations from equations, by unfailing completion. A proof is a chain."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from sorites.kernel.orderings import Ordering, PathOrder
from sorites.kernel.rewriting import confirm_chain
from sorites.logic.budget import Budget
from sorites.logic.equations import (
    Chain,
    Equation,
    Step,
    ancestors,
    by_premises,
    use_of,
    without_detours,
)
from sorites.logic.expressions import App, Term
from sorites.logic.terms import subterms, variables
from sorites.reasoning.rewriting.completion import Completion
from sorites.reasoning.rewriting.race import confirm_convergent
from sorites.reasoning.termination.orienting import likely_precedences, usual_weights

LONGEST_UNFOLDED = 400  # steps
LONGEST_READABLE = 16  # steps: a longer chain is better told with lemmas


class Denied(NamedTuple):
    """Ground terms that the numbered premise says are unequal."""

    left: Term
    right: Term
    premise: int


class Joined(NamedTuple):
    """`chain` is the proof to read, perhaps by lemmas. `unfolded` is one by the given equations alone."""

    chain: Chain
    unfolded: Chain | None
    denier: int

    @property
    def premises(self) -> list[int]:
        return sorted({self.denier, *(e.premise for e in ancestors(self.chain) if e.premise is not None)})


class Separated(NamedTuple):
    """The equations have a convergent system, and no denied pair has one normal form under it."""

    rules: list[Equation]
    normal_forms: list[tuple[Term, Term]]


class EqualityProver:
    def __init__(self, equations: Sequence[Equation], denied: Sequence[Denied], budget: Budget) -> None:
        self._equations, self._denied, self._budget = equations, denied, budget
        self._runs = [
            Completion(equations, ordering, budget, unfailing=True) for ordering in _orderings(equations, budget)
        ]

    @property
    def finished(self) -> bool:
        return any(run.finished for run in self._runs)

    def run(self, seconds: float) -> Joined | Separated | None:
        budget = self._budget
        stop = budget.remaining - seconds
        for left, right, premise in self._denied:
            if direct := one_step(left, right, self._equations):
                return self._confirmed(Chain(left, [direct]), premise)
        while budget.remaining > stop:
            run = min(self._runs, key=lambda run: run.work)
            run.step()
            forms = [(run.normal_form(left), run.normal_form(right)) for left, right, _ in self._denied]
            for (left, right, premise), (one, other) in zip(self._denied, forms, strict=True):
                bridge = one_step(one, other, run.unoriented)
                if bridge or one is other:
                    there = run.reduction(left).then(Chain(one, [bridge] if bridge else []))
                    return self._confirmed(there.then(run.reduction(right).reversed()), premise)
            if run.is_convergent:
                confirm_convergent(run, self._equations, budget)
                return Separated(run.rules, forms)
            if run.finished:
                break
        return None

    def _confirmed(self, chain: Chain, denier: int) -> Joined:
        if unfolded := self._unfolded(chain):
            confirm_chain(unfolded, self._equations)
            by_lemmas = len(chain.steps) + sum(equation.premise is None for equation in ancestors(chain))
            if len(unfolded.steps) <= max(LONGEST_READABLE, by_lemmas):
                return Joined(unfolded, unfolded, denier)
        confirm_chain(chain, self._equations)
        return Joined(chain, unfolded, denier)

    def _unfolded(self, chain: Chain) -> Chain | None:
        """By the given equations alone, with every shortcut taken. None if that is too long to be of use."""
        filler = next((part for part in subterms(chain.start, chain.end) if not part.args), App("a"))
        steps = list(islice(by_premises(chain, filler), LONGEST_UNFOLDED + 1))
        if len(steps) > LONGEST_UNFOLDED:
            return None
        chain = Chain(chain.start, steps)
        chain = without_detours(chain.instantiated(dict.fromkeys(variables(*chain.terms), filler)))
        used, terms = list(dict.fromkeys(step.equation for step in chain.steps)), chain.terms
        shorter, at = [], 0
        while at < len(chain.steps):
            self._budget.tick()
            reach = range(min(at + 40, len(terms) - 1), at + 1, -1)
            jumps = ((later, step) for later in reach if (step := one_step(terms[at], terms[later], used)))
            at, step = next(jumps, (at + 1, chain.steps[at]))
            shorter.append(step)
        return Chain(chain.start, shorter)


def one_step(before: Term, after: Term, equations: Sequence[Equation]) -> Step | None:
    path: tuple[int, ...] = ()
    one, other = before, after
    while one is not other:
        for equation in equations:
            if use_of(equation, one, other):
                return Step(path, equation, after)
        differing = [at for at, pair in enumerate(zip(one.args, other.args, strict=False)) if pair[0] is not pair[1]]
        if one.head != other.head or len(differing) != 1:
            break
        path, one, other = (*path, differing[0]), one.args[differing[0]], other.args[differing[0]]
    return None


def _orderings(equations: Sequence[Equation], budget: Budget) -> list[Ordering]:
    """Weights suit algebra. Definitions need a path order that runs them the way they are written."""
    precedences = list(islice(likely_precedences(equations), 12))

    def reversals(ordering: Ordering) -> int:
        budget.tick()
        return sum(not ordering.greater(equation.left, equation.right) for equation in equations)

    return [usual_weights(precedences[0])[0], min(map(PathOrder, precedences), key=reversals)]
