"""The warning `arity-mismatch`, which needs a whole section to look at."""

from collections.abc import Sequence

from sorites.analysis.documents.entries import Entry
from sorites.syntax.format.respelling import respell
from sorites.syntax.phrases import Mention
from sorites.syntax.statements import Statement
from sorites.wording.problems import Fix, Problem, Related
from sorites.wording.prose import code, counted

_SYMBOL_ROLES = ("function", "predicate", "constant", "sentence")


def _symbols_in(statement: Statement) -> list[Mention]:
    return [m for m in statement.mentions if m.role in _SYMBOL_ROLES and m.arity >= 0]


class Arities:
    """Counts the uses of each name in the whole document, so that most edits need no look at their section."""

    def __init__(self) -> None:
        self._uses: dict[str, dict[int, int]] = {}
        self._counted: dict[Entry, Statement] = {}
        self._ambiguous = 0  # names with more than one arity

    def update(self, entry: Entry, statement: Statement | None) -> bool:
        """Count what the entry now says, if it is still there. Tell whether its section's warnings may change."""
        old = self._counted.pop(entry, None)
        if statement:
            self._counted[entry] = statement
        if old is statement and not self._ambiguous:
            return False
        divides = entry.keyword == "section" and self._ambiguous > 0
        return (
            (old is not None and self._count(old, -1)) | (statement is not None and self._count(statement, 1)) | divides
        )

    def _count(self, statement: Statement, change: int) -> bool:
        involved = False
        for name, arity in {(m.name, m.arity) for m in statement.mentions if m.role in _SYMBOL_ROLES and m.arity >= 0}:
            uses = self._uses.setdefault(name, {})
            before = len(uses)
            uses[arity] = count = uses.get(arity, 0) + change
            if not count:
                del uses[arity]
                if not uses:
                    del self._uses[name]
            if before > 1 or len(uses) > 1:
                self._ambiguous += (len(uses) > 1) - (before > 1)
                involved = True
        return involved


def mark_mismatches(section: Sequence[Entry]) -> None:
    """The first use of a name sets its arity. Each later statement that differs gets one warning for it."""
    first: dict[str, tuple[Entry, Mention]] = {}
    mismatches: dict[tuple[Entry, str, int], list[Mention]] = {}
    for entry in section:
        entry.arity_problems = ()
        for mention in _symbols_in(entry.statement):
            if first.setdefault(mention.name, (entry, mention))[1].arity != mention.arity:
                mismatches.setdefault((entry, mention.name, mention.arity), []).append(mention)
    taken = {m.name for entry in section for m in entry.statement.mentions} if mismatches else set()
    for (entry, name, _), mentions in mismatches.items():
        entry.arity_problems = [*entry.arity_problems, _mismatch(entry, mentions, *first[name], taken)]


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
