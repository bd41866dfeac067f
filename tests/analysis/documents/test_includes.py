"""`include`, on files in a folder."""

import pytest

import sorites
from command import sorites as run
from support import PATIENT, fixed, problems

GROUPS = "vars g\naxiom assoc: (x · y) · z = x · (y · z)\naxiom unit: 1 · g = g\nclaim nonsense\n"
RULES = "system hurley\ninference Swap: A • B ⊢ B • A\nforbid MT\nproof Twice: A ⊢ A • A\n1. A\n2. A • A  1, 1, Conj\n"


@pytest.fixture
def report(tmp_path):
    def checking(text, **files):
        for name, content in files.items():
            (path := tmp_path / f"{name.replace('__', '/')}.logic").parent.mkdir(exist_ok=True)
            path.write_text(content, encoding="utf-8")
        return sorites.check(text, timeout=PATIENT, path=tmp_path / "main.logic")

    return checking


def verdicts_of(report):
    return [result.verdict for result in report.results]


def test_it_brings_the_context_and_declarations_but_no_questions(report):
    text = 'include "lib/groups.logic"  // shared\nclaim 1 · a = a\ncalc 1 · b\n  = b by unit\nunify g with a'
    found = report(text, lib__groups=GROUPS)
    assert (verdicts_of(found), found.diagnostics) == (["holds"] * 3, [])


def test_only_what_stands_at_the_end_comes(report):
    found = report('include "a.logic"\nclaim p\nclaim q\nclaim r', a="assume p\nsection\nsuppose q\nend\nassume r")
    assert verdicts_of(found) == ["fails", "fails", "holds"]
    assert "line 5 of `a.logic`" in found.results[2].explanation


def test_it_lasts_as_an_assumption_does(report):
    text = 'suppose q\ninclude "a.logic"\nclaim p\nend\nclaim p\ninclude "a.logic"\nsection\nclaim p'
    assert verdicts_of(report(text, a="assume p")) == ["holds", "fails", "fails"]


@pytest.mark.parametrize(
    ("line", "verdict"),
    [("Q • P  1, Swap", "holds"), ("(P • Q) • (P • Q)  1, Twice", "holds"), ("P  1, Swap", "fails")],
)
def test_it_carries_a_teachers_system_through_another_file(report, line, verdict):
    text = f'include "course.logic"\nsection\n1. P • Q\n2. {line}'
    assert verdicts_of(report(text, course='include "lib/rules.logic"', lib__rules=RULES))[-1] == verdict


def test_it_carries_what_is_forbidden_or_unsound(report):
    files = {"rules": RULES + "inference Wish: A ⊢ B"}
    assert verdicts_of(report('include "rules.logic"\n1. P ⊃ Q\n2. ~Q\n3. ~P  1, 2, MT', **files))[-1] == "fails"
    assert verdicts_of(report('include "rules.logic"\n1. P\n2. Q  1, Wish', **files))[-1] == "fails"


def test_a_rule_that_needs_a_worker_is_waited_for(report):
    chain = ", ".join(f"A{number} → A{number + 1}" for number in range(20))
    lines = [f"{number + 1} | P{number} → P{number + 1}  PR" for number in range(20)]
    text = "\n".join(['include "long.logic"', *lines, f"21 | P0 → P20  Chain {', '.join(map(str, range(1, 21)))}"])
    assert verdicts_of(report(text, long=f"system calgary\ninference Chain: {chain} ⊢ A0 → A20"))[-1] == "holds"


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        ({}, "cannot be read"),
        ({"a": "assume p ∧"}, "has an error on line 1"),
        ({"a": "suppose p"}, "never closed"),
        ({"a": 'include "main.logic"'}, "cycle"),
        ({"a": 'include "b.logic"', "b": 'include "a.logic"'}, "cycle"),
    ],
)
def test_a_bad_file_is_a_gap_in_the_context(report, files, reason):
    found = report(
        'include "a.logic"\nclaim p\nclaim p → p\nunify f(a, b) with f(b, a)\n1 | p  PR\n2 | q  Own 1', **files
    )
    assert verdicts_of(found) == ["unknown", "holds", "unknown", "holds", "unknown"]
    assert (found.diagnostics[0].code, found.diagnostics[0].column) == ("include", 9)
    assert reason in found.diagnostics[0].message


def test_a_file_of_another_kind_is_not_quoted(report, tmp_path):
    (tmp_path / "private.txt").write_text("hunter2 ) secret")
    assert "hunter2" not in report('include "private.txt"').diagnostics[0].message


def test_a_file_that_is_included_in_many_ways_counts_once(report):
    files = {f"f{number}": f'include "f{number + 1}.logic"\n' * 2 for number in range(25)}
    assert verdicts_of(report('include "f0.logic"\nclaim p', **files, f25="assume p")) == ["holds"]


def test_a_contradiction_in_it_is_shown_at_the_include(report):
    (found,) = report('assume p\ninclude "a.logic"', a="assume ¬p").diagnostics
    assert (found.code, found.line) == ("inconsistent", 2)


def test_the_formatter_keeps_the_path_and_follows_the_system(tmp_path):
    (tmp_path / "a  #1.logic").write_text("system hurley")
    (main := tmp_path / "main.logic").write_text('include   "a  #1.logic" // why\nP & Q\n')
    run("fmt", main)
    assert main.read_text(encoding="utf-8") == 'include "a  #1.logic"  // why\nP • Q\n'


def test_the_word_is_still_a_name():
    assert not problems("include(x) ∧ p\nsection\ninclude → q")
    assert fixed("include «a.logic»", "syntax") == ['include "a.logic"']
