"""While a long document is read from its beginning, workers check its sections from the end.

An outcome does not depend on where its statement stands, so what they find is simply there in the cache.
"""

import asyncio
from collections.abc import Hashable
from functools import partial

from sorites.analysis.documents.document import Document
from sorites.analysis.documents.entries import Entry
from sorites.analysis.settings import Settings
from sorites.analysis.workers.pool import Job, Pool
from sorites.checks.outcome import Obstacle, Outcome
from sorites.syntax.kinds import SYSTEMS

# In statements. A shorter document is done before a worker has started.
SHORTEST = 2000
PORTION = 400
PATIENCE = 30  # seconds, for one portion

Findings = list[tuple[Hashable, Outcome]]


def _quick_outcomes(text: str, settings: Settings, moment: float, bench: object) -> Findings:
    document = Document(text, settings, moment)
    document.advance()
    findings = [(check.key, check.outcome) for entry in document.current for check in entry.checks if check.outcome]
    document.close()
    return findings


def _nothing(obstacle: Obstacle) -> Findings:
    return []


class Lookahead:
    def __init__(self, document: Document, pool: Pool, workers: int) -> None:
        self._document, self._pool, self._loop = document, pool, asyncio.get_running_loop()
        entries = document.outline.entries
        self._systems = [entry for entry in entries if entry.keyword in SYSTEMS]
        # Each portion runs from one heading up to another.
        self._headings: list[Entry] = []
        since = 0
        for entry in entries if len(entries) >= SHORTEST else ():
            since += 1
            if entry.keyword == "section" and (since >= PORTION or entry is entries[-1]):
                self._headings.append(entry)
                since = 0
        for _ in range(workers):
            self._next_portion()

    def _next_portion(self) -> None:
        document = self._document
        if len(self._headings) < 2 or document.is_current(self._headings[-2]):
            return
        end = self._headings.pop().line
        start = self._headings[-1].line
        systems = [f"{entry.text}\n" for entry in self._systems if entry.line < start]
        text = "".join([*systems, *document.outline.lines[start:end]])
        work = partial(_quick_outcomes, text, document.settings, 10 * document.ledger.moment)
        self._pool.submit(
            Job(work, PATIENCE, _nothing, lambda found: self._loop.call_soon_threadsafe(self._take, found))
        )

    def _take(self, findings: Findings) -> None:
        if not self._document.read_through:
            self._document.ledger.learn(findings)
            self._next_portion()
