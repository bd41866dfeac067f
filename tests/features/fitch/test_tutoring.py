"""Help comes in degrees, and only as far as the setting allows."""

import pytest

from sorites.analysis.documents.entries import Position, Range
from sorites.features import claims
from sorites.features.actions import offers
from sorites.features.fitch import tutoring
from sorites.features.hover import hover
from sorites.wording.prose import plain
from support import PATIENT, applied, check, last_result, only_problem, verdicts

STUCK = "proof A → B, B → C ⊢ A → C\n1 | A → B  PR\n2 | B → C  PR\n3 | A → C  ?\n"


@pytest.fixture(autouse=True)
def patience(monkeypatch):
    monkeypatch.setattr(tutoring, "SECONDS", PATIENT)
    monkeypatch.setattr(claims, "SECONDS", PATIENT)


def offered(text, line, **settings):
    here = Position(line, 0)
    return {
        each.action.title: applied(text, each.action.edits)
        for each in offers(check(text, **settings), Range(here, here))
    }


def test_a_hint_the_next_step_or_the_rest():
    actions = offered(STUCK, 3)
    assert actions["Give me a hint"].endswith("?  // Hint: the goal is a conditional, so assume its antecedent.\n")
    assert actions["Write the next step"].splitlines()[3:] == ["3 | | A     AS", "4 | | C     ?", "5 | A → C   →I 3-4"]
    assert set(verdicts(actions["Write all the missing steps"])) == {"holds"}


@pytest.mark.parametrize("system", ["calgary", "magnus", "logicbook", "hurley"])
@pytest.mark.parametrize("goal", ["∃x (Gx ∨ Hx)", "¬∀x ¬Gx", "∀x (¬Gx → ¬Fx)"])
def test_step_by_step_to_the_end(system, goal):
    text = f"system {system}\n1 | ∀x (Fx → Gx)\n2 | ∃x Fx  / {goal}\n"
    text = offered(text, 2)["Add the conclusion as a gap, to get help with it"]
    for _ in range(25):
        if not (gaps := [at for at, line in enumerate(text.splitlines()) if line.endswith("?")]):
            break
        actions = offered(text, gaps[0])
        assert "Write all the missing steps" in actions, text
        text = actions.get("Write the next step") or actions["Write all the missing steps"]
    assert set(verdicts(text)) == {"holds"}, text


def test_a_teacher_limits_it():
    one_step = "1 | A ∧ B\n2 | B  ?"
    assert "Justify by ∧E 1" in offered(one_step, 1)
    for level, hints in (("hints", ["Give me a hint"]), ("none", [])):
        assert [title for title in offered(one_step, 1, help=level) if not title.endswith(("line 2", "up"))] == hints
        outcome = last_result("prove A ⊢ A ∨ B", help=level).outcome
        assert (outcome.verdict, outcome.answers, outcome.evidence, outcome.actions) == ("holds", (), (), ())


def test_a_claim_is_explained_by_deduction():
    text = "system hurley\naxiom Fx ⊃ Gx\nassume Hb\nassume Fa\nclaim (∃x)Gx"
    shown = plain(hover(check(text), Position(4, 1)).blocks, lambda premise: premise)
    assert "2, 3, MP" in shown
    assert verdicts(offered(text, 4)["Insert a proof in natural deduction"]) == ["holds"] * 7


def test_a_false_claim_names_its_instance():
    assert (
        "where `Fb → Gb` fails"
        in only_problem("assume Fb ∧ (¬Gb ∨ p)\nassume ∀x x = b\nclaim «∀x (Fx → Gx)»", "not-entailed").message
    )


def test_a_letter_shows_its_class():
    assert "equals `b` and `f(c)`" in plain(
        hover(check("assume a = b\nassume b = f(c)\nclaim Fa"), Position(2, 7)).blocks
    )


def test_gaps_in_goldfarbs_layout():
    lines = "proof p ∧ q ⊢ q\n[1] (1) p ∧ q  P\n[1] (2) r  ?\n[1] (3) q"
    assert verdicts(lines) == ["unknown", "holds", "fails", "unknown"]
