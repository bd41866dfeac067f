"""Without Z3, what does not need it is decided, and what does is unknown and says why."""

import pytest

from support import outcome_here


@pytest.fixture(autouse=True)
def no_z3(monkeypatch):
    monkeypatch.setattr("sorites.reasoning.solvers.z3_adapter._package", lambda: "is not installed")
    monkeypatch.setattr("sorites.reasoning.solvers.eprover.installed_e", lambda: None)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("assume ∀x (Fx → Gx)\nassume ∃x Fx\nclaim ∃x Gx", "holds"),
        ("assume ∀x Fx\nclaim ∀x Gx", "fails"),
        ("assume ∀x∃y x ≠ y\nclaim ∀x∃y∃z (x ≠ y ∧ y ≠ z ∧ x ≠ z)", "fails"),
        ("assume " + " ∧ ".join(f"(p{n} → p{n + 1})" for n in range(30)) + "\nclaim p0 → p30", "holds"),
        ("rule f(s(x)) → s(f(x))\nterminating", "holds"),
        ("rule f(x) → g(x)\nterminating by lpo g > f", "fails"),
    ],
)
def test_decided(text, verdict):
    outcome = outcome_here(text)
    assert (outcome.verdict, outcome.trusts) == (verdict, [])


@pytest.mark.parametrize(
    "text",
    [
        "assume ∀x∃y (Rxy ∧ x ≠ y)\nassume ∀x∀y∀z (Rxy ∧ Ryz → Rxz)\nclaim ∃x Rxx",
        "rule f(x) → g(x)\nrule g(g(x)) → f(x)\nterminating by kbo g > f",
        "rule f(x, y) → g(y, x)\nrule g(x, y) → f(x, y)\nterminating by lpo",
    ],
)
def test_unknown(text):
    outcome = outcome_here(text, 0.5)
    assert (outcome.verdict, "It needs Z3, which is not installed" in outcome.summary) == ("unknown", True)
