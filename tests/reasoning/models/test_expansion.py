from fitch_generator import small_formula
from oracle import SLIGHT, satisfiable
from sorites.reasoning.models.expansion import model_of_names
from support import budget, formula, seeded


def test_a_model_is_found_only_where_there_is_one():
    found = 0
    for rng in seeded(150):
        formulas = [small_formula(rng) for _ in range(3)]
        if model_of_names(formulas, budget()):
            found += 1
            assert satisfiable(formulas, effort=SLIGHT) is not False
    assert found > 50


def test_it_may_need_a_thing_without_a_name():
    assert model_of_names([formula("Fa ∧ ¬∀x Fx")], budget()).size == 2
