"""A statement's text to its tree, or to an error that says what went wrong."""

from sorites.syntax.grammar import keywords_among, tree_of
from sorites.syntax.lines import leading_keyword
from sorites.syntax.slips import Slip, diagnose
from sorites.syntax.tokens import CLOSER_OF, CLOSERS, Token, tokenize
from sorites.syntax.trees import Parse, Stuck
from sorites.wording.problems import Fix, Problem, edited

DEEPEST = 1000


def parse(text: str) -> Parse:
    tokens, comments = _tokens(text)
    if too_deep := _too_deep(tokens):
        message = f"Brackets are nested {DEEPEST:,} deep here, which is more than Sorites reads."
        return Parse(text, tokens, comments, error=Problem("limit", too_deep.span, message))
    tree = tree_of(tokens)
    if isinstance(tree, Stuck):
        error = diagnose(Slip(text, tokens, tree))
        fixes = tuple(fix for fix in error.fixes if _helps(fix, text, len(tokens) - tree.position))
        return Parse(text, tokens, comments, error=error._replace(fixes=fixes))
    return Parse(text, tokens, comments, tree)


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
    if keyword != "proof":
        tokens = [part for token in tokens for part in _without_turnstile(token)]
    return tokens, comments


def _without_turnstile(token: Token) -> tuple[Token, ...]:
    """Outside a sequent, `|-` is a bar and a minus, as in `[x |-y]`."""
    if token.value != "|-":
        return (token,)
    return Token("OR", "|", token.start, token.start + 1), Token("MINUS", "-", token.start + 1, token.end)


def _too_deep(tokens: list[Token]) -> Token | None:
    depth = 0
    for token in tokens if len(tokens) >= DEEPEST else ():
        depth += (token.type in CLOSER_OF) - (token.type in CLOSERS)
        if depth >= DEEPEST:
            return token
    return None


def _helps(fix: Fix, text: str, tokens_left: int) -> bool:
    """A guessed fix is offered only if the parser then gets clear of the slip."""
    tokens, _ = _tokens(edited(text, fix.edits))
    tree = tree_of(tokens)
    return not isinstance(tree, Stuck) or 0 < len(tokens) - tree.position < tokens_left - 2
