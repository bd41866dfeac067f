"""From the paths on a command line to texts and their settings."""

import os
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sorites.analysis.files import LARGEST_FILE, Decoded, TooLarge, decode, read_regular_file, reason_for
from sorites.analysis.settings import Settings, from_folder
from sorites.syntax.languages import SUFFIXES
from sorites.wording.prose import printable

STDIN = "-"


class BadInput(Exception):
    """A file or its settings cannot be read. The message names the file."""


class Input(NamedTuple):
    """A path to work on. If it is known already that this cannot be done, `fault` says why."""

    path: str
    fault: str = ""


def complain(message: object) -> None:
    print(f"sorites: {printable(str(message))}", file=sys.stderr, flush=True)


def expand(paths: Iterable[str]) -> list[Input]:
    """Each file once, with the documents in each folder in sorted order."""
    found: list[Input] = []
    for path in paths:
        found += _in_a_folder(path) if path != STDIN and os.path.isdir(path) else [Input(path)]  # noqa: PTH112
    return list(dict.fromkeys(found))


def _in_a_folder(path: str) -> list[Input]:
    found: list[Input] = []
    for folder, subfolders, names in os.walk(path, onerror=lambda e: found.append(Input(e.filename, reason_for(e)))):
        subfolders[:] = [name for name in subfolders if name[0] != "." and name != "node_modules"]
        for file in [Path(folder, name) for name in names if name.lower().endswith(SUFFIXES) and name[0] != "."]:
            # Whoever made the folder could have linked to any file, and messages would quote it.
            leads_away = not os.path.realpath(file).lower().endswith(SUFFIXES)
            found.append(Input(str(file), "this is a link to a file of another kind" if leads_away else ""))
    found.sort(key=lambda entry: Path(entry.path))
    return found or [Input(path, "there is no .logic or TPTP file in this folder")]


def load(source: Input) -> Decoded:
    """A pipe is read if it was asked for, as with `<(…)`, but not if it is named like a document."""
    path = source.path
    try:
        if source.fault:
            raise ValueError(source.fault)
        if path.lower().endswith(SUFFIXES):
            return decode(read_regular_file(Path(path)))
        with Path(path).open("rb") if path != STDIN else sys.stdin.buffer as file:
            data = file.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            raise TooLarge
        return decode(data)
    except (OSError, ValueError) as error:
        raise BadInput(f"{path}: {reason_for(error)}") from error


def settings_for(path: str) -> Settings:
    settings, complaints = _in_folder(Path(os.path.abspath(path)).parent)  # noqa: PTH100
    if complaints:
        raise BadInput(complaints[0])
    return settings


@cache
def _in_folder(folder: Path) -> tuple[Settings, list[str]]:
    return from_folder(Settings(), folder)
