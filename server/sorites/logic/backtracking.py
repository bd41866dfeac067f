"""Depth-first search without nested generators, which Python 3.12 cannot close when they are hundreds deep."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

S = TypeVar("S")


def solutions(start: S, choices: Callable[[S], Iterable[S] | None]) -> Iterator[S]:
    """The states that can be reached, and for which `choices` gives None because nothing is left to do."""
    stack = [iter([start])]
    while stack:
        for state in stack[-1]:
            following = choices(state)
            if following is None:
                yield state
            else:
                stack.append(iter(following))
                break
        else:
            stack.pop()
