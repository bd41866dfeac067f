"""Warnings about quantifiers that probably do not say what the writer meant."""

from collections.abc import Iterator
from itertools import islice

from sorites.logic.expressions import Forall, Formula, Term
from sorites.logic.printing import quantifier_prefix
from sorites.syntax.format.respelling import occurrences_bound_by, respell, unused_name
from sorites.syntax.parser.lexer import NESTING, Token
from sorites.syntax.phrases import FREE_ROLES, Mention, Phrase
from sorites.syntax.statements import Statement
from sorites.wording.problems import Edit, Fix, Problem, Related, Span, bracketing
from sorites.wording.prose import code

# Each fix reads the whole statement, so a generated one with thousands of slips would take minutes.
MOST_WARNINGS = 20


def lint(statement: Statement) -> list[Problem]:
    binders = [mention for mention in statement.mentions if mention.role == "binder"]
    if not binders or not _is_suspicious(statement, binders):
        return []
    warnings = (warning for phrase in statement.all_phrases for warning in _lint_phrase(statement, phrase))
    return list(islice(warnings, MOST_WARNINGS))


def _is_suspicious(statement: Statement, binders: list[Mention]) -> bool:
    """Most statements are plainly in order, and need no closer look."""
    free = {mention.name for mention in statement.mentions if mention.role in FREE_ROLES}
    used = {mention.binder for mention in statement.mentions if mention.role == "bound"}
    return any(binder.binder or binder.name in free or binder not in used for binder in binders)


def _lint_phrase(statement: Statement, phrase: Phrase) -> Iterator[Problem]:
    mentions = [mention for mention in statement.mentions if phrase.outer.covers(mention.span)]
    used = {mention.binder for mention in mentions if mention.role == "bound"}
    binders: dict[str, list[Mention]] = {}
    for binder in mentions:
        if binder.role == "binder":
            binders.setdefault(binder.name, []).append(binder)
            if binder.binder:
                yield _rebound(statement, binder, binder.binder)
            if binder not in used:
                yield _vacuous(statement, phrase, binder)
    free: dict[str, list[Mention]] = {}
    for mention in mentions:
        if mention.role in FREE_ROLES and mention.name in binders and statement.text[mention.span.start] != "`":
            free.setdefault(mention.name, []).append(mention)
    for name, occurrences in free.items():
        yield _free_and_bound(statement, phrase, occurrences, binders[name])


def _quantifier(binder: Mention) -> tuple[Phrase, Span]:
    """The quantified formula, and the place of its prefix."""
    assert binder.quantifier
    assert binder.quantifier.sign
    return binder.quantifier, binder.quantifier.sign


def _rename(statement: Statement, *binders: Mention) -> Fix:
    name = unused_name(statement, binders[0].name)
    spellings = {mention: name for binder in binders for mention in occurrences_bound_by(statement, binder)}
    return Fix(f"Rename the bound {binders[0].name} to {name}", respell(statement, spellings))


def _rebound(statement: Statement, binder: Mention, hidden: Mention) -> Problem:
    message = f"{code(binder.name)} is bound again inside its own scope, which hides the outer quantifier."
    related = (Related(hidden.span, f"{code(binder.name)} is first bound here"),)
    return Problem("rebound", binder.span, message, related, (_rename(statement, binder),))


def _vacuous(statement: Statement, phrase: Phrase, binder: Mention) -> Problem:
    quantifier, prefix = _quantifier(binder)
    scope = statement.quote(Span(prefix.end, quantifier.span.end))
    message = f"This quantifier binds nothing: {code(binder.name)} is not free in its scope, {scope}."
    fix = Fix(f"Remove the quantifier of {binder.name}", _removal(statement, phrase, binder))
    return Problem("vacuous-quantifier", binder.span, message, fixes=(fix,))


def _removal(statement: Statement, phrase: Phrase, binder: Mention) -> tuple[Edit, ...]:
    """Take one letter's quantifier away, and keep the grouping."""
    quantifier, prefix = _quantifier(binder)
    tokens = _tokens_in(statement, prefix)
    at = next(at for at, token in enumerate(tokens) if token.span == binder.span)
    if tokens[at - 1].type == "COMMA":
        return (Edit(tokens[at - 2].end, binder.span.end, ""),)
    if at + 1 < len(tokens) and tokens[at + 1].type == "COMMA":
        return (Edit(binder.span.start, tokens[at + 2].start, "" if tokens[at + 2].value.islower() else " "),)
    body = quantifier.parts[0]
    gap = " " if statement.text[prefix.start - 1 : prefix.start].isalnum() else ""
    dotted_operand = tokens[-1].type in ("DOT", "COLON") and quantifier.outer == quantifier.span != phrase.span
    if dotted_operand and body.sign and body.outer == body.span:
        return Edit(prefix.start, body.span.start, f"{gap}("), Edit(body.span.end, body.span.end, ")")
    return (Edit(prefix.start, body.outer.start, gap),)


def _free_and_bound(statement: Statement, phrase: Phrase, free: list[Mention], binders: list[Mention]) -> Problem:
    first = free[0]
    earlier = [binder for binder in binders if binder.span < first.span]
    binder = earlier[-1] if earlier else binders[0]
    quantifier, _ = _quantifier(binder)
    message = f"{code(first.name)} is free here, but bound in {statement.quote(quantifier.span)}."
    fixes = [_rename(statement, *binders)]
    if earlier:
        message += " The scope of that quantifier ends before this place."
        if isinstance(phrase.value, Formula):
            fixes.insert(0, _widen(statement, phrase, binder, free[-1]))
    related = (Related(quantifier.span, f"the scope of the bound {code(first.name)}"),)
    return Problem("free-and-bound", first.span, message, related, tuple(fixes))


def _widen(statement: Statement, phrase: Phrase, binder: Mention, last: Mention) -> Fix:
    """Make the scope reach the last free occurrence."""
    quantifier, prefix = _quantifier(binder)
    title = f"Widen the scope of {' '.join(statement.source(prefix).rstrip('.:').split())}"
    enclosing = phrase.around(Span(binder.span.start, last.span.end))[-1]
    operand = next(part for part in enclosing.parts if part.outer.covers(last.span))
    start = next(token.start for token in statement.parse.tokens if token.start >= prefix.end)
    in_a_term = any(isinstance(part.value, Term) for part in phrase.around(binder.span))
    if not in_a_term and _balanced(_tokens_in(statement, Span(start, operand.outer.end))):
        return bracketing(title, start, operand.outer.end)
    # A bracket closes between them, so the quantifier has to move out.
    sign = statement.style.spellings["FORALL" if isinstance(quantifier.value, Forall) else "EXISTS"]
    start, end = phrase.outer if in_a_term else enclosing.span
    opening = Edit(start, start, f"{quantifier_prefix(sign, binder.name)} (")
    return Fix(title, (opening, *_removal(statement, phrase, binder), Edit(end, end, ")")))


def _tokens_in(statement: Statement, span: Span) -> list[Token]:
    return [token for token in statement.parse.tokens if span.start <= token.start < span.end]


def _balanced(tokens: list[Token]) -> bool:
    depth = 0
    for token in tokens:
        depth += NESTING.get(token.type, 0)
        if depth < 0:
            return False
    return depth == 0
