from collections import Counter
from unittest.mock import Mock

from fitch_generator import small_formula
from oracle import satisfiable
from sorites.logic.budget import OutOfTime
from sorites.logic.expressions import FALSE, App, Distinct, Equal, Forall, Not, Or, Var
from sorites.reasoning.models.enumeration import Enumerator
from sorites.reasoning.models.finite import ModelFinder
from sorites.reasoning.solvers.satisfiability import Solver
from support import budget, formula, last_result, outcome_here, seeded


def has_a_model_of(size, formulas):
    things = [App(f"thing{number}") for number in range(size)]
    bound = Forall(Var("x"), Or(FALSE, *(Equal(Var("x"), thing) for thing in things)))
    return satisfiable([*formulas, bound])


def test_it_finds_the_smallest_model_that_z3_does():
    sizes = Counter()
    for rng in seeded(150):
        formulas = [small_formula(rng) for _ in range(3)] + [formula(rng.choice(["⊤", "a ≠ f(a) ∧ a ≠ f(f(a))"]))]
        enumerator = Enumerator(formulas, budget())
        model = enumerator.smallest(below=4)
        sizes[model and model.size] += 1
        assert not model or all(model.satisfies(each, budget()) for each in formulas)
        assert enumerator.size == 1 or not has_a_model_of(enumerator.size - 1, formulas)
    assert min(sizes[size] for size in (1, 2, None)) > 5


def test_distinct_terms_rule_out_smaller_models_without_a_search():
    apart = Distinct([App(f"a{number}") for number in range(12)])
    assert Enumerator([apart], budget(), effort=0).size == 12
    assert Enumerator([Not(apart)], budget()).smallest().size == 1
    assert Enumerator([Or(apart, formula("p"))], budget()).smallest().size == 1


def test_a_claim_about_ground_terms_gets_a_smallest_model():
    # Merged one by one in this order, the letters of a crown graph need four things.
    edges = [f"assume a{one} ≠ b{other}" for one in range(4) for other in range(4) if one != other]
    order = [f"assume F(a{number}) ∧ F(b{number})" for number in range(4)]
    assert "2 things" in last_result("\n".join([*order, *edges, "claim G(a0)"])).explanation


def test_a_small_countermodel_needs_no_time_from_z3(monkeypatch):
    monkeypatch.setattr(ModelFinder, "try_next_size", Mock(side_effect=OutOfTime))
    monkeypatch.setattr(Solver, "satisfiable", Mock(side_effect=OutOfTime))
    assert "a model with 2 things" in outcome_here("assume ∀x∃y Rxy\nclaim ∃y∀x Rxy").summary
