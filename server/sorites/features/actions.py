"""Code actions: the fixes of the diagnostics in a range, and what else can be done there."""

from typing import Literal, NamedTuple

from sorites.analysis.document import Document
from sorites.analysis.entries import Range
from sorites.analysis.report import Action, Diagnostic, diagnostics, placed, results
from sorites.features.refactoring import refactorings


class Offer(NamedTuple):
    action: Action
    kind: Literal["quickfix", "refactor.rewrite"]
    mends: Diagnostic | None = None
    preferred: bool = False


def offers(document: Document, within: Range) -> list[Offer]:
    """A fix is offered anywhere in its statement, since in some editors the cursor is rarely on the squiggle."""
    entries = list(filter(document.is_current, document.outline.between(within.start.line, within.end.line)))
    nearest_first = sorted(diagnostics(entries), key=lambda diagnostic: not diagnostic.range.touches(within))
    found = [
        Offer(fix, "quickfix", diagnostic, preferred=len(diagnostic.problem.fixes) == 1)
        for diagnostic in nearest_first
        for fix in diagnostic.fixes
    ]
    for result in results(entries):
        found += [Offer(placed(action, result.entry), "quickfix") for action in result.outcome.actions]
    return found + [Offer(action, "refactor.rewrite") for action in refactorings(document, within)]
