"""Finding and reading the files that a TPTP problem includes."""

import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from sorites.analysis.files import LARGEST_FILE, decode
from sorites.syntax.parser.lines import split_lines, statement_text
from sorites.syntax.tptp.lexer import statement_ranges
from sorites.syntax.tptp.lowering import TptpStatement, read_tptp
from sorites.wording.prose import code


class BadInclude(Exception):
    def __init__(self, message: str, kind: str = "include") -> None:
        self.message, self.kind = message, kind


def locate(name: str, folders: list[Path | None]) -> Path:
    library = os.environ.get("TPTP")
    for folder in filter(None, [*folders, Path(library) if library else None]):
        with suppress(OSError, ValueError):
            if (folder / name).is_file():
                return (folder / name).resolve()
    elsewhere = f"or under {code('$TPTP')}" if library else f"and {code('$TPTP')}, the other place to look, is not set"
    raise BadInclude(f"{code(name)} is not beside this file, {elsewhere}.")


def statements_in(name: str, path: Path) -> list[tuple[int, TptpStatement]]:
    try:
        status = path.stat()
        if status.st_size > LARGEST_FILE:
            raise BadInclude(f"{code(name)} is larger than Sorites reads.")
        return _read_file(path, status.st_mtime_ns, status.st_size)
    except (OSError, ValueError) as error:
        raise BadInclude(f"{code(name)} cannot be read: {getattr(error, 'strerror', None) or error}.") from None


@lru_cache(maxsize=16)
def _read_file(path: Path, *version: int) -> list[tuple[int, TptpStatement]]:
    lines = split_lines(decode(path.read_bytes()).text)
    statements = [
        (first + 1, read_tptp(statement_text(lines, first, after))) for first, after in statement_ranges(lines)
    ]
    return [(line, member) for line, statement in statements for member in statement.members]
