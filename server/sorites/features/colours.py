"""Semantic tokens: what each name is, so that scope can be seen."""

from typing import Literal, NamedTuple

from sorites.analysis.documents.document import Document
from sorites.analysis.documents.entries import Range
from sorites.features.symbols import Occurrence
from sorites.syntax.kinds import KINDS
from sorites.syntax.phrases import Mention
from sorites.syntax.statements import Statement

Colour = Literal["bound", "free", "variable", "constant", "function", "predicate", "label"]


class Coloured(NamedTuple):
    range: Range
    colour: Colour
    defines: bool


def colours(document: Document, within: Range) -> list[Coloured]:
    """In the order of the text."""
    outline = document.outline
    indices = range(max(outline.index_at(within.start.line), 0), outline.index_at(within.end.line) + 1)
    return [
        Coloured(occurrence.range, _colour(statement, mention), occurrence.defines)
        for entry, statement in document.statements(indices)
        for mention in sorted(statement.mentions, key=lambda mention: mention.span)
        for occurrence in [Occurrence(entry, statement, mention)]
    ]


def _colour(statement: Statement, mention: Mention) -> Colour:
    match mention.role:
        case "binder":
            return "bound"
        case "sentence":
            return "free"
        case "variable" if not statement.solving or KINDS[statement.kind].sentences == "bindable":
            return "free"
        case role:
            return role
