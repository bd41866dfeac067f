"""Classes of equal terms, as an e-graph to draw."""

from collections.abc import Sequence
from functools import cache
from itertools import islice

from sorites.checks.context import Context
from sorites.logic.expressions import App, Equal, Expr, Head, Term, Var
from sorites.reasoning.ground.closure import Classes, Closure
from sorites.syntax.statements import Statement
from sorites.wording.drawings import MOST_CLASSES, MOST_MEMBERS, EqualityClass, EqualityClasses, Member
from sorites.wording.prose import shortened


def classes_drawn(
    question: Statement, classes: Classes, roots: Sequence[int], *, has_focus: bool = False
) -> EqualityClasses:
    """The classes of the roots and those that they lead to, as far as there is room. The smallest terms come first."""

    @cache
    def members(number: int) -> list[tuple[Head, tuple[int, ...], Expr]]:
        return sorted(classes[number], key=lambda member: member[2].size)

    def name(number: int) -> str:
        return f"[{shortened(question.printer.show(members(number)[0][2], 40), 16)}]"

    queue, drawn = list(dict.fromkeys(roots)), list[EqualityClass]()
    for number in islice(queue, MOST_CLASSES):
        shown = []
        for _, args, term in [member for member in members(number) if isinstance(member[2], App | Var)][:MOST_MEMBERS]:
            queue += [arg for arg in dict.fromkeys(args) if arg not in queue]
            text = question.printer.show(term.with_args(Var(name(arg)) for arg in args))
            shown.append(Member(text, term.symbol, tuple(map(queue.index, args))))
        drawn.append(EqualityClass(name(number), shown))
    is_whole = len(queue) == len(drawn) and all(len(classes[number]) <= MOST_MEMBERS for number in queue)
    return EqualityClasses(drawn, is_whole, has_focus)


def groups_drawn(question: Statement, groups: Sequence[Sequence[Term]]) -> EqualityClasses:
    """Each part of a term is in some group. A group of one is drawn only as an argument."""
    closure = Closure()
    for first, *others in groups:
        closure.add(first)
        closure.assume_all((Equal(first, other), 0) for other in others)
    return classes_drawn(
        question, closure.classes(), [closure.class_of(group[0]) for group in groups if len(group) > 1]
    )


def closure_of(context: Context) -> Closure | None:
    """Of its ground literals. None if they clash, or if a statement could not be read."""
    closure = Closure()
    closure.assume_all((literal, number) for number, fact in context.facts().items() for literal in fact.literals)
    return None if closure.contradictory or context.gap() is not None else closure
