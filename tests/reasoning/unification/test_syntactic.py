"""Graph unification against Robinson's algorithm on trees."""

from collections import Counter

from generators import random_term
from sorites.logic.expressions import App, Var, subexpressions
from sorites.logic.substitution import compose, free_variables, substitute
from sorites.logic.terms import match
from sorites.reasoning.unification.mismatches import mismatch
from sorites.reasoning.unification.syntactic import Clash, Cycle, Unifier, unify
from support import budget, seeded

LETTERS = [Var("x"), Var("y"), Var("z"), Var("u"), App("a"), App("b")]


def replaced(term, variable, value):
    return value if term is variable else term.with_args(replaced(arg, variable, value) for arg in term.args)


def robinson(left, right):
    """The common instance, or None."""
    while left is not right:
        one, other = left, right
        while one.head == other.head:
            one, other = next((a, b) for a, b in zip(one.args, other.args, strict=True) if a is not b)
        if not isinstance(one, Var):
            one, other = other, one
        if not isinstance(one, Var) or one in subexpressions(other):
            return None
        left, right = replaced(left, one, other), replaced(right, one, other)
    return left


def test_unify_agrees_with_robinson():
    outcomes = Counter()
    for rng in seeded(3000):
        left, right = (App("h", [random_term(rng, 2, LETTERS) for _ in range(2)]) for _ in range(2))
        result, expected = unify(left, right, budget()), robinson(left, right)
        outcomes[type(result)] += 1
        assert isinstance(result, Unifier) == (expected is not None), (left, right)
        if isinstance(result, Unifier):
            common = substitute(left, result.substitution)
            assert common is substitute(right, result.substitution)
            assert match([(common, expected)]) is not None
            assert match([(expected, common)]) is not None
            assert compose(result.substitution, result.substitution) == result.substitution
        elif isinstance(result, Cycle):
            following = [*result.bindings[1:], result.bindings[0]]
            for (_, term, path), (variable, _, _) in zip(result.bindings, following, strict=True):
                assert variable in free_variables(term)
                assert part_at(App("", [left, right]), path) is term
        else:
            one, other = (part_at(App("", [left, right]), path) for path in (result.one, result.other))
            assert one.head != other.head
            assert not isinstance(one, Var)
            assert not isinstance(other, Var)
    assert min(outcomes[kind] for kind in (Unifier, Clash, Cycle)) > 100


def part_at(term, path):
    return part_at(term.args[path[0]], path[1:]) if path else term


def test_the_exponential_family_takes_linearly_many_steps():
    xs = [Var(f"x{n}") for n in range(10_001)]
    result = unify(App("f", xs[1:]), App("f", [App("g", (x, x)) for x in xs[:-1]]), budget())
    assert len(result.steps) == 10_001
    assert result.substitution[xs[-1]].args == (result.substitution[xs[-2]],) * 2


def test_matching_is_unification_with_a_frozen_target():
    found = 0
    for rng in seeded(1500):
        pattern, target = random_term(rng, 2, LETTERS), random_term(rng, 3, LETTERS)
        frozen = substitute(target, {x: App(f"_{x.symbol}") for x in free_variables(target)})
        matcher = match([(pattern, target)])
        assert (matcher is not None) == (robinson(pattern, frozen) is not None) == (mismatch(pattern, target) is None)
        if matcher is not None:
            found += 1
            assert substitute(pattern, matcher) is target
    assert found > 200


def test_a_composition_does_one_substitution_and_then_the_other():
    for rng in seeded(300):
        first, then = ({x: random_term(rng, 1, LETTERS) for x in rng.sample(LETTERS[:4], 2)} for _ in range(2))
        term = random_term(rng, 3, LETTERS)
        assert substitute(term, compose(first, then)) is substitute(substitute(term, first), then)
