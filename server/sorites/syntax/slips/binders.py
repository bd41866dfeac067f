"""Quantifiers as other notations write them: `∀ x, …`, `∀x y …`, `∀x : T. …` and `∀x ∈ S …`."""

from collections.abc import Sequence
from itertools import pairwise

from sorites.logic.notation import is_short_atom, looks_like_variable
from sorites.logic.printing import quantifier_prefix
from sorites.syntax.kinds import CONTINUING_WORDS
from sorites.syntax.notations import Notation
from sorites.syntax.parser.lexer import (
    BINARY,
    CLOSER_OF,
    CLOSERS,
    CONNECTIVES,
    QUANTIFIERS,
    RELATIONS,
    TERM_OPERATORS,
    Token,
)
from sorites.syntax.slips.slip import closer_of, end_of_formula, syntax_error
from sorites.wording.problems import Edit, Fix, Problem, Span, replacing
from sorites.wording.prose import code

_NOTHING = Token("", "", 0, 0)


def binder_slip(text: str, tokens: Sequence[Token], notation: Notation) -> Problem | None:
    """Some of these parse, as something else. The caller decides whether it is an error or a warning."""
    for at, token in enumerate(tokens):
        if token.type in QUANTIFIERS:
            binder = _Binder(text, tokens, at, notation)
            if problem := binder.restricted() or binder.with_comma() or binder.spaced():
                return problem
    return None


