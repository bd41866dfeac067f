"""`same`, `map`, `unify`, `match`, `apply` and `compose`: verdicts, answers, and where and why they fail."""

import pytest

from generators import written_document
from sorites.analysis.report import placed, results
from support import applied, check, fixed, last_result, only_problem, problems, seeded, verdicts


@pytest.mark.parametrize(
    "text",
    [
        "same ∃x (Fx ∨ ¬¬(p ∨ q)) as ∃y (q ∨ Fy ∨ p)",
        "same p ⊕ c ≠ d as ¬d = c ⊕ p",
        "same a + b as a + b",
        "fail same ∀x∀y Rxy as ∀x∀y Ryx",
        "map ∀x Rxy to ∀z Rzx gives {y ↦ x}",
        "map p ∧ Fa to Fa ∧ q gives {p ↦ q}",
        "unify Rxa with Rby gives {x ↦ b, y ↦ a}",
        "unify x < a with b < y gives {x ↦ b, y ↦ a}",
        "unify f(x) with f(y) gives {x ↦ z, y ↦ z}",
        "vars Xs, Ys\nunify Xs with Ys gives {Xs ↦ Ys}",
        "fail unify `x` with a",
        "match g(x, y) to g(y, x) gives {x ↦ y, y ↦ x}",
        "apply {x ↦ f(y)} to ∃y Rxy ∧ ∀x Fx gives ∃z R(f(y), z) ∧ ∀x Fx",
        "apply {b ↦ a} to ∀a Rab gives ∀c Rca",
        "apply {x ↦ a} to Rxy gives R(a, y)",
        "compose {x ↦ y} with {y ↦ x} gives {y ↦ x, x ↦ x}",
    ],
)
def test_holds(text):
    assert verdicts(text) == ["holds"]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("same p ∧ ∀x (Fx → Ga) as ∀y (Fy → G«b») ∧ p", "not-same", "`b` stands in the place of `a`"),
        ("same p ∧ q as q ∧ «r» ∧ p", "not-same", "no counterpart"),
        ("same p ∧ q ∧ «p» as q ∧ p", "not-same", "Repeats count"),
        ("same r ∨ (p → q) as («q → p») ∨ r", "not-same", "other way round"),
        ("same ∀x∃y Rxy as ∀y∃x R«x»y", "not-same", "another quantifier"),
        ("same ∀x Rxa as ∀a Ra«a»", "not-same", "bound here"),
        ("map Fx → Gx to Fa → «Hb»", "no-mapping", "`Hb` stands in the place"),
        ("map Fx → G«x» to Fa → Gb", "no-mapping", "both `a` and `b`"),
        ("map Rxy to Rab gives «{x ↦ b, y ↦ a}»", "wrong-answer", "gives `Rba`"),
        ("map Fx to Fa gives {«y» ↦ a}", "wrong-answer", "not a free letter"),
        ("unify f(a, a) with f(a, «b»)", "clash", "different constants"),
        ("unify f(x) with «f(a, b)»", "clash", "1 argument"),
        ("unify [x] with [a, «b]»", "clash", "longer"),
        ("unify g(x, y) with g(y, «f(x)»)", "occurs-check", "contain itself"),
        ("unify f(x, y) with f(y, a) gives «{x ↦ y, y ↦ a}»", "wrong-answer", "at once"),
        ("unify x with a gives {«a» ↦ x}", "wrong-answer", "constant"),
        ("unify x with y gives {x ↦ y, z ↦ «a»}", "wrong-answer", "more than it has to"),
        ("match f(x, x) to f(a, «b»)", "no-match", "both `a` and `b`"),
        ("match f(a) to f(«y»)", "no-match", "fixed"),
        ("match f(x) to f(a) gives {x ↦ «b»}", "wrong-answer", "`f(b)`"),
        ("apply {y ↦ x} to ∃x Rxy gives ∃x Rx«x»", "wrong-answer", "captured"),
        ("compose {x ↦ y} with {y ↦ a} gives {x ↦ «y», y ↦ a}", "wrong-answer", "takes that to `a`"),
        ("«fail» unify x with a", "does-not-fail", "it holds"),
    ],
)
def test_fails(text, code, words):
    assert words in only_problem(text, code).message


