"""Columns in code points, as Sorites counts them, to and from the client's units."""

from collections.abc import Sequence

from lsprotocol import types

from sorites.analysis.documents.entries import Position, Range
from sorites.analysis.report import TextEdit

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Columns:
    def __init__(self, lines: Sequence[str], encoding: str) -> None:
        self._lines = lines
        self._codec, self._unit = _CODECS[encoding]

    def units(self, position: Position) -> int:
        before = self._lines[position.line][: position.column] if position.line < len(self._lines) else ""
        return len(before) if before.isascii() else len(before.encode(self._codec, "surrogatepass")) // self._unit

    def position(self, position: types.Position) -> Position:
        """A place inside a character is taken as its start, and one past the end of a line as that end."""
        if position.line >= len(self._lines):
            return Position(len(self._lines) - 1, len(self._lines[-1]))
        line = self._lines[position.line].rstrip("\r\n")
        if line.isascii():
            return Position(position.line, min(position.character, len(line)))
        low, high = 0, min(position.character, len(line))
        while low < high:
            middle = (low + high + 1) // 2
            fits = self.units(Position(position.line, middle)) <= position.character
            low, high = (middle, high) if fits else (low, middle - 1)
        return Position(position.line, low)

    def range(self, where: types.Range) -> Range:
        return Range(*sorted([self.position(where.start), self.position(where.end)]))

    def client_position(self, position: Position) -> types.Position:
        return types.Position(position.line, self.units(position))

    def client_range(self, where: Range) -> types.Range:
        return types.Range(self.client_position(where.start), self.client_position(where.end))

    def client_edits(self, edits: Sequence[TextEdit]) -> list[types.TextEdit]:
        return [types.TextEdit(self.client_range(where), text) for where, text in sorted(edits, key=lambda e: e.range)]
