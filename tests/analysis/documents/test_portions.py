"""A long document is checked in portions, and nothing but the time shows it."""

import json
import sys
from functools import partial

from lsprotocol import types

from command import sorites
from editor import URI, started
from sorites.analysis.documents import portions
from sorites.analysis.documents.document import Document
from sorites.analysis.documents.entries import Position, Range
from sorites.analysis.settings import Settings
from sorites.analysis.workers.lookahead import Lookahead
from sorites.cli.inputs import Input
from sorites.cli.reports import Request, report_on
from sorites.cli.terminal import Terminal
from sorites.features.foresight import foresee
from sorites.logic.depth import with_deep_stack
from support import PATIENT, POOL, seeded, unchecked

PIECES = [
    "section A",
    "section B",
    "section C",
    "",
    "system hurley",
    "system calgary",
    "sytem magnus",
    "system → stable",
    "assume p ∧ ¬p",
    "assume F(a)",
    "claim F(a, a)",
    "claim P v ~P",
    "suppose q",
    "assume (",
    "proof swap: A ∧ B ⊢ B\n1 | A ∧ B  PR\n2 | B  ∧E 1\n",
    "proof C ∧ D ⊢ D\n1 | C ∧ D  PR\n2 | D  Swap 1\n",
    "forbid ∧E",
]


def test_a_report_in_portions_is_the_report_on_the_whole(tmp_path, monkeypatch):
    monkeypatch.setattr("sorites.cli.reports.RUN", 1)
    request, path, cuts = Request(False, PATIENT, False, False, Terminal(sys.stdout)), tmp_path / "a.logic", 0
    for rng in seeded(150):
        text = rng.choice(["\n", "\r\n", "\r"]).join("\n".join(rng.choices(PIECES, k=14)).split("\n"))
        path.write_bytes(text.encode())
        reports = []
        for shortest in (10**6, 0):
            monkeypatch.setattr(portions, "SHORTEST", shortest)
            output, counts, _ = with_deep_stack(partial(report_on, Input(str(path)), request, POOL))
            reports.append(([line for line in output.split("\n") if "Choose system" not in line], counts))
        assert reports[0] == reports[1], text
        cuts += len(portions.portions_of(unchecked(text))) - 1
    assert cuts > 100


def test_no_system_is_offered_that_would_misread_a_later_portion(tmp_path, monkeypatch):
    monkeypatch.setattr("sorites.cli.reports.RUN", 1)
    monkeypatch.setattr(portions, "SHORTEST", 0)
    request, path = Request(False, PATIENT, False, False, Terminal(sys.stdout)), tmp_path / "a.logic"
    for ending, is_offered in ("", False), ("system default\n", True):
        path.write_text(f"claim P v ~P\n{ending}section B\nassume a > b\n")
        assert ("Choose system" in report_on(Input(str(path)), request, POOL).output) == is_offered


def long_text(sections):
    return "".join(f"section {n}\nassume a{n} = b\nclaim f(a{n}) = f(b)\nsame p{n} as p{n}\n" for n in range(sections))


def test_the_number_of_jobs_makes_no_difference():
    text = long_text(600) + "claim p"
    one, three = (sorites("check", "--format", "json", "--jobs", jobs, "-", stdin=text).out for jobs in "13")
    (file,) = json.loads(one)["files"]
    assert (one, len(file["results"]), [found["line"] for found in file["diagnostics"]]) == (three, 1201, [2401])


async def test_an_editor_has_every_verdict_once_when_it_is_told_so():
    async with started() as editor:
        editor.open(long_text(2500) + "claim p")
        (found,) = await editor.settled()
        assert (editor.covered(found.range), editor.statuses[URI].held, editor.statuses[URI].failed) == ("p", 5000, 1)
        last = types.Range(types.Position(9996, 0), types.Position(10_000, 7))
        hints = await editor.client.text_document_inlay_hint_async(types.InlayHintParams(editor.document(), last))
        assert sorted(hint.label[0] for hint in hints) == ["✓", "✓", "✗"]
        editor.edit(editor.find("claim p"), "claim p ∨ ¬p")
        assert await editor.settled() == []
        assert (editor.statuses[URI].held, editor.statuses[URI].failed) == (5001, 0)


def test_the_portion_of_an_edit_is_seen_before_the_reading_gets_there():
    document = Document(long_text(600), Settings(), PATIENT)
    lookahead = Lookahead(document, foresee, lambda: None)
    document.edit(Range(Position(2002, 8), Position(2002, 12)), "c")
    document.advance(0)
    lookahead.catch_up()
    assert [(found.code, found.range.start.line) for found in lookahead.notices] == [("not-entailed", 2002)]
    document.edit(Range(Position(0, 0), Position(0, 0)), "\n")
    document.advance(0)
    lookahead.catch_up()
    assert lookahead.notices == []
