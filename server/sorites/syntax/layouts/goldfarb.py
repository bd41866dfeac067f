"""The frame of a derivation line: `[1][2] (3) formula (1)(2) TF`.

The justification is cut from the right before the formula is read, since `F (1) UI` would otherwise apply F.
"""

import re
from typing import NamedTuple

from sorites.syntax.parser.characters import skeleton
from sorites.syntax.parser.lexer import CLOSER_OF, Token
from sorites.syntax.parser.lines import DERIVATION_NUMBERS
from sorites.wording.problems import Span

RULE_NAMES = ("P", "D", "TF", "ID", "CQ", "UI", "UG", "EG", "EII", "EIE")

_NUMBER = re.compile("[0-9]{1,9}")
_DAMAGED = re.compile(
    r" *(?:\[[0-9][0-9, \[\]]*(?:\((?P<number>[0-9]{1,9})?\)?|(?=$|//|#|[\w¬∀∃~]))"
    r"|\((?P<alone>[0-9]{1,9})(?= *$| +[\w¬∀∃~(]))"
)
_NO_NUMBER = -2
_OPENER_OF = {closer: opener for opener, closer in CLOSER_OF.items()}


class Number(NamedTuple):
    value: int
    span: Span


class Step(NamedTuple):
    prefix: Span
    premises: tuple[Number, ...]
    number: Number
    justification: Span | None = None
    discharged: tuple[Number, ...] = ()  # cited in square brackets
    cited: tuple[Number, ...] = ()
    letter: Token | None = None
    rule: Token | None = None
    damaged: bool = False  # its numbers could not be read, and `number` is a guess

    @property
    def rule_name(self) -> str:
        return self.rule.value if self.rule else ""

    @property
    def citations(self) -> tuple[Number, ...]:
        return (*self.discharged, *self.cited)


def frames(text: str, tokens: list[Token]) -> list[tuple[Step, list[Token]]]:
    """The ways to read a derivation line, likeliest first, each with the tokens for the parser."""
    found = DERIVATION_NUMBERS.match(skeleton(text))
    assert found
    premises = [Number(int(n[0]), Span(*n.span())) for n in _NUMBER.finditer(text, *found.span("premises"))]
    prefix = Span(tokens[0].start, found.end())
    bare = Step(prefix, tuple(premises), Number(int(found["number"]), Span(*found.span("number"))))
    opening = Token("STEP", text[prefix.start : prefix.end], *prefix)
    rest = [token for token in tokens if token.start >= prefix.end]
    whole = (bare, [opening, *rest])
    step = _justified(bare, rest)
    if not step or not step.justification:
        return [whole]
    start, end = step.justification
    cut = (
        step,
        [
            opening,
            *(token for token in rest if token.start < start),
            Token("JUSTIFICATION", text[start:end], start, end),
        ],
    )
    return [cut, whole] if step.rule_name.upper() in RULE_NAMES or step.citations else [whole, cut]


def damaged_step(text: str, tokens: list[Token]) -> Step | None:
    """A line with half-typed numbers is still a line of its derivation, which must not be cut in two there."""
    found = _DAMAGED.match(skeleton(text))
    if not found:
        return None
    prefix = Span(tokens[0].start, len(found[0].rstrip()))
    return Step(prefix, (), Number(int(found["number"] or found["alone"] or _NO_NUMBER), prefix), damaged=True)


def _justified(step: Step, tokens: list[Token]) -> Step | None:
    if len(tokens) < 2 or tokens[-1].type != "NAME":
        return None
    *tokens, rule = tokens
    end, letter = rule.end, None
    if rule.value.endswith("EII") and rule.value != "EII":
        letter = Token("NAME", rule.value[:-3], rule.start, rule.end - 3)
        rule = Token("NAME", "EII", letter.end, rule.end)
    elif rule.value.upper() == "EII" and tokens[-1].type == "NAME" and _last_group(tokens[:-1]):
        letter = tokens.pop()
    # The justification is the longest run of citations that starts after white space and leaves a formula.
    start = (letter or rule).start
    best = step._replace(justification=Span(start, end)) if tokens[-1].end < start else None
    while group := _last_group(tokens):
        length, numbers = group
        opener, tokens = tokens[-length], tokens[:-length]
        if opener.type == "LSQB":
            step = step._replace(discharged=(*numbers, *step.discharged))
        else:
            step = step._replace(cited=(*numbers, *step.cited))
        if tokens and tokens[-1].end < opener.start:
            best = step._replace(justification=Span(opener.start, end))
    return best and best._replace(letter=letter, rule=rule)


def _last_group(tokens: list[Token]) -> tuple[int, list[Number]] | None:
    """The length and numbers of a final `(1)`, `(1, 2)` or `[1]`, perhaps with a comma after it."""
    at = len(tokens) - 1 - (bool(tokens) and tokens[-1].type == "COMMA")
    if at < 0 or tokens[at].type not in ("RPAR", "RSQB"):
        return None
    opener, numbers = _OPENER_OF[tokens[at].type], []
    while at >= 2 and _NUMBER.fullmatch(tokens[at - 1].value):
        numbers.append(Number(int(tokens[at - 1].value), tokens[at - 1].span))
        at -= 2
        if tokens[at].type != "COMMA":
            return (len(tokens) - at, numbers[::-1]) if tokens[at].type == opener else None
    return None
