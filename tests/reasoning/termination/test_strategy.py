"""Termination, against exhaustive search."""

from collections import Counter
from itertools import permutations

import pytest

from rewrite_systems import random_rules, reachable, rules_of
from sorites.kernel.dependency_pairs import confirm_stages
from sorites.kernel.orderings import PathOrder
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.equations import symbols_of
from sorites.logic.expressions import subexpressions
from sorites.logic.terms import match
from sorites.reasoning.termination.dependency_pairs import Argument
from sorites.reasoning.termination.loops import Loop, LoopSearch
from sorites.reasoning.termination.orienting import find_ordering
from sorites.reasoning.termination.strategy import FOR_CYCLES, settle_termination
from sorites.reasoning.termination.templates import PathTemplate
from support import budget, seeded


def test_the_search_for_a_precedence_agrees_with_trying_them_all():
    answers = []
    for rng in seeded(80):
        rules = random_rules(rng, 2)
        orderings = map(PathOrder, permutations(symbols_of(rules)))
        answers.append(any(all(ordering.greater(rule.left, rule.right) for rule in rules) for ordering in orderings))
        assert (find_ordering(PathTemplate, rules, budget()) is not None) == answers[-1]
    assert 10 < sum(answers) < 70


def test_dependency_pairs_never_prove_a_system_that_loops():
    counts = Counter()
    for rng in seeded(150):
        rules = random_rules(rng, 2)
        loops = LoopSearch(rules, budget()).find(25) is not None
        seen = any(
            match([(r.left, part)]) is not None
            for r in rules
            for end in reachable(r.left, rules)
            for part in subexpressions(end)
        )
        argument = Argument(rules, budget())
        proved = argument.advance(FOR_CYCLES[:2] if rng.random() < 0.8 else FOR_CYCLES[3:5], 3)
        assert not proved or confirm_stages(rules, argument.stages, budget()).upheld
        assert not (proved and (loops or seen)), rules
        assert loops or not seen, rules
        counts[proved, loops] += 1
    assert min(counts[True, False], counts[False, True]) > 30


@pytest.mark.parametrize(
    ("texts", "kind"),
    [
        (["f(f(x)) → f(g(f(x)))"], Argument),
        (["m(x, 0) → x", "m(s(x), s(y)) → m(x, y)", "d(0, s(y)) → 0", "d(s(x), s(y)) → s(d(m(x, y), s(y)))"], Argument),
        (["f(0, 1, x) → f(x, x, x)", "g(x, y) → x", "g(x, y) → y"], Loop),
        (["f(x, a) → f(b, h(x))", "h(b) → a"], Loop),
    ],
)
def test_systems_beyond_simplification_orders(texts, kind):
    assert isinstance(settle_termination(rules_of(*texts), budget()).evidence, kind)


def test_a_system_that_never_ends_without_looping_is_not_proved_to_end():
    rules = rules_of("f(t, x, y) → f(le(y, x), s(s(x)), s(y))", "le(0, x) → t", "le(s(y), s(x)) → le(y, x)")
    with pytest.raises((OutOfTime, GaveUp)):
        settle_termination(rules, Budget(1))
