"""Orderings, termination, confluence, completion and narrowing, against definitions and exhaustive search."""

from collections import Counter
from itertools import permutations, product

import pytest

from generators import random_term
from oracle import entails
from sorites.logic.expressions import App, Equal, Var, subexpressions
from sorites.logic.substitution import substitute
from sorites.reasoning.budget import Budget, GaveUp, OutOfTime
from sorites.reasoning.certificates import BadCertificate
from sorites.reasoning.equational.confluence import Confluence
from sorites.reasoning.equational.equations import Chain, Equation, Step, by_premises
from sorites.reasoning.equational.index import Index
from sorites.reasoning.equational.narrowing import Narrowing
from sorites.reasoning.equational.orderings import KnuthBendixOrder, PathOrder
from sorites.reasoning.equational.race import Race, likely_orderings
from sorites.reasoning.equational.replay import confirm_chain, confirm_lemmas, confirm_loop, confirm_rewrites
from sorites.reasoning.equational.rewriting import Contraction, Lemma, Rewrite, Rewriter
from sorites.reasoning.equational.terms import instantiate, matcher, standardized, together, unifier, variables
from sorites.reasoning.matching import match
from sorites.reasoning.termination.dependency_pairs import Argument
from sorites.reasoning.termination.loops import Loop, LoopSearch
from sorites.reasoning.termination.orienting import find_ordering, symbols_of
from sorites.reasoning.termination.strategy import FOR_CYCLES, settle_termination
from sorites.reasoning.termination.templates import PathTemplate
from sorites.reasoning.theories.theory import FREE
from sorites.reasoning.unification import Unifier, unify
from support import budget, seeded, term

X, Y, A, B = Var("x"), Var("y"), App("a"), App("b")
LETTERS = [X, Y, A, B]
HEADS = [(App, "f", 1), (App, "g", 2), (App, "a", 0), (App, "b", 0)]


def rules_of(*texts):
    return [Equation(*map(term, text.split("→")), premise=number) for number, text in enumerate(texts)]


def random_rules(rng, count, letters=LETTERS, depth=2):
    rules = []
    while len(rules) < count:
        left = random_term(rng, depth, letters)
        right = random_term(rng, depth, [A, B, *variables(left)] if X in letters else letters)
        if not isinstance(left, Var):
            rules.append(Equation(left, right, premise=len(rules)))
    return rules


def successors(subject, rules):
    found = [substitute(rule.right, m) for rule in rules if (m := match([(rule.left, subject)])) is not None]
    for at, arg in enumerate(subject.args):
        found += [
            subject.with_args([*subject.args[:at], new, *subject.args[at + 1 :]]) for new in successors(arg, rules)
        ]
    return found


def reachable(subject, rules, most=60):
    """In one step or more."""
    found = dict.fromkeys(successors(subject, rules))
    pending = list(found)
    while pending and len(found) < most:
        new = [other for other in successors(pending.pop(0), rules) if other not in found and other.size < 40]
        found |= dict.fromkeys(new)
        pending += new
    return found


def test_the_quick_unifier_and_the_index_agree_with_the_plain_algorithms():
    for rng in seeded(40):
        stored = [standardized([random_term(rng, 3, LETTERS)])[0] for _ in range(30)]
        index = Index()
        for number, one in enumerate(stored):
            index.add(one, number)
        query = random_term(rng, 2, LETTERS)
        for number, one in enumerate(stored):
            unifies = isinstance(unify(one, query, budget()), Unifier)
            assert (unifier(one, query) is not None) == unifies
            assert (matcher(one, query) is None) == (match([(one, query)]) is None)
            assert not unifies or number in index.unifiable(query)
            assert matcher(one, query) is None or number in index.generalizations(query)
            assert matcher(query, one) is None or number in index.instances(query)


@pytest.mark.parametrize("ordering", [PathOrder(HEADS), PathOrder(HEADS[::-1]), KnuthBendixOrder(HEADS, {HEADS[0]: 0})])
def test_the_orderings_are_simplification_orders_and_total_on_ground_terms(ordering):
    for rng in seeded(500):
        s, t, u = (random_term(rng, 2, LETTERS) for _ in range(3))
        ground = {X: random_term(rng, 1, [A, B]), Y: random_term(rng, 1, [A, B])}
        one, other = instantiate(s, ground), instantiate(t, ground)
        assert [ordering.greater(one, other), ordering.greater(other, one), one is other].count(True) == 1
        assert ordering.greater(App("g", (u, s)), s)
        if ordering.greater(s, t):
            assert ordering.greater(one, other)
            assert ordering.greater(App("g", (s, u)), App("g", (t, u)))
            assert not ordering.greater(t, u) or ordering.greater(s, u)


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
        proved = Argument(rules, budget()).advance(FOR_CYCLES[:2] if rng.random() < 0.8 else FOR_CYCLES[3:5], 0.3)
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
    assert isinstance(settle_termination(rules_of(*texts), budget()), kind)


