"""A document's diagnostics and results, placed at their present lines."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from sorites.analysis.entries import Entry, Range, origin_of, position_in, range_in
from sorites.checks.outcome import Outcome
from sorites.checks.tasks import AUDIT
from sorites.wording.problems import SEVERITIES, Fix, Origin, Problem, Severity, Span
from sorites.wording.prose import plain


class TextEdit(NamedTuple):
    range: Range
    text: str


class Action(NamedTuple):
    title: str
    edits: list[TextEdit]


class Diagnostic(NamedTuple):
    """A problem, and the entry whose reading or check found it."""

    problem: Problem
    entry: Entry

    def _origin(self, within: int | Origin | None) -> Origin:
        return origin_of(self.entry.scope.context, within) if isinstance(within, int) else within or self.entry

    @property
    def range(self) -> Range:
        return range_in(self._origin(self.problem.premise), self.problem.span)

    @property
    def severity(self) -> Severity:
        return SEVERITIES[self.problem.code]

    @property
    def message(self) -> str:
        return plain([self.problem.message], self.entry.line_of)

    @property
    def witness(self) -> str:
        return plain(self.problem.witness, self.entry.line_of)

    @property
    def related(self) -> list[tuple[Range, str]]:
        return [
            (range_in(self._origin(within), span), plain([message], self.entry.line_of))
            for span, message, within in self.problem.related
        ]

    @property
    def fixes(self) -> list[Action]:
        return [placed(fix, self._origin(self.problem.premise)) for fix in self.problem.fixes]


class Result(NamedTuple):
    line: int
    kind: str
    outcome: Outcome
    entry: Entry

    @property
    def explanation(self) -> str:
        return plain([self.outcome.summary, *self.outcome.evidence], self.entry.line_of)


def placed(fix: Fix, origin: Origin) -> Action:
    return Action(fix.title, [TextEdit(range_in(origin, Span(start, end)), text) for start, end, text in fix.edits])


def diagnostics(entries: Iterable[Entry]) -> list[Diagnostic]:
    """Roughly in the order of their lines: what an audit finds comes at the end of its section."""
    noisy = [entry for entry in entries if entry.problems or entry.arity_problems]
    return [Diagnostic(problem, entry) for entry in noisy for problem in (*entry.problems, *entry.arity_problems)]


def results(entries: Iterable[Entry]) -> Iterator[Result]:
    for entry in entries:
        for check in entry.checks:
            if check.outcome and check.task.kind != AUDIT:
                line = position_in(entry, check.task.statement.keyword.start).line
                yield Result(line, check.task.kind, check.outcome, entry)


def in_order(entries: Iterable[Entry]) -> list[Diagnostic]:
    return sorted(diagnostics(entries), key=lambda diagnostic: diagnostic.range)


def result_fields(result: Result) -> dict[str, Any]:
    """The public form of a result, for JSON and the Python API."""
    verdict, answers = result.outcome.verdict, list(result.outcome.answers)
    return {
        "line": result.line + 1,
        "kind": result.kind,
        "verdict": verdict,
        "answers": answers,
        "explanation": result.explanation,
    }


def range_fields(where: Range) -> dict[str, Any]:
    (line, column), (end_line, end_column) = where
    return {"line": line + 1, "column": column + 1, "end_line": end_line + 1, "end_column": end_column + 1}


def diagnostic_fields(found: Diagnostic) -> dict[str, Any]:
    return range_fields(found.range) | {
        "severity": found.severity,
        "code": found.problem.code,
        "message": found.message,
    }
