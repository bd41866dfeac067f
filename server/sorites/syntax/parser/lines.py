"""Where lines and statements begin and end."""

import re
from collections.abc import Iterator, Sequence

from sorites.syntax.kinds import CONTINUING_WORDS, KEYWORDS
from sorites.syntax.parser.characters import skeleton
from sorites.syntax.parser.lexer import BINARY, CLOSER_OF, CLOSERS, QUANTIFIERS, Token, tokenize

# Editors end a line at these three and nowhere else, unlike `str.splitlines`.
LINE_END = re.compile(r"\r\n|\r|\n")
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)")
_NOTHING = re.compile(r"[\s\u200b-\u200d\u2060\ufeff\u00ad]*(?:$|//|\#)")
_FIRST_WORD = re.compile(r"[ \u200b]*([a-z]+)(?![\w'\u0300])")
DERIVATION_NUMBERS = re.compile(r"[ \u200b]*(?P<premises>(?:\[[0-9, ]*\] *)*)\( *(?P<number>[0-9]{1,9}) *\)")
_INDENT = re.compile(r"\u200b* ")

_AWAITING_MORE = BINARY | QUANTIFIERS | set(CLOSER_OF) | {"NOT", "COMMA", "DOT", "COLON", "IF"}


def split_lines(text: str) -> list[str]:
    """The lines with their ends. The last has none, and may be empty."""
    last = max(text.rfind("\n"), text.rfind("\r")) + 1
    return [*_LINE.findall(text, 0, last), text[last:]]


def without_end(line: str) -> str:
    return line.rstrip("\r\n")


def says_nothing(line: str) -> bool:
    """Whether the line is blank or a comment."""
    return bool(_NOTHING.match(line))


def leading_keyword(line: str) -> str | None:
    found = _FIRST_WORD.match(skeleton(line[:200]))
    return found[1] if found and found[1] in KEYWORDS else None


def is_derivation_line(line: str) -> bool:
    return bool(DERIVATION_NUMBERS.match(skeleton(line)))


def continues(above: str, line: str) -> bool:
    """Whether the line belongs to the statement whose last line is `above`."""
    if not _INDENT.match(skeleton(line[:8])) or leading_keyword(line) or is_derivation_line(line):
        return False
    if (keyword := leading_keyword(above)) and KEYWORDS[keyword].is_one_line:
        return False
    first = tokenize(line)[0][:1]
    if any(token.type in BINARY or token.type in CLOSERS or token.value in CONTINUING_WORDS for token in first):
        return True
    return _awaits_more(tokenize(above)[0])


def _awaits_more(tokens: list[Token]) -> bool:
    """Whether they end with an operator. A quantifier with its letters is one."""
    if any(token.type in _AWAITING_MORE or token.value in CONTINUING_WORDS for token in tokens[-1:]):
        return True
    kinds = " ".join(token.type for token in tokens[-40:])
    return bool(re.search("(FORALL|EXISTS) NAME( COMMA NAME)*( RPAR)?$", kinds))


def statement_ranges(lines: Sequence[str], start: int = 0) -> Iterator[tuple[int, int]]:
    """Each statement's first line and the line after its last, from a line that continues none."""
    with_text = (number for number in range(start, len(lines)) if not says_nothing(lines[number]))
    if (first := next(with_text, None)) is None:
        return
    last = first
    for number in with_text:
        if not continues(lines[last], lines[number]):
            yield first, last + 1
            first = number
        last = number
    yield first, last + 1


def statement_text(lines: Sequence[str], first: int, after: int) -> str:
    return without_end("".join(lines[first:after]))
