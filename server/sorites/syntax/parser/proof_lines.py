"""A line of a Fitch proof to its tree. Its margin and its justification are one token each."""

import re
from functools import cache

from sorites.syntax.layouts.fitch import LONGEST_JUSTIFICATION, frame_of
from sorites.syntax.layouts.margins import Layout, decoration, states_a_conclusion
from sorites.syntax.notations import Notation
from sorites.syntax.parser.lalr import tree_of
from sorites.syntax.parser.lexer import Token, tokenize, too_deep
from sorites.syntax.parser.parse import without_turnstile
from sorites.syntax.parser.trees import Node, Parse, Stuck
from sorites.syntax.parser.typewriting import taken_apart
from sorites.syntax.slips.diagnosis import diagnose
from sorites.syntax.slips.slip import Slip, syntax_error
from sorites.wording.problems import Problem, Span, replacing
from sorites.wording.prose import code


def parse_line(text: str, notation: Notation, layout: Layout) -> Parse:
    comments = tokenize(text)[1] if "//" in text or "#" in text else []
    body = text[: comments[0].start] if comments else text
    if ruled := decoration(text):
        token = Token("BARS", body.strip(), len(body) - len(body.lstrip()), ruled.end("rule"))
        return Parse(text, [token], comments, Node("bars", [token]))

    if states_a_conclusion(text):
        token = Token("BARS", body.strip(), len(body) - len(body.lstrip()), len(body.rstrip()))
        message = f"A conclusion goes at the end of the last premise's line, or in a {code('proof')} line above."
        return Parse(text, [token], comments, error=Problem("syntax", token.span, message))

    @cache
    def tokens_in(span: Span) -> list[Token]:
        tokens = tokenize(" " * span.start + text[span.start : span.end], notation)[0]
        return taken_apart(text, [part for token in tokens for part in without_turnstile(token, notation)], notation)

    @cache
    def tree_in(span: Span) -> Node | Stuck:
        return tree_of([Token("LINE", "line", span.start, span.start), *tokens_in(span)])

    def parses(span: Span) -> bool:
        return not isinstance(tree_in(span), Stuck)

    frame = frame_of(body, notation, layout, parses)
    margin = Token("LINE", "line", *frame.margin)
    tokens = [margin, *tokens_in(frame.formula)]
    if frame.justification:
        tokens.append(Token("JUSTIFICATION", frame.name or "?", *frame.justification.span))
    if frame.slash and frame.conclusion:
        tokens += [Token("SLASH", "/", *frame.slash), *tokens_in(frame.conclusion)]
    parsed = Parse(text, tokens, comments, frame=frame)
    if limit := too_deep(tokens):
        return parsed._replace(error=limit)
    if frame.formula.start == frame.formula.end:
        return parsed._replace(error=Problem("syntax", frame.margin, "This line has no formula yet."))
    tree = tree_of(tokens) if frame.slash else tree_in(frame.formula)
    if isinstance(tree, Stuck):
        for found in re.finditer(r"(?<=[0-9]) +(?=\S)", body[:LONGEST_JUSTIFICATION]):
            shorter = frame_of(body[: found.start()], notation, layout, parses)
            if shorter.name and shorter.citations and parses(shorter.formula):
                fix = replacing("Make it a comment", Span(found.end(), found.end()), "// ")
                extra = Span(found.end(), len(body.rstrip()))
                return parsed._replace(error=syntax_error(extra, "A line ends with its citations.", fix))
        return parsed._replace(error=diagnose(Slip(text, tokens, tree, notation)))
    return parsed._replace(tree=tree)
