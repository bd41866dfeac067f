"""TPTP text to tokens, and to statements."""

import re
from collections.abc import Iterator, Sequence

from sorites.syntax.parser.lexer import DEEPEST, NESTING, PUNCTUATION, Token

SYMBOLS = {
    "<=>": "IFF",
    "<~>": "XOR",
    "=>": "IMPLIES",
    "<=": "CONVERSE",
    "~|": "NOR",
    "~&": "NAND",
    "!=": "UNEQUAL",
    "|": "OR",
    "&": "AND",
    "~": "NOT",
    "!": "FORALL",
    "?": "EXISTS",
    "=": "EQUAL",
    "-": "MINUS",
    **PUNCTUATION,
}
LANGUAGES = ("fof", "cnf", "tff", "tcf", "thf", "tpi")

_QUOTED = r"'(?:[^'\\\r\n]|\\['\\])+'"
_OBJECT = r'"(?:[^"\\\r\n]|\\["\\])*"'
_TOKEN = re.compile(
    r"[\s\ufeff\u200b]*(?:(?P<COMMENT>%[^\r\n]*|/\*.*?\*/)"
    rf"|(?P<WORD>[a-z]\w*|{_QUOTED})|(?P<VARIABLE>[A-Z]\w*)|(?P<DEFINED>\$\$?[a-z]\w*)|(?P<OBJECT>{_OBJECT})"
    r"|(?P<NUMBER>[+-]?\d+(?:/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?))"
    rf"|(?P<symbol>{'|'.join(map(re.escape, SYMBOLS))})|(?P<STRAY>/\*.*|[^\s\ufeff\u200b]))".replace(
        r"\w", "[A-Za-z0-9_]"
    ),
    re.DOTALL,
)
_IN_A_LINE = re.compile(rf"%.*|/\*|{_QUOTED}|{_OBJECT}|[^\s%/'\"]+|\S")
_OPENING = re.compile(rf"(?:{'|'.join(LANGUAGES)}|include) *\(")


def tokenize(text: str) -> tuple[list[Token], list[Token]]:
    """The tokens, and apart from them the comments."""
    tokens: list[Token] = []
    comments: list[Token] = []
    position = depth = 0
    while depth < DEEPEST and (found := _TOKEN.match(text, position)):
        kind = found.lastgroup or ""
        start, position = found.span(kind)
        token = Token(SYMBOLS[found[kind]] if kind == "symbol" else kind, found[kind], start, position)
        (comments if kind == "COMMENT" else tokens).append(token)
        depth += NESTING.get(token.type, 0)
    return tokens, comments


def name_of(token: Token) -> str:
    """`'cat'` is the same word as `cat`."""
    return re.sub(r"\\(.)", r"\1", token.value[1:-1]) if token.value[0] == "'" else token.value


def statement_ranges(lines: Sequence[str], start: int = 0) -> Iterator[tuple[int, int]]:
    """Runs of whole lines that end with a full stop. A line that opens a formula spares it an error above."""
    first: int | None = None  # of the run, which may begin with a block comment
    last: int | None = None  # with a token
    in_comment, ended = False, False
    for number in range(start, len(lines)):
        line, position = lines[number], 0
        if first is not None and last is not None and not in_comment and _OPENING.match(line):
            yield first, last + 1
            first = last = None
        while True:
            if in_comment:
                if (position := line.find("*/", position)) < 0:
                    break
                position, in_comment = position + 2, False
                last = last if last is None else number
            if not (found := _IN_A_LINE.search(line, position)) or found[0][0] == "%":
                break
            position, first = found.end(), number if first is None else first
            if not (in_comment := found[0] == "/*"):
                last, ended = number, found[0].endswith(".")
        if first is not None and not in_comment and (last is None or ended):
            yield from [(first, last + 1)] if last is not None else []
            first = last = None
    if first is not None and (last is not None or in_comment):
        yield first, len(lines) - (not lines[-1]) if in_comment or last is None else last + 1
