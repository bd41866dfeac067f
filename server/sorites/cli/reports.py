"""One file, checked and written up as text or as JSON."""

import json
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from sorites.analysis import report
from sorites.analysis.batch import checked
from sorites.analysis.documents.document import Document
from sorites.analysis.documents.entries import Position, Range
from sorites.analysis.files import TooLarge
from sorites.analysis.workers.pool import Pool
from sorites.cli.inputs import BadInput, Input, load, settings_for
from sorites.cli.rendering import Renderer, fixes_of
from sorites.cli.terminal import Terminal
from sorites.features.explanations import explained_results
from sorites.syntax.languages import language_of
from sorites.wording.prose import printable


class Request(NamedTuple):
    json: bool
    timeout: float | None
    quiet: bool
    explain: bool
    terminal: Terminal
    ask: tuple[str, ...] = ()


class FileReport(NamedTuple):
    """`counts` has how many there were of each verdict and severity. A file that cannot be read has a complaint."""

    output: str
    counts: Counter[str]
    complaint: str = ""


def report_on(given: Input, request: Request, pool: Pool) -> FileReport:
    path = given.path
    try:
        settings = settings_for(path)
        settings = settings._replace(timeout=request.timeout or settings.timeout, ask=request.ask)
        document = checked(load(given).text, settings, pool, Path(path))
    except BadInput as error:
        if not isinstance(error.__cause__, TooLarge):
            return unreadable_file(path, str(error), request)
        document = checked("", settings, pool, Path(path))
        document.outline.oversize = True
    found = report.diagnostics(document.current)
    counts = +document.verdicts + Counter("undecided" if d.problem.code == "unknown" else d.severity for d in found)
    if request.json:
        output = json.dumps(_fields(path, document))
    else:
        output = Renderer(path, document, request.terminal).render(quiet=request.quiet, explain=request.explain)
    document.close()
    return FileReport(output, counts)


def unreadable_file(path: str, complaint: str, request: Request) -> FileReport:
    """It has its entry in the JSON too, so that a script which goes through the entries misses no file."""
    start = Position(0, 0)
    diagnostic = report.range_fields(Range(start, start)) | {"severity": "error", "code": "unreadable"}
    diagnostic |= {"message": printable(complaint), "witness": "", "related": [], "fixes": []}
    status = language_of(Path(path)).unreadable_status
    entry = {"path": path, **({"szs": status} if status else {}), "results": [], "diagnostics": [diagnostic]}
    return FileReport(json.dumps(entry) if request.json else "", Counter(), complaint)


def _fields(path: str, document: Document) -> dict[str, Any]:
    placement = document.placement
    return {
        "path": path,
        **({"szs": document.status} if document.status else {}),
        "results": [report.result_fields(result) for result in explained_results(document)],
        "diagnostics": [
            report.diagnostic_fields(found, placement)
            | {
                "witness": found.witness,
                "related": [
                    report.range_fields(placement.range_in_file(where)) | {"message": note}
                    for where, note in found.related
                ],
                "fixes": [
                    {
                        "title": title,
                        "edits": [
                            report.range_fields(where) | {"text": text}
                            for where, text in placement.edits_in_file(edits) or ()
                        ],
                    }
                    for title, edits in fixes_of(document, found, number)
                ],
            }
            for number, found in enumerate(report.in_order(document.current))
        ],
    }
