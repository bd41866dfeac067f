"""What a worker sees of a portion, as plain data."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sorites.analysis.documents.entries import Position
from sorites.analysis.documents.portions import Portion
from sorites.analysis.report import Notice
from sorites.analysis.settings import Settings


class Mark(NamedTuple):
    position: Position
    label: str
    verdict: str


class Sight(NamedTuple):
    """Of one portion. Each item comes with the line of the statement that it belongs to."""

    notices: list[tuple[int, Notice]]
    marks: list[tuple[int, Mark]]


class Foreseen(NamedTuple):
    sights: Sequence[Sight | None] = ()
    outcomes: bytes = b""  # by the keys of their tasks. They stay pickled until the reading is near


Foresee = Callable[[Sequence[Portion], Settings, float], Foreseen]


def foreseen_in_a_worker(
    foresee: Foresee, run: Sequence[Portion], settings: Settings, moment: float, bench: object
) -> Foreseen:
    return foresee(run, settings, moment)
