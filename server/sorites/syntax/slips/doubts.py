"""Noting what else a statement that parses may mean. Most need no closer look, and this is quick to see that."""

import re
from collections.abc import Callable
from functools import lru_cache

from sorites.syntax.declarations import Declarations
from sorites.syntax.parser.lexer import QUANTIFIERS, Token
from sorites.syntax.slips.suspicions import suspicions_in
from sorites.syntax.statements import Statement, Suspicion

_ODD_WORD = re.compile(
    r"^(?:_|<-|TRUE|True|FALSE|False|therefore|[u-z]{2}|(?=[A-Z])(?i:not|and|or|xor|iff|implies))$|[²³⁴-⁹]"
    r"|[a-zA-Z\d']v(?:[A-Zp-s]|$)|^[AE][a-z]\d*'*(?:[A-Z]|$)|^not[A-Z]|^[3V][x-z][A-Z]"
)
_ODD_BINDER = re.compile(r"(?:[∀∃!]|forall|exists) *\w+(?: *[,:] *\w+ *| \w+ ?)\(")
_is_odd = lru_cache(maxsize=4096)(_ODD_WORD.search)


def add_doubts(statement: Statement, reread: Callable[[str, Declarations], Statement]) -> None:
    """Warnings about scope are dropped beside a plain doubt, since their fixes would build on the misreading."""
    if not statement.phrases:
        return
    if _may_be_misread(statement.text, statement.parse.tokens):
        from sorites.syntax.slips.misreadings import misreading

        if problem := misreading(statement, reread):
            if_so = f"{statement.quote(problem.span)} were read as it was probably meant"
            statement.warnings = [problem]
            statement.suspicions = [Suspicion("plain", problem, problem.fixes[0], if_so=if_so)]
            return
    if suspicions := suspicions_in(statement):
        statement.suspicions = suspicions
        statement.warnings = [*statement.warnings, *(found.problem for found in suspicions if found.kind == "plain")]


def _may_be_misread(text: str, tokens: list[Token]) -> bool:
    has_binder = False
    for at, token in enumerate(tokens):
        if token.type in ("NAME", "CONVERSE"):
            if _is_odd(token.value):
                return True
        elif token.type in QUANTIFIERS:
            # In `∀x F(x)`, a capital starts the formula.
            has_binder |= not tokens[at + 2].value[:1].isupper() and tokens[at + 2].type != "LPAR"
    return has_binder and bool(_ODD_BINDER.search(text))
