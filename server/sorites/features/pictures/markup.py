"""Prose and tables as HTML. All of the writer's text is escaped here."""

from collections.abc import Iterable
from html import escape

from sorites.wording.prose import LineOf, Table, pieces


def inline(prose: str, line: LineOf | None = None) -> str:
    texts = enumerate(pieces(prose, line))
    return "".join(f"<code>{escape(text)}</code>" if at % 2 else escape(text) for at, text in texts)


def aside(prose: str) -> str:
    return f'<p class="aside">{inline(prose)}</p>'


def row_of_cells(cells: Iterable[str], tag: str = "td", style: str = "") -> str:
    return f'<tr class="{style}">' + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def plain_table(table: Table, line: LineOf | None) -> str:
    rows = (row_of_cells(inline(cell, line) for cell in row) for row in table.rows)
    return f'<table class="steps">{"".join(rows)}</table>'


def truth_table(table: Table) -> str:
    """After its values, a row has a remark if it refutes the sequent."""
    heading, *body = table.rows
    rows = [row_of_cells(map(inline, heading), "th")]
    for row in body:
        if len(row) == 1:
            rows.append(f'<tr><td colspan="{len(heading)}">{inline(row[0])}</td></tr>')
        else:
            rows.append(row_of_cells(map(inline, row), style="refutes" if row[-1] else ""))
    return f'<table class="truth">{"".join(rows)}</table>'
