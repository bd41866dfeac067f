"""From the paths on a command line to texts and their settings."""

import os
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from sorites.analysis.files import LARGEST_FILE, Decoded, decode
from sorites.analysis.settings import Settings, from_folder
from sorites.syntax.languages import SUFFIXES
from sorites.wording.prose import printable

STDIN = "-"


class BadInput(Exception):
    """A file or its settings cannot be read. The message names the file."""


class TooLarge(BadInput):
    pass


def complain(message: object) -> None:
    print(f"sorites: {printable(str(message))}", file=sys.stderr, flush=True)


def expand(paths: Iterable[str]) -> tuple[list[str], bool]:
    """Each file once, with the documents in each folder in sorted order; and whether all was well."""
    found: dict[str, None] = {}
    faults: list[str] = []
    for path in paths:
        if path == STDIN or not Path(path).is_dir():
            found[path] = None
            continue
        inside: list[Path] = []
        for folder, subfolders, names in os.walk(path, onerror=lambda e: faults.append(f"{e.filename}: {e.strerror}")):
            subfolders[:] = [name for name in subfolders if name[0] != "." and name != "node_modules"]
            inside += [Path(folder, name) for name in names if name.lower().endswith(SUFFIXES) and name[0] != "."]
        if not inside:
            faults.append(f"{path}: there is no .logic or TPTP file in this folder")
        found |= dict.fromkeys(map(str, sorted(inside)))
    for fault in faults:
        complain(fault)
    return list(found), not faults


def load(path: str) -> Decoded:
    try:
        with Path(path).open("rb") if path != STDIN else sys.stdin.buffer as file:
            data = file.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            raise TooLarge(f"{path}: the file is larger than {LARGEST_FILE // 10**6} MB")
        return decode(data)
    except (OSError, ValueError) as error:
        raise BadInput(f"{path}: {getattr(error, 'strerror', None) or error}") from None


def settings_for(path: str) -> Settings:
    settings, complaints = _in_folder(Path(os.path.abspath(path)).parent)  # noqa: PTH100
    if complaints:
        raise BadInput(complaints[0])
    return settings


@cache
def _in_folder(folder: Path) -> tuple[Settings, list[str]]:
    return from_folder(Settings(), folder)
