"""A document's results with their best evidence, for a report that shows it."""

from collections.abc import Iterator
from time import monotonic

from sorites.analysis.documents.document import Document
from sorites.analysis.report import Result, results

# A search for a deduction takes longer than most checks, and nobody reads thousands of them.
MOST_DEDUCED = 50
PATIENCE = 3.0  # seconds, for all of them


def explained_results(document: Document) -> Iterator[Result]:
    deadline, sought = monotonic() + PATIENCE, 0
    for result in results(document.current):
        is_due = result.kind == "claim" and result.outcome.verdict == "holds" and not result.outcome.has_a_chain
        if is_due and sought < MOST_DEDUCED and monotonic() < deadline:
            from sorites.features.claims import explained  # only such a claim pays for loading it

            sought += 1
            yield explained(document, result)
        else:
            yield result
