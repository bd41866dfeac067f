"""Text that parses as something else than was meant gets a warning, whose first fix says what was."""

import pytest

from sorites.features.actions import fixes_for
from support import applied, check, fixed, last_result, only_problem, problems, verdicts

DOUBTS = [
    ("rule f(«n») → f(s(n))", "is read as a constant", "vars n\nrule f(n) → f(s(n))"),
    ("rule rev([x | «xs»]) → rev(xs)", "is read as a constant", "vars xs\nrule rev([x | xs]) → rev(xs)"),
    ("axiom «a» + b = b + a", "are read as constants", "axiom x + y = y + x"),
    ("unify f(«_», _) with f(a, b)", "the same one each time", "unify f(x, y) with f(a, b)"),
    ("assume Cat(«x») → Pet(x)", "one fixed thing", "axiom Cat(x) → Pet(x)"),
    ("assume P «>» Q", "read as a term", "assume P → Q"),
    ("assume «PvQ»", "one name", "assume P ∨ Q"),
    ("assume «AxFx»", "one name", "assume ∀xFx"),
    ("claim p → «_|_»", "`_ ∨ _`", "claim p → ⊥"),
    ("assume «And»(p, q)", "read as a predicate", "assume (p ∧ q)"),
    ("assume «True» → p", "read as an atom", "assume ⊤ → p"),
    ("∀ x«,» P(x) → Q(x)", "read as a bound letter", "∀ x. P(x) → Q(x)"),
    ("claim «3xFx»", "one name", "claim ∃xFx"),
    ("assume ∀«xy» Rxy", "binds nothing", "assume ∀x, y Rxy"),
    ("claim «x²» = x · x", "", "claim x · x = x · x"),
]


@pytest.mark.parametrize(("text", "words", "mended"), DOUBTS)
def test_doubts(text, words, mended):
    found = only_problem(text, "doubtful")
    assert (found.severity, words in found.message) == ("warning", True), found.message
    assert fixed(text, "doubtful")[0] == mended
    assert [found for found in problems(mended) if found.problem.code in ("doubtful", "syntax")] == []


@pytest.mark.parametrize(
    "text",
    [
        "rule f(a) → b\nrule b → c",
        "consts n\nrule f(n) → f(s(n))",
        "axiom x · e = x",
        "assume Year(y1988) → Leap(y1988)",
        "assume Fx\nclaim ∃y Fy",
        "assume x = y\nclaim f(x) = f(y)",
        "assume a > b\nassume X > 0",
        "assume Hesperus = Phosphorus",
        "axiom Ax → Ex",
        "assume LovesEveryone(john)",
        "props PvQ\nassume PvQ",
        "unify P(x) with P(a)\nassume P(a)",
        "axiom Or(x, y) → Gate(x)",
        "system hurley\nassume PvQ\nassume P > Q",
    ],
)
def test_sound_text_stays_quiet(text):
    assert [found.message for found in problems(text) if found.problem.code == "doubtful"] == []


def test_one_name_as_predicate_and_function():
    found = only_problem("assume Mother(a)\nclaim Kind(«Mother»(b))", "doubtful")
    assert "two symbols" in found.message


def test_a_doubt_keeps_the_reading():
    assert verdicts("rule f(n) → f(s(n))\nterminating") == ["holds"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("assume Cat(x) → Pet(x)\nassume Cat(tom)\nclaim Pet(tom)", "`x` stood for all things"),
        ("axiom a + b = b + a\nclaim c + d = d + c", "were variables"),
        ("assume P > Q\nassume P\nclaim Q", "meant `→`"),
    ],
)
def test_a_failure_says_that_the_likely_reading_would_hold(text, words):
    result = last_result(text)
    assert result.outcome.verdict == "fails"
    assert words in result.explanation


def test_a_failure_says_nothing_of_a_reading_that_fails_too():
    assert "would" not in last_result("assume Cat(x) → Pet(x)\nclaim Pet(tom)").explanation


def test_premises_that_were_never_assumed():
    text = "p → q\np\nclaim q"
    document = check(text)
    (found,) = [found for found in problems(text) if found.problem.code == "doubtful"]
    assert verdicts(applied(text, fixes_for(document, found)[0].edits)) == ["holds"]


def test_a_file_in_a_book_is_offered_its_system():
    mended = fixed("assume «(x)»(Fx ⊃ Gx)\nassume Fa\nclaim Ga", "syntax", wider=True)
    (chosen,) = [text for text in mended if text.startswith("system")][:1]
    assert chosen.startswith("system hurley\n")
    assert verdicts(chosen) == ["holds"]


@pytest.mark.parametrize(
    ("text", "words", "mended"),
    [
        ("«□»p → p", "modal", None),
        ("claim x = «3.5»", "", "claim x = `3.5`"),
        ("claim («E»x)Fx", "`∃`", "claim (∃x)Fx"),
        ("p → q, p «∴» q", "a line of its own", "\np → q\np\n∴ q"),
        ("system hurley\nA ⊃ B / ~B «//» ~A", "a line of its own", "system hurley\n\nA ⊃ B\n~B\n∴ ~A"),
        ("system goldfarb\np ⊃ q «.»⊃. r", "Use brackets", None),
        ("p «.» q", "`∧`", "p ∧ q"),
        ("«-»(∀x)Fx", "`¬`", "¬(∀x)Fx"),
        ("p «—>» q", "`→`", "p → q"),
        ("∀ x«,» Fx → Gx", "runs to the end", "∀ x. Fx → Gx"),
        ("∀x«: Cat». Pet(x)", "takes no type", "∀x (Cat(x) → Pet(x))"),
        ("∃x«: Cat». Pet(x)", "takes no type", "∃x (Cat(x) ∧ Pet(x))"),
        ("mortal(X) «:-» human(X).", "Prolog", "axiom mortal(X) ← human(X)"),
        ("«\\Box» p", "modal", None),
    ],
)
def test_a_fix_writes_what_was_meant_or_there_is_none(text, words, mended):
    assert words in only_problem(text, "syntax").message
    assert fixed(text, "syntax")[:1] == ([mended] if mended else [])


def test_each_exercise_of_a_book_has_letters_of_its_own():
    assert problems("system hurley\nA • B\n∴ A\n\n(x)Ax\n∴ Aa") == []
    assert only_problem("system hurley\nA • B\n«A»a\n∴ B", "arity-mismatch")
