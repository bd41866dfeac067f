"""A statement's text to its tree, or to an error that says what went wrong."""

import re
from collections.abc import Sequence

from sorites.syntax.kinds import FREE_TEXT, KEYWORDS, LATE
from sorites.syntax.layouts.goldfarb import Step, damaged_step, frames
from sorites.syntax.notations import DEFAULT, Notation
from sorites.syntax.parser.chains import with_steps_marked
from sorites.syntax.parser.characters import skeleton
from sorites.syntax.parser.lalr import keywords_among, tree_of
from sorites.syntax.parser.lexer import RELATIONS, Token, tokenize, too_deep
from sorites.syntax.parser.lines import is_derivation_line, leading_keyword
from sorites.syntax.parser.trees import Parse, Stuck
from sorites.syntax.slips.slip import Slip
from sorites.wording.problems import Fix, Problem, edited
from sorites.wording.prose import code

Framed = tuple[Step | None, list[Token]]


def parse(text: str, notation: Notation = DEFAULT, *, as_version_1: bool = False) -> Parse:
    """`as_version_1` takes the keywords that came later as names."""
    readings, comments = _readings(text, notation, as_version_1)
    step, tokens = readings[0]
    if limit := too_deep(tokens):
        return Parse(text, tokens, comments, None, limit, step)
    if not step and (damaged := damaged_step(text, tokens)) and not _is_formula(tokens):
        message = f"A line of a derivation starts with its premises and its number, as in {code('[1][2] (3)')}."
        return Parse(text, tokens, comments, None, Problem("syntax", damaged.prefix, message), damaged)
    failures = []
    for frame, inside in readings:
        if not isinstance(tree := tree_of(inside, names=LATE if as_version_1 else ()), Stuck):
            return Parse(text, inside, comments, tree, None, frame)
        failures.append(tree)
    from sorites.syntax.slips.diagnosis import diagnose

    error = diagnose(Slip(text, tokens, failures[0], notation))
    fixes = tuple(fix for fix in error.fixes if _helps(fix, text, notation, len(tokens) - failures[0].position))
    return Parse(text, tokens, comments, None, error._replace(fixes=fixes), step)


def _is_formula(tokens: list[Token]) -> bool:
    """As `[1, x] = y` is, though it starts like a line of a derivation."""
    return any(token.type in RELATIONS for token in tokens) and not isinstance(tree_of(tokens), Stuck)


def _readings(text: str, notation: Notation, as_version_1: bool = False) -> tuple[Sequence[Framed], list[Token]]:
    """The tokens for the parser, in each way that they can be framed; and the comments."""
    keyword = leading_keyword(text)
    takes = KEYWORDS[keyword].takes if keyword and not (as_version_1 and keyword in LATE) else None
    if takes in FREE_TEXT:
        # A backtick quotes nothing here, and `//` in a path starts no comment.
        plain = re.sub('"[^"]*"', lambda path: " " * len(path[0]), text, count=1) if takes == "path" else text
        tokens, comments = tokenize(plain.replace("`", " "))
        return [(None, tokens[:1])], comments
    tokens, comments = tokenize(text, notation)
    if takes in ("form", "rules"):
        return [(None, _with_rule_names(text, tokens, notation))], comments
    has_sequent = keyword == "proof" or (not as_version_1 and bool(re.match(r"\s*(?:fail +)?(?:table|prove)\b", text)))
    if not has_sequent and "|-" in skeleton(text):
        tokens = [part for token in tokens for part in without_turnstile(token, notation)]
    readings: Sequence[Framed] = frames(text, tokens) if is_derivation_line(text) else [(None, tokens)]
    if takes == "chain":
        from sorites.syntax.parser.typewriting import taken_apart

        return [(None, with_steps_marked(text, taken_apart(text, tokens, notation)))], comments
    if notation.is_default or takes in ("names", "system"):
        return readings, comments
    from sorites.syntax.parser.typewriting import taken_apart

    return [(frame, taken_apart(text, inside, notation)) for frame, inside in readings], comments


def _with_rule_names(text: str, tokens: list[Token], notation: Notation) -> list[Token]:
    """What stands between the keyword and the colon is one token, since a rule's name may hold any symbol."""
    colon = next((at for at, token in enumerate(tokens) if token.type == "COLON"), len(tokens))
    if colon < 2:
        return tokens
    from sorites.syntax.parser.typewriting import taken_apart

    start, end = tokens[1].start, tokens[colon - 1].end
    names = Token("RULENAMES", text[start:end], start, end)
    return [tokens[0], names, *tokens[colon : colon + 1], *taken_apart(text, tokens[colon + 1 :], notation)]


def keywords_after(beginning: str, notation: Notation = DEFAULT) -> list[str]:
    """The keywords with which a statement that begins so could go on."""
    framed = [] if is_derivation_line(beginning) else _readings(beginning, notation)[0][0][1]
    tokens = [*framed, Token("STRAY", "", 0, 0)]
    stuck = tree_of(tokens)
    return keywords_among(stuck.expected) if isinstance(stuck, Stuck) and stuck.position == len(tokens) - 1 else []


def without_turnstile(token: Token, notation: Notation) -> tuple[Token, ...]:
    """Outside a sequent, `|-` is a bar and a minus, as in `[x |-y]`."""
    if token.value != "|-":
        return (token,)
    middle = token.start + 1
    return Token("OR", "|", token.start, middle), Token(notation.reads.get("-", "MINUS"), "-", middle, token.end)


def _helps(fix: Fix, text: str, notation: Notation, tokens_left: int) -> bool:
    """A guessed fix is offered only if the parser then gets clear of the slip."""
    (_, tokens), *_ = _readings(edited(text, fix.edits), notation)[0]
    tree = tree_of(tokens)
    return not isinstance(tree, Stuck) or 0 < len(tokens) - tree.position < tokens_left - 1
