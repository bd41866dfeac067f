import pytest

from sorites.analysis.report import placed
from sorites.wording.prose import plain
from support import applied, fixed, last_result, only_problem, outcome_here, unchecked, verdicts

PLUS = "rule 0 + y → y\nrule s(x) + y → s(x + y)\n"
GROUP = "axiom (x · y) · z = x · (y · z)\naxiom 1 · x = x\naxiom x⁻¹ · x = 1\n"


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (PLUS + "normalize s(0) + s(x)", ["s(s(x))"]),
        ("rule loop → loop\nrule k(x, y) → x\nnormalize k(a, loop)", ["a"]),
        ("rule b → a\nrule b → c\nnormalize f(b, b) gives f(c, a)", ["f(c, a)"]),
        ("ac +\nrule x + -x → 0\nrule x + 0 → x\nnormalize a + b + c + -b", ["a + c"]),
        ("ac ∘ unit nil\nrule coin ∘ coin → cake\nnormalize coin ∘ tea ∘ nil ∘ coin", ["cake ∘ tea"]),
        ("commutative f\nrule f(x, 0) → x\nnormalize f(0, a)", ["a"]),
        (PLUS + "solve x + y = s(0)", [{"x": "0", "y": "s(0)"}, {"x": "s(0)", "y": "0"}]),
        ("rule b → a\nrule b → c\nsolve f(b, x) = f(c, a)", [{"x": "a"}]),
        ("rule f(g(x)) → a\nrule g(b) → c\nrule f(c) → a\nconfluent", ["a = f(c)"]),
        ("axiom f(f(x)) = g(x)\ncomplete by lpo f > g", ["f(f(x)) → g(x)", "f(g(x)) → g(f(x))"]),
        ("commutative f\nunify P(f(x, a), x) with P(f(y, b), b)", [{"x": "b", "y": "a"}]),
        ("ac + unit 0\nunify x + y with f(z)", [{"x": "0", "y": "f(z)"}, {"x": "f(z)", "y": "0"}]),
    ],
)
def test_answers(text, answers):
    outcome = last_result(text).outcome
    assert outcome.verdict == "holds"
    assert sorted(outcome.answers, key=str) == sorted(answers, key=str)


@pytest.mark.parametrize(
    "text",
    [
        "terminating\nconfluent\ncomplete",
        PLUS + "terminating by lpo +\nterminating by kbo\nterminating by poly x + y = 2·x + y, s(x) = x + 1",
        "rule f(x) → g(g(x))\nterminating by kbo",
        "rule f(x) → g(x)\nterminating by poly f(x) = x·x - x + 9, g(x) = x + 6",
        "ac +\nrule x + 0 → x\nterminating\nterminating by size",
        "rule f(x) → g(f(x))\nconfluent",
        "ac +\nunify x + y with a + z gives {x ↦ a, z ↦ y}",
    ],
)
def test_holds(text):
    assert set(verdicts(text)) == {"holds"}


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (PLUS + "normalize s(0) + 0 gives «s(0 + 0)»", "wrong-answer", "no normal form"),
        ("rule f(x) → g(f(s(x)))\n«terminating»", "loop", "`{x ↦ s(x)}`"),
        (PLUS + "terminating by «lpo s > +»", "not-oriented", "`s(x) + y → s(x + y)`"),
        ("rule a → b\nrule f(b) → f(a)\nterminating by «lpo»", "not-oriented", "together with"),
        ("rule a → b\nterminating by «lpo b > a»", "not-oriented", "above every symbol"),
        (PLUS + "terminating by «size»", "not-oriented", "4 symbols"),
        ("rule f(x) → g(x)\nterminating by «poly f(x) = 2·x, g(x) = x + 1»", "not-oriented", "at `x = 1`"),
        ("rule a → b\nterminating by poly a = 1, b = «0»", "not-oriented", "not positive"),
        ("rule f(f(x)) → a\n«confluent»", "not-confluent", "`f(f(f(x)))` rewrites to both"),
        (PLUS + "solve «s(x) + y = 0»", "no-solution", "would have to equal `0`"),
        (PLUS + "solve x + x = s(s(0)) gives «{x ↦ 0}»", "wrong-answer", "normal forms `0` and"),
        ("ac +\nunify f(x + x, y) with f(«a + b», c)", "clash", "modulo the laws of `+`"),
        ("ac +\nunify x with «x + a»", "occurs-check", "contain itself"),
        ("ac +\nunify x + a with y + a gives «{x ↦ b, y ↦ b}»", "wrong-answer", "more than it has to"),
        ("terminating by lpo f > g > «f»", "syntax", "greater than itself"),
        ("terminating by poly f(x) = «y»", "syntax", "numerals and the letters"),
    ],
)
def test_fails(text, code, words):
    assert words in only_problem(text, code).message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rule f(x) → g(x, a)\nrule g(x, y) → f(s(x))\nnormalize f(a)", "in a cycle of 2 steps"),
        ("axiom f(x, y) = f(y, x)\ncomplete", "cannot orient `f(x, y) = f(y, x)`"),
        ("axiom f(g(f(x))) = g(f(x))\ncomplete by lpo", "ran out"),
        ("rule f(x, x) → a\nrule c → g(c)\nconfluent", "no other criterion"),
        ("rule a → a\nsolve a = b", "not proved terminating"),
        ("ac +\nrule a + b → b + a\nterminating by lpo a > b", "declared laws"),
        ("rule a → (\nterminating", "has an error"),
        ("rule a → if p then b else c\nnormalize a", "conditional"),
    ],
)
def test_unknown(text, words):
    outcome = outcome_here(text, 0.3)
    assert outcome.verdict == "unknown"
    assert words in plain([outcome.summary, *outcome.details], lambda premise: premise + 1)


