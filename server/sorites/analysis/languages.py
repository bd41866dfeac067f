"""Which language a document is in."""

from pathlib import Path

from sorites.analysis.documents.document import Document
from sorites.analysis.settings import Settings

TPTP_SUFFIXES = (".p", ".ax", ".tptp")


def document_for(
    text: str, settings: Settings, moment: float, path: Path | None = None, *, tptp: bool = False
) -> Document:
    if not tptp and not (path and path.suffix.lower() in TPTP_SUFFIXES):
        return Document(text, settings, moment)
    from sorites.analysis.tptp.document import TptpDocument  # loads every prover

    return TptpDocument(text, settings, moment, path.absolute().parent if path else None)
