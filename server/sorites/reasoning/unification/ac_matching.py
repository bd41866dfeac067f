"""Matching modulo a theory. Patterns and subjects are in the theory's normal form."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product

from sorites.logic.budget import Budget
from sorites.logic.expressions import Term, Var
from sorites.logic.terms import Bindings
from sorites.logic.theory import Theory

Bag = Counter[Term]


class Matcher:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._theory, self._budget = theory, budget

    def matchers(self, pattern: Term, subject: Term) -> Iterator[Bindings]:
        """Each once."""
        seen = set()
        for bindings in self.extend(pattern, subject, {}):
            if (key := frozenset(bindings.items())) not in seen:
                seen.add(key)
                yield bindings

    def extend(self, pattern: Term, subject: Term, bindings: Bindings) -> Iterator[Bindings]:
        self._budget.tick()
        if pattern.ground or pattern in bindings:
            if bindings.get(pattern, pattern) is subject:
                yield bindings
        elif isinstance(pattern, Var):
            yield bindings | {pattern: subject}
        elif self._theory.is_sum(pattern):
            yield from (found for found, _ in self.within_sum(pattern, subject, bindings, exactly=True))
        elif pattern.head == subject.head:
            yield from self._in_order(pattern.args, subject.args, bindings)
            if self._theory.is_commutative(pattern) and subject.args[0] is not subject.args[1]:
                yield from self._in_order(pattern.args, subject.args[::-1], bindings)

    def _in_order(self, patterns: Sequence[Term], subjects: Sequence[Term], bindings: Bindings) -> Iterator[Bindings]:
        if not patterns:
            yield bindings
            return
        for extended in self.extend(patterns[0], subjects[0], bindings):
            yield from self._in_order(patterns[1:], subjects[1:], extended)

    def within_sum(
        self, pattern: Term, subject: Term, bindings: Bindings, *, exactly: bool
    ) -> Iterator[tuple[Bindings, Bag]]:
        """Match a sum against some of the subject's operands, or all; also gives those that are left over."""
        theory, symbol = self._theory, pattern.symbol
        # What must take exactly one operand goes first, and repeated variables before single ones.
        parts = Counter(theory.operands(symbol, pattern))
        order = sorted(parts.items(), key=lambda item: (self._is_elastic(item[0]), not item[0].ground, -item[1]))
        return self._share_out(symbol, order, Counter(theory.operands(symbol, subject)), bindings, exactly)

    def _is_elastic(self, pattern: Term) -> bool:
        return isinstance(pattern, Var) or self._theory.may_collapse(pattern)

    def _share_out(
        self, symbol: str, patterns: Sequence[tuple[Term, int]], bag: Bag, bindings: Bindings, exactly: bool
    ) -> Iterator[tuple[Bindings, Bag]]:
        if not patterns:
            if not (exactly and bag):
                yield bindings, bag
            return
        (pattern, times), *later = patterns
        for share in self._shares(symbol, pattern, times, bag, bindings, takes_all=exactly and not later):
            taken = Counter({operand: count * times for operand, count in share.items()})
            if taken <= bag and (share or self._theory.unit(symbol)):
                for extended in self.extend(pattern, self._theory.sum(symbol, share.elements()), bindings):
                    yield from self._share_out(symbol, later, bag - taken, extended, exactly)

    def _shares(
        self, symbol: str, pattern: Term, times: int, bag: Bag, bindings: Bindings, *, takes_all: bool
    ) -> Iterator[Bag]:
        if pattern.ground or pattern in bindings:
            yield Counter(self._theory.operands(symbol, bindings.get(pattern, pattern)))
        elif not self._is_elastic(pattern):
            yield from (Counter([operand]) for operand in bag if operand.head == pattern.head)
        elif takes_all:
            yield +Counter({operand: count // times for operand, count in bag.items()})
        else:
            available = [(operand, count // times) for operand, count in reversed(bag.items()) if count >= times]
            for counts in product(*(range(count + 1) for _, count in available)):
                self._budget.tick()
                yield +Counter({operand: count for (operand, _), count in zip(available, counts, strict=True)})
