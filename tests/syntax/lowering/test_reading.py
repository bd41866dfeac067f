import pytest

from generators import random_formula, written_formula, written_term
from sorites.logic import notation
from sorites.logic.expressions import App, Atom, Var
from sorites.logic.printing import Printer, Style
from sorites.syntax.parser.lines import split_lines, statement_ranges
from support import check, formula, parsed, problems, seeded, term


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("p ∧ q ∨ r → s ↔ t", "(((p ∧ q) ∨ r) → s) ↔ t"),
        ("p → q → r", "p → (q → r)"),
        ("p ← q ← r", "r → (q → p)"),
        ("p ↔ q ↔ r", "p ↔ (q ↔ r)"),
        ("p ⊕ q ⊕ r", "(p ⊕ q) ⊕ r"),
        ("p ∨ q ⊕ r", "(p ∨ q) ⊕ r"),
        ("¬a = b", "a ≠ b"),
        ("not p and q implies r iff s or t", "((¬p ∧ q) → r) ↔ (s ∨ t)"),
        ("~p /\\ q \\/ r => s <=> t", "¬p ∧ q ∨ r → s ↔ t"),
        ("∀x Fx → p", "(∀x Fx) → p"),
        ("p ∧ ∀x. Fx → p ↔ q", "p ∧ ∀x ((Fx → p) ↔ q)"),
        ("(∃x: Fx ∨ p) ∧ q", "∃x (Fx ∨ p) ∧ q"),
        ("for all x, y Rxy", "(∀x)(∀y)R(x, y)"),
        ("∀x∃yRxy", "∀x ∃y R(x, y)"),
        ("Rx1y'a₂", "R(x1, y', a₂)"),
        ("∀x [Fx → Gx]", "∀x (F(x) → G(x))"),
        ("Eel (a)", "Eel(a)"),
        ("a + b · c - d = -a⁻¹ * b^-1", "(a + (b · c)) - d = (-(a⁻¹)) · (b⁻¹)"),
        ("[1, 2] = [a|-b]", "[1 | [2 | []]] = [a | (-b)]"),
        ("if p then a else b + c = d", "(if p then a else (b + c)) = d"),
        ("`+`(a, b) = `c`", "a + b = c"),
        ("Go(to, with, end, claim)", "Go(`to`, `with`, `end`, `claim`)"),
        ("Cafe\u0301(a)", "Café(a)"),
        ("∀𝑥 (𝐹𝑥 ⋀ 𝑎’ − b =\u0338\u00a0c\u200b)", "∀x (Fx ∧ a' - b ≠ c)"),
    ],
)
def test_how_formulas_are_read(written, meant):
    assert formula(written) is formula(meant)


def test_capitalised_words():
    assert formula("Rain") is Atom("R", map(App, "ain"))
    assert formula("Hesperus = Phosphorus").args == (App("Hesperus"), App("Phosphorus"))
    assert formula("Eco-friendly(a)").symbol == "Eco-friendly"
    assert term("X-Y") is App("-", (Var("X"), Var("Y")))
    assert check("props Rain\nassume Rain").current[1].statement.formula is Atom("Rain")


@pytest.mark.parametrize("name", ["u", "z12", "x'", "y₁", "x_1", "Q", "P2''", "?left"])
def test_variables(name):
    assert term(name) is Var(name)


@pytest.mark.parametrize("name", ["a", "t", "xs", "Xs", "12", "`x`", "true"])
def test_constants(name):
    assert term(name) is App(name.strip("`"))


def test_every_occurrence_knows_its_quantifier():
    statement = parsed("Fx ∧ ∀x (Gx ∧ ∃x Rxa ∧ x)")
    letters = [(m.role, m.binder and m.binder.span.start) for m in statement.mentions if m.role != "predicate"]
    assert letters == [
        ("variable", None),
        ("binder", None),
        ("bound", 6),
        ("binder", 6),
        ("bound", 15),
        ("constant", None),
        ("bound", 6),
    ]


@pytest.mark.parametrize(
    ("text", "ranges"),
    [
        ("p\n  ∧ q\nr", [(0, 2), (2, 3)]),
        ("p ∧\n\n  // why\n  q", [(0, 4)]),
        ("(∀x, y)\n  Rxy\n∀xFx\n  p", [(0, 2), (2, 3), (3, 4)]),
        ("p ∧\nq", [(0, 1), (1, 2)]),
        ("same p\n  as p\n  q", [(0, 2), (2, 3)]),
        ("F(a,\n  b\n  )", [(0, 3)]),
        ("assume (p ∧\n  claim p", [(0, 1), (1, 2)]),
        ("assume (p ∧\n  [1] (1) p  P", [(0, 1), (1, 2)]),
        ("section Sums, and +\n  p", [(0, 1), (1, 2)]),
        ("p // ∧\n  q\x0c\u2028", [(0, 1), (1, 2)]),
    ],
)
def test_where_statements_end(text, ranges):
    assert list(statement_ranges(split_lines(text))) == ranges


@pytest.mark.parametrize("spellings", [notation.UNICODE, notation.ASCII])
def test_what_is_printed_reads_back(spellings):
    for rng in seeded(400):
        style = Style(spellings, "FR", (), rng.random() < 0.5, (), notation.looks_like_variable)
        printer = Printer(style, explicit=rng.random() < 0.5)
        value = parsed(written_formula(rng, 3)).formula
        assert parsed(printer.show(value)).formula is value
        value = term(written_term(rng, 2))
        assert term(printer.show(value)) is value
        value = random_formula(rng, 3, [App("a"), App("x"), App("two words")], term_depth=1)
        assert parsed(printer.show(value)).formula is value


def test_the_deepest_nesting_is_refused_quickly():
    (found,) = problems("(" * 1000 + "p" + ")" * 1000)
    assert (found.problem.code, found.range.start.column) == ("limit", 999)
