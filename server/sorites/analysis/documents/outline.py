"""A document's text, cut into statements. An edit cuts again only where it has to."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sorites.analysis.documents.entries import Entry, Position, Range
from sorites.analysis.files import LARGEST_FILE
from sorites.syntax.languages import Language
from sorites.syntax.parser.lines import split_lines, statement_text, without_end
from sorites.wording.problems import Problem, Span


class Splice(NamedTuple):
    """`length` entries from `position` on took the place of `old`. Unchanged ones appear on both sides."""

    position: int
    length: int
    old: list[Entry]


def _line(entry: Entry) -> int:
    return entry.line


def _bytes_in(lines: list[str]) -> int:
    return len("".join(lines).encode(errors="surrogatepass"))


def end_of(lines: Sequence[str]) -> Position:
    return Position(len(lines) - 1, len(lines[-1]))


def _clamped(lines: Sequence[str], position: Position) -> Position:
    if position.line >= len(lines):
        return end_of(lines)
    return Position(position.line, min(position.column, len(without_end(lines[position.line]))))


def changed_lines(lines: Sequence[str], where: Range, text: str) -> tuple[int, int, list[str]]:
    """The first line that the edit replaces, the line after the last, and the new ones."""
    start, end = sorted(_clamped(lines, position) for position in where)
    # From the line before, in case a new line feed joins its carriage return.
    first = max(start.line - 1, 0)
    before = "".join(lines[first : start.line]) + lines[start.line][: start.column]
    new = split_lines(before + text + lines[end.line][end.column :])
    if end.line + 1 < len(lines):
        new.pop()
    return first, end.line + 1, new


def oversize_entry() -> Entry:
    """Stands for a whole text that is too large."""
    entry = Entry(0, 0, "")
    message = f"The file is larger than {LARGEST_FILE // 10**6} MB, which is more than Sorites reads."
    entry.late_problems = [Problem("limit", Span(0, 0), message)]
    return entry


class Outline:
    def __init__(self, language: Language) -> None:
        self._cut = language.cut
        self.lines = [""]
        self.moves = 0  # counts the edits that moved a statement to another line
        self._size = 0  # in bytes of UTF-8
        self.oversize = False  # then it is not cut into statements at all
        # The end of the text closes the last section just as a new section would.
        self.entries = [Entry(1, 0, "section")]

    @property
    def text(self) -> str:
        return "".join(self.lines)

    @property
    def end(self) -> Position:
        return end_of(self.lines)

    def index_at(self, line: int) -> int:
        """The last entry that starts on or before the line, or -1."""
        return bisect_right(self.entries, line, key=_line) - 1

    def between(self, first: int, last: int) -> Iterator[Entry]:
        """The entries with text on these lines."""
        for index in range(max(self.index_at(first), 0), min(self.index_at(last) + 1, len(self.entries) - 1)):
            if (entry := self.entries[index]).line + entry.height > first:
                yield entry

    def replace(self, where: Range, text: str) -> Splice:
        first, after, new = changed_lines(self.lines, where, text)
        self._size += _bytes_in(new) - _bytes_in(self.lines[first:after])
        self.lines[first:after] = new
        was_oversize, self.oversize = self.oversize, self._size > LARGEST_FILE
        if was_oversize or self.oversize:
            old, closing = self.entries[:-1], self.entries[-1]
            self.entries[:-1], closing.line = [], len(self.lines)
            return Splice(0, 0 if self.oversize else self._cut_again(0, len(self.lines), 0).length, old)
        return self._cut_again(first, after, len(new) - (after - first))

    def _cut_again(self, first: int, after: int, shift: int) -> Splice:
        """Lines `first` up to `after` changed, and those below moved by `shift`."""
        entries = self.entries
        low = max(self.index_at(first - 1), 0)
        high = bisect_left(entries, after, key=_line)
        start = min(entries[low].line, first)
        if shift:
            self.moves += 1
            for entry in entries[high:]:
                entry.line += shift
        ranges = []
        for top, bottom in self._cut(self.lines, start):
            while entries[high].line < top:
                high += 1
            if entries[high].line == top:
                break
            ranges.append((top, bottom))
        else:
            high = len(entries) - 1
        old = entries[low:high]
        spare: dict[str, list[Entry]] = {}
        for entry in reversed(old):
            spare.setdefault(entry.text, []).append(entry)
        new = []
        for top, bottom in ranges:
            text = statement_text(self.lines, top, bottom)
            new.append(spare[text].pop() if spare.get(text) else Entry(top, bottom - top, text))
            self.moves += new[-1].line != top
            new[-1].line = top
        entries[low:high] = new
        return Splice(low, len(new), old)
