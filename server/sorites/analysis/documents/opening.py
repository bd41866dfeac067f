"""A text as the kind of document that its language has."""

from pathlib import Path

from sorites.analysis.documents.document import Document
from sorites.analysis.settings import Settings
from sorites.analysis.sources import Buffers
from sorites.syntax.languages import Language, language_of, loaded


def document_for(
    text: str,
    settings: Settings,
    moment: float,
    path: Path | None = None,
    language: Language | None = None,
    buffers: Buffers | None = None,
) -> Document:
    language = language or language_of(path)
    document: Document = loaded(language.document)(text, settings, moment, path, language, buffers)
    return document
