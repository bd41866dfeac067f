"""Congruence closure against Z3, and the small checker against forged evidence."""

import pytest

from generators import random_atom
from oracle import satisfiable
from sorites.kernel.congruence import (
    BadCertificate,
    Contradiction,
    Link,
    confirm_contradiction,
    confirm_instance,
    confirm_model,
    confirm_unifier,
)
from sorites.kernel.models import Model
from sorites.logic.expressions import App, Distinct, Equal, Not
from sorites.logic.literals import literals
from sorites.reasoning.entailment.minimal import minimal_clash
from sorites.reasoning.ground.closure import Closure
from support import budget, formula, seeded, term

LETTERS = [App(name) for name in "abcd"]


def random_literal(rng):
    roll, atom = rng.random(), random_atom(rng, LETTERS, rng.choice([0, 1, 2]))
    if roll < 0.45:
        return Equal(rng.choice(atom.args), rng.choice(LETTERS))
    return Distinct(rng.sample(LETTERS, 3)) if roll < 0.5 else Not(atom) if roll < 0.8 else atom


def test_any_sequence_of_assumptions_and_retractions_agrees_with_z3():
    answers = []
    for rng in seeded(40):
        closure, given, marks = Closure(), [], []
        for _ in range(25):
            if given and (closure.contradictory or rng.random() < 0.15):
                keep = rng.randrange(len(given))
                closure.undo_to(marks[keep])
                del given[keep:], marks[keep:]
            marks.append(closure.mark())
            given.append(random_literal(rng))
            closure.assume(*literals(given[-1])[0], len(given) - 1)
            answers.append(closure.contradictory)
            assert satisfiable(given) != closure.contradictory, given
            if closure.contradictory:
                confirm_contradiction(closure.contradiction(), [literals(f)[0] for f in given].__getitem__)
                assert satisfiable([given[n] for n in closure.contradiction().premises]) is False
            else:
                confirm_model(closure.model(), given, budget())
    assert sum(answers) > 50


def test_a_minimal_clash_needs_every_member():
    for rng in seeded(40):
        given, closure = [random_literal(rng) for _ in range(30)], Closure()
        if satisfiable(given):
            continue

        def supposing(numbers, given=given, closure=closure):
            return closure.supposing([(*literals(given[n])[0], n) for n in numbers])

        needed = minimal_clash(range(len(given)), supposing)
        assert satisfiable([given[n] for n in needed]) is False
        assert all(satisfiable([given[n] for n in needed if n != left_out]) for left_out in needed)


a, b, c, fa, fb = map(term, ["a", "b", "c", "f(a)", "f(b)"])
PREMISES = [formula("a = b"), formula("f(a) ≠ f(b)"), formula("a = c ∨ p")]


@pytest.mark.parametrize(
    "forged",
    [
        Contradiction(fa, fb, 1, {(fa, fb): [Link(fa, fb, None)]}),
        Contradiction(fa, fb, 1, {(fa, fb): [Link(fa, fb, 0)]}),
        Contradiction(fa, fb, 1, {(fa, fb): [Link(a, b, 0)]}),
        Contradiction(fa, fb, 1, {(fa, fb): []}),
        Contradiction(fa, fb, 1, {}),
        Contradiction(fa, fa, 1, {(fa, fa): []}),
        Contradiction(a, b, 1, {(a, b): [Link(a, b, 0)]}),
        Contradiction(a, b, None, {(a, b): [Link(a, b, 0)]}),
        Contradiction(a, c, 1, {(a, c): [Link(a, c, 2)]}),
    ],
)
def test_a_forged_contradiction_is_refused(forged):
    with pytest.raises(BadCertificate):
        confirm_contradiction(forged, lambda n: literals(PREMISES[n])[0])


def test_other_forged_evidence_is_refused():
    with pytest.raises(BadCertificate):
        confirm_unifier(term("f(x)"), fa, {term("x"): b})
    with pytest.raises(BadCertificate):
        confirm_instance(term("f(x)"), fa, {})
    with pytest.raises(BadCertificate):
        confirm_model(Model(1, lambda head, row: 0), [formula("∃x∃y x ≠ y")], budget())
