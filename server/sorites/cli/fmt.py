"""`sorites fmt`."""

import sys
from argparse import Namespace
from difflib import unified_diff
from pathlib import Path

from sorites.analysis.documents.opening import document_for
from sorites.analysis.files import write_atomically
from sorites.cli.inputs import STDIN, BadInput, Input, complain, expand, load, settings_for
from sorites.cli.terminal import Terminal
from sorites.features.formatting import formatted_file
from sorites.wording.prose import printable


def run(options: Namespace) -> int:
    status = 0
    for given in expand(options.paths, options.all):
        try:
            changed = _format(given, options)
        except BadInput as error:
            complain(error)
            status = 2
        else:
            status = max(status, int(changed and options.check))
    return status


def _format(given: Input, options: Namespace) -> bool:
    path, source = given.path, load(given)
    document = document_for(source.text, settings_for(path), 0, Path(path))
    old, new = document.placement.lines, formatted_file(document, source.encoding)
    if options.diff:
        _show_diff(path, old, new, source.encoding if source.encoding == "windows-1252" else "utf-8")
    elif options.check:
        if new != old:
            print(f"would reformat {printable(path)}")
    elif path == STDIN:
        sys.stdout.buffer.write(source.encoded("".join(new)))
    elif new != old:
        try:
            write_atomically(Path(path), source.encoded("".join(new)))
        except OSError as error:
            raise BadInput(f"{path}: not written: {error.strerror}") from None
        print(f"reformatted {printable(path)}")
    return new != old


def _show_diff(path: str, old: list[str], new: list[str], encoding: str) -> None:
    terminal = Terminal(sys.stdout)
    for line in unified_diff(list(filter(None, old)), list(filter(None, new)), path, path):
        # Off a terminal the diff must stay exact, for `patch`. A text stream would double line ends on Windows.
        if terminal.attached:
            print(
                terminal.paint(printable(line.rstrip("\r\n")), {"+": "holds", "-": "error", "@": "note"}.get(line[0]))
            )
        else:
            exact = line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"
            sys.stdout.flush()
            sys.stdout.buffer.write(exact.encode(encoding, "backslashreplace"))
