"""What must hold of any text. For a long, coverage-guided run: pip install atheris; python tests/fuzz.py"""

import sys
from contextlib import nullcontext

if __name__ == "__main__":
    import atheris

with atheris.instrument_imports(include=["sorites"]) if __name__ == "__main__" else nullcontext():
    from sorites.analysis.documents.opening import document_for
    from sorites.analysis.report import diagnostics, results
    from sorites.analysis.settings import Settings
    from sorites.features.formatting import formatted
    from sorites.logic.notation import SPELLINGS
    from sorites.syntax.kinds import KEYWORDS
    from sorites.syntax.languages import LOGIC, TPTP
    from sorites.syntax.tptp import lowering  # noqa: F401

PIECES = [
    *(f"\n{keyword} " for keyword in KEYWORDS),
    *(spelling for spellings in SPELLINGS.values() for spelling in spellings),
    *[
        " as ",
        " to ",
        " with ",
        " gives ",
        " by ",
        "if ",
        " then ",
        " else ",
        " unit ",
        " lpo ",
        " poly ",
        " > ",
        "//",
        "#",
        "`",
        "\n",
        "\n  ",
        "\r\n",
        "\r",
        "\t",
        " ",
        " ",
        " ",
    ],
    *[
        "(",
        ")",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ".",
        ":",
        "'",
        "x",
        "y",
        "a",
        "p",
        "Fx",
        "Rxy",
        "f(x)",
        "1",
        "Ab-c",
        "?v",
        "é",
        "é",
        "\u200b",
        "−",
        "\\forall",
    ],
    *["\n[1] (1) ", "\n[1,2] (3) ", "\n(2) ", " P", " (1) TF", " (1)a EII", " [1](2) D", " (1) UI"],
    *[
        "\nfof(a,axiom,",
        "\ncnf(b,conjecture,",
        "include('a').",
        ").",
        "! [X] : ",
        "p(X)",
        "%",
        "/*",
        "*/",
        "<~>",
        "$true",
        '"',
        "X",
    ],
]


def contents(document):
    """What formatting has to keep."""
    statements = [statement for _, statement in document.statements()]
    meanings = [s.text if s.error else (s.kind, [phrase.value for phrase in s.all_phrases]) for s in statements]
    comments = [comment.value.strip() for statement in statements for comment in statement.parse.comments]
    inside = {entry.line + offset for entry in document.outline.entries for offset in range(entry.height)}
    return (
        meanings,
        comments,
        [line.strip() for number, line in enumerate(document.outline.lines) if number not in inside],
    )


def examine(text, language):
    document = document_for(text, Settings(), 0.02, language=language)
    document.advance()
    for found in diagnostics(document.current):
        assert found.problem.code != "internal-error", found.message
        assert found.range.start <= found.range.end <= document.outline.end
        assert found.message
    assert all(result.explanation for result in results(document.current))
    once = "".join(formatted(document))
    again = document_for(once, Settings(), 0, language=language)
    again.advance()
    assert contents(again) == contents(document)
    assert "".join(formatted(again)) == once


def examine_bytes(data):
    """Low bytes choose pieces of the languages, so that most inputs get past the tokenizer."""
    text = "".join(PIECES[byte] if byte < len(PIECES) else chr(byte - len(PIECES) + 32) for byte in data[1:])
    examine(text, TPTP if data[:1] < b"\x30" else LOGIC)


if __name__ == "__main__":
    atheris.Setup(sys.argv, examine_bytes)
    atheris.Fuzz()
