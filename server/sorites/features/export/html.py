"""A document as one self-contained HTML page."""

from collections.abc import Iterator
from html import escape

from sorites.analysis.documents.document import Document
from sorites.features.export.pages import Barred, Heading, Item, Listing, Remark, parts, tally
from sorites.features.inlay import MARKS

_STYLE = """
body { font: 11.5pt/1.45 "STIX Two Text", Cambria, "DejaVu Serif", serif; }
body { max-width: 50em; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.5em; margin-bottom: 0; }
h2 { font-size: 1.15em; margin: 1.4em 0 .4em; border-bottom: 1px solid #ccc; break-after: avoid; }
table { border-collapse: collapse; width: 100%; margin: .4em 0; }
tr { break-inside: avoid; }
td { padding: .1em .4em; vertical-align: baseline; }
.line { color: #888; font-size: .75em; text-align: right; width: 2em; }
.logic { white-space: pre-wrap; overflow-wrap: anywhere; }
.premises, .number, .rule { text-align: right; white-space: nowrap; }
.premises { width: 6em; }
.number { width: 2em; }
.fitch { padding: 0; height: 1px; }
.fitch div { display: flow-root; border-left: 1px solid; padding-left: .7em; box-sizing: border-box; height: 100%; }
.fitch .opens { margin-top: .25em; height: calc(100% - .25em); }
.fitch span { display: inline-block; padding: .1em .7em; margin-left: -.7em; white-space: pre-wrap; }
.fitch .ruled { border-bottom: 1px solid; }
.reason { white-space: nowrap; width: 9em; }
.verdict { width: 26%; font-size: .85em; }
.holds { color: #176b2c; }
.fails, .note { color: #a31515; }
.unknown { color: #8a6100; }
.note { font-size: .85em; padding-left: 1.5em; }
.tally { color: #555; margin-top: 0; }
"""


def html(document: Document, title: str) -> str:
    body = [f"<h1>{escape(title)}</h1>", f'<p class="tally">Checked by Sorites: {tally(document)}</p>']
    for part in parts(document):
        match part:
            case Heading(text):
                body.append(f"<h2>{escape(text)}</h2>")
            case Remark(text):
                body.append(f"<p>{escape(text)}</p>")
            case Listing(items):
                body += ["<table>", *(row for item in items for row in _rows(item)), "</table>"]
    head = f'<meta charset="utf-8">\n<title>{escape(title)}</title>\n<style>{_STYLE}</style>'
    return "\n".join(
        ["<!DOCTYPE html>", "<html>", "<head>", head, "</head>", "<body>", *body, "</body>", "</html>", ""]
    )


def _message(pieces: list[str]) -> str:
    return "".join(f"<i>{escape(piece)}</i>" if at % 2 else escape(piece) for at, piece in enumerate(pieces))


def _bars(barred: Barred, content: str, *, is_note: bool = False) -> str:
    """A box for each bar, which is its left border."""
    opens, is_ruled = barred.opens and not is_note, barred.is_ruled and not is_note
    inner = f'<span class="{"note" if is_note else "ruled" if is_ruled else ""}">{content}</span>'
    boxes = "<div>" * barred.depth + ('<div class="opens">' if opens else "<div>")
    return boxes + inner + "</div>" * (barred.depth + 1)


def _rows(item: Item) -> Iterator[str]:
    cells = {"line": str(item.line)}
    if row := item.row:
        formula = escape(f"{row.formula}   {row.comment}".rstrip())
        cells |= {"premises": row.premise_text, "number": f"({row.number})", "logic": formula}
        cells["rule"] = escape(row.justification)
    elif barred := item.barred:
        formula = _bars(barred, escape(barred.formula))
        cells |= {"number": str(barred.number), "fitch": formula, "reason": escape(barred.justification)}
    else:
        cells["logic"] = escape(item.text)
    mark = f"{MARKS[item.verdict]} {item.answer}".strip() if item.verdict else ""
    cells[f"verdict {item.verdict or ''}".strip()] = escape(mark)
    yield "<tr>" + "".join(f'<td class="{name}">{text}</td>' for name, text in cells.items()) + "</tr>"
    for note in map(_message, item.notes):
        if item.barred:
            barred_note = _bars(item.barred, note, is_note=True)
            yield f'<tr><td></td><td></td><td class="fitch" colspan="3">{barred_note}</td></tr>'
        else:
            yield f'<tr><td></td><td class="note" colspan="{len(cells) - 1}">{note}</td></tr>'
