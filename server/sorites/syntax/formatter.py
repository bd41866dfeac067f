"""The formatter. It never adds or removes a line, so its edits can be compared line by line."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from sorites.syntax.lines import continues, split_lines, statement_ranges, without_end
from sorites.syntax.reading import read
from sorites.syntax.spacing import INDENT, Spacer, respaced
from sorites.syntax.statements import Statement

# These mark a textbook's dialect, which is the writer's to choose.
KEPT_SPELLINGS = ("≡", "⊃", "≈")


def formatted_lines(
    lines: Sequence[str], statements: Iterable[tuple[int, Statement]], spellings: Mapping[str, str]
) -> list[str]:
    """`statements` are those of `lines`, each with the number of its first line."""
    result: list[str] = []
    depth, above = 0, ""
    for first, statement in statements:
        depth = 0 if statement.kind == "section" else depth
        result += [_comment(line, depth) for line in lines[len(result) : first]]
        depth -= statement.kind == "end" and depth > 0
        text = reformatted(statement, spellings, INDENT * depth)
        if above and continues(above, split_lines(text)[0]):
            # Indented, it would become part of the statement above.
            text = reformatted(statement, spellings, "")
        *inner, above = split_lines(text)
        last = lines[first + len(inner)]
        result += [*inner, above + last[len(without_end(last)) :]]
        depth += statement.kind == "suppose"
    return result + [_comment(line, depth) for line in lines[len(result) :]]


def _comment(line: str, depth: int) -> str:
    content = line.strip()
    return (INDENT * depth + content if content else "") + line[len(without_end(line)) :]


def reformatted(
    statement: Statement, spellings: Mapping[str, str], indent: str, keep: Collection[str] = KEPT_SPELLINGS
) -> str:
    if statement.error:
        return statement.text
    # In ASCII, `[p ∨ q]` can turn into the list `[p | q]`. The other spelling cannot.
    for attempt in (spellings, {**spellings, "OR": "\\/"}):
        text = respaced(statement, Spacer(statement, attempt, keep), indent)
        if text == statement.text or _reads_alike(statement, text):
            return text
    return statement.text


def _reads_alike(statement: Statement, text: str) -> bool:
    """The guarantee that formatting changes no verdict: what would be read differently is left alone."""
    lines = split_lines(text)
    if list(statement_ranges(lines)) != [(0, len(lines))]:
        return False
    return _meaning(read(text, statement.declarations)) == _meaning(statement)


def _meaning(statement: Statement) -> object:
    values = [phrase.value for phrase in statement.all_phrases]
    return statement.kind, statement.error, values, [word.text for word in statement.words]
