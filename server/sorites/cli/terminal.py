"""Colour, and symbols for terminals that cannot show ours."""

import codecs
import os
import sys
from importlib import import_module
from typing import TextIO

from sorites.logic import notation

_COLOURS = {
    "error": "1;31",
    "warning": "1;33",
    "hint": "2",
    "holds": "32",
    "note": "36",
    "frame": "1;34",
    "strong": "1",
}
_STAND_INS = {
    **{symbol: notation.ASCII[kind] for kind, symbols in notation.SPELLINGS.items() for symbol in symbols},
    "∀": "forall ",
    "∃": "exists ",
    "⊕": "xor",
    "⁻": "^-",
    "¹": "1",
    "≤": "<=",
    "≥": ">=",
    "∈": "in",
    "✓": "ok",
    "⇒": "=>",
    "✗": "x",
    "…": "...",
    "│": "|",
    "§": "$",
    "∘": "o",
    "•": "&",
}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    return _STAND_INS.get(character, character).encode("ascii", "backslashreplace").decode(), error.start + 1


codecs.register_error("sorites-stand-in", _stand_in)


def _takes_escapes(stream: TextIO) -> bool:
    """A Windows console does only once it has been asked to, and an old one cannot."""
    import ctypes

    kernel, mode, virtual_terminal = getattr(ctypes, "WinDLL")("kernel32"), ctypes.c_uint32(), 4  # noqa: B009
    console = ctypes.c_void_p(import_module("msvcrt").get_osfhandle(stream.fileno()))
    is_a_console = kernel.GetConsoleMode(console, ctypes.byref(mode))
    return bool(is_a_console and kernel.SetConsoleMode(console, mode.value | virtual_terminal))


class Terminal:
    def __init__(self, stream: TextIO) -> None:
        self.attached = stream.isatty()
        is_wanted = self.attached and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        self._coloured = is_wanted and (sys.platform != "win32" or _takes_escapes(stream))
        self._encoding = stream.encoding or "utf-8"

    def paint(self, text: str, role: str | None) -> str:
        text = self.writable(text)
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if self._coloured and role and text else text

    def writable(self, text: str) -> str:
        return text.encode(self._encoding, "sorites-stand-in").decode(self._encoding)
