"""Small texts in, plain values out."""

import random
from itertools import count, pairwise

from sorites.analysis.batch import checked
from sorites.analysis.documents.document import Document
from sorites.analysis.documents.entries import Position, Range
from sorites.analysis.documents.ledger import tasks_of
from sorites.analysis.report import in_order, results
from sorites.analysis.settings import Settings
from sorites.analysis.workers.pool import Pool
from sorites.checks.tasks import run
from sorites.checks.workbench import Workbench
from sorites.features.actions import fixes_for
from sorites.logic.budget import Budget
from sorites.logic.depth import with_deep_stack
from sorites.syntax.lowering.reading import read
from sorites.syntax.parser.lines import split_lines

POOL = Pool(2)
# Generous, so that a busy machine changes no verdict. Tests of the limit itself set their own.
PATIENT = 20.0


def check(text, timeout=PATIENT, **settings):
    return with_deep_stack(lambda: checked(text, Settings(timeout=timeout, **settings), POOL))


def unchecked(text, **settings):
    return Document(text, Settings(**settings), moment=0)


def outcome_here(text, seconds=PATIENT):
    """Of the last question, checked in this process by a `Metered` clock. For tests that patch, or run out of time."""

    def work():
        document, bench = unchecked(text), Workbench()
        document.advance()
        *_, task = (task for _, task in tasks_of(document.awaited) if task.kind != "audit")
        bench.budget = Metered(seconds)
        return run(task, bench)

    return with_deep_stack(work)


def verdicts(text, **settings):
    return [result.outcome.verdict for result in results(check(text, **settings).current)]


def last_result(text, **settings):
    return list(results(check(text, **settings).current))[-1]


def problems(text, **settings):
    return in_order(check(text, **settings).current)


def offset(text, position):
    return sum(map(len, split_lines(text)[: position.line])) + position.column


def position(text, at):
    lines = split_lines(text[:at])
    return Position(len(lines) - 1, len(lines[-1]))


def covered(text, where):
    return text[offset(text, where.start) : offset(text, where.end)]


def applied(text, edits):
    ordered = sorted(edits, key=lambda edit: edit.range)
    spans = [(offset(text, edit.range.start), offset(text, edit.range.end), edit.text) for edit in ordered]
    assert all(earlier[1] <= later[0] for earlier, later in pairwise(spans)), "edits overlap"
    for start, end, replacement in reversed(spans):
        text = text[:start] + replacement + text[end:]
    return text


def marked(text):
    """The text without its «marks», and the range that they enclosed."""
    start, end = text.index("«"), text.index("»") - 1
    text = text.replace("«", "").replace("»", "")
    return text, Range(position(text, start), position(text, end))


def only_problem(marked_text, code):
    """The one diagnostic with this code, which must lie exactly between the marks."""
    text, where = marked(marked_text)
    (found,) = [found for found in problems(text) if found.problem.code == code]
    assert found.range == where, f"it marks {covered(text, found.range)!r}: {found.message}"
    return found


def fixed(marked_text, code, wider=False):
    """The text after each of that diagnostic's fixes. The `wider` ones include those that edit other statements."""
    text, where = marked(marked_text)
    document = check(text)
    (found,) = [found for found in in_order(document.current) if found.problem.code == code]
    assert found.range == where, f"it marks {covered(text, found.range)!r}: {found.message}"
    fixes = fixes_for(document, found) if wider or code == "arity-mismatch" else found.fixes
    return [applied(text, fix.edits) for fix in fixes]


def parsed(text):
    statement = read(text)
    assert not statement.error, statement.error
    return statement


def formula(text):
    return parsed(f"assume {text}").formula


def term(text):
    return parsed(f"normalize {text}").phrases[0].value


def budget():
    return Budget(PATIENT)


def seeded(cases):
    """One generator of random numbers for each case, so that a failure can be rerun alone."""
    return [random.Random(seed) for seed in range(cases)]


class Metered(Budget):
    """A budget whose clock moves on only when it is read, so that a search stops at one place on every machine."""

    def __init__(self, seconds=PATIENT):
        self._readings = count()
        super().__init__(seconds)

    def _now(self):
        return next(self._readings) / 50_000
