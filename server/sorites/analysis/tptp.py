"""TPTP documents. Their formulas are in no order, so the one question is put when all have been read."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from sorites.analysis.document import Document
from sorites.analysis.entries import Entry, Included, Range
from sorites.analysis.files import LARGEST_FILE, decode
from sorites.analysis.outline import Outline
from sorites.analysis.scope import Scope
from sorites.analysis.settings import Settings
from sorites.checks.conjecture import has_conjecture
from sorites.checks.context import EMPTY
from sorites.checks.outcome import Outcome, unknown
from sorites.checks.tasks import Task
from sorites.syntax.lines import split_lines, statement_text
from sorites.syntax.tptp.reading import TPTP, TptpStatement, read_tptp
from sorites.syntax.tptp.tokens import statement_ranges
from sorites.wording.problems import Origin, Problem
from sorites.wording.prose import code, listed

_STATUS_OF_ERROR = {"unsupported": "Inappropriate", "include": "InputError", "limit": "InputError"}


class _BadInclude(Exception):
    def __init__(self, message: str, kind: str = "include") -> None:
        self.message, self.kind = message, kind


class TptpDocument(Document):
    top = Scope(TPTP)

    def __init__(self, text: str, settings: Settings, moment: float, folder: Path | None) -> None:
        self._folder = folder
        self._host: Entry | None = None  # the entry that carries the verdict
        self._errors: list[str] = []
        super().__init__(text, settings, moment, Outline(statement_ranges))

    @property
    def status(self) -> str:
        """In the SZS ontology."""
        if self.outline.oversize:
            return "InputError"
        if self._errors:
            return _STATUS_OF_ERROR.get(self._errors[0], "SyntaxError")
        outcomes = [check.outcome for check in self._host.checks if check.outcome] if self._host else []
        if not outcomes:
            return "Unknown" if self._host else "Satisfiable"
        answers = outcomes[0].answers
        return str(answers[0]) if answers else "Timeout" if "time ran out" in outcomes[0].summary else "GaveUp"

    @property
    def current(self) -> list[Entry]:
        return [entry for entry in super().current if self.read_through or entry is not self._host]

    def revisit(self) -> None:
        """An included file may have changed."""
        self.edit(Range(self.outline.end, self.outline.end), "")

    def _after_reading(self) -> None:
        super()._after_reading()
        entries = self.outline.entries[:-1]
        self._errors, context, host = [], EMPTY, None
        for entry in entries:
            entry.late_problems = ()
            if not isinstance(entry.statement, TptpStatement):
                self._errors.append("internal-error")
                continue
            for member in entry.statement.members:
                for formula, origin in self._contribution(entry, member):
                    context = context.adding(formula, origin)
                if not host or host[1].kind != "conjecture":
                    host = entry, member
        if self._host:
            self.ledger.clear(self._host)
        self._host = host[0] if host else None
        if host:
            entry, member = host
            # The number of errors is part of the task, so that this outcome is not cached for the mended problem.
            task = Task("conjecture" if has_conjecture(context) else "satisfiable", member, context, len(self._errors))
            self.ledger.start(entry, task, self._without_status(member) if self._errors else None)

    def _contribution(self, entry: Entry, member: TptpStatement) -> list[tuple[TptpStatement, Origin]]:
        if member.error:
            self._errors.append(member.error.code)
            return []
        if member.kind != "include":
            return [(member, entry)]
        try:
            origin = Included(entry, member.span)
            return [(formula, origin) for formula in self._included(member, self._folder, ())]
        except _BadInclude as bad:
            self._errors.append(bad.kind)
            problem = Problem(
                "unsupported" if bad.kind == "unsupported" else "include", member.words[0].span, bad.message
            )
            entry.late_problems = [*entry.late_problems, problem]
            return []

    def _without_status(self, host: TptpStatement) -> Outcome:
        return unknown(host.keyword, f"{self.status}: part of the problem could not be read, so no status is given.")

    def _included(
        self, include: TptpStatement, folder: Path | None, through: tuple[Path, ...]
    ) -> Iterator[TptpStatement]:
        name, *selected = (word.text for word in include.words)
        path = _locate(name, [folder, self._folder])
        if path in through:
            raise _BadInclude(f"{code(name)} includes itself.")
        formulas: list[TptpStatement] = []
        for line, member in _statements(name, path):
            if error := member.error:
                raise _BadInclude(f"In {code(name)}, line {line}: {error.message}", error.code)
            formulas += self._included(member, path.parent, (*through, path)) if member.kind == "include" else [member]
        names = {formula.label.text for formula in formulas if formula.label}
        if missing := [code(wanted) for wanted in selected if wanted not in names]:
            raise _BadInclude(f"{code(name)} has no formula named {listed(missing, 'or')}.")
        yield from (
            formula for formula in formulas if not selected or (formula.label and formula.label.text in selected)
        )


def _locate(name: str, folders: list[Path | None]) -> Path:
    library = os.environ.get("TPTP")
    for folder in filter(None, [*folders, Path(library) if library else None]):
        with suppress(OSError, ValueError):
            if (folder / name).is_file():
                return (folder / name).resolve()
    elsewhere = f"or under {code('$TPTP')}" if library else f"and {code('$TPTP')}, the other place to look, is not set"
    raise _BadInclude(f"{code(name)} is not beside this file, {elsewhere}.")


def _statements(name: str, path: Path) -> list[tuple[int, TptpStatement]]:
    try:
        status = path.stat()
        if status.st_size > LARGEST_FILE:
            raise _BadInclude(f"{code(name)} is larger than Sorites reads.")
        return _read_file(path, status.st_mtime_ns, status.st_size)
    except (OSError, ValueError) as error:
        raise _BadInclude(f"{code(name)} cannot be read: {getattr(error, 'strerror', None) or error}.") from None


@lru_cache(maxsize=16)
def _read_file(path: Path, *version: int) -> list[tuple[int, TptpStatement]]:
    lines = split_lines(decode(path.read_bytes()).text)
    statements = [
        (first + 1, read_tptp(statement_text(lines, first, after))) for first, after in statement_ranges(lines)
    ]
    return [(line, member) for line, statement in statements for member in statement.members]
