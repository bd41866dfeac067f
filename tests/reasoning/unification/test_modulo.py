"""Matching and unification modulo laws, against brute force and against Maude."""

import re
import shutil
import subprocess
from itertools import product

import pytest

from generators import random_term
from sorites.logic.expressions import App, Var
from sorites.logic.terms import instantiate, variables
from sorites.logic.theory import FREE
from sorites.reasoning.unification.ac_matching import Matcher
from sorites.reasoning.unification.ac_unification import Unifier, add_if_most_general, subsumes
from support import budget, seeded

A, B, UNIT = App("a"), App("b"), App("e")
LETTERS = [Var("X"), Var("Y"), Var("Z"), A, B]
THEORY = FREE.declaring("c", False, ()).declaring("p", True, ()).declaring("u", True, [UNIT]).declaring("v", True, [B])
MIXTURES = [
    {"p": 2},
    {"u": 2},
    {"c": 2, "f": 1},
    {"p": 2, "f": 1},
    {"u": 2, "f": 1},
    {"p": 2, "u": 2, "c": 2},
    {"u": 2, "v": 2},
]


def flattened(term):
    """Equality modulo the laws, written without the code under test."""
    if term.symbol not in "cpuv":
        return (term.symbol, *map(flattened, term.args))
    parts = [flattened(arg) for arg in term.args]
    if term.symbol != "c":
        parts = [inner for part in parts for inner in (part[1:] if part[0] == term.symbol else [part])]
    unit = {"u": ("e",), "v": ("b",)}.get(term.symbol)
    parts = sorted(part for part in parts if part != unit)
    return (term.symbol, *parts) if len(parts) > 1 else parts[0] if parts else unit


def small_terms(functions):
    atoms = [A, B, UNIT]
    terms = [
        *atoms,
        *(App(symbol, args) for symbol, arity in functions.items() for args in product(atoms[:2], repeat=arity)),
    ]
    return list(dict.fromkeys(map(THEORY.normal, terms)))


def problems(functions, cases):
    for rng in seeded(cases):
        yield [THEORY.normal(random_term(rng, 2, LETTERS, functions)) for _ in range(2)]


def minimal_unifiers(left, right):
    kept = []
    for found in Unifier(THEORY, budget()).unifiers(left, right):
        add_if_most_general(kept, found, THEORY, budget())
    return kept


@pytest.mark.parametrize("functions", MIXTURES, ids="".join)
def test_the_unifiers_are_sound_and_cover_every_small_ground_solution(functions):
    solutions = 0
    for left, right in problems(functions, 90):
        found, unknowns = minimal_unifiers(left, right), variables(left, right)
        assert all(flattened(instantiate(left, unifier)) == flattened(instantiate(right, unifier)) for unifier in found)
        for values in product(small_terms(functions), repeat=len(unknowns)):
            ground = dict(zip(unknowns, values, strict=True))
            if flattened(instantiate(left, ground)) == flattened(instantiate(right, ground)):
                solutions += 1
                assert any(subsumes(list(unifier.values()), values, THEORY, budget()) for unifier in found), (
                    left,
                    right,
                    ground,
                )
    assert solutions > 20


@pytest.mark.parametrize("functions", MIXTURES, ids="".join)
def test_matching_finds_the_substitution_that_made_the_subject(functions):
    for rng in seeded(60):
        pattern = THEORY.normal(random_term(rng, 2, LETTERS, functions))
        made_by = {variable: rng.choice(small_terms(functions)) for variable in variables(pattern)}
        subject = THEORY.normal(instantiate(pattern, made_by))
        found = list(Matcher(THEORY, budget()).matchers(pattern, subject))
        assert found.count(made_by) == 1
        assert all(flattened(instantiate(pattern, matcher)) == flattened(subject) for matcher in found)


MODULE = """fmod M is sort S . ops a b e : -> S . op f : S -> S . op c : S S -> S [comm] .
op p : S S -> S [assoc comm] . op u : S S -> S [assoc comm id: e] . vars X Y Z : S . endfm
"""


def written(term):
    return term.symbol + (f"({', '.join(map(written, term.args))})" if term.args else "")


@pytest.mark.skipif(not shutil.which("maude"), reason="needs maude")
def test_the_numbers_of_unifiers_are_maudes():
    pairs = [pair for functions in MIXTURES[:-1] for pair in problems(functions, 40)]
    script = MODULE + "".join(f"irredundant unify {written(left)} =? {written(right)} .\n" for left, right in pairs)
    output = subprocess.run(
        ["maude", "-no-banner"], input=script + "quit\n", capture_output=True, text=True, timeout=120
    ).stdout
    counts = [len(re.findall(r"^Unifier \d+", part, re.MULTILINE)) for part in output.split("irredundant unify")[1:]]
    assert [len(minimal_unifiers(*pair)) for pair in pairs] == counts
    assert len(set(counts)) >= 5