class _Binder:
    def __init__(self, text: str, tokens: Sequence[Token], at: int, notation: Notation) -> None:
        self._text, self._tokens, self._at, self._notation = text, tokens, at, notation
        self._first = at + 2 if self._token(at + 1).type == "LPAR" else at + 1  # as in `∀ (x : T), …`
        self._letters = [self._token(self._first)]
        self._after = self._first + 1  # the position after its letters
        while True:
            skip = 1 if self._token(self._after).type == "COMMA" else 0
            if not self._is_further_letter(self._after + skip, has_comma=bool(skip)):
                break
            self._letters.append(self._token(self._after + skip))
            self._after += skip + 1

    def _token(self, at: int) -> Token:
        return self._tokens[at] if 0 <= at < len(self._tokens) else _NOTHING

    def _is_further_letter(self, at: int, *, has_comma: bool) -> bool:
        """Whether the name is bound too, and is not where the formula begins."""
        name, following = self._token(at), self._token(at + 1)
        if name.type != "NAME" or following.type in {*BINARY, *CLOSERS, "INVERSE", "", "JUSTIFICATION"} - {"RPAR"}:
            return following.value == "∈" and name.type == "NAME" and has_comma
        if following.value in CONTINUING_WORDS or (
            following.type == "RPAR" and self._token(self._at - 1).type != "LPAR"
        ):
            return False
        is_variable = name.value.islower() and looks_like_variable(name.value)
        if following.type == "LPAR":
            return self._holds_a_formula(at + 1) and (has_comma or is_variable) and not name.value[1:].isalpha()
        return (has_comma and not (name.value[0].isupper() and following.value.islower())) or (
            name.value.islower() and len(name.value) < 3
        )

    def _holds_a_formula(self, opener: int) -> bool:
        closer = closer_of(self._tokens, opener) or len(self._tokens)
        inside = self._tokens[opener + 1 : closer]
        has_sign = any(token.type in {*CONNECTIVES, *RELATIONS, *QUANTIFIERS, "NOT"} for token in inside)
        first = inside[0] if inside else _NOTHING
        is_atom = is_short_atom(first.value or " ") or (
            first.value[:1].isupper() and self._token(opener + 2).type == "LPAR"
        )
        return has_sign or is_atom

    @property
    def _names(self) -> str:
        return ", ".join(letter.value for letter in self._letters)

    @property
    def _span_of_letters(self) -> Span:
        return Span(self._letters[0].start, self._letters[-1].end)

    def with_comma(self) -> Problem | None:
        comma = self._token(self._after)
        if comma.type != "COMMA" or self._letters[0].type != "NAME" or not self._token(self._after + 1).type:
            return None
        message = f"After a comma, another bound letter is due. For a scope that runs to the end, write {code('.')}."
        return syntax_error(
            comma.span, message, replacing("Write a dot", Span(self._letters[0].start, comma.end), f"{self._names}.")
        )

    def spaced(self) -> Problem | None:
        gaps = [self._text[one.end : other.start] for one, other in pairwise(self._letters)]
        if all("," in gap for gap in gaps):
            return None
        message = f"The letters of one quantifier are separated by commas: {code(self._names)}."
        return syntax_error(
            self._letters[-1].span, message, replacing("Add a comma", self._span_of_letters, self._names)
        )

    def restricted(self) -> Problem | None:
        sign, bound = self._token(self._after), self._token(self._after + 1)
        body = self._after + 2
        if bound.type != "NAME" or self._letters[0].type != "NAME":
            return None
        following = self._token(body)
        if sign.type == "RELATION" or sign.type == "UNEQUAL":
            conditions = [f"{letter.value} {sign.value} {bound.value}" for letter in self._letters]
        elif sign.type == "COLON" and self._is_a_type(body):
            conditions = [f"{bound.value}({letter.value})" for letter in self._letters]
        else:
            return None
        quantifier = self._tokens[self._at]
        joint = self._notation.writes["IMPLIES" if quantifier.type == "FORALL" else "AND"]
        condition = self._notation.respelled(" ∧ ").join(conditions)
        opening = f"{quantifier_prefix(quantifier.value, self._names)} ({condition} {joint} "
        what = "type" if sign.type == "COLON" else "bound"
        message = f"A quantifier takes no {what}. Put it in the body, as in {code(opening + '…)')}."
        is_applied = following.type == "LPAR" and following.start == bound.end
        is_simple = following.type not in {*TERM_OPERATORS, "INVERSE"} and not is_applied
        fix = self._moved_into_the_body(body, opening) if is_simple or sign.type == "COLON" else None
        return syntax_error(Span(sign.start, bound.end), message, *filter(None, [fix]))

    def _is_a_type(self, after: int) -> bool:
        following = self._token(after)
        if following.type == "LPAR":
            return self._holds_a_formula(after)
        is_bracketed = self._first > self._at + 1 or self._token(self._at - 1).type == "LPAR"
        if following.type == "RPAR":
            return is_bracketed and self._token(after + 1).type in {"NAME", "NOT", "COMMA", *QUANTIFIERS, *CLOSER_OF}
        starts_formula = following.type in {"NOT", *QUANTIFIERS} or (
            following.type == "NAME" and following.value[0].isupper()
        )
        return following.value in (".", ",", ":") or starts_formula

    def _moved_into_the_body(self, body: int, opening: str) -> Fix | None:
        start = self._tokens[self._at].start
        if self._token(body).type == "RPAR":
            start, body = start if self._first > self._at + 1 else self._token(self._at - 1).start, body + 1
        is_wide = self._token(body).value in (".", ",", ":")
        body += 1 if is_wide else 0
        if body >= len(self._tokens):
            return None
        is_group = self._token(body).type in CLOSER_OF
        last = closer_of(self._tokens, body) if is_group and not is_wide else end_of_formula(self._tokens, body)
        if last is None or last < body:
            return None
        is_compound = any(token.type in CONNECTIVES for token in self._tokens[body : last + 1])
        needs_brackets = is_compound and not (is_group and closer_of(self._tokens, body) == last)
        end = self._tokens[last].end
        edits = (
            Edit(start, self._tokens[body].start, opening + ("(" if needs_brackets else "")),
            Edit(end, end, "))" if needs_brackets else ")"),
        )
        return Fix("Move it into the body", edits)
