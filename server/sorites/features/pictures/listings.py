"""Lines of logic with their verdicts, as tables. A proof has its bars, and each citation links to the line cited."""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from zlib import crc32

from sorites.features.export.pages import Barred, Item
from sorites.features.inlay import MARKS
from sorites.features.pictures.markup import plain_table
from sorites.syntax.layouts.fitch_rows import rows_of
from sorites.syntax.layouts.rows import row_of
from sorites.syntax.lowering.reading import read
from sorites.syntax.statements import Statement
from sorites.wording.prose import Table, bare

_NUMBER = re.compile(r"(?<![\w'])(\d{1,9})(?![\w'])")


def listing(
    items: Sequence[Item], *, current: int | None = None, anchor: str = "line", under: Mapping[int, str] | None = None
) -> str:
    """`current` is the line to mark, and `under` has HTML to put under some lines."""
    rows, targets = list[str](), dict[int, str]()
    for item in items:
        if numbered := item.row or item.barred:
            targets[numbered.number] = f"{anchor}-{item.line}"
        cells = _cells(item, targets)
        style = ' class="current"' if item.line == current else ""
        tags = "".join(f'<td class="{name}">{text}</td>' for name, text in cells.items())
        rows += [f'<tr id="{anchor}-{item.line}"{style}>{tags}</tr>', *_notes(item, len(cells))]
        if under and item.line in under:
            rows.append(f'<tr><td></td><td class="evidence" colspan="{len(cells) - 1}">{under[item.line]}</td></tr>')
    return '<table class="listing">\n' + "\n".join(rows) + "\n</table>"


def found_proof(table: Table, question: Statement) -> str:
    """One that Sorites wrote, and that stands in no document."""
    declarations = question.declarations._replace(layout="numbered")
    lines = [read(bare(row[0]), declarations) for row in table.rows]
    if any(line.error for line in lines):
        return plain_table(table, None)
    if lines[0].kind == "step":
        items = [Item(at, "", row_of(line), None, "", []) for at, line in enumerate(lines, 1)]
    else:
        rows = rows_of(lines)
        premises = sum(declarations.notation.role_marked(row.rule) is not None and not row.opens for row in rows)
        endings = (line.source(line.frame.justification.span) if line.frame.justification else "" for line in lines)
        items = [
            Item(
                at,
                "",
                None,
                None,
                "",
                [],
                Barred(at, row.depth, row.formula, ending, row.opens, row.opens or at == premises),
            )
            for at, (row, ending) in enumerate(zip(rows, endings, strict=True), 1)
        ]
    return f'<div class="found">{listing(items, anchor=f"found-{crc32(repr(table).encode())}")}</div>'


def _linked(justification: str, targets: Mapping[int, str]) -> str:
    texts = _NUMBER.split(justification)
    return "".join(
        f'<a href="#{targets[int(text)]}">{text}</a>' if at % 2 and int(text) in targets else escape(text)
        for at, text in enumerate(texts)
    )


def _cells(item: Item, targets: Mapping[int, str]) -> dict[str, str]:
    cells = {"line": str(item.line)}
    if row := item.row:
        formula = escape(f"{row.formula}   {row.comment}".rstrip())
        cells |= {"premises": row.premise_text, "number": f"({row.number})", "logic": formula}
        cells["rule"] = _linked(row.justification, targets)
    elif barred := item.barred:
        formula = _bars(barred, escape(barred.formula))
        cells |= {"number": str(barred.number), "fitch": formula, "reason": _linked(barred.justification, targets)}
    else:
        cells["logic"] = escape(item.text)
    mark = f"{MARKS[item.verdict]} {item.answer}".strip() if item.verdict else ""
    return cells | {f"verdict {item.verdict or ''}".strip(): escape(mark)}


def _notes(item: Item, columns: int) -> Iterator[str]:
    for note in map(_message, item.notes):
        if item.barred:
            barred = _bars(item.barred, note, is_note=True)
            yield f'<tr><td class="line"></td><td></td><td class="fitch" colspan="3">{barred}</td></tr>'
        else:
            yield f'<tr><td class="line"></td><td class="note" colspan="{columns - 1}">{note}</td></tr>'


def _message(pieces: list[str]) -> str:
    return "".join(f"<i>{escape(piece)}</i>" if at % 2 else escape(piece) for at, piece in enumerate(pieces))


def _bars(barred: Barred, content: str, *, is_note: bool = False) -> str:
    """A box for each bar, which is its left border."""
    opens, is_ruled = barred.opens and not is_note, barred.is_ruled and not is_note
    inner = f'<span class="{"note" if is_note else "ruled" if is_ruled else ""}">{content}</span>'
    boxes = "<div>" * barred.depth + ('<div class="opens">' if opens else "<div>")
    return boxes + inner + "</div>" * (barred.depth + 1)
