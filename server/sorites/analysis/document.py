"""A document that is brought up to date a step at a time.

An edit marks some entries stale. `advance` reads them in order; each passes a scope to the next, and if
that is the scope that the next one already had, the edit's effect ends there. Each check gets a moment to
finish at once. Those that do not are left in `slow`, for worker processes.
"""

from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import islice
from math import inf
from time import monotonic

from sorites.analysis.arities import mark_mismatches
from sorites.analysis.derivations import conclude, derivation_at
from sorites.analysis.entries import Check, Entry, Position, Range
from sorites.analysis.outline import Outline
from sorites.analysis.scope import DECLARATIONS, TOP
from sorites.analysis.settings import Settings
from sorites.checks.outcome import Outcome
from sorites.checks.tasks import AUDIT, Task, run
from sorites.checks.workbench import Workbench
from sorites.reasoning.budget import Budget, Deferred
from sorites.syntax.statements import Statement
from sorites.wording.problems import Origin

# Outcomes of statements that are gone are kept for a while, for undo and for cut and paste.
MOST_RETIRED = 500
# Roughly what a check gets through, in characters of its statement, without looking at the clock.
CHARACTERS_A_SECOND = 400_000


class Document:
    """`moment` is how long a check may take before it is left to a worker, in seconds."""

    top = TOP

    def __init__(self, text: str, settings: Settings, moment: float, outline: Outline | None = None) -> None:
        self.settings = settings
        self.outline = outline or Outline()
        self.slow: dict[Hashable, dict[Check, Entry]] = {}  # by the key of their task
        self.verdicts: Counter[str] = Counter()
        self._moment = moment
        self._bench = Workbench()
        self._stale: set[Entry] = set()
        self._cursor = 0  # no entry before this one is stale
        self._touched: set[Entry] = set()  # read since arities were last compared
        self._derivations: set[Origin] = set()  # the first entry of each that has changed since it was concluded
        self._retired: dict[Hashable, Outcome] = {}
        self.replace_all(text)

    def replace_all(self, text: str) -> None:
        self.edit(Range(Position(0, 0), self.outline.end), text)

    def edit(self, where: Range, text: str) -> None:
        position, length, old = self.outline.replace(where, text)
        new = self.outline.entries[position : position + length + 1]
        for entry in set(old).difference(new):
            self.clear_checks(entry)
            self._stale.discard(entry)
            self._touched.discard(entry)
        self._cursor = min(self._cursor, position) if self._stale else position
        self._stale.update(new)

    def configure(self, settings: Settings) -> None:
        """A longer time limit may settle what was unknown."""
        if settings.timeout != self.settings.timeout:
            for entry in self.outline.entries:
                self.clear_checks(entry)
            self._retired.clear()
            self._stale, self._cursor = set(self.outline.entries), 0
        self.settings = settings

    @property
    def read_through(self) -> bool:
        return not self._stale

    @property
    def current(self) -> list[Entry]:
        """The entries whose problems and checks are those of the present text."""
        entries = self.outline.entries
        if not self._stale:
            return entries
        # What was concluded about a derivation may rest on lines that are still to be read.
        lines = entries[self._cursor - 1].scope_after.derivation if self._cursor else None
        return entries[: self.outline.index_at(lines.first.line) if lines else self._cursor]

    def advance(self, seconds: float = inf) -> None:
        deadline, entries = monotonic() + seconds, self.outline.entries
        if not self._stale:
            return
        while self._stale:
            while entries[self._cursor] not in self._stale:
                self._cursor += 1
            self._update(self._cursor)
            self._cursor += 1
            if self._stale and monotonic() > deadline:
                return
        self._after_reading()
        for key in list(islice(self._retired, max(len(self._retired) - MOST_RETIRED, 0))):
            del self._retired[key]

    def _after_reading(self) -> None:
        self._compare_arities()
        self._conclude_derivations()

    def revisit(self) -> None:
        """Look again at what the document takes from other files, if anything."""

    def slow_tasks(self) -> Iterator[tuple[Hashable, Task]]:
        return ((key, next(iter(checks)).task) for key, checks in self.slow.items())

    def settle(self, key: Hashable, outcome: Outcome) -> None:
        """Take a worker's outcome. If an edit has outdated it, nothing is waiting for it."""
        for check, entry in self.slow.pop(key, {}).items():
            self._record(entry, check, outcome)
            if lines := entry.scope_after.derivation:
                self._derivations.add(lines.first)
        if not self._stale:
            self._conclude_derivations()

    def entry_at(self, line: int) -> Entry | None:
        return next(self.outline.between(line, line), None)

    def is_current(self, entry: Entry) -> bool:
        return not self._stale or entry.line < self.outline.entries[self._cursor].line

    def statement_of(self, entry: Entry) -> Statement:
        index = self.outline.index_at(entry.line)
        return next(self.statements(range(index, index + 1)))[1]

    def statements(self, indices: range | None = None) -> Iterator[tuple[Entry, Statement]]:
        """Does not wait for `advance` to get there: above them, only declarations have to be read."""
        entries = self.outline.entries
        indices = range(len(entries) - 1)[slice(indices.start, indices.stop) if indices is not None else slice(None)]
        if not indices or self.is_current(entries[indices[-1]]):
            yield from ((entries[index], entries[index].statement) for index in indices)
            return
        scope = self.top
        for index in range(self.section_of(indices.start).start, indices.stop):
            entry = entries[index]
            scoping = entry.keyword in (*DECLARATIONS, "section", "suppose", "end")
            if index in indices:
                yield entry, entry.statement if self.is_current(entry) else entry.read(scope.declarations)
            if scoping:
                scope = scope.after(
                    entry.statement if self.is_current(entry) else entry.read(scope.declarations), entry
                )

    def section_of(self, index: int) -> range:
        """The indices of the entries in one section, from its heading on."""
        entries = self.outline.entries
        start = next((at for at in range(index, -1, -1) if entries[at].keyword == "section"), 0)
        return range(start, next(at for at in range(index + 1, len(entries)) if entries[at].keyword == "section"))

    def _update(self, index: int) -> None:
        entries = self.outline.entries
        entry = entries[index]
        self._stale.remove(entry)
        self._touched.add(entry)
        self.clear_checks(entry)
        above = entries[index - 1] if index else None
        scope = above.scope_after if above else self.top
        statement = entry.enter(scope, after_gap=above is not None and above.line + above.height < entry.line)
        if index + 1 < len(entries) and entries[index + 1].scope is not entry.scope_after:
            self._stale.add(entries[index + 1])
        self._derivations.update(lines.first for lines in (scope.derivation, entry.scope_after.derivation) if lines)
        found = [*filter(None, [statement.error]), *statement.warnings, *scope.misplaced(statement)]
        entry.problems = [(problem, scope.context) for problem in found]
        entry.arity_problems, entry.late_problems = [], ()
        for task in scope.tasks(statement, entry.after_gap):
            self.start(entry, Check(task, None))

    def start(self, entry: Entry, check: Check, outcome: Outcome | None = None) -> None:
        entry.checks.append(check)
        key = check.task.key
        if outcome := outcome or self._retired.get(key) or self._at_once(check.task):
            self._record(entry, check, outcome)
        else:
            self.slow.setdefault(key, {})[check] = entry

    def _at_once(self, task: Task) -> Outcome | None:
        seconds = min(self._moment, self.settings.timeout)
        if len(task.statement.text) > seconds * CHARACTERS_A_SECOND:
            return None
        self._bench.budget = Budget(seconds, quick=True)
        try:
            return run(task, self._bench)
        except Deferred:
            return None

    def _record(self, entry: Entry, check: Check, outcome: Outcome) -> None:
        check.outcome = outcome
        entry.problems += [(problem, check.task.context) for problem in outcome.problems]
        self.verdicts[outcome.verdict] += check.task.kind != AUDIT

    def clear_checks(self, entry: Entry) -> None:
        """Their outcomes are kept for a while."""
        for check in entry.checks:
            key = check.task.key
            if check.outcome:
                entry.problems = [found for found in entry.problems if found[0] not in check.outcome.problems]
                self._retired.pop(key, None)
                self._retired[key] = check.outcome
                self.verdicts[check.outcome.verdict] -= check.task.kind != AUDIT
            else:
                del self.slow[key][check]
                if not self.slow[key]:
                    del self.slow[key]
        entry.checks = []
        self._set_conclusion(entry, None)

    def _set_conclusion(self, entry: Entry, outcome: Outcome | None) -> None:
        for known, change in ((entry.conclusion, -1), (outcome, 1)):
            if known:
                self.verdicts[known.verdict] += change
        entry.conclusion = outcome

    def _conclude_derivations(self) -> None:
        while self._derivations:
            first = self._derivations.pop()
            entry = self.entry_at(first.line)
            if entry is first and (members := derivation_at(self.outline, entry)):
                self._set_conclusion(members[0], conclude(members))

    def _compare_arities(self) -> None:
        entries = self.outline.entries
        while self._touched:
            # A heading is touched when the section before it loses its last statement.
            entry = self._touched.pop()
            index = self.outline.index_at(entry.line) - (entry.keyword == "section")
            if index >= 0:
                indices = self.section_of(index)
                mark_mismatches(entries[indices.start : indices.stop])
                self._touched.difference_update(entries[indices.start + 1 : indices.stop + 1])
