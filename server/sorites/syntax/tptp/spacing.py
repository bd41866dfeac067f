"""A TPTP statement spaced as the problem library's are. Line breaks, indentation and comments stay."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from sorites.syntax.parser.lexer import CLOSER_OF, CLOSERS, Token
from sorites.syntax.parser.lines import LINE_END, split_lines, without_end
from sorites.syntax.statements import Statement

_NAMES = {"WORD", "DEFINED", "FOF", "CNF", "INCLUDE"}


def formatted_tptp(lines: Sequence[str], statements: Iterable[tuple[int, Statement]], spellings: object) -> list[str]:
    """TPTP has one spelling for each symbol."""
    result = list(lines)
    for first, statement in statements:
        *earlier, last = split_lines(_respaced(statement))
        old = lines[first + len(earlier)]
        result[first : first + len(earlier) + 1] = [*earlier, last + old[len(without_end(old)) :]]
    return result


def _respaced(statement: Statement) -> str:
    if statement.error:
        return statement.text
    text, parse = statement.text, statement.parse
    tokens = sorted([*parse.tokens, *parse.comments], key=lambda token: token.start)
    # For each open bracket, whether it groups a formula. Those get a space inside; arguments and lists do not.
    grouping: list[bool] = []
    pieces = [tokens[0].value]
    for left, right in pairwise(tokens):
        gap = text[left.end : right.start]
        if ends := LINE_END.findall(gap):
            pieces.append("".join(ends) + LINE_END.split(gap)[-1])
        elif "COMMENT" in (left.type, right.type) or (right.type == "RPAR" and len(grouping) == 1 and gap == " "):
            pieces.append(gap)
        else:
            pieces.append(" " if _is_spaced(left, right, bool(grouping) and grouping[-1]) else "")
        pieces.append(right.value)
        if right.type in CLOSER_OF:
            grouping.append(right.type == "LPAR" and left.type not in _NAMES)
        elif right.type in CLOSERS:
            grouping.pop()
    return "".join(pieces)


def _is_spaced(left: Token, right: Token, in_group: bool) -> bool:
    if left.type in CLOSER_OF or right.type in CLOSERS:
        return in_group
    if right.type in ("COMMA", "DOT") or left.type == "COMMA" or "MINUS" in (left.type, right.type):
        return False
    return not (right.type == "LPAR" and left.type in _NAMES)
