"""Truth tables with the laws of identity, against Z3."""

from generators import random_formula
from oracle import satisfiable
from sorites.logic.expressions import App
from sorites.reasoning.ground.assignments import decide_ground
from support import budget, seeded


def test_truth_tables_with_identity_agree_with_z3():
    answers = []
    for rng in seeded(200):
        formulas = [random_formula(rng, 1, [App("a"), App("b")], "", rng.choice([0, 1])) for _ in range(5)]
        answers.append(satisfiable(formulas))
        assert (decide_ground(formulas, budget()).model is not None) == answers[-1], formulas
    assert 30 < sum(answers) < 170
