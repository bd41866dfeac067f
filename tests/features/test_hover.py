import pytest
from markdown_it import MarkdownIt

from sorites.features.hover import hover
from sorites.wording.prose import markdown, plain
from support import check, marked


def hovering(marked_text, render=plain):
    text, where = marked(marked_text)
    found = hover(check(text), where.start)
    return found and render(found.blocks, found.line_of)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("∀x (Fx ∧ ∃x G«x»)", "`x` is bound by the existential quantifier of `∃x Gx`."),
        ("∀«x» Rxx", "It has 2 occurrences."),
        ("Fx ∧ G«a»", "`a` is free, and a constant."),
        ("unify f(«x») with f(a)", "a variable: it is solved for."),
        ("assume F«x»", "one fixed, arbitrary thing"),
        ("axiom F«x»", "holds for all its values"),
        ("vars n\nunify «n» with a", "as `vars` declares"),
        ("«p» ∧ q", "stands as a sentence"),
        ("«R»ain", "R(a, i, n)"),
        ("∀x (Fx ∧ Gy «→» ∃z Rza)", "A conditional, read as:\n  (F(x) ∧ G(y)) → ∃z R(z, a)"),
        ("∀x (Fx ∧ Gy «→» ∃z Rza)", "Free: `x`, `y` and `a` (`x` bound further out). Bound: `z`."),
        ("«unify» f(x, b) with f(a, y)", "bind       x = a"),
        ("assume a = b\n«claim» f(a) = f(b)", "f(b)  by line 1"),
        ("claim F«a»", "Countermodel:"),
        ("«axiom» Fx", "for all values of its free variables"),
    ],
)
def test_hovers(text, words):
    assert words in hovering(text)


@pytest.mark.parametrize("text", ["p // «n»ote", "p\n« »\nq", "p ∧ «(»"])
def test_nothing_to_say(text):
    assert hovering(text) is None


def test_a_writers_text_stays_text_in_markdown():
    name = "`<img src=x> [a](http://b) **c** &amp;`"
    html = MarkdownIt().render(hovering(f"«unify» f(x, a_b_c) with f({name}, y)", markdown))
    assert html.count("`&lt;img src=x&gt; [a](http://b) **c** &amp;amp;`") >= 3
    assert not any(tag in html for tag in ("<img", "<a ", "<strong", "<em"))
