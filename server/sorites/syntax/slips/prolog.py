"""Prolog's clauses, queries and comments."""

from collections.abc import Sequence

from sorites.logic.notation import looks_like_variable
from sorites.syntax.kinds import KEYWORDS, QUESTIONS
from sorites.syntax.notations import Notation
from sorites.syntax.parser.lexer import NESTING, Token
from sorites.syntax.slips.slip import syntax_error, writing
from sorites.wording.problems import Edit, Fix, Problem, Span
from sorites.wording.prose import code


def prolog_slip(text: str, tokens: Sequence[Token], notation: Notation) -> Problem | None:
    first = tokens[0]
    if first.value == "%":
        return syntax_error(
            first.span, f"A comment starts with {code('//')} or {code('#')}.", writing(first.span, "//")
        )
    if text.startswith("?-", first.start):
        message = f"This is a Prolog query. Ask it with {code('claim')}, and {code('∃')} for each of its variables."
        return syntax_error(Span(first.start, first.start + 2), message)
    necks = [
        at for at, token in enumerate(tokens[1:], 1) if text.startswith(":-", token.start) and token.type == "COLON"
    ]
    if not necks or (first.value in KEYWORDS and necks[0] == 2 and text[tokens[2].start - 1] != " "):
        return None  # or it is a label, and a minus
    neck, body = Span(tokens[necks[0]].start, tokens[necks[0]].start + 2), tokens[necks[0] + 2 :]
    message = f"{code(':-')} is Prolog. Here a clause is an {code('axiom')} with {code('←')}."
    if any(token.value in ("\\", "!", "not", "is", ";", "_") for token in body) or first.value in QUESTIONS:
        return syntax_error(neck, f"{message} Negation as failure, cuts and arithmetic have no counterpart.")
    edits, depth = [Edit(*neck, "←")], 0
    edits.append(Edit(*first.span, "axiom") if first.value in KEYWORDS else Edit(first.start, first.start, "axiom "))
    for token in body:
        depth += NESTING.get(token.type, 0)
        if depth == 0 and token.type == "COMMA":
            edits.append(Edit(*token.span, f" {notation.writes['AND']}"))
        elif token.value == "." and token is tokens[-1]:
            edits.append(Edit(*token.span, ""))
    # In Prolog every capitalised word is a variable.
    names = [token for token in tokens if token.type == "NAME" and (token.value[0].isupper() or token.value[0] == "_")]
    variables = [
        token for token in names if not text.startswith("(", token.end) and not looks_like_variable(token.value)
    ]
    edits += [Edit(*token.span, f"?{token.value}") for token in variables if token.value != "_"]
    return syntax_error(neck, message, Fix("Write it as an axiom", tuple(edits)))
