"""Text that parses, but very likely means something else to its writer. Each function here knows one kind."""

import re
import unicodedata

from sorites.logic.notation import UNICODE, is_short_atom, is_single_letter
from sorites.syntax.slips.binders import binder_slip
from sorites.syntax.slips.slip import looks_like_a_thing, writing
from sorites.syntax.slips.structure import prefix_connective
from sorites.syntax.slips.symbols import product_of
from sorites.syntax.slips.textbooks import Reread, translation
from sorites.syntax.statements import Statement
from sorites.wording.problems import Fix, Problem, Span
from sorites.wording.prose import code

_SUPERSCRIPT = re.compile(r"(\w*?[^\W²³⁴-⁹¹⁰])([²³⁴-⁹])")
_TRUTH_VALUES = {"TRUE": "⊤", "True": "⊤", "FALSE": "⊥", "False": "⊥"}


def misreading(statement: Statement, reread: Reread) -> Problem | None:
    for kind in (_typed_for_a_textbook, _quantifier_cut_short, _connective_as_predicate, _odd_letter):
        if (problem := kind(statement, reread)) and problem.fixes:
            return problem
    return None


def _doubtful(span: Span, message: str, fix: Fix) -> Problem:
    return Problem("doubtful", span, message, fixes=(fix,))


def _typed_for_a_textbook(statement: Statement, reread: Reread) -> Problem | None:
    """`AxFx`, `PvQ` and `_|_`."""
    found = translation(statement, reread)
    telling = [sign for sign in found.signs if sign.value.isalpha() or sign.value == "_|_"] if found else []
    if not found or not telling:
        return None
    sign = telling[0]
    if sign.value == "_|_":
        statement.is_fragile = True
        span, reading = sign.span, f"{code('_ ∨ _')}, about a sentence named {code('_')}"
    else:
        mention = next(m for m in statement.mentions if (m.compact or m.span).covers(sign.span))
        span, reading = mention.compact or mention.span, "one atom" if mention.compact else "one name"
        if statement.source(span) in statement.declarations.propositions:
            return None
    message = (
        f"{statement.quote(span)} is read as {reading}. Did you mean {code(UNICODE[sign.type])} by {code(sign.value)}?"
    )
    return _doubtful(span, message, found.fix)._replace(remedy="system")


def _quantifier_cut_short(statement: Statement, reread: Reread) -> Problem | None:
    """`∀x y (…)`, `∀x:Person (…)`, `∀x, F(a)` and `∀xy Rxy`."""
    if problem := binder_slip(statement.text, statement.parse.tokens, statement.declarations.notation):
        statement.is_fragile = True
        culprit = next(m for m in statement.mentions if m.span.end >= problem.span.end)
        role = "a bound letter" if culprit.role == "binder" else f"a {culprit.role}"
        return problem._replace(code="doubtful", message=f"{code(culprit.name)} is read as {role}. {problem.message}")
    for binder in statement.mentions:
        if binder.role == "binder" and re.fullmatch("[u-z]{2,}", binder.name) and binder.quantifier:
            inside = {m.name for m in statement.mentions if binder.quantifier.span.covers(m.span) and m is not binder}
            if inside >= set(binder.name) and binder.name not in inside:
                letters = ", ".join(binder.name)
                message = (
                    f"{code(binder.name)} is read as one letter, so it binds nothing. Did you mean {code(letters)}?"
                )
                return _doubtful(binder.span, message, writing(binder.span, letters))
    return None


def _connective_as_predicate(statement: Statement, reread: Reread) -> Problem | None:
    problem = prefix_connective(statement.text, statement.parse.tokens, statement.declarations.notation)
    mention = next((m for m in statement.mentions if problem and m.span == problem.span), None)
    if not problem or not mention or mention.role != "predicate":
        return None
    # `Or(x, y)` may be a predicate of things, as in a circuit.
    end = problem.fixes[0].edits[0].end
    arguments = [m for m in statement.mentions if mention.span.end < m.span.start < end]
    if any(m.role in ("bound", "variable") and m.name.islower() for m in arguments[:1]) or arguments[0].name.isdigit():
        return None
    return problem._replace(
        code="doubtful", message=f"{code(mention.name)} is read as a predicate. {problem.message.partition('. ')[2]}"
    )


def _odd_letter(statement: Statement, reread: Reread) -> Problem | None:
    declared, tokens = statement.declarations, statement.parse.tokens
    notation = declared.notation
    for mention in statement.mentions:
        span = mention.compact or mention.span
        word = statement.source(span)
        if word in declared.propositions or word in declared.constants or word in declared.variables:
            continue
        is_formula = mention.role == "sentence" or mention.compact
        if is_formula and word in _TRUTH_VALUES:
            symbol = notation.respelled(_TRUTH_VALUES[word])
            return _doubtful(
                span, f"{code(word)} is read as an atom, and not as {code(symbol)}.", writing(span, symbol)
            )
        if is_formula and re.match("not[A-Z]", word) and (len(word) == 4 or is_short_atom(word[3:])):
            negation = notation.respelled("¬") + word[3:]
            return _doubtful(
                span, f"{code(word)} is read as one name, and not as {code(negation)}.", writing(span, negation)
            )
        if re.match("[3V][x-z][A-Z]", word) and mention.role in ("sentence", "predicate"):
            sign, symbol = Span(span.start, span.start + 1), "∃" if word[0] == "3" else "∀"
            return _doubtful(
                span, f"{code(word)} is read as one name. Did you mean {code(symbol)}?", writing(sign, symbol)
            )
        if mention.role == "predicate" and word == "therefore" and span.start == statement.span.start:
            return _doubtful(span, f"Before brackets, {code(word)} is read as a predicate.", writing(span, "∴"))
        at = next((at for at, token in enumerate(tokens) if token.span == span), 0)
        before, after = tokens[at - 1], tokens[min(at + 1, len(tokens) - 1)]
        if mention.role == "constant" and (power := _SUPERSCRIPT.fullmatch(word)) and is_single_letter(power[1]):
            written = product_of(power[1], int(unicodedata.digit(power[2])), before, after)
            message = f"{code(word)} is read as one name, which has nothing to do with {code(power[1])}."
            return _doubtful(span, message, writing(span, written))
        if (
            mention.role == "sentence"
            and before.value == "<-"
            and looks_like_a_thing(tokens[at])
            and before.end == span.start
        ):
            message = f"{code('<-')} is read as the connective {code('←')}, and not as a relation and a minus."
            statement.is_fragile = True
            return _doubtful(before.span, message, writing(before.span, "< -"))
    return None
