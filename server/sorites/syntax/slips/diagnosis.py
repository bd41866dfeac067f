"""Names for the slips that stop the parser. Each function knows one, and the first that applies speaks."""

import re
import unicodedata
from collections.abc import Callable

from sorites.logic import notation
from sorites.syntax.kinds import CONTINUING_WORDS, KEYWORDS
from sorites.syntax.parser.lexer import BINARY, CLOSER_OF, CLOSERS, QUANTIFIERS, RELATIONS, TERM_OPERATORS, Token
from sorites.syntax.parser.trees import Stuck
from sorites.syntax.slips.expectations import in_words, keyword_of
from sorites.syntax.slips.latex import LATEX_SYMBOLS
from sorites.wording.problems import Edit, Fix, Problem, Related, Span, replacing
from sorites.wording.prose import code

_CLOSING = {"LPAR": ")", "LSQB": "]", "LBRACE": "}"}
_BORROWED = {
    "^": "∧",
    "!": "¬",
    "&&": "∧",
    "||": "∨",
    "==": "=",
    "<=": "≤",
    ">=": "≥",
    "<>": "≠",
    "/=": "≠",
    "=/=": "≠",
    "-->": "→",
    "==>": "→",
    "<-->": "↔",
    "<==>": "↔",
    "|->": "↦",
    "×": "·",
    "•": "∧",
    "⇐": "←",
    ";": ",",
}
_STARTS_FORMULA = {"NAME", "NOT", "LPAR", *QUANTIFIERS}
_BORROWED_WORDS = {"v": "∨", "V": "∨", "AND": "∧", "OR": "∨", "XOR": "⊕", "IFF": "↔", "IMPLIES": "→", "in": "∈"}


