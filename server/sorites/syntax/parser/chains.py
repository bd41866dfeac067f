"""A `calc` on formulas, in which `↔` may be a step or a part of a formula."""

from sorites.syntax.parser.lexer import NESTING, Token


def with_steps_marked(text: str, tokens: list[Token]) -> list[Token]:
    """The steps are the signs outside all brackets that start a line. If none does, they all are."""
    depth, signs = 0, []
    for at, token in enumerate(tokens):
        depth += NESTING.get(token.type, 0) + (token.type == "IF") - (token.value == "then")
        if depth == 0 and token.type == "IFF":
            signs.append(at)
    if not signs:
        return tokens
    leading = [at for at in signs if not {"\r", "\n"}.isdisjoint(text[tokens[at - 1].end : tokens[at].start])]
    for at in leading or signs:
        tokens[at].type = "STEPIFF"
    return [tokens[0], Token("FORMULAS", "", tokens[0].end, tokens[0].end), *tokens[1:]]
