"""Edits that give names new spellings, and leave the rest of a statement as it was written."""

from collections.abc import Mapping

from sorites.logic.notation import fits_compact, fresh_name, is_plain
from sorites.logic.printing import quantifier_prefix
from sorites.syntax.phrases import Mention
from sorites.syntax.statements import Statement
from sorites.wording.problems import Edit


def respell(statement: Statement, spellings: Mapping[Mention, str]) -> tuple[Edit, ...]:
    """A compact atom whose names no longer fit together is written out: `Rxy` becomes `R(john, y)`."""
    edits: dict[Edit, None] = {}
    for mention, spelling in spellings.items():
        start, end = mention.span
        if mention.compact:
            predicate, *letters = [
                spellings.get(other, other.name) for other in statement.mentions if other.compact == mention.compact
            ]
            word = predicate + "".join(letters)
            if not fits_compact(predicate, letters) or word in statement.declarations.propositions:
                (start, end), spelling = mention.compact, f"{predicate}({', '.join(letters)})"
        elif mention.role == "binder":
            spelling = _as_binder(spelling, statement.text[start - 1], statement.text[end : end + 1])
        edits[Edit(start, end, spelling)] = None
    # In `∀xFx`, only the capital separates the two names.
    binder_ends = {mention.span.end for mention in statement.mentions if mention.role == "binder"}
    return tuple(
        edit._replace(text=f" {edit.text}") if edit.start in binder_ends and not edit.text[0].isupper() else edit
        for edit in edits
    )


def _as_binder(name: str, before: str, after: str) -> str:
    spelling = quantifier_prefix(before, name)[1:] if before in "∀∃" else name
    return f"{spelling} " if after.isalnum() and not (name.islower() and name[0].islower()) else spelling


def occurrences_bound_by(statement: Statement, binder: Mention) -> list[Mention]:
    """The binder, and the letters that it binds."""
    return [binder, *(other for other in statement.mentions if other.role == "bound" and other.binder is binder)]


def unused_name(statement: Statement, like: str, besides: frozenset[str] = frozenset()) -> str:
    return fresh_name(like if is_plain(like) else "c", {mention.name for mention in statement.mentions} | besides)
