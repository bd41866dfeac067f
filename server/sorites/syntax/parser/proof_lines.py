"""A line of a Fitch proof to its tree. Its margin and its justification are one token each."""

from functools import cache

from sorites.syntax.layouts.fitch import frame_of
from sorites.syntax.layouts.margins import Layout, decoration
from sorites.syntax.notations import Notation
from sorites.syntax.parser.lalr import tree_of
from sorites.syntax.parser.lexer import Token, tokenize, too_deep
from sorites.syntax.parser.parse import without_turnstile
from sorites.syntax.parser.trees import Node, Parse, Stuck
from sorites.syntax.parser.typewriting import taken_apart
from sorites.syntax.slips.diagnosis import diagnose
from sorites.syntax.slips.slip import Slip
from sorites.wording.problems import Problem, Span


def parse_line(text: str, notation: Notation, layout: Layout) -> Parse:
    comments = tokenize(text)[1] if "//" in text or "#" in text else []
    body = text[: comments[0].start] if comments else text
    if ruled := decoration(text):
        token = Token("BARS", body.strip(), len(body) - len(body.lstrip()), ruled.end("rule"))
        return Parse(text, [token], comments, Node("bars", [token]))

    @cache
    def tokens_in(span: Span) -> list[Token]:
        tokens = tokenize(" " * span.start + text[span.start : span.end], notation)[0]
        return taken_apart(text, [part for token in tokens for part in without_turnstile(token, notation)], notation)

    @cache
    def tree_in(span: Span) -> Node | Stuck:
        return tree_of([Token("LINE", "line", span.start, span.start), *tokens_in(span)])

    frame = frame_of(body, notation, layout, lambda span: not isinstance(tree_in(span), Stuck))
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
        return parsed._replace(error=diagnose(Slip(text, tokens, tree, notation)))
    return parsed._replace(tree=tree)
