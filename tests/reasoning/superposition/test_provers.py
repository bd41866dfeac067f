"""Clause form and the provers, against Z3."""

from collections import Counter

import pytest

from generators import A, B, X, Y, random_formula, random_problems, random_term
from oracle import entails, satisfiable
from sorites.kernel.congruence import BadCertificate
from sorites.kernel.saturations import Saturated, confirm_saturation
from sorites.logic.clauses import TOP, Clause, Predication, Use, as_formula
from sorites.logic.equations import Equation
from sorites.logic.expressions import FALSE, Atom, Equal, Exists, Iff, Not, Or
from sorites.logic.substitution import names_in, substitute, universal_closure
from sorites.reasoning.superposition.clausify import Clausifier
from sorites.reasoning.superposition.given_clause import Saturation, Selection
from sorites.reasoning.superposition.precedence import ordering_for
from sorites.reasoning.superposition.prover import Prover
from sorites.reasoning.superposition.replay import confirm_refutation
from sorites.reasoning.superposition.unit_equations import Denied, EqualityProver, Joined, Separated
from support import budget, formula, seeded


def clauses_of(formulas):
    clausifier = Clausifier(names_in(*formulas), budget())
    return [clause for number, one in enumerate(formulas) for clause in clausifier.clauses(one, number)]


def test_clause_form_keeps_satisfiability():
    answers = Counter()
    for formulas, answer in random_problems(100):
        disjunctions = [universal_closure(Or(FALSE, *map(as_formula, c.literals))) for c in clauses_of(formulas)]
        again = satisfiable(disjunctions, milliseconds=200)
        assert again in (answer, None), formulas
        answers[again] += 1
    assert min(answers[True], answers[False]) > 15


def test_nested_biconditionals_do_not_explode():
    nested = Atom("p0")
    for n in range(1, 60):
        nested = Iff(nested, Atom(f"p{n}"))
    assert len(clauses_of([nested])) < 60 * 20


@pytest.mark.parametrize("selection", Selection)
def test_saturation_refutes_what_z3_does_and_nothing_else(selection):
    ends = Counter()
    for formulas, answer in random_problems(100):
        given = clauses_of(formulas)
        search = Saturation(given, budget(), selection)
        while not search.finished and search.work < 3000:
            search.step()
        if search.finished:
            assert (search.refutation is None) == answer, formulas
        if search.refutation:
            confirm_refutation(search.refutation, given, budget())
        ends[search.finished, answer] += 1
    assert min(ends[True, True], ends[True, False]) > 15


def assert_unsaturated(selected, given):
    with pytest.raises(BadCertificate):
        confirm_saturation(Saturated(selected, ordering_for(given, predicates_first=False)), given, budget())


def clauses_without_equality(rng):
    def atom():
        symbol, arity = rng.choice([("F", 1), ("R", 2)])
        return Atom(symbol, [random_term(rng, rng.choice([0, 0, 1]), [X, Y, A], {"f": 1}) for _ in range(arity)])

    def literals():
        return [Not(atom()) if rng.random() < 0.5 else atom() for _ in range(rng.choice([1, 2, 2, 3]))]

    return [universal_closure(Or(FALSE, *literals())) for _ in range(rng.choice([4, 7]))]


@pytest.mark.parametrize("selection", Selection)
def test_a_saturation_is_confirmed_and_no_unfinished_refutation_passes_for_one(selection):
    ends = Counter()
    for rng in seeded(120):
        formulas = clauses_without_equality(rng)
        given = clauses_of(formulas)
        search = Saturation(given, budget(), selection)
        while not search.finished and search.work < 500:
            search.step()
        if saturated := search.saturated:
            confirm_saturation(saturated, given, budget())
            assert satisfiable(formulas, milliseconds=100) is not False, formulas
            ends["saturated"] += 1
        elif search.refutation:
            steps = [step for step in search.refutation.ancestry() if step.literals]
            for kept in (given, [*given, *steps], [*given, *rng.sample(steps, len(steps) // 2)]):
                selected = {c: rng.choice([None, *(at for at, x in enumerate(c.literals) if not x[0])]) for c in kept}
                assert_unsaturated(selected, given)
            ends["refuted"] += 1
    assert min(ends["saturated"], ends["refuted"]) > 15


def test_clauses_whose_resolvents_are_old_still_need_their_factors():
    given = clauses_of([formula("∀x∀y (Fx ∨ Fy)"), formula("∀x∀y (¬Fx ∨ ¬Fy)"), formula("∀x∀y (Fx ∨ ¬Fy)")])
    assert_unsaturated(dict.fromkeys(given), given)


def test_a_forged_step_is_refused():
    given = Clause([(True, Predication("F", [A]), TOP)], "given", premise=0)
    everything_equal = Clause([(True, X, Y)], "given", premise=1)
    denial = Clause([(False, Predication("G", [A]), TOP)], "given", premise=2)
    x, y = everything_equal.literals[0][1:]
    for uses in ([Use(given, ())], [Use(denial, ()), Use(everything_equal, ({x: Predication("G", [A]), y: A},))]):
        with pytest.raises(BadCertificate):
            confirm_refutation(Clause([], "resolution", uses), [given, everything_equal, denial], budget())


def test_witnesses_make_the_existential_true():
    found = 0
    for rng in seeded(80):
        facts = [random_formula(rng, 1, [A, B], "y") for _ in range(3)]
        body = random_formula(rng, 1, [X, X, A], "")
        premises = dict(enumerate([*facts, Not(Exists(X, body))]))
        refutation = Prover(premises, 3, budget()).run(0.05)
        if refutation and refutation.witnesses:
            found += 1
            instances = [substitute(body, values) for values in refutation.witnesses]
            assert entails(facts, Or(FALSE, *instances)) is not False
    assert found > 5


def test_unfailing_completion_agrees_with_z3():
    ends = Counter()
    for rng in seeded(100):
        equations = [
            Equation(*(random_term(rng, 2, [X, Y, A, B]) for _ in range(2)), premise=n)
            for n in range(rng.choice([1, 2]))
        ]
        goal = [random_term(rng, 2, [A, B]) for _ in range(2)]
        result = EqualityProver(equations, [Denied(*goal, 9)], budget()).run(0.03)
        follows = entails(
            [universal_closure(Equal(e.left, e.right)) for e in equations], Equal(*goal), milliseconds=100
        )
        assert result is None or follows in (None, isinstance(result, Joined)), (equations, goal)
        ends[type(result)] += 1
    assert min(ends[Joined], ends[Separated]) > 15
