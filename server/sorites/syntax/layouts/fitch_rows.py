"""A Fitch proof as rows that can be moved about, and written out again in the writer's layout."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sorites.syntax.layouts.margins import BARS
from sorites.syntax.layouts.nesting import places_of, uses_bars
from sorites.syntax.layouts.rows import WIDEST_ALIGNED
from sorites.syntax.statements import Statement
from sorites.wording.prose import width

NEW = -1  # the key of a row that has been put in


class Reference(NamedTuple):
    """To a row, by its key. One to no row has only the number that was written."""

    key: int | None
    number: int = 0


class FitchRow(NamedTuple):
    """`key` stays the same when the row moves. A row with `dashes` is a decoration, and its depth counts its bars."""

    key: int
    depth: int
    formula: str = ""
    opens: bool = False
    rule: str = ""
    citations: tuple[tuple[Reference, ...], ...] = ()  # each has one end, or two
    cites_first: str = ""  # what parts the citations from the rule, if they come first
    conclusion: str = ""  # with its slash
    comment: str = ""
    dashes: str | None = None
    number: int = 0


class Look(NamedTuple):
    """A writer's layout."""

    has_numbers: bool = True
    bar: str = "|"  # empty where indentation shows the subproofs
    has_own_bar: bool = True
    number_comes_last: bool = False  # after the bars or the indentation
    dot: str = ""
    step: int = 4  # of indentation
    cites_first: str = ""


def rows_of(statements: Sequence[Statement]) -> list[FitchRow]:
    """Each row's key is its position."""
    places = iter(places_of(statements))
    placed = [next(places) if statement.kind == "line" else None for statement in statements]
    keys = {place.number: key for key, place in reversed(list(enumerate(placed))) if place}
    rows = []
    for key, (statement, place) in enumerate(zip(statements, placed, strict=True)):
        comment = statement.text[statement.parse.comments[0].start :].rstrip() if statement.parse.comments else ""
        if place is None:
            written = statement.source(statement.span)
            dashes = written.lstrip(f"{BARS} ")
            rows.append(FitchRow(key, sum(map(written.count, BARS)), comment=comment, dashes=dashes))
            continue
        frame, keys[place.number] = statement.frame, key
        ends = [citation[:1] if citation.last is None else citation[:2] for citation in frame.citations]
        citations = tuple(tuple(Reference(keys.get(n), n) for n in pair if isinstance(n, int)) for pair in ends)
        conclusion = (
            statement.text[frame.slash.start : frame.conclusion.end] if frame.slash and frame.conclusion else ""
        )
        rule, cites_first = _rule_of(statement)
        formula = statement.source(frame.formula)
        rows.append(
            FitchRow(
                key,
                place.depth,
                formula,
                place.opens,
                rule,
                citations,
                cites_first,
                conclusion,
                comment,
                None,
                place.number,
            )
        )
    return rows


def _rule_of(statement: Statement) -> tuple[str, str]:
    justification = statement.frame.justification
    if not justification or not justification.name:
        return "", ""
    if not justification.citations:
        return statement.text[justification.rule.start : justification.span.end].rstrip(" ,"), ""
    between = statement.text[justification.citations[0].span.start : justification.rule.start]
    parting = "" if not between else ", " if between.rstrip().endswith(",") else " "
    return statement.source(justification.rule), parting


