"""The languages that a document can be in. Whatever differs between them is a field of their records."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from importlib import import_module
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, Literal, cast

from sorites.syntax.kinds import KEYWORDS, Kind

if TYPE_CHECKING:
    from sorites.syntax.declarations import Declarations
    from sorites.syntax.format.formatter import Spellings
    from sorites.syntax.statements import Statement

Feature = Literal["completion", "refactoring", "renaming", "export"]


@cache
def loaded(name: str) -> Any:
    """What a table names as `package.module:function`. No run loads what it does not use."""
    module, _, function = name.partition(":")
    return getattr(import_module(f"sorites.{module}"), function)


class Language:
    """The strings from `cutter` on name the code that handles it."""

    def __init__(
        self,
        name: str,
        title: str,
        suffixes: tuple[str, ...],
        comment_signs: tuple[str, ...],
        *,
        variable_letters: str,
        keywords: Mapping[str, Kind],
        features: Collection[Feature],
        is_ordered: bool,
        unreadable_status: str | None,
        cutter: str,
        reader: str,
        formatter: str,
        document: str,
        is_sought: bool = True,
        contents: str = "",
        printer: str = "",
    ) -> None:
        self.name = name  # as editors know it
        self.title, self.suffixes, self.comment_signs = title, suffixes, comment_signs
        self.variable_letters = variable_letters  # for the variables that Sorites brings in
        self.keywords, self.features = keywords, features
        self.is_ordered = is_ordered  # a statement sees only what stands above it
        self.unreadable_status = unreadable_status  # in the SZS ontology, if its files have a status
        self.document = document
        self.is_sought = is_sought  # in a folder, even without `--all`
        self.contents, self.printer = contents, printer  # of a rewrite system's format
        self._cutter, self._reader, self._formatter = cutter, reader, formatter

    def inside(self, name: str, title: str, suffixes: tuple[str, ...], document: str) -> "Language":
        """A format whose files hold text of this language among other things."""
        outer = object.__new__(Language)
        vars(outer).update(vars(self))
        outer.name, outer.title, outer.suffixes, outer.document, outer.is_sought = (
            name,
            title,
            suffixes,
            document,
            False,
        )
        return outer

    def cut(self, lines: Sequence[str], start: int) -> Iterator[tuple[int, int]]:
        """Each statement's first line, and the line after its last."""
        return cast("Iterator[tuple[int, int]]", loaded(self._cutter)(lines, start))

    def read(self, text: str, declarations: "Declarations") -> "Statement":
        return cast("Statement", loaded(self._reader)(text, declarations))

    def format(
        self, lines: Sequence[str], statements: Iterable[tuple[int, "Statement"]], spellings: "Spellings"
    ) -> list[str]:
        return cast("list[str]", loaded(self._formatter)(lines, statements, spellings))

    def __reduce__(self) -> tuple[Any, ...]:
        return language_of, (None, self.name)


LOGIC = Language(
    "logic",
    ".logic",
    (".logic",),
    ("//", "#"),
    variable_letters="xyzuvw",
    keywords=KEYWORDS,
    features=("completion", "refactoring", "renaming", "export"),
    is_ordered=True,
    unreadable_status=None,
    cutter="syntax.parser.lines:statement_ranges",
    reader="syntax.lowering.reading:read_logic",
    formatter="syntax.format.formatter:formatted_lines",
    document="analysis.documents.document:Document",
)
TPTP = Language(
    "tptp",
    "TPTP",
    (".p", ".ax", ".tptp"),
    ("%",),
    variable_letters="XYZUVW",
    keywords={},
    features=(),
    is_ordered=False,
    unreadable_status="InputError",
    cutter="syntax.tptp.lexer:statement_ranges",
    reader="syntax.tptp.lowering:read_tptp",
    formatter="syntax.tptp.spacing:formatted_tptp",
    document="analysis.tptp.document:TptpDocument",
)
MARKDOWN = LOGIC.inside("markdown", "Markdown", (".md", ".qmd"), "analysis.markdown.document:MarkdownDocument")


def _rewrite_format(name: str, comment_signs: tuple[str, ...]) -> Language:
    return Language(
        name,
        name.upper(),
        (f".{name}",),
        comment_signs,
        variable_letters="xyzuvw",
        keywords={},
        features=["export"],
        is_ordered=False,
        unreadable_status=None,
        cutter="syntax.competitions.systems:whole_text",
        reader=f"syntax.competitions.{name}:read_{name}",
        formatter="syntax.competitions.systems:unformatted",
        document="analysis.competitions.document:SystemDocument",
        is_sought=False,
        contents=f"syntax.competitions.{name}:contents_of_{name}",
        printer=f"syntax.competitions.{name}:{name.capitalize()}Printer",
    )


ARI, TRS = _rewrite_format("ari", (";",)), _rewrite_format("trs", ())
LANGUAGES = (LOGIC, TPTP, MARKDOWN, ARI, TRS)
SUFFIXES = tuple(suffix for language in LANGUAGES for suffix in language.suffixes)


def language_of(path: PurePath | None, name: str | None = None) -> Language:
    """By the editor's name for it or the file's suffix, if either tells of a language other than ours."""
    suffix = path.suffix.lower() if path else ""
    name = "markdown" if name == "quarto" else name
    return next((other for other in LANGUAGES[1:] if other.name == name or suffix in other.suffixes), LOGIC)