def test_rules_that_loop_only_modulo_the_laws_are_not_said_to_terminate():
    assert outcome_here("ac +\nrule a + b → b + a\nterminating", 0.3).verdict == "unknown"


def test_a_critical_pair_points_at_both_rules_and_its_fix_joins_it():
    text = "rule f(g(x)) → x\nrule g(a) → b\n«confluent»"
    assert [where.start.line for where, _ in only_problem(text, "not-confluent").related] == [0, 1]
    mended = fixed(text, "not-confluent")[0]
    assert mended == "rule f(g(x)) → x\nrule g(a) → b\nrule f(b) → a\nconfluent"
    assert verdicts(mended) == ["holds"]


def after_action(text):
    question = unchecked(text).entry_at(text.count("\n"))
    return applied(text, placed(outcome_here(text).actions[0], question).edits)


@pytest.mark.parametrize(
    ("rules", "kind"),
    [
        ("rule len([]) → 0\nrule len([x | y]) → s(len(y))", "lpo"),
        ("rule f(x, s(y)) → f(s(x), y)\nrule d(x) → f(x, x)", "poly"),
        ("rule f(f(x)) → g(x)\nrule g(g(x)) → f(x)\nrule g(x) → h(h(x))", "kbo"),
    ],
)
def test_a_found_ordering_can_be_written_down_and_then_holds(rules, kind):
    text = after_action(f"{rules}\nterminating")
    assert f"terminating by {kind}" in text
    assert verdicts(text) == ["holds"]


def test_the_completed_rules_can_be_inserted_and_are_convergent():
    text = after_action(GROUP + "complete")
    assert text.count("rule ") == 10
    assert verdicts(text + "\nterminating\nconfluent\nnormalize (a⁻¹ · b)⁻¹ · a⁻¹ gives b⁻¹") == ["holds"] * 4


def nested(symbol, depth):
    return f"{symbol}(" * depth + "a" + ")" * depth


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (f"rule {nested('f', 10)} → a\nterminating by poly f(x) = x*x + 1, a = 2", "holds"),
        (f"rule {nested('f', 40)} → a\nterminating by poly f(x) = x*x + 1, a = 2", "unknown"),
        (f"rule d(x) → f(x, x)\nnormalize {nested('d', 60)}", "holds"),
    ],
    ids=["large values", "huge values", "a huge normal form"],
)
def test_what_grows_exponentially_is_answered_or_given_up(text, verdict):
    result = last_result(text)
    assert result.outcome.verdict == verdict
    assert "fault" not in result.explanation


@pytest.mark.parametrize("answer", ["b + a", "c"])
def test_a_stated_normal_form_is_wrong_where_there_is_none(answer):
    assert only_problem(f"rule x + y → y + x\nnormalize a + b gives «{answer}»", "wrong-answer")


@pytest.mark.parametrize(
    ("rules", "answers"),
    [
        ("rule x · (y · z) → (x · y) · z", ["x · (y · z) → (x · y) · z"]),
        ("rule f(f(x)) → f(g(f(x)))", ["f(f(x)) → f(g(f(x)))"]),
        ("rule a → b\nrule b → c\nrule b → c\nrule f(b) → f(c)", ["a → c", "b → c"]),
    ],
)
def test_rules_that_are_convergent_are_only_interreduced(rules, answers):
    outcome = last_result(f"{rules}\ncomplete").outcome
    assert (sorted(outcome.answers), outcome.actions) == (answers, ())


def test_no_rule_is_inserted_beside_one_that_it_reverses():
    result = last_result("rule a → f(a)\ncomplete")
    assert (result.outcome.answers, result.outcome.actions) == (("f(a) → a",), ())
    assert "does not orient line 1" in result.explanation


def test_completion_says_what_it_leaves_out():
    assert "leaves out line 2" in last_result("axiom f(x) = x\nassume g(a) = a\ncomplete").explanation


def test_an_ordering_that_diverges_does_not_starve_one_that_ends():
    assert len(last_result(GROUP + "axiom h(x · y) = h(x) · h(y)\ncomplete").outcome.answers) in (13, 14)


@pytest.mark.parametrize(("rule", "name"), [("f(x) → f(x)", "orthogonal"), ("f(f(x)) → f(x)", "weakly orthogonal")])
def test_rules_that_overlap_are_only_weakly_orthogonal(rule, name):
    assert last_result(f"rule {rule}\nconfluent").outcome.hint == name
