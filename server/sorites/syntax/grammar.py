"""The LALR parser: loads the grammar, and runs tokens through it."""

import os
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, UnexpectedToken
from lark.lexer import Lexer

from sorites.syntax.tokens import Token
from sorites.syntax.trees import Node, Stuck

END = "$END"


class _NoLexer(Lexer):
    """Tokens are fed to the parser one by one, so Lark needs no lexer of its own."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, *unused: object) -> Iterator[Any]:
        return iter(())


def grammar_text(name: str) -> str:
    """A wheel has the grammars inside the package, and a checkout has them at its top."""
    package = Path(__file__).parent.parent
    folder = package / "grammar" if (package / "grammar").is_dir() else package.parent.parent / "grammar"
    return (folder / f"{name}.lark").read_text(encoding="utf-8")


def _cache_file(name: str) -> str | bool:
    """Building the tables takes longer than checking a small file. Lark verifies that they are current."""
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "sorites")
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return False
    return str(folder / f"{name}-{sys.implementation.cache_tag}.tables")


@cache
def _lark(name: str) -> tuple[Lark, dict[str, str]]:
    options: dict[str, Any] = {"lexer": _NoLexer, "tree_class": Node, "keep_all_tokens": True}
    lark = Lark(grammar_text(name), parser="lalr", maybe_placeholders=False, cache=_cache_file(name), **options)
    words = {terminal.pattern.value: terminal.name for terminal in lark.terminals}
    return lark, {word: kind for word, kind in words.items() if word.isalpha()}


def tree_of(tokens: list[Token], grammar: str = "logic") -> Node | Stuck:
    """Parse, and retype each name that is taken as a keyword."""
    lark, keywords = _lark(grammar)
    parser: Any = lark.parse_interactive("")
    feed = parser.parser_state.feed_token
    position = 0
    try:
        for position, token in enumerate(tokens):  # noqa: B007
            if token.value in keywords and token.type in ("NAME", "WORD") and keywords[token.value] in parser.choices():
                token.type = keywords[token.value]
            feed(token)
        position = len(tokens)
        tree: Node = feed(Token(END, "", 0, 0), True)
    except UnexpectedToken:
        return Stuck(position, _acceptable(parser))
    return tree


def keywords_among(kinds: frozenset[str]) -> list[str]:
    return sorted(word for word, kind in _lark("logic")[1].items() if kind in kinds)


def _acceptable(parser: Any) -> frozenset[str]:
    """LALR merges states, so its table lists tokens that would fail a step later. Try each one."""
    kinds = set()
    for kind in filter(str.isupper, parser.choices()):
        trial = parser.parser_state.copy(deepcopy_values=False)
        trial.parse_conf = _without_callbacks(trial.parse_conf)
        try:
            trial.feed_token(Token(kind, "", 0, 0), kind == END)
        except UnexpectedToken:
            continue
        kinds.add(kind)
    return frozenset(kinds)


def _without_callbacks(configuration: Any) -> Any:
    return type(configuration)(configuration.parse_table, {}, configuration.start)
