"""Syntactic matching: unification in which only the pattern's variables may change."""

from collections.abc import Iterable
from typing import NamedTuple

from sorites.logic.expressions import Expr, Path, Term, Var


class Mismatch(NamedTuple):
    """The place where the pattern does not fit. If a variable stands there, where it got another value."""

    path: Path
    earlier: Path | None = None


def match(pairs: Iterable[tuple[Expr, Expr]]) -> dict[Term, Term] | None:
    """The one substitution that turns each pattern into its target, if there is one."""
    matcher: dict[Term, Term] = {}
    seen: set[tuple[Expr, Expr]] = set()
    pending = list(pairs)[::-1]
    while pending:
        pattern, target = pair = pending.pop()
        if isinstance(pattern, Var) and isinstance(target, Term):
            if matcher.setdefault(pattern, target) is not target:
                return None
        elif pattern.head != target.head:
            return None
        elif pair not in seen:
            seen.add(pair)
            pending += zip(reversed(pattern.args), reversed(target.args), strict=True)
    return matcher


def mismatch(pattern: Expr, target: Expr) -> Mismatch | None:
    """Why `match` finds nothing: the first place, in reading order, that cannot fit."""
    first: dict[Expr, tuple[Expr, Path]] = {}
    path: list[int] = []

    def visit(part: Expr, image: Expr) -> Mismatch | None:
        if isinstance(part, Var):
            value, where = first.get(part) or first.setdefault(part, (image, tuple(path)))
            return None if value is image else Mismatch(tuple(path), where)
        if part.head != image.head:
            return Mismatch(tuple(path))
        for position, arg in enumerate(part.args):
            path.append(position)
            if found := visit(arg, image.args[position]):
                return found
            path.pop()
        return None

    return visit(pattern, target)
