"""`sorites check`."""

import json
import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from sorites.analysis import report
from sorites.analysis.batch import checked
from sorites.analysis.document import Document
from sorites.analysis.pool import Pool, core_count
from sorites.analysis.tptp import TptpDocument
from sorites.cli.inputs import BadInput, TooLarge, complain, expand, load, settings_for
from sorites.cli.rendering import Renderer
from sorites.cli.terminal import Terminal
from sorites.features.actions import fixes_for
from sorites.wording.prose import counted, printable


class Checked(NamedTuple):
    """One file's output, and how many of each verdict and severity it had."""

    output: str
    counts: Counter[str]


def run(options: Namespace) -> int:
    paths, all_read = expand(options.paths)
    pool = Pool(options.jobs or core_count())
    outputs, counts = [], Counter[str]()
    for path in paths:
        try:
            output, found = check_file(path, options, pool)
        except BadInput as error:
            complain(error)
            all_read = False
            continue
        outputs.append(output)
        counts += found
        if options.format == "text":
            print(output, end="", flush=True)
    pool.close()
    if options.format == "json":
        print(f'{{"files": [{", ".join(outputs)}]}}')
    elif outputs:
        print(_summary(len(outputs), counts, Terminal(sys.stdout)))
    return 2 if not all_read else int(bool(counts["error"] or counts["unknown"] or counts["undecided"]))


def check_file(path: str, options: Namespace, pool: Pool) -> Checked:
    settings = settings_for(path)
    try:
        text = load(path).text
    except TooLarge as error:
        return _too_large(path, str(error).removeprefix(f"{path}: "), options)
    document = checked(text, settings._replace(timeout=options.timeout or settings.timeout), pool, Path(path))
    found = report.diagnostics(document.current)
    counts = +document.verdicts + Counter("undecided" if d.problem.code == "unknown" else d.severity for d in found)
    if options.format == "json":
        return Checked(json.dumps(_fields(path, document)), counts)
    renderer = Renderer(path, document, Terminal(sys.stdout))
    return Checked(renderer.render(quiet=options.quiet, explain=options.explain), counts)


def _fields(path: str, document: Document) -> dict[str, Any]:
    return {
        "path": path,
        **({"szs": document.status} if isinstance(document, TptpDocument) else {}),
        "results": [report.result_fields(result) for result in report.results(document.current)],
        "diagnostics": [
            report.diagnostic_fields(found)
            | {
                "witness": found.witness,
                "related": [report.range_fields(where) | {"message": note} for where, note in found.related],
                "fixes": [
                    {"title": title, "edits": [report.range_fields(where) | {"text": text} for where, text in edits]}
                    for title, edits in fixes_for(document, found)
                ],
            }
            for found in report.in_order(document.current)
        ],
    }


def _too_large(path: str, reason: str, options: Namespace) -> Checked:
    message = f"{reason[0].upper()}{reason[1:]}, which is more than Sorites reads."
    if options.format == "text":
        return Checked(f"error[limit]: {message}\n --> {printable(path)}\n\n", Counter(error=1))
    place = dict.fromkeys(["line", "column", "end_line", "end_column"], 1)
    found = place | {
        "severity": "error",
        "code": "limit",
        "message": message,
        "witness": "",
        "related": [],
        "fixes": [],
    }
    return Checked(json.dumps({"path": path, "results": [], "diagnostics": [found]}), Counter(error=1))


def _summary(files: int, counts: Counter[str], terminal: Terminal) -> str:
    verdicts = report.verdicts_in_words(counts)
    problems = f"{counted(counts['error'], 'error')}, {counted(counts['warning'] + counts['undecided'], 'warning')}"
    role = "error" if counts["error"] else "warning" if counts["undecided"] else "holds"
    return terminal.paint(f"{counted(files, 'file')}: {verdicts}; {problems}", role)
