"""A discrimination tree: finds the stored terms that may match, or unify with, a given one.

Terms are stored by their symbols in reading order, with all variables alike. So what is found is a
candidate, still to be matched or unified.
"""

from typing import Generic, TypeVar

from sorites.logic.expressions import Head, Term, Var

T = TypeVar("T")
# The parts of a term that are still to be read, as a linked list.
_Rest = tuple[Term, "_Rest"] | None


class Index(Generic[T]):
    __slots__ = ("_children", "_values", "_wild")

    def __init__(self) -> None:
        self._children: dict[Head, Index[T]] = {}
        self._wild: Index[T] | None = None
        self._values: list[T] = []

    def _leaf(self, term: Term) -> "Index[T]":
        node, stack = self, [term]
        while stack:
            part = stack.pop()
            if type(part) is Var:
                node._wild = node._wild or Index()
                node = node._wild
            else:
                node = node._children.get(part.head) or node._children.setdefault(part.head, Index())
                stack += part.args[::-1]
        return node

    def add(self, term: Term, value: T) -> None:
        self._leaf(term)._values.append(value)

    def remove(self, term: Term, value: T) -> None:
        self._leaf(term)._values.remove(value)

    def generalizations(self, term: Term) -> list[T]:
        return self._search(term, stored_may_vary=True, given_may_vary=False)

    def instances(self, term: Term) -> list[T]:
        return self._search(term, stored_may_vary=False, given_may_vary=True)

    def unifiable(self, term: Term) -> list[T]:
        return self._search(term, stored_may_vary=True, given_may_vary=True)

    def _search(self, term: Term, *, stored_may_vary: bool, given_may_vary: bool) -> list[T]:
        found: list[T] = []
        stack: list[tuple[Index[T], _Rest]] = [(self, (term, None))]
        while stack:
            node, rest = stack.pop()
            if rest is None:
                found += node._values
                continue
            part, rest = rest
            if given_may_vary and type(part) is Var:
                stack += [(after, rest) for after in node._past_one_term()]
                continue
            if stored_may_vary and node._wild:
                stack.append((node._wild, rest))
            if child := node._children.get(part.head):
                for arg in part.args[::-1]:
                    rest = (arg, rest)
                stack.append((child, rest))
        return found

    def _past_one_term(self) -> list["Index[T]"]:
        found, stack = [], [(self, 1)]
        while stack:
            node, owed = stack.pop()
            if owed == 0:
                found.append(node)
                continue
            stack += [(child, owed - 1 + head[2]) for head, child in node._children.items()]
            if node._wild:
                stack.append((node._wild, owed - 1))
        return found
