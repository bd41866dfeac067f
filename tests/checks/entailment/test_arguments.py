"""Arguments with `∴`, and `∃!`."""

import pytest

from support import last_result, verdicts


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("p → q\np\n∴ q", "holds"),
        ("p → q\n// a comment is no gap\np\ntherefore q", "holds"),
        ("p → q\n\np\n∴ q", "fails"),
        ("assume p → q\np\n∴ q", "holds"),
        ("p → q\nq\nfail ∴ p", "holds"),
        ("p\n∴ p\nclaim p", "fails"),
        ("p → (q\np\n∴ q", "unknown"),
        ("system hurley\n(x)(Fx ⊃ Gx)\nFa\n∴ Ga", "holds"),
    ],
)
def test_the_premises_are_the_formulas_directly_above(text, verdict):
    result = last_result(text)
    assert (result.kind, result.outcome.verdict) == ("claim", verdict)


def test_there_is_exactly_one():
    assert verdicts("same ∃!x Fx as ∃x (Fx ∧ ∀y (Fy → y = x))") == ["holds"]
    assert verdicts("assume ∃!x Rxy\nassume Ray ∧ Rby\nclaim a = b\nclaim a = y") == ["holds", "fails"]
