"""While a long document is read from its beginning, workers read and check its portions from the end.

What they see is shown until the reading gets there. By then their outcomes are in the cache, so it need not check
again.
"""

import asyncio
import pickle
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from sorites.analysis.documents.document import Document
from sorites.analysis.documents.portions import Portion, portions_of
from sorites.analysis.report import Notice, results
from sorites.analysis.workers.pool import Job, Pool
from sorites.analysis.workers.sights import Foresee, Foreseen, Mark, Sight, foreseen_in_a_worker

SHORTEST_RUN = 120  # lines, for a worker at a time
LONGEST_AT_ONCE = 6000  # characters, of an edited portion that is looked at without a worker
PATIENCE = 30  # seconds, for one run


T = TypeVar("T")


class Lookahead:
    """`on_news` is called whenever more has been seen."""

    def __init__(self, document: Document, foresee: Foresee, on_news: Callable[[], object]) -> None:
        self._document, self._foresee, self._on_news = document, foresee, on_news
        self._settings, self._version = document.settings, document.version
        self._portions = portions_of(document)
        self._unassigned = list(self._portions)
        self._outcomes: list[bytes] = []
        self._sights: dict[Portion, Sight] = {}
        self._is_as_opened = True

    def start(self, pool: Pool, workers: int) -> None:
        """Keep one of so many workers busy. Its runs get shorter as it nears the reading, so that they end together."""
        unassigned, loop = self._unassigned, asyncio.get_running_loop()
        if not unassigned or (gap := unassigned[-1].start - self._frontier) <= 0:
            return
        first = unassigned[-1].start - max(SHORTEST_RUN, gap // (2 * workers + 2))
        at = max(1, bisect_left(unassigned, first, key=lambda portion: portion.start))
        run, unassigned[at:] = unassigned[at:], []

        def take(found: Foreseen) -> None:
            if self._portions and not self._document.read_through:
                self.start(pool, workers)
                self._take(run, found)
                self._on_news()

        work = partial(foreseen_in_a_worker, self._foresee, run, self._settings, 10 * self._document.ledger.moment)
        pool.submit(Job(work, PATIENCE, lambda _: Foreseen(), lambda found: loop.call_soon_threadsafe(take, found)))

    def _take(self, run: Sequence[Portion], found: Foreseen) -> None:
        self._outcomes += [found.outcomes] if found.outcomes else []
        self._sights |= {portion: sight for portion, sight in zip(run, found.sights, strict=False) if sight}

    def stop(self) -> None:
        self._portions, self._unassigned, self._sights, self._outcomes = [], [], {}, []

    def catch_up(self) -> None:
        """After an edit, only the portions that are as they were stay seen, and the edited one comes next."""
        document = self._document
        if document.read_through or document.settings != self._settings:
            self.stop()
        if self._outcomes and (self.sees_the_rest or not self._is_as_opened):
            document.ledger.learn(pickle.loads(self._outcomes.pop()))
        if not self._portions or self._version == document.version:
            return
        self._portions, self._version, self._is_as_opened = portions_of(document), document.version, False
        for portion in [portion for portion in self._portions if portion.start <= document.latest_edit][-1:]:
            if portion.start > self._frontier and len(portion.text) <= LONGEST_AT_ONCE:
                self._take([portion], self._foresee([portion], self._settings, document.ledger.moment))

    @property
    def _frontier(self) -> int:
        """The line of the first statement that the reading has nothing final to say about."""
        return self._document.first_unread.line

    def _ahead(self) -> list[Portion]:
        """The portion that the reading is in, and those after it."""
        if not self._portions or self._document.read_through or self._version != self._document.version:
            return []
        return self._portions[max(0, bisect_left(self._portions, self._frontier, key=lambda each: each.start) - 1) :]

    @property
    def sees_the_rest(self) -> bool:
        ahead = self._ahead()
        return self._is_as_opened and bool(ahead) and all(portion in self._sights for portion in ahead)

    def _seen(self, items: Callable[[Sight], list[tuple[int, T]]]) -> list[T]:
        sights = [self._sights[portion] for portion in self._ahead() if portion in self._sights]
        frontier = self._frontier if sights else 0
        return [item for sight in sights for line, item in items(sight) if line >= frontier]

    @property
    def notices(self) -> list[Notice]:
        return self._seen(lambda sight: sight.notices)

    @property
    def marks(self) -> list[Mark]:
        return self._seen(lambda sight: sight.marks)

    @property
    def verdicts(self) -> Counter[str]:
        """Of the whole document, as far as they are known."""
        if not self.sees_the_rest:
            return self._document.verdicts
        marks = self.marks
        read = (result.outcome.verdict for result in results(self._document.current))
        return Counter(read) + Counter(mark.verdict for mark in marks)
