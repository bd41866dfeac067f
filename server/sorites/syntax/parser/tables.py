"""The LALR tables that Lark builds from a grammar, as plain data in a cache.

Loading Lark and building the tables takes several times as long as checking a small file.
"""

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple
from zlib import crc32

END = "$END"
_FORMAT = 1  # of the cached file


class Tables(NamedTuple):
    """An action is a state to shift to or go to; or, if negative, the complement of a rule to reduce by."""

    actions: list[dict[str, int]]
    # The symbol that it makes, its length, and the kind of node that it makes. With no kind, its parts are
    # left for the rule above. `passes_on` says that it makes no node of a single part.
    rules: list[tuple[str, int, str | None, bool]]
    start: int
    accept: int
    keywords: dict[str, str]


def grammar_text(name: str) -> str:
    """A wheel has the grammars inside the package, and a checkout has them at its top."""
    package = Path(__file__).parents[2]
    folder = package / "grammar" if (package / "grammar").is_dir() else package.parent.parent / "grammar"
    return (folder / f"{name}.lark").read_text(encoding="utf-8")


def tables_for(name: str) -> Tables:
    grammar = grammar_text(name)
    stamp = f"{name}-{_FORMAT}-{crc32(grammar.encode()):08x}.json"
    path = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "sorites", stamp)  # noqa: PTH111
    with suppress(OSError, ValueError, TypeError, KeyError):
        cached = json.loads(path.read_bytes())
        if cached["grammar"] == grammar:
            return Tables(*cached["tables"])
    tables = _built(grammar)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        (unfinished := path.with_suffix(f".{os.getpid()}")).write_text(
            json.dumps({"grammar": grammar, "tables": tables})
        )
        unfinished.replace(path)
    return tables


def _built(grammar: str) -> Tables:
    from lark import Lark
    from lark.common import ParserConf
    from lark.parsers.lalr_analysis import LALR_Analyzer, Shift

    lark = Lark(grammar, parser="lalr", lexer="basic", keep_all_tokens=True, maybe_placeholders=False)
    analyzer: Any = LALR_Analyzer(ParserConf(lark.rules, {}, ["start"]))
    analyzer.compute_lalr()
    table, numbers = analyzer.parse_table, {rule: number for number, rule in enumerate(lark.rules)}
    actions = [
        {
            str(symbol): target if action is Shift else ~numbers[target]
            for symbol, (action, target) in table.states[state].items()
        }
        for state in range(len(table.states))
    ]
    rules = [
        (
            str(rule.origin.name),
            len(rule.expansion),
            None if rule.origin.name.startswith("_") else str(rule.alias or rule.origin.name),
            rule.options.expand1 and not rule.alias,
        )
        for rule in lark.rules
    ]
    keywords = {
        terminal.pattern.value: terminal.name for terminal in lark.terminals if terminal.pattern.value.isalpha()
    }
    return Tables(actions, rules, table.start_states["start"], table.end_states["start"], keywords)
