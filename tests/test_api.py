import sys

import pytest

import sorites


def test_check():
    report = sorites.check("unify f(x) with f(a)\nclaim p ∨ q", timeout=20)
    assert [(r.line, r.kind, r.verdict, r.answers) for r in report.results] == [
        (1, "unify", "holds", [{"x": "a"}]),
        (2, "claim", "fails", []),
    ]
    assert [(d.line, d.column, d.end_column, d.code) for d in report.diagnostics] == [(2, 7, 12, "not-entailed")]
    assert not report.ok
    assert sorites.check("∀x Fa").ok


def test_format():
    assert sorites.format("p->q") == "p → q"
    assert sorites.format("p → q", symbols="ascii") == "p -> q"


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="timeout must be"):
        sorites.check("p", timeout=-1)
    with pytest.raises(ValueError, match="symbols must be"):
        sorites.format("p", symbols="latex")


def test_the_callers_recursion_limit_is_left_alone():
    before = sys.getrecursionlimit()
    assert sorites.check(f"same {'¬' * 5000}p as p", timeout=20).ok
    assert sys.getrecursionlimit() == before
