"""The e-graph, against Z3."""

from collections import Counter

from generators import A, B, C, X, random_term
from oracle import entails
from sorites.logic.budget import Budget
from sorites.logic.expressions import FALSE, App, Atom, Conditional, Equal, Not, Or
from sorites.logic.substitution import universal_closure
from sorites.reasoning.ground.egraph import EGraph, Law
from support import seeded, term


def random_conditional(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return random_term(rng, 1, [A, B, C], {"f": 1, "+": 2})
    if rng.random() < 0.2:
        return App("f", [random_conditional(rng, depth - 1)])
    equation = Equal(*(random_conditional(rng, rng.choice([0, 0, 0, 1])) for _ in range(2)))
    condition = rng.choice([equation, equation, equation, Not(equation), Atom("p"), Or(Atom("p"), equation)])
    return Conditional(condition, random_conditional(rng, depth - 1), random_conditional(rng, depth - 1))


def test_every_merge_that_survives_a_conditional_is_confirmed_by_z3():
    counts = Counter()
    for rng in seeded(150):
        laws = rng.sample(
            [
                Law(term("x + a"), X, (0,)),
                Law(term("f(f(x))"), X, (1,)),
                Law(term("x + y"), term("y + x"), (2,)),
                Law(term("f(x)"), X, (3,), [Not(Equal(X, A))]),
            ],
            rng.choice([0, 1]),
        )
        axioms = [universal_closure(Or(*map(Not, law.conditions), FALSE, Equal(law.left, law.right))) for law in laws]
        subject = random_conditional(rng, 3)
        graph = EGraph([], laws, Budget(60), 30)
        best = graph.simplest(subject, A, B, C)
        for one, other in [*graph.conclusions, (subject, best)]:
            confirmed = entails(axioms, Equal(one, other))
            assert confirmed is not False, (subject, one, other)
            counts["confirmed"] += bool(confirmed)
        assert not any(graph.proof(*pair) for pair in ((A, B), (A, C), (B, C)))
        counts["smaller"] += best.size < subject.size
    assert counts["confirmed"] > 200
    assert counts["smaller"] > 50
