"""The limits are refused at once, within a cap on memory and processor time, and what is below them works."""

import json
import resource
import subprocess

import pytest

import sorites
from command import COMMAND
from sorites.analysis.documents.entries import Position, Range
from sorites.analysis.report import in_order
from support import check


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


@pytest.mark.parametrize(
    ("name", "unit", "times"),
    [("a.logic", "(", 1000), ("a.logic", "f([", 3_000_000), ("a.logic", "p ∧ q\n", 6_300_000), ("a.p", "(", 3_000_000)],
)
def test_beyond_a_limit(tmp_path, name, unit, times):
    (path := tmp_path / name).write_text(unit * times)
    run = subprocess.run([*COMMAND, "check", "--format", "json", path], capture_output=True, preexec_fn=capped)
    codes = [
        found["code"] for found in json.loads(run.stdout)["files"][0]["diagnostics"] if found["severity"] == "error"
    ]
    assert (run.returncode, codes) == (1, ["limit"])


def test_a_text_that_an_edit_takes_over_the_limit_and_back(monkeypatch):
    monkeypatch.setattr("sorites.analysis.documents.outline.LARGEST_FILE", 30)
    document, start = check("same p as q\n"), Position(0, 0)
    for where, text, code in (
        (Range(start, start), "// " + "é" * 9 + "\n", "limit"),
        (Range(start, Position(1, 0)), "", "not-same"),
    ):
        document.edit(where, text)
        document.advance()
        assert [found.problem.code for found in in_order(document.current)] == [code]


DEEP = 999
TERM = "f(" * (DEEP - 1) + "a" + ")" * (DEEP - 1)
WIDE = [f"p{n}" for n in range(5000)]


@pytest.mark.parametrize(
    "text",
    [
        f"same {'(' * DEEP}p{')' * DEEP} as p",
        f"map {'(x ∧ ¬' * DEEP}y{')' * DEEP} to {'(a ∧ ¬' * DEEP}b{')' * DEEP}",
        f"unify {TERM} with {TERM.replace('a', 'x')}\nmatch {TERM.replace('a', 'x')} to {TERM}",
        f"assume f(a) = a\nclaim P({TERM}) ∨ ¬P(a)\nsimplify {TERM} gives a",
        f"rule f(a) → a\nnormalize {TERM} gives a",
        f"rule f(a) → a\nrule b → c\nnormalize g({TERM}, b) gives g(a, c)\nsolve {TERM} = x gives {{x ↦ a}}",
        f"ac +\nmatch {TERM.replace('a', 'x + b')} to {TERM.replace('a', 'b + c')}",
        f"ac +\nunify {TERM.replace('a', 'x + b')} with {TERM.replace('a', 'b + c')}",
        f"assume a = b\nclaim {TERM} = {TERM.replace('a', 'b')}",
        f"axiom g({TERM.replace('a', 'x')}) = x\nsimplify g({TERM}) gives a",
        f"[1] (1) {'(p ∧ ' * DEEP}q{')' * DEEP} P\n[1] (2) q (1) TF",
        f"rule g({TERM}) → a\nterminating\nconfluent",
        f"claim {'(p → ' * DEEP}p{')' * DEEP}",
        "claim " + "".join(f"∀x{n} (F(x{n}) → " for n in range(DEEP - 1)) + "F(x0)" + ")" * (DEEP - 1),
        f"[1] (1) ∀x P({TERM.replace('a', 'x')}) P\n[1] (2) P({TERM}) (1) UI",
        f"1 | ∀x P({TERM.replace('a', 'x')}) PR\n2 | P({TERM}) ∀E 1\n3 | ∃x P({TERM.replace('a', 'x')}) ∃I 2",
        f"system resolution\n1. P({TERM})\n2. a = b\n3. P({TERM.replace('a', 'b')}) Para 1, 2",
        f"same {' ∧ '.join(WIDE)} as {' ∧ '.join(reversed(WIDE))}",
        f"assume {' ∧ '.join(WIDE)}\nclaim p77 ∨ q",
        f"unify [{', '.join(WIDE)}] with [x | y]\nunify f({', '.join(WIDE)}) with x",
        f"same {' → '.join(WIDE)} as {' → '.join(WIDE)}",
    ],
    ids=lambda text: text[:20],
)
def test_below_the_limits(text):
    report = sorites.check(text, timeout=60)
    assert ({result.verdict for result in report.results}, report.diagnostics) == ({"holds"}, [])
    assert sorites.format(once := sorites.format(text)) == once
