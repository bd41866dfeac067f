"""Where a term fails to be an instance of a pattern."""

from typing import NamedTuple

from sorites.logic.expressions import Expr, Path, Var


class Mismatch(NamedTuple):
    """The place where the pattern does not fit. If a variable stands there, where it got another value."""

    path: Path
    earlier: Path | None = None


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
