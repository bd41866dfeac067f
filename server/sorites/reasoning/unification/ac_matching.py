"""Matching modulo a theory. Patterns and subjects are in the theory's normal form."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from sorites.logic.backtracking import solutions
from sorites.logic.budget import Budget
from sorites.logic.expressions import Term, Var
from sorites.logic.terms import Bindings
from sorites.logic.theory import Theory

Bag = Counter[Term]


class _Sharing(NamedTuple):
    """Operands of a sum, each with how often it stands there, that are still to get their shares of the bag."""

    symbol: str
    patterns: Sequence[tuple[Term, int]]
    bag: Bag
    exactly: bool  # nothing may be left over


# What is still to be matched, as a linked list.
_Goals = tuple[tuple[Term, Term] | _Sharing, "_Goals"] | None


class _State(NamedTuple):
    goals: _Goals
    bindings: Bindings
    left_over: tuple[Term, ...] = ()


class Matcher:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._theory, self._budget = theory, budget

    def matchers(self, pattern: Term, subject: Term) -> Iterator[Bindings]:
        """Each once."""
        seen = set()
        for _, bindings, _ in solutions(_State(((pattern, subject), None), {}), self._choices):
            if (key := frozenset(bindings.items())) not in seen:
                seen.add(key)
                yield bindings

    def within_sum(self, pattern: Term, subject: Term) -> Iterator[tuple[Bindings, tuple[Term, ...]]]:
        """Match against some of the operands of a sum. Also gives those that are left over."""
        start = _State((self._sharing(subject.symbol, pattern, subject, exactly=False), None), {})
        return ((bindings, left_over) for _, bindings, left_over in solutions(start, self._choices))

    def is_elastic(self, pattern: Term) -> bool:
        """Whether it can stand for any number of a sum's operands."""
        return isinstance(pattern, Var) or self._theory.may_collapse(pattern)

    def _choices(self, state: _State) -> Iterable[_State] | None:
        self._budget.tick()
        if state.goals is None:
            return None
        goal, later = state.goals
        state = _State(later, state.bindings, state.left_over)
        return self._share_out(goal, state) if isinstance(goal, _Sharing) else self._decompose(*goal, state)

    def _decompose(self, pattern: Term, subject: Term, state: _State) -> list[_State]:
        later, bindings, left_over = state
        if pattern.ground or pattern in bindings:
            return [state] if bindings.get(pattern, pattern) is subject else []
        if isinstance(pattern, Var):
            return [_State(later, bindings | {pattern: subject}, left_over)]
        if self._theory.is_sum(pattern):
            return [_State((self._sharing(pattern.symbol, pattern, subject, exactly=True), later), bindings, left_over)]
        if pattern.head != subject.head:
            return []
        can_swap = self._theory.is_commutative(pattern) and subject.args[0] is not subject.args[1]
        states = []
        for arguments in (subject.args, subject.args[::-1]) if can_swap else (subject.args,):
            goals = later
            for pair in zip(reversed(pattern.args), reversed(arguments), strict=True):
                goals = (pair, goals)
            states.append(_State(goals, bindings, left_over))
        return states

    def _sharing(self, symbol: str, pattern: Term, subject: Term, *, exactly: bool) -> _Sharing:
        # What must take exactly one operand goes first, and repeated variables before single ones.
        parts = Counter(self._theory.operands(symbol, pattern))
        order = sorted(parts.items(), key=lambda item: (self.is_elastic(item[0]), not item[0].ground, -item[1]))
        return _Sharing(symbol, order, Counter(self._theory.operands(symbol, subject)), exactly)

    def _share_out(self, sharing: _Sharing, state: _State) -> Iterator[_State]:
        symbol, patterns, bag, exactly = sharing
        if not patterns:
            if not exactly:
                yield state._replace(left_over=tuple(bag.elements()))
            elif not bag:
                yield state
            return
        (pattern, times), *others = patterns
        for share in self._shares(sharing, state.bindings):
            taken = Counter({operand: count * times for operand, count in share.items()})
            if taken <= bag and (share or self._theory.unit(symbol)):
                rest = _Sharing(symbol, others, bag - taken, exactly)
                yield state._replace(goals=((pattern, self._theory.sum(symbol, share.elements())), (rest, state.goals)))

    def _shares(self, sharing: _Sharing, bindings: Bindings) -> Iterator[Bag]:
        """What the first pattern could stand for."""
        symbol, ((pattern, times), *others), bag, exactly = sharing
        if pattern.ground or pattern in bindings:
            yield Counter(self._theory.operands(symbol, bindings.get(pattern, pattern)))
        elif not self.is_elastic(pattern):
            yield from (Counter([operand]) for operand in bag if operand.head == pattern.head)
        elif exactly and not others:
            yield +Counter({operand: count // times for operand, count in bag.items()})
        else:
            available = [(operand, count // times) for operand, count in reversed(bag.items()) if count >= times]
            for counts in product(*(range(count + 1) for _, count in available)):
                self._budget.tick()
                yield +Counter({operand: count for (operand, _), count in zip(available, counts, strict=True)})