def test_a_failed_same_offers_each_mapping_as_a_renaming():
    assert [fix.title for fix in only_problem("same Fa as F«b»", "not-same").fixes] == ["Rename b → a"]
    assert sorted(fixed("same Fa ∧ Fb as F«c» ∧ Fd", "not-same")) == [
        "same Fa ∧ Fb as Fa ∧ Fb",
        "same Fa ∧ Fb as Fb ∧ Fa",
    ]
    assert fixed("same Rab as Ra«a»", "not-same") == ["same Raa as Raa"]


def test_a_renaming_avoids_capture_and_writes_out_compact_atoms():
    assert fixed("same ∀x Rxy as ∀y Ry«a»", "not-same") == ["same ∀x Rxy as ∀z Rzy"]
    assert fixed("same R(john, b) as R«a»b", "not-same") == ["same R(john, b) as R(john, b)"]


def test_answers_follow_the_writers_notation():
    assert last_result("apply {x := a} to (forall y)(Rxy -> ~Fx)").outcome.answers == ("(forall y)(Ray -> ~Fa)",)
    assert last_result("unify x with `y` + `a b`").outcome.answers == ({"x": "`y` + `a b`"},)


def test_a_list_of_answers_stops_at_a_thousand_and_says_so():
    outcome = last_result("map a ∧ b ∧ c ∧ d ∧ e ∧ f ∧ g to p ∧ q ∧ r ∧ s ∧ t ∧ u ∧ v").outcome
    assert len(outcome.answers) == 1000
    assert "stops at 1,000" in outcome.summary


def test_an_answer_too_large_to_print_names_its_shared_parts():
    left, right = (", ".join(pattern.format(n, n + 1) for n in range(60)) for pattern in ("x{1}", "g(x{0}, x{0})"))
    (answer,) = last_result(f"unify f({left}) with f({right})").outcome.answers
    assert (answer["x1"], answer["x60"]) == ("g(x0, x0)", "g(x59, x59)")


@pytest.mark.parametrize(
    "text",
    [
        "vars n,\nunify n with a",
        "consts (\nunify x with a",
        "props Rain Wet\nsame Rain as R(a, i, n)",
        "ac + +\nunify a + b with b + a",
    ],
)
def test_a_broken_declaration_makes_what_it_could_change_unknown(text):
    assert verdicts(text + "\nsame p as p") == ["unknown", "holds"]


def test_every_answer_that_is_offered_is_right():
    offered = 0
    for rng in seeded(260):
        text = written_document(rng, 6)
        for result in [result for result in results(check(text).current) if result.kind != "step"]:
            own = [problem for problem in result.outcome.problems if problem.code != "doubtful"]
            fixes = [*result.outcome.actions, *(fix for problem in own for fix in problem.fixes)]
            for fix in fixes:
                offered += 1
                after = results(check(applied(text, placed(fix, result.entry).edits)).current)
                assert [r.outcome.verdict for r in after if r.line == result.line] == ["holds"], (text, fix)
    assert offered > 100


def test_nothing_random_is_an_internal_error():
    found = [d for rng in seeded(200) for d in problems(written_document(rng, 10))]
    assert found
    assert not [d.message for d in found if d.problem.code == "internal-error"]


@pytest.mark.parametrize(
    ("pair", "is_told"),
    [("∀x (Fx → p) as ∃x Fx → p", True), ("p → q as ¬q → ¬p", True), ("∀x∃y Rxy as ∃y∀x Rxy", False)],
)
def test_formulas_that_differ_are_told_if_they_are_equivalent(pair, is_told):
    assert ("They are equivalent" in last_result(f"same {pair}").outcome.summary) == is_told
