"""`same` and `map` against a comparison that tries every permutation and every mapping."""

from itertools import permutations, product

from generators import random_formula
from sorites.logic import expressions as logic
from sorites.logic.expressions import App, Var
from sorites.logic.sameness import same
from sorites.logic.substitution import free_letters, substitute
from sorites.reasoning.unification.differences import difference
from sorites.reasoning.unification.mapping import mappings
from support import budget, parsed, seeded

A, B, C = App("a"), App("b"), App("c")


def stripped(expr):
    while isinstance(expr, logic.Not) and isinstance(expr.body, logic.Not):
        expr = expr.body.body
    return expr


def operands(expr):
    if not isinstance(expr, logic.And | logic.Or):
        return list(expr.args)
    args = map(stripped, expr.args)
    return [part for arg in args for part in (operands(arg) if type(arg) is type(expr) else [arg])]


def brute_same(one, other, mapping=None, left=(), right=()):
    one, other = stripped(one), stripped(other)
    if one in left or other in right:
        return one in left and other in right and left.index(one) == right.index(other)
    if logic.is_letter(one):
        return (mapping or {}).get(one, one) is other
    if type(one) is not type(other):
        return False
    if isinstance(one, logic.Quantifier):
        return brute_same(one.body, other.body, mapping, (one.variable, *left), (other.variable, *right))
    ones, others = operands(one), operands(other)
    if one.symbol != other.symbol or len(ones) != len(others):
        return False
    unordered = isinstance(one, logic.And | logic.Or | logic.Iff | logic.Xor | logic.Equal)
    return any(
        all(brute_same(a, b, mapping, left, right) for a, b in zip(ones, order, strict=True))
        for order in (permutations(others) if unordered else [others])
    )


def scrambled(rng, expr, slip=0.0):
    """The same formula written another way, unless a slip changes a letter."""
    if logic.is_letter(expr):
        return rng.choice([A, B, Var("x")]) if rng.random() < slip else expr
    if isinstance(expr, logic.Quantifier):
        renamed = Var(f"v{rng.randrange(10**6)}")
        return type(expr)(renamed, substitute(scrambled(rng, expr.body, slip), {expr.variable: renamed}))
    args = [scrambled(rng, arg, slip) for arg in expr.args]
    if isinstance(expr, logic.And | logic.Or | logic.Iff | logic.Xor | logic.Equal):
        rng.shuffle(args)
    if isinstance(expr, logic.And | logic.Or) and len(args) == 3 and rng.random() < 0.5:
        args = [args[0], type(expr)(*args[1:])]
    result = expr.with_args(args)
    return logic.Not(logic.Not(result)) if isinstance(expr, logic.Formula) and rng.random() < 0.15 else result


def test_same_agrees_with_brute_force():
    answers = []
    for rng in seeded(600):
        one = random_formula(rng, 2, [A, B])
        other = scrambled(rng, one, slip=0.15)
        answers.append(brute_same(one, other))
        assert same(one, other) == answers[-1], (one, other)
        if not answers[-1]:
            found = difference(one, other)
            assert found.left.form is not found.right.form
    assert 150 < sum(answers) < 450


def test_every_mapping_is_found_once():
    totals = []
    for rng in seeded(400):
        source = random_formula(rng, 2, [A, B, C])
        renaming = {letter: rng.choice([A, B, Var("x")]) for letter in (A, B, C)}
        target = scrambled(rng, substitute(source, renaming), slip=0.08)
        letters = free_letters(source)
        candidates = [
            dict(zip(letters, images, strict=True)) for images in product(free_letters(target), repeat=len(letters))
        ]
        expected = [mapping for mapping in candidates if brute_same(source, target, mapping)]
        found = list(mappings(source, target, budget()))
        assert len(found) == len(expected), (source, target)
        assert all(mapping in found for mapping in expected)
        totals.append(len(found))
    assert {0, 1, 2} <= set(totals)


class CountingBudget:
    ticks = 0

    def tick(self):
        self.ticks += 1


def test_permutations_of_equal_operands_are_not_visited():
    source = " ∧ ".join(f"F(x{n})" for n in range(14))
    statement = parsed(f"map {source} to Fa ∧ {' ∧ '.join(['Fb'] * 13)}")
    counter = CountingBudget()
    assert len(list(mappings(*(phrase.value for phrase in statement.phrases), counter))) == 14
    assert counter.ticks < 14 * 14


def test_a_part_that_cannot_match_is_not_tried_under_every_arrangement_of_the_rest():
    free = " ∧ ".join(f"F(x{n})" for n in range(5))
    triangles = " ∧ ".join(f"R(y{n}, y{n // 3 * 3 + (n + 1) % 3})" for n in range(6))
    ring = " ∧ ".join(f"R(b{n}, b{(n + 1) % 6})" for n in range(6))
    statement = parsed(f"map {free} ∧ {triangles} to {free.replace('x', 'a')} ∧ {ring}")
    counter = CountingBudget()
    assert not list(mappings(*(phrase.value for phrase in statement.phrases), counter))
    assert counter.ticks < 300
