"""Text to tokens. Never fails: a character that means nothing becomes a STRAY token."""

import re
import unicodedata

from sorites.logic import notation
from sorites.syntax.parser.characters import INVISIBLE, MARK, SOLIDUS, normal_name, skeleton
from sorites.wording.problems import Problem, Span, span_of
from sorites.wording.prose import printable


class Token:
    """`value` is a name in normal form, or a symbol's spelling without look-alikes."""

    __slots__ = ("end", "start", "type", "value")

    def __init__(self, kind: str, value: str, start: int, end: int) -> None:
        self.type = kind
        self.value = value
        self.start = start
        self.end = end

    @property
    def span(self) -> Span:
        return span_of((self.start, self.end))


DEEPEST = 1000  # brackets

PUNCTUATION = {
    "(": "LPAR",
    ")": "RPAR",
    "[": "LSQB",
    "]": "RSQB",
    "{": "LBRACE",
    "}": "RBRACE",
    ",": "COMMA",
    ".": "DOT",
    ":": "COLON",
}
CLOSER_OF = {"LPAR": "RPAR", "LSQB": "RSQB", "LBRACE": "RBRACE"}
CLOSERS = frozenset(CLOSER_OF.values())
NESTING = dict.fromkeys(CLOSER_OF, 1) | dict.fromkeys(CLOSERS, -1)
QUANTIFIERS = frozenset({"FORALL", "EXISTS"})
CONNECTIVES = frozenset({"IFF", "IMPLIES", "CONVERSE", "OR", "XOR", "AND"})
RELATIONS = frozenset({"EQUAL", "UNEQUAL", "RELATION"})
TERM_OPERATORS = frozenset({"PLUS", "MINUS", "TIMES", "DIVIDE", "RING"})
BINARY = CONNECTIVES | RELATIONS | TERM_OPERATORS | {"MAPSTO", "TURNSTILE"}

TOKEN_TYPES = {
    **{spelling: kind for kind, spellings in notation.SPELLINGS.items() for spelling in spellings},
    **dict.fromkeys(notation.RELATIONS, "RELATION"),
    **dict.fromkeys(["=" + SOLIDUS, "≈" + SOLIDUS], "UNEQUAL"),
    **PUNCTUATION,
    "if": "IF",
}

_LETTERS = rf"\w[\w{MARK}]*+(?:{INVISIBLE}+\w[\w{MARK}]*+)*+"
_SYMBOLS = sorted((spelling for spelling in TOKEN_TYPES if not spelling[0].isalpha()), key=len, reverse=True)
_TOKEN = re.compile(
    rf"[ \r\n{INVISIBLE}]*(?:"
    r"(?P<comment>(?://|\#)[^\r\n]*)"
    r"|(?P<for_all>for +all\b)"
    rf"|(?P<word>\??{_LETTERS}'*)"
    rf"|(?P<symbol>[(),]|{'|'.join(map(re.escape, _SYMBOLS))})"
    r"|(?P<quoted>`[^`\r\n]+`)"
    rf"|(?P<stray>[^ \r\n{INVISIBLE}]))"
)
_HYPHENATED = re.compile(rf"(?:-{_LETTERS})+'*")
_PRIMED = re.compile(rf"(?:{_LETTERS}'*)+")


def tokenize(text: str, start: int = 0, end: int | None = None) -> tuple[list[Token], list[Token]]:
    """The tokens, and apart from them the comments. Stops where brackets are nested too deep."""
    plain = skeleton(text[:end])
    tokens: list[Token] = []
    comments: list[Token] = []
    position = start
    match, add, depth = _TOKEN.match, tokens.append, 0
    while found := match(plain, position):
        group = found.lastgroup or ""
        start, position = found.span(group)
        if group == "symbol":
            add(Token(kind := TOKEN_TYPES[symbol := plain[start:position]], symbol, start, position))
            if (depth := depth + NESTING.get(kind, 0)) >= DEEPEST:
                break
        elif group == "word":
            after_quantifier = start > 0 and plain[start - 1] in "∀∃"
            if after_quantifier or plain[position - 1] == "'" or plain[position : position + 1] == "-":
                position = _end_of_word(plain, start, position, after_quantifier)
            name = text[start:position]
            name = name if name.isascii() else normal_name(name)
            add(Token(TOKEN_TYPES.get(name, "NAME"), name, start, position))
        elif group == "comment":
            comments.append(Token("COMMENT", text[start:position], start, position))
        elif group == "for_all":
            tokens.append(Token("FORALL", "for all", start, position))
        elif group == "quoted" and printable(text[start:position]) == text[start:position]:
            tokens.append(Token("NAME", unicodedata.normalize("NFC", text[start:position]), start, position))
        else:
            position = start + 1
            tokens.append(Token("STRAY", text[start], start, position))
    return tokens, comments


def _end_of_word(plain: str, start: int, end: int, after_quantifier: bool) -> int:
    if after_quantifier and plain[start].islower():
        return next((at for at in range(start, end) if plain[at].isupper()), end)
    if plain[end - 1] == "'":
        longer = _PRIMED.match(plain, end)
        return longer.end() if longer and notation.compact_pieces(plain[start : longer.end()]) else end
    if plain.startswith("-", end) and notation.may_hold_hyphens(plain[start:end]):
        longer = _HYPHENATED.match(plain, end)
        return longer.end() if longer else end
    return end


def too_deep(tokens: list[Token]) -> Problem | None:
    depth = 0
    for token in tokens if len(tokens) >= DEEPEST else ():
        depth += NESTING.get(token.type, 0)
        if depth >= DEEPEST:
            return Problem(
                "limit", token.span, f"Brackets are nested {DEEPEST:,} deep here, which is more than Sorites reads."
            )
    return None


def is_quoted(token: Token) -> bool:
    return token.type == "NAME" and token.value[0] == "`"


def name_of(token: Token) -> str:
    return token.value.strip("`")
