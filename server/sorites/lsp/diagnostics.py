"""Diagnostics in the protocol's terms."""

from lsprotocol import types

from sorites.analysis.report import Diagnostic
from sorites.lsp.client import Client
from sorites.lsp.positions import Columns
from sorites.wording.problems import Problem

# Editors slow down under thousands of diagnostics, and nobody reads them.
MOST_DIAGNOSTICS = 300

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "hint": types.DiagnosticSeverity.Hint,
}


def capped(found: list[Diagnostic]) -> list[Diagnostic]:
    """Errors are kept before warnings. One more diagnostic says how many were left out."""
    if len(found) <= MOST_DIAGNOSTICS:
        return found
    found = sorted(found, key=lambda diagnostic: _SEVERITIES[diagnostic.severity])
    problem, entry, context = found[MOST_DIAGNOSTICS]
    message = (
        f"{len(found) - MOST_DIAGNOSTICS:,} more problems are not shown. The command sorites check lists them all."
    )
    notice = Problem("too-many", problem.span, message, premise=problem.premise)
    return [*found[:MOST_DIAGNOSTICS], Diagnostic(notice, entry, context)]


def converted(found: Diagnostic, uri: str, columns: Columns, client: Client) -> types.Diagnostic:
    related = found.related if client.has("text_document.publish_diagnostics.related_information") else []
    places = [
        types.DiagnosticRelatedInformation(types.Location(uri, columns.client_range(at)), note) for at, note in related
    ]
    fades = found.problem.code == "unneeded" and client.has("text_document.publish_diagnostics.tag_support")
    return types.Diagnostic(
        range=columns.client_range(found.range),
        message=found.message,
        severity=_SEVERITIES[found.severity],
        code=found.problem.code,
        source="sorites",
        tags=[types.DiagnosticTag.Unnecessary] if fades else None,
        related_information=places or None,
    )
