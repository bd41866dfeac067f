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
    rule_first: bool = False  # as in `UI (2)`
    then: "Step | None" = None  # after `;`, a second rule, which applies to the result of the first

    @property
    def rule_name(self) -> str:
        return self.rule.value if self.rule else ""

    @property
    def citations(self) -> tuple[Number, ...]:
        return (*self.discharged, *self.cited, *(self.then.citations if self.then else ()))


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
    step = _with_two_rules(bare, rest) or _with_one_rule(bare, rest)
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
    return [cut, whole] if step.rule_name.upper() in (*RULE_NAMES, "?") or step.citations else [whole, cut]


def damaged_step(text: str, tokens: list[Token]) -> Step | None:
    """A line with half-typed numbers is still a line of its derivation, which must not be cut in two there."""
    found = _DAMAGED.match(skeleton(text))
    if not found:
        return None
    prefix = Span(tokens[0].start, len(found[0].rstrip()))
    return Step(prefix, (), Number(int(found["number"] or found["alone"] or _NO_NUMBER), prefix), damaged=True)


def _with_one_rule(step: Step, tokens: list[Token]) -> Step | None:
    if len(tokens) > 1 and tokens[-1].value == "?":
        return step._replace(justification=tokens[-1].span, rule=tokens[-1])
    return _rule_first(step, tokens) or _justified(step, tokens)


def _with_two_rules(step: Step, tokens: list[Token]) -> Step | None:
    at = next((at for at, token in enumerate(tokens) if token.value == ";"), None)
    if at is None:
        return None
    sign = Token("STRAY", "", tokens[at].start - 1, tokens[at].start - 1)  # stands for the formula, with room after it
    first, second = _with_one_rule(step, tokens[:at]), _with_one_rule(step, [sign, *tokens[at + 1 :]])
    if not (first and first.justification and second and second.justification):
        return None
    if second.justification.start != tokens[at + 1].start:
        return None
    return first._replace(justification=Span(first.justification.start, second.justification.end), then=second)


def _rule_first(step: Step, tokens: list[Token]) -> Step | None:
    """As in `UI (2)` and `EII (1)a`."""
    end = tokens[-1].end if tokens else 0
    if len(tokens) > 1 and tokens[-1].type == "NAME" and tokens[-1].value.upper() not in RULE_NAMES:
        *tokens, letter = tokens
        step = step._replace(letter=letter)
    while group := _last_group(tokens):
        length, numbers = group
        step, tokens = _citing(step, tokens[-length], numbers), tokens[:-length]
    if len(tokens) < 2 or not step.citations or tokens[-1].value.upper() not in RULE_NAMES:
        return None
    before, rule = tokens[-2:]
    if before.end == rule.start or (step.letter and rule.value.upper() != "EII"):
        return None
    return step._replace(justification=Span(rule.start, end), rule=rule, rule_first=True)


def _citing(step: Step, opener: Token, numbers: list[Number]) -> Step:
    """With these numbers before those that it has."""
    if opener.type == "LSQB":
        return step._replace(discharged=(*numbers, *step.discharged))
    return step._replace(cited=(*numbers, *step.cited))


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
        step = _citing(step, opener, numbers)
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
