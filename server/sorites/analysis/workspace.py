"""The documents in a folder that include others, for a name that may be used in several."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from time import monotonic

from sorites.analysis.documents.document import Document
from sorites.analysis.documents.opening import document_for
from sorites.analysis.files import decode, is_searched, read_regular_file
from sorites.analysis.settings import from_folder
from sorites.analysis.sources import real_path
from sorites.syntax.languages import LOGIC, MARKDOWN

MOST_FOLDERS = 2000
LONGEST_SEARCH = 3.0  # seconds
_INCLUDE = re.compile(r'\binclude\s+"')


class TooManyFiles(Exception):
    pass


def includers(document: Document, root: Path | None) -> Iterator[Document]:
    """The open ones, and those under the root or else beside the document. Raises `TooManyFiles`."""
    if not document.path:
        return
    buffers, own = document.sources.buffers, real_path(document.path)
    yield from (other for path, other in buffers.items() if path != own and other.language.is_ordered)
    is_in_root = root is not None and own.is_relative_to(real_path(root))
    for path in _files(root if root and is_in_root else own.parent, deep=is_in_root):
        if real_path(path) not in (own, *buffers):
            with suppress(OSError, ValueError):
                if _INCLUDE.search(text := decode(read_regular_file(path)).text):
                    settings = from_folder(document.settings, path.parent)[0]
                    yield document_for(text, settings, 0, path, buffers=buffers)


def _files(root: Path, *, deep: bool) -> Iterator[Path]:
    deadline = monotonic() + LONGEST_SEARCH
    for number, (folder, subfolders, names) in enumerate(os.walk(root)):
        if number > MOST_FOLDERS or monotonic() > deadline:
            raise TooManyFiles
        subfolders[:] = [name for name in subfolders if deep and is_searched(name)]
        yield from (
            Path(folder, name) for name in names if name.lower().endswith((*LOGIC.suffixes, *MARKDOWN.suffixes))
        )
