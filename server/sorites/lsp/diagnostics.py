"""Diagnostics in the protocol's terms.

They are written as JSON directly, and each is written once. Converting a few hundred through lsprotocol's
classes takes longer than everything else that a keystroke causes.
"""

import json
from collections.abc import Sequence
from typing import Any

from lsprotocol import types

from sorites.analysis.documents.document import Document
from sorites.analysis.documents.entries import Range
from sorites.analysis.report import Diagnostic, Notice, diagnostics
from sorites.lsp.client import Client
from sorites.lsp.positions import Columns
from sorites.wording.problems import SEVERITIES

# Editors slow down under thousands of diagnostics, and nobody reads them.
MOST_DIAGNOSTICS = 300

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error.value,
    "warning": types.DiagnosticSeverity.Warning.value,
    "hint": types.DiagnosticSeverity.Hint.value,
}


def _capped(found: list[Diagnostic | Notice]) -> list[Diagnostic | Notice]:
    """Errors are kept before warnings. One more diagnostic says how many were left out."""
    if len(found) <= MOST_DIAGNOSTICS:
        return found
    by_severity: dict[str, list[Diagnostic | Notice]] = {severity: [] for severity in _SEVERITIES}
    for diagnostic in found:
        by_severity[diagnostic.severity].append(diagnostic)
    found = [*by_severity["error"], *by_severity["warning"], *by_severity["hint"]]
    left_out = max(0, len(found) - len(by_severity["hint"]) - MOST_DIAGNOSTICS)
    message = f"{left_out:,} more problems are not shown. The command sorites check lists them all."
    notice = Notice(found[MOST_DIAGNOSTICS].range, SEVERITIES["too-many"], "too-many", message)
    return [*found[:MOST_DIAGNOSTICS], notice] if left_out else found[:MOST_DIAGNOSTICS]


class Writer:
    """Writes one document's diagnostics, and remembers them for as long as no line moves."""

    def __init__(self, uri: str, client: Client) -> None:
        self._uri = uri
        self._relates = client.has("text_document.publish_diagnostics.related_information")
        self._fades = client.has("text_document.publish_diagnostics.tag_support")
        self._written: dict[tuple[int, ...], tuple[Diagnostic | Notice, str]] = {}
        self._moves = -1

    def fields(self, found: Diagnostic | Notice, columns: Columns) -> dict[str, Any]:
        def place(where: Range) -> dict[str, Any]:
            start, end = ({"line": at.line, "character": columns.units(at)} for at in where)
            return {"start": start, "end": end}

        code = found.code
        fields = {"range": place(found.range), "severity": _SEVERITIES[found.severity], "code": code}
        fields |= {"source": "sorites", "message": found.message}
        if self._relates and (related := found.related):
            locations = [({"uri": self._uri, "range": place(where)}, note) for where, note in related]
            fields["relatedInformation"] = [{"location": location, "message": note} for location, note in locations]
        if self._fades and code == "unneeded":
            fields["tags"] = [types.DiagnosticTag.Unnecessary.value]
        return fields

    def array(self, document: Document, foreseen: Sequence[Notice], columns: Columns) -> str:
        known = self._written if self._moves == document.outline.moves else {}
        self._written, self._moves, texts = {}, document.outline.moves, []
        for found in _capped([*diagnostics(document.current), *foreseen]):
            # The diagnostic is kept with its text, so that these identities stay its own.
            key = (id(found),) if isinstance(found, Notice) else (id(found.problem), id(found.entry), id(found.context))
            self._written[key] = kept = known.get(key) or (found, json.dumps(self.fields(found, columns)))
            texts.append(kept[1])
        return f"[{','.join(texts)}]"
