"""Models among numbers: the meanings against Python's arithmetic, and the search against Z3 without arithmetic."""

from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
import z3

from generators import random_formula
from oracle import SLIGHT, satisfiable
from sorites.logic.expressions import App, Atom
from sorites.reasoning.models.meanings import DOMAINS, INTEGERS, NATURALS, REALS, meanings_for
from sorites.reasoning.models.numbers import NumberModelFinder
from support import budget, formula, seeded

SAMPLES = {NATURALS: [0, 1, 2], INTEGERS: [-3, 0, 1, 2], REALS: [Fraction(-1, 2), Fraction(0), Fraction(1)]}
PYTHON = {"·": "*", " = ": " == ", "≠": "!=", "≤": "<=", "≥": ">=", "is even": "% 2 == 0", "is odd": "% 2 == 1"}


def by_its_words(meaning, values):
    text = meaning.words.format(*"abc")
    for sign, python in PYTHON.items():
        text = text.replace(sign, python)
    return eval(text, {"true": True, "false": False, **dict(zip("abc", values, strict=False))})


@pytest.mark.parametrize("domain", DOMAINS)
def test_a_meaning_is_what_its_words_say_and_stays_in_its_domain(domain):
    def smt(value):
        if isinstance(value, bool):
            return str(value).lower()
        return (z3.RealVal(str(value)) if domain is REALS else z3.IntVal(value)).sexpr()

    for kind, arity in product([App, Atom], range(4)):
        for meaning in meanings_for((kind, "7", arity), domain):
            for values in product(SAMPLES[domain], repeat=arity):
                value = by_its_words(meaning, values)
                assert domain is REALS or (isinstance(value, int) and (domain is INTEGERS or value >= 0))
                (agrees,) = z3.parse_smt2_string(f"(assert (= {meaning.smt.format(*map(smt, values))} {smt(value)}))")
                assert z3.is_true(z3.simplify(agrees)), (meaning, values)


@pytest.mark.parametrize(
    ("more", "domain"),
    [
        ("∀x∃y x < y", NATURALS),
        ("a < b ∧ ∀x∀y (x < y → ∃z (x < z ∧ z < y))", REALS),
        ("∀x (p(x) < x ∧ ¬∃y (p(x) < y ∧ y < x)) ∧ ∀x∃y x < y", INTEGERS),
        ("∀x∃y x < y ∧ ∃x∀y (x = y ∨ y < x)", None),
    ],
)
def test_orders(more, domain):
    order = "∀x ¬x < x ∧ ∀x∀y∀z (x < y ∧ y < z → x < z)"
    model = NumberModelFinder([formula(order), formula(more)], budget()).find()
    assert (model and model.domain) == domain


def test_only_satisfiable_formulas_get_a_model():
    ends = Counter()
    for rng in seeded(24):
        formulas = [random_formula(rng, 2, [App("a")], "xy") for _ in range(5)]
        model, answer = NumberModelFinder(formulas, budget()).find(), satisfiable(formulas, effort=SLIGHT)
        assert not model or answer is not False, formulas
        ends[bool(model), answer] += 1
    assert min(ends[True, True], ends[False, False]) > 3
