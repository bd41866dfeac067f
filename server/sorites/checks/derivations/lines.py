"""The lines of a derivation, and which of them a step's verdict depends on."""

from collections.abc import Iterable
from functools import cached_property

from sorites.checks.context import EMPTY, Context
from sorites.logic.expressions import Expr, Formula
from sorites.logic.sameness import canonical
from sorites.syntax.layouts.margins import Layout
from sorites.syntax.parser.lexer import name_of
from sorites.syntax.phrases import Mention
from sorites.syntax.statements import Statement
from sorites.wording.problems import Origin, Related, Span


class Line:
    """`place` is how a message refers to it: by its number among a task's premises, or where it stands."""

    def __init__(self, statement: Statement, place: int | Origin | None = None) -> None:
        self.statement, self.place = statement, place
        self.step = statement.step
        self.number = self.step.number.value
        self.rule = f"{self.step.rule_name}; {self.step.then.rule_name}" if self.step.then else self.step.rule_name
        self.premises = frozenset([number.value for number in self.step.premises])

    def __str__(self) -> str:
        return f"({self.number})"

    @property
    def cited(self) -> list[int]:
        return [number.value for part in filter(None, (self.step, self.step.then)) for number in part.cited]

    @property
    def discharged(self) -> list[int]:
        return [number.value for part in filter(None, (self.step, self.step.then)) for number in part.discharged]

    @property
    def letter(self) -> str:
        return name_of(self.step.letter) if self.step.letter else ""

    @property
    def readable(self) -> bool:
        return not self.statement.error and not self.statement.doubt

    @property
    def formula(self) -> Formula:
        return self.statement.formula

    @property
    def span(self) -> Span:
        return self.statement.span if self.statement.error else self.statement.phrases[0].span

    @cached_property
    def form(self) -> Expr:
        return canonical(self.formula)

    @cached_property
    def free(self) -> dict[str, Mention]:
        """The first free occurrence of each letter that stands for a thing."""
        mentions = [
            m for m in self.statement.mentions if m.role in ("variable", "constant") and self.span.covers(m.span)
        ]
        return {mention.name: mention for mention in reversed(mentions)}

    def may_have_free(self, name: str) -> bool:
        if self.statement.error:
            return any(name in token.value for token in self.statement.parse.tokens if token.type == "NAME")
        return name in self.free

    def pointer(self, message: str, span: Span | None = None) -> Related:
        return Related(span or self.span, message, self.place)


class Lines:
    """A derivation's lines so far. Versions share one table for as long as each extends the last."""

    def __init__(self, first: Origin, layout: Layout = "") -> None:
        self.first = first  # its `proof` line, or else its first line
        self.layout = layout  # of a Fitch proof, whose lines are not kept here: an edit to one leaves the rest alone
        self.size = 0
        self._table: list[Line] = []
        self._positions: dict[int, list[int]] = {}

    def adding(self, statement: Statement, origin: Origin) -> "Lines":
        longer = Lines(self.first)
        if len(self._table) == self.size:
            longer.size, longer._table, longer._positions = self.size, self._table, self._positions
        else:
            for line in self.all:
                longer._append(line)
        longer._append(Line(statement, origin))
        return longer

    def _append(self, line: Line) -> None:
        self._positions.setdefault(line.number, []).append(self.size)
        self._table.append(line)
        self.size += 1

    @property
    def all(self) -> list[Line]:
        return self._table[: self.size]

    def positions(self, numbers: Iterable[int], before: int | None = None) -> list[int]:
        """Of the lines with these numbers."""
        limit = self.size if before is None else before
        return [at for number in numbers for at in self._positions.get(number, ()) if at < limit]

    def used_by(self, statement: Statement) -> Context:
        """All that judging the step needs, and no more, so that an edit elsewhere leaves its verdict cached."""
        step = statement.step
        cited = self.positions(number.value for number in step.citations)
        used = {*cited, *self.positions([step.number.value])[:1]}
        if len(cited) < len(step.citations):
            used.update(at for at, line in enumerate(self.all) if line.step.damaged)
        if step.rule_name in ("D", "UG", "EIE") or step.then:
            used.update(self.positions(premise for at in cited for premise in self._table[at].premises))
        if step.rule_name in ("", "?"):
            used.update(self.positions(premise.value for premise in step.premises))
        if step.letter and cited:
            name = name_of(step.letter)
            used.update([at for at in range(max(cited) + 1) if self._table[at].may_have_free(name)][:1])
        context = EMPTY
        for line in [self._table[at] for at in sorted(used)]:
            context = context.adding(line.statement, None if isinstance(line.place, int) else line.place)
        return context