class Slip:
    """A statement, and the place where the parser stuck."""

    def __init__(self, text: str, tokens: list[Token], stuck: Stuck) -> None:
        self.text, self.tokens = text, tokens
        self.position, self.expected = stuck

    @property
    def expectation(self) -> str:
        return in_words(self.expected, self.tokens[: self.position])

    def at(self, offset: int) -> Token:
        """The token that the parser refused (0), or a neighbour. Beyond either end, an empty token."""
        position = self.position + offset
        if 0 <= position < len(self.tokens):
            return self.tokens[position]
        edge = self.tokens[-1].end if position > 0 else self.tokens[0].start
        return Token("", "", edge, edge)

    def source(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def glued(self, offset: int, kinds: set[str]) -> Span:
        """The run of tokens of these kinds, with no space between them, round the token at `offset`."""
        first = last = offset
        while self.at(first - 1).type in kinds and self.at(first - 1).end == self.at(first).start:
            first -= 1
        while self.at(last + 1).type in kinds and self.at(last + 1).start == self.at(last).end:
            last += 1
        return Span(self.at(first).start, self.at(last).end)


def diagnose(slip: Slip) -> Problem:
    return next(filter(None, (known(slip) for known in _KNOWN_SLIPS)), None) or _unexpected(slip)


def _error(span: Span, message: str, *fixes: Fix, related: tuple[Related, ...] = ()) -> Problem:
    return Problem("syntax", span, message, related, fixes)


def _write(span: Span, text: str) -> Fix:
    return replacing(f"Write {text}", span, text)


def intended_keyword(tokens: list[Token]) -> str | None:
    """The keyword that a statement's first word is a slip for, as `Assume` or `asume` is."""
    from difflib import get_close_matches  # only broken statements pay for loading it

    word = tokens[0].value
    applied = len(tokens) > 1 and tokens[1].type == "LPAR" and tokens[1].start == tokens[0].end
    if tokens[0].type != "NAME" or word in KEYWORDS or applied:
        return None
    if len(tokens) > 1 and tokens[1].type in BINARY - {"MINUS"} and word.lower() not in ("ac", "commutative"):
        return None
    return next(iter(get_close_matches(word.lower(), KEYWORDS, n=1, cutoff=0.75)), None)


def keyword_slip(tokens: list[Token]) -> Problem | None:
    keyword, word = intended_keyword(tokens), tokens[0]
    if not keyword:
        return None
    if word.value.lower() == keyword:
        message = f"Keywords are written in lower case: {code(keyword)}, not {code(word.value)}."
    else:
        message = f"{code(word.value)} is not a keyword. Did you mean {code(keyword)}?"
    return _error(word.span, message, _write(word.span, keyword))


def _power(slip: Slip) -> Problem | None:
    """`x^2` is no slip for a conjunction, as `p^q` is."""
    base, caret, exponent = slip.at(-1), slip.at(0), slip.at(1)
    if caret.value != "^" or not re.fullmatch("[2-9]", exponent.value):
        return None
    span, product = Span(base.start, exponent.end), " · ".join([base.value] * int(exponent.value))
    if slip.at(-2).type in TERM_OPERATORS - {"PLUS"} or slip.at(2).type == "INVERSE":
        product = f"({product})"
    fixes = [_write(span, product)] if base.type == "NAME" else []
    return _error(Span(caret.start, exponent.end), "There are no powers: write the product out.", *fixes)


def _misspelt_keyword(slip: Slip) -> Problem | None:
    return keyword_slip(slip.tokens)


def _latex(slip: Slip) -> Problem | None:
    commands = [found for found in re.finditer(r"\\([A-Za-z]+)", slip.text) if found[1] in LATEX_SYMBOLS]
    strays = {token.start for token in slip.tokens if token.type == "STRAY"}
    commands = [found for found in commands if found.start() in strays]
    if not commands or commands[0].start() != slip.at(0).start:
        return None
    first, symbol = commands[0], LATEX_SYMBOLS[commands[0][1]]
    edits = tuple(Edit(*found.span(), LATEX_SYMBOLS[found[1]]) for found in commands)
    title = f"Write {symbol}" if len(edits) == 1 else "Replace the LaTeX commands by their symbols"
    return _error(
        Span(*first.span()), f"{code(first[0])} is LaTeX. Here it is written {code(symbol)}.", Fix(title, edits)
    )


def _borrowed_symbol(slip: Slip) -> Problem | None:
    """A spelling from a programming language or a typewriter."""
    token = slip.at(0)
    for start in (slip.at(-2).start, slip.at(-1).start, token.start):
        for written in sorted(_BORROWED, key=len, reverse=True):
            if slip.text.startswith(written, start) and start + len(written) > token.start:
                span, symbol = Span(start, start + len(written)), _BORROWED[written]
                message = f"{code(written)} is not a symbol here. Did you mean {code(symbol)}?"
                return _error(span, message, _write(span, symbol))
    if token.value in _BORROWED_WORDS and slip.at(1).type and slip.at(1).type not in CLOSERS | {"COMMA"}:
        symbol = _BORROWED_WORDS[token.value]
        message = f"{code(token.value)} is a name, not an operator. Did you mean {code(symbol)}?"
        return _error(token.span, message, _write(token.span, symbol))
    if slip.at(-1).value == "NOT":
        return _error(slip.at(-1).span, f"Negation is written {code('¬')}.", _write(slip.at(-1).span, "¬"))
    return None


def _odd_name(slip: Slip) -> Problem | None:
    """A name that holds a dot, an operator or an apostrophe: `mr.smith`, `c++`, `left-unit:`."""
    here, before = slip.at(0), slip.at(-1)
    if here.type in ("DOT", "STRAY") and before.type == "NAME" and before.end == here.start:
        if slip.at(1).start != here.end or slip.at(1).type != "NAME" or here.value == "`":
            return None
        span, culprit = slip.glued(0, {"NAME", "DOT", "STRAY", "MINUS"}), here.value
    elif here.type == "NAME" and before.type == "NAME" and before.end == here.start and "'" in before.value:
        span, culprit = slip.glued(0, {"NAME"}), "'"
    elif before.type in TERM_OPERATORS and slip.at(-2).type == "NAME" and slip.at(-2).end == before.start:
        span, culprit = slip.glued(-1, {"NAME", *TERM_OPERATORS}), before.value
        if slip.text[span.end : span.end + 1] not in (")", ","):
            return None
    elif here.type == "COLON" and slip.at(-2).type == "MINUS" and slip.at(-2).end == before.start:
        span, culprit = slip.glued(-1, {"NAME", "MINUS"}), "-"
    else:
        return None
    return name_slip(span, slip.source(span), "a dot" if culprit == "." else code(culprit))


def name_slip(span: Span, written: str, culprit: str) -> Problem:
    words = re.findall(r"\w+", written)
    joined = words[0] + "".join(word[0].upper() + word[1:] for word in words[1:]) if words else ""
    fixes = [_write(span, joined)] if len(words) > 1 else []
    message = f"A name cannot hold {culprit}. To make {code(written)} one name, put it in backticks"
    quoted = [] if "`" in written else [_write(span, f"`{written}`")]
    return _error(span, message + (f" or write {code(joined)}." if fixes else "."), *fixes, *quoted)


def _stray_character(slip: Slip) -> Problem | None:
    token = slip.at(0)
    if token.type != "STRAY":
        return None
    if token.value == "`":
        return _error(token.span, "This backtick opens a name that is empty, unprintable or never closed.")
    if token.value == "∉":
        return _error(token.span, f"There is no {code('∉')}. Negate the atom, as in {code('¬(x ∈ y)')}.")
    if token.value in "\"'“”‘":
        return _error(token.span, "Quotation marks mean nothing here. A name with spaces goes in backticks.")
    name = unicodedata.name(token.value, "").lower()
    described = f"U+{ord(token.value):04X}" + (f", {name}" if name else "")
    message = f"The character {code(token.value)} ({described}) means nothing here."
    return _error(token.span, message, replacing("Remove the character", token.span, ""))


def _full_stop(slip: Slip) -> Problem | None:
    token = slip.at(0)
    if token.type != "DOT" or slip.at(1).type:
        return None
    return _error(
        token.span, "A statement does not end with a full stop.", replacing("Remove the full stop", token.span, "")
    )


def _unindented(slip: Slip) -> Problem | None:
    first = slip.tokens[0]
    if (slip.position == 0 and first.type in BINARY | CLOSERS) or first.value in CONTINUING_WORDS:
        message = f"A statement cannot start with {code(first.value)}. To continue the line above, indent this one."
        return _error(first.span, message) if slip.position <= 1 and first.start == 0 else None
    return None


def _brackets(slip: Slip) -> Problem | None:
    opened: list[Token] = []
    for token in slip.tokens[: slip.position]:
        if token.type in CLOSER_OF:
            opened.append(token)
        elif token.type in CLOSERS:
            opened.pop()
    here = slip.at(0)
    if here.type in CLOSERS and not opened:
        remove = replacing(f"Remove this {here.value}", here.span, "")
        return _error(here.span, f"This {code(here.value)} closes no bracket: none is open here.", remove)
    if not opened or CLOSER_OF[opened[-1].type] not in slip.expected:
        return None
    opener, closer = opened[-1], _CLOSING[opened[-1].type]
    if here.type in CLOSERS:
        message = f"This {code(here.value)} does not match the open {code(opener.value)}, which needs {code(closer)}."
        return _error(here.span, message, _write(here.span, closer), related=(Related(opener.span, "opened here"),))
    if here.type not in ("", "JUSTIFICATION", "TURNSTILE") and here.value not in CONTINUING_WORDS:
        return None
    end, closers = slip.at(-1).end, "".join(_CLOSING[token.type] for token in reversed(opened))
    message = f"This {code(opener.value)} is never closed: a {code(closer)} is missing."
    related = (Related(slip.at(-1).span, f"expected {code(closer)} by here"),)
    return _error(opener.span, message, replacing(f"Add {closers}", Span(end, end), closers), related=related)


def _quantifier(slip: Slip) -> Problem | None:
    kinds = [slip.at(offset).type for offset in range(-4, 1)]
    if kinds[1] in QUANTIFIERS and kinds[2:4] == ["NAME", "NAME"] and slip.at(-1).value.islower():
        gap = Span(slip.at(-2).end, slip.at(-1).start)
        letters = f"{slip.at(-2).value}, {slip.at(-1).value}"
        message = f"The letters of one quantifier are separated by commas: {code(letters)}."
        return _error(slip.at(-1).span, message, replacing("Add a comma", gap, ", "))
    if kinds[2] in QUANTIFIERS and kinds[3:] == ["NAME", "RELATION"]:
        joint = "→" if kinds[2] == "FORALL" else "∧"
        example = f"{slip.at(-2).value}x (x {slip.at(0).value} s {joint} …)"
        return _error(slip.at(0).span, f"A quantifier takes no bound. Put it in the body, as in {code(example)}.")
    if kinds[1:4] == ["LPAR", "NAME", "RPAR"] and kinds[0] != "NAME" and kinds[4] in ("NAME", "LPAR", "NOT", "LSQB"):
        span, written = Span(slip.at(-3).start, slip.at(-1).end), f"(∀{slip.at(-2).value})"
        if notation.looks_like_variable(slip.at(-2).value) and slip.at(-2).value.islower():
            return _error(span, f"A universal quantifier needs its symbol: {code(written)}.", _write(span, written))
    return None


def _keyword_as_name(slip: Slip) -> Problem | None:
    """A reserved word where a name is due, or a word like `as` taken for a name where an operand is missing."""
    here, before = slip.at(0), slip.at(-1)
    if before.type == "NAME" and before.value in CONTINUING_WORDS and slip.position > 1 and here.type:
        return _error(before.span, f"Something is missing between {code(slip.at(-2).value)} and {code(before.value)}.")
    for word, following in ((here, slip.at(1)), (before, here)):
        used_as_name = following.type in ("COMMA", "RPAR") or (following.type, following.start) == ("LPAR", word.end)
        if word.value in notation.RESERVED and used_as_name:
            message = f"{code(word.value)} is a reserved word. To use it as a name, put it in backticks."
            return _error(word.span, message, _write(word.span, f"`{word.value}`"))
    if (before.type, here.type) == ("LPAR", "RPAR") and slip.at(-2).type == "NAME":
        span = Span(before.start, here.end)
        message = "A name without arguments is written without brackets."
        return _error(span, message, replacing("Remove the brackets", span, ""))
    return None


def _spaced_name(slip: Slip) -> Problem | None:
    """`Hero(captain america)`."""
    last = 0
    while slip.at(last + 1).type == "NAME":
        last += 1
    among_arguments = slip.at(-2).type in ("LPAR", "COMMA") and slip.at(last + 1).type in ("RPAR", "COMMA")
    if (slip.at(-1).type, slip.at(0).type) != ("NAME", "NAME") or "COMMA" not in slip.expected or not among_arguments:
        return None
    span = Span(slip.at(-1).start, slip.at(last).end)
    problem = name_slip(span, slip.source(span), "a space")
    comma = _write(span, ", ".join(slip.source(span).split()))
    if all(len(word) == 1 for word in slip.source(span).split()):
        return _error(span, "Arguments are separated by commas.", comma)
    return problem._replace(fixes=(*problem.fixes, comma))


def _operators(slip: Slip) -> Problem | None:
    here, before = slip.at(0), slip.at(-1)
    if here.type in BINARY and here.type == before.type:
        again = Span(before.end, here.end)
        message = f"{code(here.value)} stands twice. Expected {slip.expectation} between them."
        return _error(here.span, message, replacing(f"Remove the second {here.value}", again, ""))
    if here.type in RELATIONS and "AND" in slip.expected:
        return _error(here.span, f"Relations do not chain. Join them with {code('∧')}, as in {code('a = b ∧ b = c')}.")
    if before.type in ("RPAR", "NAME") and here.type in _STARTS_FORMULA and "AND" in slip.expected:
        joined = not slip.expected & {"AS", "TO", "WITH"} and (before.type == "RPAR" or before.value[0].isupper())
        if joined and (here.type != "NAME" or here.value[0].isupper()):
            message = f"A connective is missing before {code(slip.source(here.span))}."
            gap = Span(before.end, before.end)
            return _error(here.span, message, *(replacing(f"Insert {sign}", gap, f" {sign}") for sign in "∧∨→"))
    if slip.expected == {"MAPSTO"} and here.type in ("IMPLIES", "EQUAL", "COLON"):
        message = f"A substitution is written {code('{x ↦ a}')} or {code('{x := a}')}."
        return _error(here.span, message, _write(here.span, "↦"))
    if here.type == "EQUAL" and slip.tokens[0].type == "RULE" and "IMPLIES" in slip.expected:
        return _error(here.span, f"A rule has a direction: {code('rule l → r')}.", _write(here.span, "→"))
    return None


def _unexpected(slip: Slip) -> Problem:
    here, before = slip.at(0), slip.at(-1)
    message = f"Expected {slip.expectation}"
    message += f" after {code(slip.source(before.span))}" if before.type else ""
    message += f", but found {code(slip.source(here.span))}." if here.type else ", but the statement ends."
    keyword = keyword_of(slip.tokens)
    if keyword in KEYWORDS and (slip.position <= 2 or slip.expected & {"AS", "TO", "WITH"}):
        message += f" The form is {code(KEYWORDS[keyword].form)}."
    return _error(here.span if here.type else before.span, message)


_KNOWN_SLIPS: tuple[Callable[[Slip], Problem | None], ...] = (
    _misspelt_keyword,
    _power,
    _latex,
    _borrowed_symbol,
    _odd_name,
    _stray_character,
    _full_stop,
    _unindented,
    _brackets,
    _quantifier,
    _keyword_as_name,
    _spaced_name,
    _operators,
)