def test_a_system_that_never_ends_without_looping_is_not_proved_to_end():
    rules = rules_of("f(t, x, y) → f(le(y, x), s(s(x)), s(y))", "le(0, x) → t", "le(s(y), s(x)) → le(y, x)")
    with pytest.raises((OutOfTime, GaveUp)):
        settle_termination(rules, Budget(1))


def test_confluence_agrees_with_exhaustive_search_on_finite_systems():
    letters, counts = [App(name) for name in "abcde"], Counter()
    for rng in seeded(150):
        rules = random_rules(rng, 4, letters, depth=0)
        closure = {letter: {letter, *reachable(letter, rules)} for letter in letters}
        confluent = all(closure[s] & closure[t] for letter in letters for s, t in product(closure[letter], repeat=2))
        found = Confluence(Rewriter(rules, budget()))
        found.settle()
        assert not (found.proved and not confluent)
        assert not (found.forks and confluent)
        counts[found.proved, bool(found.forks)] += 1
    assert min(counts[True, False], counts[False, True]) > 20


def test_completed_ground_equations_decide_what_z3_does():
    answers = []
    for rng in seeded(40):
        equations = random_rules(rng, 3, [A, B])
        run = Race(equations, likely_orderings(equations, budget()), budget()).winner()
        for _ in range(4):
            one, other = (random_term(rng, 2, [A, B]) for _ in range(2))
            answers.append(entails([Equal(e.left, e.right) for e in equations], Equal(one, other)))
            assert (run.normal_form(one) is run.normal_form(other)) == answers[-1]
    assert 20 < sum(answers) < 140


GROUP = ["(x · y) · z → x · (y · z)", "1 · x → x", "x⁻¹ · x → 1"]


def test_each_rule_of_group_theory_unfolds_into_steps_by_the_axioms():
    axioms = rules_of(*GROUP)
    run = Race(axioms, likely_orderings(axioms, budget()), budget()).winner()
    assert len(run.rules) == 10
    for rule in run.rules:
        chain = Chain(rule.left, list(by_premises(Chain(rule.left, [Step((), rule, rule.right)]), A)))
        assert chain.end is rule.right
        assert {step.equation for step in chain.steps} <= set(axioms)
        confirm_chain(chain, axioms)


def test_narrowing_finds_exactly_the_numbers_that_trying_them_does():
    rules = rules_of("0 + y → y", "s(x) + y → s(x + y)", "d(0) → 0", "d(s(x)) → s(s(d(x)))")
    rewriter, numerals = Rewriter(rules, budget()), [term("s(" * n + "0" + ")" * n) for n in range(7)]
    for left, total in product(map(term, ["x + y", "d(x)", "d(x) + s(y)", "x + x", "d(x + y)"]), numerals):
        unknowns = variables(left)
        candidates = product(numerals, repeat=len(unknowns))
        expected = {
            values
            for values in candidates
            if rewriter.normal_form(instantiate(left, dict(zip(unknowns, values, strict=True)))) is total
        }
        assert {
            tuple(found.values()) for found in Narrowing(rewriter, convergent=True).solutions(left, total)
        } == expected


(RULE,) = rules_of("f(x) → x")
FA = term("f(a)")


@pytest.mark.parametrize(
    "replay",
    [
        lambda: confirm_chain(Chain(FA, [Step((), RULE, B)]), [RULE]),
        lambda: confirm_chain(Chain(FA, [Step((), RULE, A)]), []),
        lambda: confirm_chain(Chain(A, [Step((), Equation(A, B), B)]), [RULE]),
        lambda: confirm_chain(Chain(together(FA, A), [Step((0,), RULE, together(A, B))]), [RULE]),
        lambda: confirm_loop(Chain(A, [Step((), RULE, FA)]), (0,), [RULE]),
        lambda: confirm_loop(Chain(FA, [Step((), RULE, A)]), (), [RULE]),
        lambda: confirm_rewrites(FA, [Rewrite((), Contraction(RULE, {X: B}, (), B), B)], [RULE], FREE),
        lambda: confirm_lemmas({FA: Lemma(FA, None, A)}, [RULE], FREE),
    ],
)
def test_forged_evidence_is_refused(replay):
    with pytest.raises(BadCertificate):
        replay()
