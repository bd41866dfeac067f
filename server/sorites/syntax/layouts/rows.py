"""Derivations as rows: where one ends, how it is renumbered, and how its columns are aligned."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from sorites.syntax.layouts.goldfarb import Step
from sorites.syntax.layouts.margins import Layout
from sorites.syntax.parser.lines import LINE_END, split_lines
from sorites.syntax.statements import Statement
from sorites.wording.problems import Edit, Span, edited
from sorites.wording.prose import width

# A longer formula does not push every other line's justification out with it.
WIDEST_ALIGNED = 72


def starts_afresh(step: Step, lines_above: int, after_gap: bool) -> bool:
    """A line (1) after a blank or comment line starts a new derivation, unless it is a proof's first."""
    return step.number.value == 1 and after_gap and lines_above > 0


class Row(NamedTuple):
    premises: tuple[int, ...]
    number: int
    formula: str
    discharged: tuple[int, ...] = ()
    cited: tuple[int, ...] = ()
    letter: str = ""
    rule: str = ""
    comment: str = ""
    rule_first: bool = False
    then: "Row | None" = None  # of which only the justification counts

    @property
    def premise_text(self) -> str:
        return "".join(f"[{number}]" for number in self.premises)

    @property
    def citation_text(self) -> str:
        return "".join([*(f"[{n}]" for n in self.discharged), *(f"({n})" for n in self.cited), self.letter])

    @property
    def justification(self) -> str:
        parts = [self.rule, self.citation_text] if self.rule_first else [self.citation_text, self.rule]
        own = " ".join(filter(None, parts))
        return f"{own}; {self.then.justification}" if self.then else own

    @property
    def references(self) -> set[int]:
        return {*self.premises, *self.discharged, *self.cited, *(self.then.references if self.then else ())}

    @property
    def lead(self) -> int:
        """The width of what stands between its formula and its rule, less the gap."""
        return width(self.citation_text) + 1 if self.citation_text and not self.rule_first else 0

    def citing(self, change: Callable[[tuple[int, ...]], tuple[int, ...]]) -> "Row":
        """With each list of citations changed."""
        then = self.then.citing(change) if self.then else None
        return self._replace(discharged=change(self.discharged), cited=change(self.cited), then=then)


def formula_span(statement: Statement) -> Span:
    """Also of a line that does not parse."""
    tokens = [token for token in statement.parse.tokens if token.type not in ("STEP", "JUSTIFICATION")]
    return Span(tokens[0].start, tokens[-1].end) if tokens else Span(statement.span.end, statement.span.end)


def row_of(statement: Statement) -> Row:
    step = statement.step
    return _justification_of(statement, step)._replace(
        premises=tuple(number.value for number in step.premises),
        formula=statement.source(formula_span(statement)),
        comment=statement.text[statement.span.end :].strip(),
    )


def _justification_of(statement: Statement, step: Step) -> Row:
    discharged, cited = (tuple(number.value for number in part) for part in (step.discharged, step.cited))
    letter = statement.source(step.letter.span) if step.letter else ""
    then = _justification_of(statement, step.then) if step.then else None
    return Row((), step.number.value, "", discharged, cited, letter, step.rule_name, "", step.rule_first, then)


def is_unambiguous(rows: Sequence[Row]) -> bool:
    """No number is used twice, and renumbering would give no meaning to a citation of nothing."""
    numbers = {row.number for row in rows}
    dangling = {number for row in rows for number in row.references} - numbers
    return len(numbers) == len(rows) and not any(1 <= number <= len(rows) for number in dangling)


def renumbered(rows: Sequence[Row]) -> list[Row]:
    """Numbered 1, 2, … A number used twice means the nearer line above. A citation of nothing stays one."""
    meaning = {row.number: new for new, row in reversed(list(enumerate(rows, 1)))}

    def updated(numbers: Iterable[int]) -> tuple[int, ...]:
        return tuple(meaning.get(n, n + len(rows) if 1 <= n <= len(rows) else n) for n in numbers)

    result = []
    for new, row in enumerate(rows, 1):
        row = row.citing(updated)
        premises = updated(row.premises)
        meaning[row.number] = new
        if row.rule in ("P", "EII"):
            premises = updated(row.premises)
        result.append(row._replace(premises=premises, number=new))
    return result


def aligned(rows: Sequence[Row], indent: str) -> list[str]:
    premises = max(len(row.premise_text) for row in rows)
    numbers = max(len(f"({row.number})") for row in rows)
    # The rules stand in one column, and the citations run up to them.
    lengths = [width(split_lines(row.formula)[-1]) + row.lead for row in rows]
    room = max((length for length in lengths if length <= WIDEST_ALIGNED), default=0)
    texts = []
    for row, length in zip(rows, lengths, strict=True):
        margin = f"{indent}{row.premise_text:>{premises}} " if premises else indent
        text = f"{margin}{f'({row.number})':>{numbers}} {row.formula}"
        padding = 0 if LINE_END.search(row.formula) else max(room - length, 0)
        if row.rule:
            text += " " * (padding + 3) + row.justification
        texts.append(f"{text}  {row.comment}" if row.comment else text)
    return texts


def spliced(statement: Statement, row: Row) -> str:
    """The line with the row's contents, and otherwise as it was written."""
    old, step, edits = row_of(statement), statement.step, []
    if (old.premises, old.number) != (row.premises, row.number):
        edits.append(Edit(*step.prefix, f"{row.premise_text} ({row.number})".strip()))
    if old.formula != row.formula:
        edits.append(Edit(*formula_span(statement), row.formula))
    if old.justification != row.justification:
        end = statement.span.end
        edits.append(
            Edit(*step.justification, row.justification)
            if step.justification
            else Edit(end, end, f"   {row.justification}")
        )
    return edited(statement.text, edits)


def layout_of(line: Statement) -> Layout:
    return "carnap" if line.kind == "line" and not line.frame.number else "numbered"


def goes_on_proof(layout: Layout, line: Statement, after_gap: bool) -> bool:
    """A line 1 after a blank or comment line starts another proof, and so does a line in another layout."""
    if line.kind != "line":
        return True
    return layout_of(line) == layout and not (after_gap and line.frame.number and line.frame.number.value == 1)
