"""Formatting, as the smallest edits, so that the cursor and the undo history are disturbed least."""

from difflib import SequenceMatcher

from sorites.analysis.documents.document import Document
from sorites.analysis.documents.entries import Position, Range
from sorites.analysis.report import TextEdit
from sorites.syntax.format.formatter import groups
from sorites.syntax.parser.lines import split_lines

LONGEST_COMPARED = 400  # characters: comparing is quadratic


def formatted(document: Document, encoding: str = "utf-8") -> list[str]:
    statements = [(entry.line, statement) for entry, statement in document.statements()]
    return document.language.format(document.outline.lines, statements, document.settings.spellings(encoding))


def formatting_edits(document: Document, within: Range | None = None) -> list[TextEdit]:
    """A range is widened to whole statements, and to whole derivations, since those are renumbered."""
    old, new = document.outline.lines, formatted(document)
    numbers = range(len(old))
    if within:
        first, last = (within.start.line, within.end.line - (within.end.column == 0 and within.end > within.start))
        for group in groups((entry.line, statement) for entry, statement in document.statements()):
            top, bottom = group[0][0], group[-1][0] + len(split_lines(group[-1][1].text)) - 1
            if top <= last and first <= bottom:
                first, last = min(first, top), max(last, bottom)
        numbers = numbers[first : last + 1]
    return [edit for n in numbers if old[n] != new[n] for edit in line_edits(n, old[n], new[n])]


def _shared(one: str, other: str) -> int:
    """The length of the common beginning."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))


def line_edits(number: int, old: str, new: str, *, finely: bool = True) -> list[TextEdit]:
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    before, after = old[head : len(old) - tail], new[head : len(new) - tail]
    changes = [(0, len(before), after)]
    if finely and len(before) <= LONGEST_COMPARED:
        opcodes = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
        changes = [(start, end, after[i:j]) for tag, start, end, i, j in opcodes if tag != "equal"]
    return [
        TextEdit(Range(Position(number, head + start), Position(number, head + end)), text)
        for start, end, text in changes
    ]
