"""What settles termination."""

from typing import NamedTuple

from sorites.kernel.claims import Terminates
from sorites.kernel.dependency_pairs import CycleProof
from sorites.kernel.families import Family
from sorites.kernel.orderings import Ordering
from sorites.kernel.rulings import Ruling
from sorites.reasoning.termination.loops import Loop

Evidence = Ordering | CycleProof | Loop | Family


class Termination(NamedTuple):
    evidence: Evidence
    ruling: Ruling[Terminates]
