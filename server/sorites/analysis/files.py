"""Files as people save them: reading any common encoding, and writing back without loss."""

import codecs
import os
import re
import stat
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

LARGEST_FILE = 50_000_000  # bytes

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_UTF8_SYMBOL = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes  # the byte-order mark, if there was one

    def encoded(self, text: str) -> bytes:
        return self.mark + text.encode(self.encoding)


class TooLarge(ValueError):
    def __str__(self) -> str:
        return f"the file is larger than {LARGEST_FILE // 10**6} MB"


def read_regular_file(path: Path) -> bytes:
    """Raises `OSError` or `ValueError`. A pipe or a device could block for ever, and so could a file under /proc."""
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise ValueError("this is not a regular file")
    if status.st_size > LARGEST_FILE:
        raise TooLarge
    with path.open("rb") as file:
        return file.read(status.st_size)


def reason_for(error: OSError | ValueError) -> str:
    return str(getattr(error, "strerror", None) or error)


def decode(data: bytes) -> Decoded:
    """Raises `ValueError`, with a message for the user, if the bytes are not text."""
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    encoding, body = _MARKS[mark] if mark else _unmarked_encoding(data), data[len(mark) :]
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        line = body[: error.start].decode(encoding).count("\n") + 1
        raise ValueError(f"line {line} is not valid {encoding.upper()}; save the file as UTF-8") from None
    if "\0" in text:
        raise ValueError("this is not a text file")
    return Decoded(text, encoding, mark)


def _unmarked_encoding(data: bytes) -> str:
    # In UTF-16, every other byte of plain letters is zero.
    even, odd = data[0:4096:2], data[1:4096:2]
    if max(even.count(0), odd.count(0)) > len(even) / 3:
        return "utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Damaged UTF-8 must not be taken for another encoding, in which its symbols would be letters.
        return "utf-8" if _UTF8_SYMBOL.search(data) else "windows-1252"
    return "utf-8"


def write_atomically(path: Path, data: bytes) -> None:
    """Readers see the old file or the new one. A symbolic link stays one, and the permissions stay."""
    import tempfile  # only `fmt` pays for loading it

    target = path.resolve()
    status = target.stat()
    if not os.access(target, os.W_OK):
        raise PermissionError(13, "Permission denied")
    descriptor, name = tempfile.mkstemp(dir=target.parent, prefix=".sorites-")
    temporary = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        if hasattr(os, "chown"):
            with suppress(PermissionError):
                os.chown(temporary, status.st_uid, status.st_gid)
        temporary.chmod(status.st_mode & 0o7777)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def is_searched(folder: str) -> bool:
    """Whether a folder of this name is looked into for documents."""
    return folder[0] != "." and folder not in ("node_modules", "site-packages")
