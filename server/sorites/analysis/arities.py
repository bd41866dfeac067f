"""The warning `arity-mismatch`, which needs a whole section to look at."""

from collections.abc import Sequence

from sorites.analysis.entries import Entry
from sorites.syntax.phrases import Mention
from sorites.syntax.respelling import respell
from sorites.wording.problems import Fix, Problem, Related
from sorites.wording.prose import code, counted

_SYMBOL_ROLES = ("function", "predicate", "constant", "sentence")


def symbols_in(entry: Entry) -> list[Mention]:
    return [m for m in entry.statement.mentions if m.role in _SYMBOL_ROLES and m.arity >= 0]


def mark_mismatches(section: Sequence[Entry]) -> None:
    """The first use of a name sets its arity. Each later statement that differs gets one warning for it."""
    first: dict[str, tuple[Entry, Mention]] = {}
    mismatches: dict[tuple[Entry, str, int], list[Mention]] = {}
    for entry in section:
        entry.arity_problems = []
        for mention in symbols_in(entry):
            if first.setdefault(mention.name, (entry, mention))[1].arity != mention.arity:
                mismatches.setdefault((entry, mention.name, mention.arity), []).append(mention)
    taken = {m.name for entry in section for m in entry.statement.mentions} if mismatches else set()
    for (entry, name, _), mentions in mismatches.items():
        entry.arity_problems.append(_mismatch(entry, mentions, *first[name], taken))


def _mismatch(entry: Entry, mentions: list[Mention], origin: Entry, first: Mention, taken: set[str]) -> Problem:
    name, arity = mentions[0].name, mentions[0].arity
    message = (
        f"{code(name)} has {counted(arity, 'argument')} here, but {first.arity} where it is first used. "
        "They count as two symbols."
    )
    renamed = name.rstrip("'") + "_" * name.rstrip("'")[-1:].isdigit() + str(arity)
    while renamed in taken or (not arity and entry.statement.declarations.is_variable(renamed)):
        renamed += "_"
    spelling = entry.statement.printer.name(renamed)
    fix = Fix(f"Rename this {name} to {renamed}", respell(entry.statement, dict.fromkeys(mentions, spelling)))
    related = Related(first.span, f"first used here, with {counted(first.arity, 'argument')}", origin)
    return Problem("arity-mismatch", mentions[0].span, message, (related,), (fix,))
