"""Arbitrary text must not crash the parsers or the formatter, and formatting must lose nothing."""

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fuzz import PIECES, examine

SEEDED = settings(
    max_examples=1500, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)


@SEEDED
@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join), st.booleans())
def test_any_text(text, tptp):
    examine(text, tptp=tptp)
