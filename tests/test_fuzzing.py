"""Arbitrary text must not crash the parsers or the formatter, and formatting must lose nothing."""

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fuzz import PIECES, examine
from sorites.syntax.languages import LANGUAGES

SEEDED = settings(
    max_examples=1500, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)


@SEEDED
@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join), st.sampled_from(LANGUAGES))
def test_any_text(text, language):
    examine(text, language)
