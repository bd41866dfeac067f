"""Checking documents to the end, for the command line and the Python API."""

from collections.abc import Hashable
from functools import partial
from pathlib import Path
from queue import SimpleQueue

from sorites.analysis.documents.document import Document
from sorites.analysis.documents.opening import document_for
from sorites.analysis.settings import Settings
from sorites.analysis.workers.pool import Pool, checking
from sorites.checks.outcome import Outcome

# Nobody is typing, and a worker would have to start and read the statement again.
MOMENT = 0.25
CHARACTERS_READ_A_SECOND = 200_000


def checked(text: str, settings: Settings, pool: Pool, path: Path | None = None) -> Document:
    return check_through(prepared(text, settings, path), pool)


def prepared(text: str, settings: Settings, path: Path | None) -> Document:
    """Cut into statements, but not yet read."""
    reading_again = max(map(len, text.splitlines()), default=0) / CHARACTERS_READ_A_SECOND
    document = document_for(text, settings, MOMENT + min(reading_again, settings.timeout), path)
    document.ledger.longest_moment = settings.timeout
    return document


def check_through(document: Document, pool: Pool) -> Document:
    """Slow tasks run in the pool while the rest of the document is still being read."""
    finished: SimpleQueue[tuple[Hashable, Outcome]] = SimpleQueue()
    submitted: set[Hashable] = set()

    def done(key: Hashable, outcome: Outcome) -> None:
        finished.put((key, outcome))

    def submit_new_tasks() -> None:
        for key, checks in document.awaited.items():
            if key not in submitted:
                submitted.add(key)
                check = next(iter(checks))
                seconds = document.settings.timeout - max(check.spent - MOMENT, 0)
                pool.submit(checking(check.task, seconds, partial(done, key)))

    while not document.read_through:
        document.advance(0.05)
        submit_new_tasks()
    while document.awaited:
        key, outcome = finished.get()
        submitted.remove(key)
        document.settle(key, outcome)
        if finished.empty():
            submit_new_tasks()  # the verdict on a rule lets the lines that cite it be checked
    return document
