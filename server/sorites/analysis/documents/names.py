"""The warnings `arity-mismatch` and `duplicate-label`, which need a whole section to look at."""

from collections.abc import Iterator, Sequence
from itertools import islice

from sorites.analysis.documents.entries import Entry
from sorites.syntax.kinds import BLOCKS
from sorites.syntax.phrases import Mention
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem, Related, Span
from sorites.wording.prose import code, counted

_SYMBOL_ROLES = ("function", "predicate", "constant", "sentence")


def _symbols_in(statement: Statement) -> list[Mention]:
    return [m for m in statement.mentions if m.role in _SYMBOL_ROLES and m.arity >= 0]


class NameCounts:
    """Counts the uses of each name in the whole document, so that most edits need no look at their section."""

    def __init__(self) -> None:
        self._uses: dict[str, dict[int, int]] = {}
        self._labels: dict[str, int] = {}
        self._counted: dict[Entry, Statement] = {}
        self._suspects = 0  # names with more than one arity, and labels with more than one statement

    def update(self, entry: Entry, statement: Statement | None) -> bool:
        """Count what the entry now says, if it is still there. Tell whether its section's warnings may change."""
        old = self._counted.pop(entry, None)
        if statement:
            self._counted[entry] = statement
        if old is statement and not self._suspects:
            return False
        involved = [self._count(said, change) for said, change in ((old, -1), (statement, 1)) if said]
        moves_a_border = self._suspects > 0 and any(said.kind in BLOCKS for said in (old, statement) if said)
        return any(involved) or moves_a_border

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
                involved = self._note(before, len(uses))
        if label := statement.label:
            before = self._labels.pop(label.text, 0)
            if before + change:
                self._labels[label.text] = before + change
            involved |= self._note(before, before + change)
        return involved

    def _note(self, before: int, after: int) -> bool:
        """Tells whether the name was suspect, or is now."""
        if (before > 1) != (after > 1):
            self._suspects += after - before
        return max(before, after) > 1


def mark_names(section: Sequence[Entry]) -> None:
    for entry in section:
        entry.name_problems = ()
    for entry, problem in (*_mismatches(section), *_repeated_labels(section)):
        entry.name_problems = [*entry.name_problems, problem]


def _mismatches(section: Sequence[Entry]) -> Iterator[tuple[Entry, Problem]]:
    """The first use of a name sets its arity. Each later statement that differs gets one warning for it."""
    firsts: dict[str, tuple[Entry, Mention]] = {}
    for entry in section:
        warned = set()
        for mention in _symbols_in(entry.statement):
            origin, first = firsts.setdefault(mention.name, (entry, mention))
            if first.arity != mention.arity and (mention.name, mention.arity) not in warned:
                warned.add((mention.name, mention.arity))
                message = (
                    f"{code(mention.name)} has {counted(mention.arity, 'argument')} here, but {first.arity} where it "
                    "is first used. They count as two symbols."
                )
                related = Related(first.span, f"first used here, with {counted(first.arity, 'argument')}", origin)
                yield entry, Problem("arity-mismatch", mention.span, message, (related,))


def _repeated_labels(section: Sequence[Entry]) -> Iterator[tuple[Entry, Problem]]:
    """A label goes out of view at the end of its `suppose` block, and may then be used again."""
    in_view: dict[str, tuple[Entry, Span]] = {}
    blocks: list[int] = []  # how many labels were in view before each open one
    for entry in section:
        statement = entry.statement
        if statement.kind == "suppose":
            blocks.append(len(in_view))
        elif statement.kind == "end" and blocks:
            in_view = dict(islice(in_view.items(), blocks.pop()))
        elif label := statement.label:
            origin, first = in_view.setdefault(label.text, (entry, label.span))
            if origin is not entry:
                message = f"The label {code(label.text)} is in use already, so citing it cites both statements."
                yield (
                    entry,
                    Problem("duplicate-label", label.span, message, (Related(first, "first used here", origin),)),
                )
