"""Units, steps that change nothing, caps, and terms that are far larger as trees than as graphs."""

import pytest

from support import outcome_here, verdicts

UNITS = "ac + unit 0\nac · unit 1\n"
DOUBLING = "rule d(x) → g(x, x)\n"


def doubled(core):
    return "d(" * 30 + core + ")" * 30


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (UNITS + "rule x · (a + b) → f(x)\nnormalize a + b + c gives f(1) + c", "holds"),
        (UNITS + "rule x · (a + b) → f(x)\nnormalize a + b + c gives a + b + c", "fails"),
        (UNITS + "rule x + a · b → f(x)\nnormalize a · b · c gives f(0) · c", "holds"),
        (UNITS + "rule a → a\nnormalize a gives a", "fails"),
        (UNITS + "rule a + b → b + a\nnormalize a + b gives a + b", "fails"),
        (UNITS + "rule x + x → x\nnormalize a + b + a gives a + b", "holds"),
        (UNITS + "rule x + 0 → x\nnormalize a + 0 gives a", "holds"),
    ],
)
def test_modulo_units(text, verdict):
    assert verdicts(text) == [verdict]


@pytest.mark.parametrize(("answer", "verdict"), [("s(s(0))", "holds"), ("s(0)", "fails")])
def test_a_solution_is_judged_however_many_steps_it_takes(monkeypatch, answer, verdict):
    monkeypatch.setattr("sorites.reasoning.confluence.joining.MOST_STEPS", 1)
    rules = "rule f(0) → 0\nrule f(s(x)) → f(x)\nrule even(s(s(x))) → even(x)\n"
    assert (
        outcome_here(f"{rules}solve even(x) = even(f({'s(' * 700}0{')' * 700})) gives {{x ↦ {answer}}}").verdict
        == verdict
    )


def test_a_cap_that_is_reached_is_unknown(monkeypatch):
    monkeypatch.setattr("sorites.reasoning.rewriting.rewriter.DEEPEST", 5)
    text = f"rule f(s(x)) → f(x)\nsolve f(x) = f(0) gives {{x ↦ {'s(' * 700}0{')' * 700}}}"
    assert outcome_here(text).obstacle == "methods"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (f"rule k → {doubled('a')}\ncomplete", "holds"),
        (f"rule k(x) → {doubled('x')}\ncomplete", "holds"),
        (f"rule k → {doubled('a')}\nrule k → b\nconfluent", "fails"),
        (f"rule k(x) → {doubled('x')}\nrule k(a) → b\nconfluent", "fails"),
        (f"normalize {doubled('x')}", "holds"),
        (f"normalize {doubled('a')} gives b", "fails"),
        (f"solve {doubled('a')} = y gives {{y ↦ b}}", "fails"),
    ],
)
def test_terms_with_a_billion_leaves(text, verdict):
    outcome = outcome_here(DOUBLING + text)
    assert outcome.verdict == verdict
    offered = [*outcome.actions, *(fix for problem in outcome.problems for fix in problem.fixes)]
    assert not any("§" in edit.text for fix in offered for edit in fix.edits)