def look_of(statements: Sequence[Statement], rows: Sequence[FitchRow]) -> Look:
    lines = [(statement, row) for statement, row in zip(statements, rows, strict=True) if row.dashes is None]
    frames = [statement.frame for statement, _ in lines]
    if not lines:
        return Look()
    deepest, depth = max(((statement, row.depth) for statement, row in lines), key=lambda pair: pair[1])
    shallowest, least = min(((statement, row.depth) for statement, row in lines), key=lambda pair: pair[1])
    margin, number = deepest.source(deepest.frame.margin), deepest.frame.number
    has_own_bar = all(frame.bars for frame in frames)
    bar = next((bar for bar in BARS if bar in margin), "") if uses_bars(frames) or (has_own_bar and not depth) else ""
    shift = deepest.frame.column - shallowest.frame.column
    comes_last = bool(margin) and (
        margin[0] in BARS or (number is not None and deepest.frame.margin.start - shallowest.frame.margin.start > 1)
    )
    cites_first = next((row.cites_first for _, row in lines if row.citations), _usual_parting(statements[0]))
    step = max(shift // (depth - least), 2) if depth > least else 4
    return Look(number is not None, bar, has_own_bar, comes_last, "." if "." in margin else "", step, cites_first)


def _usual_parting(statement: Statement) -> str:
    """The books that write `(x)` put the citations first."""
    return ", " if statement.declarations.notation.quantifiers == "(x)" else ""


def is_unambiguous(rows: Sequence[FitchRow]) -> bool:
    """No number is used twice, and renumbering would give no meaning to a citation of nothing."""
    numbers = [row.number for row in rows if row.dashes is None]
    dangling = [end.number for row in rows for ends in row.citations for end in ends if end.key is None]
    return len(set(numbers)) == len(numbers) and not any(1 <= number <= len(numbers) for number in dangling)


def renumbered(rows: Sequence[FitchRow], look: Look) -> list[FitchRow]:
    """Numbered 1, 2, … A citation of nothing stays one."""
    counted = [row.key for row in rows if row.dashes is None or not look.has_numbers]
    numbers = {key: number for number, key in enumerate(counted, 1)}

    def followed(end: Reference) -> Reference:
        if end.key in numbers:
            return Reference(end.key, numbers[end.key])
        return Reference(None, end.number + len(counted) if 1 <= end.number <= len(counted) else end.number)

    return [
        row._replace(
            number=numbers.get(row.key, 0), citations=tuple(tuple(map(followed, ends)) for ends in row.citations)
        )
        for row in rows
    ]


def justification_of(row: FitchRow, look: Look) -> str:
    cited = (", " if look.has_numbers else ",").join(
        "-".join(str(end.number) for end in ends) for ends in row.citations
    )
    text = f"{cited}{row.cites_first}{row.rule}" if cited and row.cites_first else f"{row.rule} {cited}".strip()
    return text if look.has_numbers or not text else f":{text}"


def written_out(rows: Sequence[FitchRow], look: Look, indent: str) -> list[str]:
    """With the justifications in one column."""
    digits = max(len(str(row.number)) for row in rows)
    starts = [
        indent + (_margin(row, look, digits) + row.formula if row.dashes is None else _ruled(rows, at, look, digits))
        for at, row in enumerate(rows)
    ]
    widths = [width(start) for start, row in zip(starts, rows, strict=True) if row.dashes is None]
    room = max((each for each in widths if each <= WIDEST_ALIGNED), default=0)
    texts = []
    for start, row in zip(starts, rows, strict=True):
        ending = "  ".join(filter(None, [justification_of(row, look), row.conclusion]))
        text = start + " " * (max(room - width(start), 0) + 3) + ending if ending else start
        texts.append(f"{text.rstrip()}  {row.comment}" if row.comment else text)
    return texts


def _margin(row: FitchRow, look: Look, digits: int) -> str:
    number = f"{row.number:>{digits}}{look.dot} " if look.has_numbers else ""
    own = f"{look.bar or '|'} " if look.has_own_bar else ""
    level = (
        " " * look.step if not look.bar else f"  {look.bar} " if look.number_comes_last and not own else f"{look.bar} "
    )
    return own + level * row.depth + number if look.number_comes_last else number + own + level * row.depth


def _ruled(rows: Sequence[FitchRow], at: int, look: Look, digits: int) -> str:
    """A decoration stands under the bars of the line above it. In Carnap's layout, it stands outside what it parts."""
    row = rows[at]
    above = next((other for other in reversed(rows[:at]) if other.dashes is None), row._replace(depth=0))
    if not look.has_numbers:
        return " " * look.step * max(above.depth - 1, 0) + (row.dashes or "")
    depth = max(row.depth - (1 if look.has_own_bar else 0), 0) if look.bar and row.depth else above.depth
    margin = re.sub("[0-9.]", " ", _margin(above._replace(depth=depth), look, digits))
    return (margin.rstrip() if row.depth else re.sub(f"[{BARS}]", " ", margin)) + (row.dashes or "")
