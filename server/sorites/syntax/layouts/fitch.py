"""The frame of a line in a Fitch proof: `3 | | formula  →E 1, 2`, or in Carnap's layout `formula :->E 1,2`.

A rule's name can look like more of the formula. The formula is the longest that parses and leaves a justification.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from sorites.syntax.layouts.goldfarb import Number
from sorites.syntax.layouts.margins import BARS, Layout, numbered_margin
from sorites.syntax.notations import Notation
from sorites.syntax.parser.characters import skeleton
from sorites.wording.problems import Span
from sorites.wording.prose import width

_CITATION = r"([0-9]{1,9})(?![0-9])(?: *[-—] *([0-9]{1,9})(?![0-9]))?"
_CITATIONS = rf"{_CITATION}(?:(?: *, *| +and +| +){_CITATION})*"
_SYMBOL = r"(?:_\|_|[^\w\s(),\[\]{}`]{1,4})"
_ENDING = r"(?i:i|e|in|out|ex|intro(?:duction)?|elim(?:ination)?)\.?(?![^\W\d])"
_WORD = r"[^\W\d](?:[^\W\d]|[.']|\d++(?![-,]\d))*+"
_RULE = (
    rf"(?:{_SYMBOL}|v|or|and|implies|iff) *{_ENDING}|{_SYMBOL}[^\W\d]++\.?"
    r"|[RX](?=[0-9]+$)"
    rf"|(?!(?:v|or|and|implies|iff) ){_WORD}(?:[ -]{_WORD}){{0,2}}|`[^`]+`|\?"
)
_JUSTIFICATION = re.compile(
    rf"(?:(?P<before>{_CITATIONS})[ ,]*)?(?:(?P<rule>{_RULE})[ ,:]*(?:\(?(?P<after>{_CITATIONS})\)?)?)?[-,. ]*"
)
_NOTE = re.compile(r"(?<=[ :])(?P<rule>A|AS|Assumption) */(?!\\).*")
_SLASH = re.compile(r"(?<= )(?:/(?!\\) *(?:∴|therefore\b)?|∴)|/ *∴")
_CITES_ALREADY = re.compile(r"[^-=≠<>≤≥+·*/ ] +[0-9][0-9, -]*$")
LONGEST_JUSTIFICATION = 200


class Citation(NamedTuple):
    first: int
    last: int | None  # of a subproof
    span: Span


class Justification(NamedTuple):
    span: Span
    name: str  # of its rule, as written
    rule: Span
    citations: tuple[Citation, ...]


class Frame(NamedTuple):
    """`column` is where the formula starts on the screen. `slash` stands before a stated conclusion."""

    margin: Span
    number: Number | None
    bars: int
    column: int
    formula: Span
    justification: Justification | None = None
    slash: Span | None = None
    conclusion: Span | None = None

    @property
    def name(self) -> str:
        return self.justification.name if self.justification else ""

    @property
    def citations(self) -> tuple[Citation, ...]:
        return self.justification.citations if self.justification else ()


def frame_of(text: str, notation: Notation, layout: Layout, parses: Callable[[Span], bool]) -> Frame:
    """`text` has no comment. `parses` tells whether a stretch of it is a formula."""
    plain = skeleton(text).rstrip()
    margin = numbered_margin(text) if layout == "numbered" else None
    indent = len(plain) - len(plain.lstrip())
    start = min(margin.end(), len(plain)) if margin else indent
    number = Number(int(margin["number"]), Span(*margin.span("number"))) if margin else None
    column = width(text[: margin.end() if margin else start].expandtabs(4))
    bars = sum(plain.count(bar, 0, start) for bar in BARS)
    frame = Frame(
        Span(indent, len(plain[:start].rstrip()) if margin else indent), number, bars, column, Span(start, start)
    )

    def upto(end: int) -> Span:
        return Span(start, max(start, len(plain[:end].rstrip(" :"))))

    if (note := _NOTE.search(plain, start + 1)) and parses(upto(note.start())):
        written = Justification(Span(*note.span()), note["rule"], Span(*note.span("rule")), ())
        return frame._replace(formula=upto(note.start()), justification=written)
    if slash := _slash(plain, start, notation):
        conclusion = Span(len(plain) - len(plain[slash.end :].lstrip()), len(plain))
        frame, plain = frame._replace(slash=slash, conclusion=conclusion), plain[: slash.start].rstrip()
    whole = Span(start, max(start, len(plain)))
    cuts = list(_after_colons(plain, start) if layout == "carnap" else _after_spaces(plain, start))
    for cut in cuts:
        is_doubtful = not cut.citations and not _stands_apart(cut, plain, notation)
        if parses(upto(cut.span.start)) and not (is_doubtful and parses(whole)):
            return frame._replace(formula=upto(cut.span.start), justification=cut)
    for cut in [cut for cut in cuts if cut.citations or _stands_apart(cut, plain, notation)][:1]:
        if not parses(whole):
            widest = max(cuts, key=lambda other: other.span.start - upto(other.span.start).end)
            chosen = widest if plain[: widest.span.start].endswith("  ") else cut
            return frame._replace(formula=upto(chosen.span.start), justification=chosen)
    return frame._replace(formula=whole)


def _slash(plain: str, start: int, notation: Notation) -> Span | None:
    for found in _SLASH.finditer(plain, start):
        before = plain[: found.start()]
        may_divide = found[0].strip() == "/" and not notation.has_plain_terms and not before.endswith("  ")
        if not (may_divide and re.search("[=≠<>≤≥]|\\([^)]*$", plain)) and before.count("`") % 2 == 0:
            return Span(found.start(), found.start() + len(found[0].rstrip()))
    return None


def _stands_apart(cut: Justification, plain: str, notation: Notation) -> bool:
    """Whether a rule that cites nothing is plainly one. `A → E` is a formula."""
    is_mark = len(cut.name) > 1 and notation.role_marked(cut.name) is not None
    is_glued = bool(re.fullmatch(rf"{_SYMBOL}[IE]", cut.name))
    return (
        is_mark
        or is_glued
        or plain[cut.span.start] in ":?"
        or (plain[: cut.span.start].endswith("  ") and " " not in cut.name)
    )


def _after_spaces(plain: str, start: int) -> Iterator[Justification]:
    """The shortest first. Those that name no rule come last."""
    gaps = re.compile(r" +").finditer(plain, max(start, len(plain) - LONGEST_JUSTIFICATION))
    starts = [gap.end() for gap in gaps if not _CITES_ALREADY.search(plain, max(start, gap.start() - 40), gap.start())]
    found = list(filter(None, (_justification(plain, at, at + plain.startswith(":", at)) for at in reversed(starts))))
    yield from sorted(found, key=lambda cut: not cut.name)


def _after_colons(plain: str, start: int) -> Iterator[Justification]:
    if (colon := plain.rfind(":", start)) >= 0 and (found := _justification(plain, colon, colon + 1)):
        yield found


def _justification(plain: str, start: int, inside: int) -> Justification | None:
    found = _JUSTIFICATION.fullmatch(plain, len(plain) - len(plain[inside:].lstrip()))
    if not found or not (found["rule"] or found["before"] or start < inside):
        return None
    citations = [
        Citation(int(each[1]), int(each[2]) if each[2] else None, Span(*each.span()))
        for side in ("before", "after")
        if found[side]
        for each in re.compile(_CITATION).finditer(plain, *found.span(side))
    ]
    span = Span(start, len(plain))
    return Justification(
        span, found["rule"] or "", Span(*found.span("rule")) if found["rule"] else span, tuple(citations)
    )
