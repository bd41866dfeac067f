"""A document's Fitch proofs, and the rules that each may cite.

Rules are no part of a scope, or an edit to one named proof would have to pass through every statement below it.
"""

from collections.abc import Callable, Hashable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from sorites.analysis.documents.entries import Entry
from sorites.analysis.documents.ledger import Ledger
from sorites.checks.tasks import Task, task_for
from sorites.kernel.rulings import Receipt
from sorites.syntax.kinds import FITCH, RULES
from sorites.syntax.notations import bare_name
from sorites.syntax.parser.lexer import name_of
from sorites.syntax.statements import Statement
from sorites.wording.problems import Origin, Problem
from sorites.wording.prose import code

if TYPE_CHECKING:
    from sorites.analysis.documents.checked_proofs import CheckedProof
    from sorites.syntax.rulebooks import Rule, Rulebook


class _Lemma(NamedTuple):
    """What was last said of a named proof."""

    name: str
    statement: Statement
    is_waiting: bool
    receipt: Receipt | None


class Proofs:
    """`due` has the first entry of each derivation that has to be looked at again."""

    def __init__(self, ledger: Ledger, due: set[Origin]) -> None:
        self._ledger, self._due = ledger, due
        self._checked: dict[Entry, CheckedProof] = {}  # by their first entries
        self._touched: set[Entry] = set()  # lines that have been read again since their proof was checked
        self._rules: set[Entry] = set()  # with `system`, `inference`, `replacement` or `forbid`
        self._named: dict[str, set[Entry]] = {}  # headings, by their bare names
        self._verdicts: dict[Entry, _Lemma] = {}
        self._books: dict[tuple[object, ...], Rulebook] = {}

        self._forbids_are_stale = False
        self._questions: dict[
            Entry, bool
        ] = {}  # each `prove` and `calc` on formulas, and whether it has to be checked again

    def __getitem__(self, first: Origin) -> "CheckedProof | None":
        return self._checked.get(first) if isinstance(first, Entry) else None

    def note(self, entry: Entry) -> None:
        """It has been read again, or has got its verdict."""
        if entry.statement.kind in FITCH:
            self._touched.add(entry)
        elif entry.statement.awaits_rules:
            self._questions[entry] = True
        elif entry.keyword != "proof":
            self._rules.add(entry)
            self._rules_have_changed(entry.line)

    def forget(self, entry: Entry) -> None:
        self._touched.discard(entry)
        self._questions.pop(entry, None)
        self.drop(entry)
        if entry in self._rules:
            self._rules.remove(entry)
            self._rules_have_changed(-1)
        if known := self._verdicts.pop(entry, None):
            self._named[known.name].remove(entry)
            if not self._named[known.name]:
                del self._named[known.name]
            self._name_has_changed(known.name)

    def drop(self, first: Entry) -> None:
        self._checked.pop(first, None)

    def _rules_have_changed(self, line: int) -> None:
        self._books.clear()
        self._questions.update((entry, True) for entry in list(self._questions) if entry.line > line)
        self._forbids_are_stale = True
        self._outdate([first for first in self._checked if first.line > line])

    def _name_has_changed(self, name: str, line: int = -1) -> None:
        self._forbids_are_stale = True
        self._outdate([first for first, proof in self._checked.items() if name in proof.sought and first.line > line])

    def _outdate(self, firsts: list[Entry]) -> None:
        self._due.update(firsts)
        for first in firsts:
            del self._checked[first]

    def concluded(self, first: Entry, *, is_waiting: bool) -> None:
        """A proof with a name and a sequent is a rule for those below."""
        statement = first.statement
        if statement.kind != "proof" or len(tokens := statement.parse.tokens) < 4 or tokens[2].type != "COLON":
            return
        name = bare_name(name_of(tokens[1]))
        said = _Lemma(name, statement, is_waiting, first.conclusion.receipt if first.conclusion else None)
        if self._verdicts.get(first) != said:
            self._verdicts[first] = said
            self._named.setdefault(name, set()).add(first)
            self._name_has_changed(name, first.line)

    def check(self, members: list[Entry]) -> "CheckedProof":
        from sorites.analysis.documents.checked_proofs import CheckedProof  # only Fitch proofs pay for loading it

        first, touched = members[0], self._touched.intersection(members)
        self._touched -= touched
        proof = self._checked.get(first)
        if not proof or not proof.follow(members, touched):
            for entry in members:
                self._checked.pop(entry, None)
            in_force = self._in_force(first)
            self._checked[first] = CheckedProof(
                members, self._ledger, self._book(first, in_force), partial(self._lemmas, first)
            )
        return self._checked[first]

    def check_questions(self, is_read: Callable[[Entry], bool], *, may_show: bool) -> None:
        for entry in [entry for entry, is_due in self._questions.items() if is_due and is_read(entry)]:
            self._questions[entry], question = False, entry.statement
            if question.kind == "prove" and not question.error:
                self._ledger.clear(entry)
                from sorites.checks.finding.permissions import Permitted

                permitted = Permitted(self.verdicts_in_force(entry), may_show)
                self._ledger.start(entry, task_for(question, entry.scope.context)._replace(excerpt=permitted))
            elif question.chains_formulas and not question.error:
                book = self._book(entry, self._in_force(entry))
                self._ledger.clear(entry)
                for part, link in enumerate(question.links):
                    rule = (
                        book.find(link.labels[0].text, question.declarations.notation)
                        if len(link.labels) == 1
                        else None
                    )
                    self._ledger.start(entry, Task("calc", question, entry.scope.context, part, excerpt=_law(rule)))

    def verdicts_in_force(self, entry: Entry) -> tuple[tuple[Statement, Receipt | None], ...]:
        return tuple((other.statement, other.receipt) for other in self._in_force(entry))

    def check_forbids(self) -> None:
        """A misspelt name would forbid nothing, in silence."""
        for entry in self._rules if self._forbids_are_stale else ():
            statement = entry.statement
            if statement.kind == "forbid" and not statement.error:
                book, notation = self._book(entry, self._in_force(entry)), statement.declarations.notation
                strange = [word for word in statement.words if not book.knows(word.text, notation)]
                strange = [word for word in strange if not self._lemmas(entry, bare_name(word.text))]
                entry.late_problems = [
                    Problem("rule", word.span, f"{code(word.text)} is no rule of this system.") for word in strange
                ]
        self._forbids_are_stale = False

    def _start_of_system(self, first: Entry) -> int:
        lines = (entry.line for entry in self._rules if entry.statement.kind == "system" and entry.line < first.line)
        return max(lines, default=-1)

    def _in_force(self, first: Entry) -> list[Entry]:
        start = self._start_of_system(first)
        entries = [entry for entry in self._rules if start < entry.line < first.line and entry.statement.kind in RULES]
        return sorted(entries, key=lambda entry: entry.line)

    def _book(self, first: Entry, in_force: list[Entry]) -> "Rulebook":
        from sorites.syntax.rulebooks import Source, rulebook_named

        key = (system := first.statement.declarations.notation.system), *in_force
        if key not in self._books:
            book = rulebook_named(system)
            for entry in in_force:
                book = book.after(Source(entry.statement, entry))
            self._books[key] = book
        return self._books[key]

    def _lemmas(self, first: Entry, name: str | None) -> list[tuple[Entry, bool]]:
        """The named proofs above, with this bare name or with any, and whether each is still being checked."""
        start = self._start_of_system(first)
        entries = self._verdicts if name is None else self._named.get(name, ())
        found = sorted((entry for entry in entries if start < entry.line < first.line), key=lambda entry: entry.line)
        return [(entry, self._verdicts[entry].is_waiting) for entry in found]


def _law(rule: "Rule | None") -> Hashable:
    from sorites.checks.fitch.equivalences import Law

    if not rule:
        return None
    own = [(source.statement, source.origin) for source in rule.sources if isinstance(source.origin, Entry)]
    verdicts = tuple((statement, entry.receipt) for statement, entry in own)
    return Law(rule.names[0], tuple(source.statement for source in rule.sources if not source.origin), verdicts)
