"""Work in pieces, which this process takes from the front while workers take them from the back."""

from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from math import inf
from queue import SimpleQueue
from typing import TypeVar

from sorites.analysis.workers.pool import Job, Pool

T = TypeVar("T")
own_pool = cache(Pool)


def _in_a_worker(piece: Callable[[Pool], T], jobs: int, bench: object) -> T:
    return piece(own_pool(jobs))


def spread(pieces: Sequence[Callable[[Pool], T]], pool: Pool, jobs: int) -> list[T]:
    """Their results, in order. Each piece is given a pool for its searches. One whose worker is lost is done here."""
    waiting, finished = deque(enumerate(pieces)), SimpleQueue[tuple[int, T | None]]()
    readers = Pool(jobs - 1, memory=0)  # these only read. The searches have the cap on memory

    def hand_out() -> None:
        with suppress(IndexError):
            number, piece = waiting.pop()
            readers.submit(Job(partial(_in_a_worker, piece, jobs), inf, lambda _: None, partial(done, number)))

    def done(number: int, result: T | None) -> None:
        finished.put((number, result))
        hand_out()

    for _ in range(min(jobs, len(pieces)) - 1):
        hand_out()
    results: dict[int, T] = {}
    while len(results) < len(pieces):
        try:
            number, result = waiting.popleft()[0], None
        except IndexError:
            number, result = finished.get()
        results[number] = pieces[number](pool) if result is None else result
    readers.close()
    return [results[number] for number in range(len(pieces))]
