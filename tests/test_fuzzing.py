"""Arbitrary text must not crash the parsers or the formatter, and formatting must lose nothing."""

from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fuzz import PIECES, examine
from sorites.syntax.languages import LANGUAGES, language_of

SEEDED = settings(
    max_examples=1500, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)


@SEEDED
@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join), st.sampled_from(LANGUAGES))
def test_any_text(text, language):
    examine(text, language)


SYSTEM_PIECES = [
    *["(format TRS)", "(fun f 1)", "(fun a 0)", "(fun + 2 :theory AC)", "(rule", "(rule (f x) a)", "(f x)", ":cost 0"],
    *["(VAR x y)", "(RULES", "(COMMENT", "(THEORY (AC +))", "(STRATEGY INNERMOST)", "f(x)", "f(x) -> a", "->", "->="],
    *["(", ")", ",", "|", "==", ";", '"', "x", "a", "+", " ", "\n", "\r\n"],
]


@SEEDED
@given(st.lists(st.sampled_from(SYSTEM_PIECES), max_size=12).map(" ".join), st.sampled_from(["a.ari", "a.trs"]))
def test_any_rewrite_system(text, name):
    examine(text, language_of(Path(name)))
