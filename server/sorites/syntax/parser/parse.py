"""A statement's text to its tree, or to an error that says what went wrong."""

from collections.abc import Sequence

from sorites.syntax.layouts.goldfarb import Step, damaged_step, frames
from sorites.syntax.parser.characters import skeleton
from sorites.syntax.parser.lalr import keywords_among, tree_of
from sorites.syntax.parser.lexer import RELATIONS, Token, tokenize, too_deep
from sorites.syntax.parser.lines import is_derivation_line, leading_keyword
from sorites.syntax.parser.trees import Parse, Stuck
from sorites.syntax.slips.diagnosis import Slip, diagnose
from sorites.wording.problems import Fix, Problem, edited
from sorites.wording.prose import code


def parse(text: str) -> Parse:
    readings, comments = _readings(text)
    step, tokens = readings[0]
    if limit := too_deep(tokens):
        return Parse(text, tokens, comments, None, limit, step)
    if not step and (damaged := damaged_step(text, tokens)) and not _is_formula(tokens):
        message = f"A line of a derivation starts with its premises and its number, as in {code('[1][2] (3)')}."
        return Parse(text, tokens, comments, None, Problem("syntax", damaged.prefix, message), damaged)
    failures = []
    for frame, inside in readings:
        if not isinstance(tree := tree_of(inside), Stuck):
            return Parse(text, inside, comments, tree, None, frame)
        failures.append(tree)
    error = diagnose(Slip(text, tokens, failures[0]))
    fixes = tuple(fix for fix in error.fixes if _helps(fix, text, len(tokens) - failures[0].position))
    return Parse(text, tokens, comments, None, error._replace(fixes=fixes), step)


def _is_formula(tokens: list[Token]) -> bool:
    """As `[1, x] = y` is, though it starts like a line of a derivation."""
    return any(token.type in RELATIONS for token in tokens) and not isinstance(tree_of(tokens), Stuck)


def _readings(text: str) -> tuple[Sequence[tuple[Step | None, list[Token]]], list[Token]]:
    """The tokens for the parser, in each way that they can be framed; and the comments."""
    tokens, comments = _tokens(text)
    return frames(text, tokens) if is_derivation_line(text) else [(None, tokens)], comments


def keywords_after(beginning: str) -> list[str]:
    """The keywords with which a statement that begins so could go on."""
    tokens = [*_tokens(beginning)[0], Token("STRAY", "", 0, 0)]
    stuck = tree_of(tokens)
    return keywords_among(stuck.expected) if isinstance(stuck, Stuck) and stuck.position == len(tokens) - 1 else []


def _tokens(text: str) -> tuple[list[Token], list[Token]]:
    keyword = leading_keyword(text)
    if keyword == "section":
        # The title is free text, in which a backtick quotes nothing.
        tokens, comments = tokenize(text.replace("`", " "))
        return tokens[:1], comments
    tokens, comments = tokenize(text)
    if keyword != "proof" and "|-" in skeleton(text):
        tokens = [part for token in tokens for part in _without_turnstile(token)]
    return tokens, comments


def _without_turnstile(token: Token) -> tuple[Token, ...]:
    """Outside a sequent, `|-` is a bar and a minus, as in `[x |-y]`."""
    if token.value != "|-":
        return (token,)
    return Token("OR", "|", token.start, token.start + 1), Token("MINUS", "-", token.start + 1, token.end)


def _helps(fix: Fix, text: str, tokens_left: int) -> bool:
    """A guessed fix is offered only if the parser then gets clear of the slip."""
    (_, tokens), *_ = _readings(edited(text, fix.edits))[0]
    tree = tree_of(tokens)
    return not isinstance(tree, Stuck) or 0 < len(tokens) - tree.position < tokens_left - 2
