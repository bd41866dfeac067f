"""The prose of a Markdown file as HTML. HTML in it stays text, apart from comments, which are left out."""

import re
from collections.abc import Callable
from html import escape

from markdown_it import MarkdownIt

from sorites.syntax.markdown import is_logic
from sorites.syntax.parser.lines import split_lines
from sorites.wording.prose import printable

_FRONT_MATTER = re.compile(r"\A---[ \t]*\r?\n(?=[\w-]+:)(.*?\n)(?:---|\.\.\.)[ \t]*(?=\r?\n|\Z)", re.DOTALL)
_TITLE = re.compile(r"^title:[ \t]*[\"']?(.*?)[\"']?[ \t]*\r?$", re.MULTILINE)
_COMMENT = re.compile("<!--.*?-->", re.DOTALL)


def lecture_notes(text: str, block: Callable[[int, int], str]) -> tuple[str, str]:
    """The title that the front matter gives, if any, and the body. `block` renders the logic between two lines."""
    title = ""
    if front := _FRONT_MATTER.match(text):
        title = printable(found[1]) if (found := _TITLE.search(front[1])) else ""
        text = "\n" * front[0].count("\n") + text[front.end() :]
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    tokens = parser.parse(text)
    for token in [each for outer in tokens for each in (outer, *(outer.children or ()))]:
        if is_logic(token) and token.map:
            first = token.map[0] + 1
            token.type, token.content = "html_block", block(first, first + len(split_lines(token.content)))
        elif token.type in ("html_block", "html_inline"):
            shown = escape(_COMMENT.sub("", token.content))
            token.content = f"<pre>{shown}</pre>" if token.block and shown.strip() else shown
    body: str = parser.renderer.render(tokens, parser.options, {})
    return title, (f"<h1>{escape(title)}</h1>\n" if title else "") + body
