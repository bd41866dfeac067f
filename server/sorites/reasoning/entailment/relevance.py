"""Which premises could take part in a contradiction.

Theories that share no symbol, and that each have models of any infinite size, are consistent together if
they are apart (Nelson and Oppen). A theory has such models unless it can count its things, and that takes
an equation with a bare variable for a side.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain

from sorites.logic.expressions import Equal, Formula, Head, Var, signature, subexpressions

TOLERANCE = 1.5


def can_count(formula: Formula) -> bool:
    return any(isinstance(part, Equal) and Var in map(type, part.args) for part in subexpressions(formula))


def components(premises: Mapping[int, Formula]) -> list[list[int]]:
    """The premises, in groups of which no two share a symbol."""
    symbols = {number: signature(formula) for number, formula in premises.items()}
    users: dict[Head, list[int]] = {}
    for number, heads in symbols.items():
        for head in heads:
            users.setdefault(head, []).append(number)
    groups, unplaced = [], dict.fromkeys(premises)
    while unplaced:
        group = [unplaced.popitem()[0]]
        for number in group:
            neighbours = [other for head in symbols[number] for other in users.pop(head, ())]
            group += [other for other in neighbours if unplaced.pop(other, False) is None]
        groups.append(sorted(group))
    return groups


def near_to(goals: Sequence[int], premises: Mapping[int, Formula], most: int) -> list[int]:
    """The goals and the premises likeliest to matter to them, by Hoder and Voronkov's SInE.

    A premise is taken to be about its rarest symbols. Those about a symbol of one that is chosen are chosen next.
    """
    symbols = {number: signature(formula) for number, formula in premises.items()}
    uses = Counter(chain(*symbols.values()))
    about: dict[Head, list[int]] = {}
    for number, heads in symbols.items():
        rarest = min((uses[head] for head in heads), default=0)
        for head in heads:
            if uses[head] <= TOLERANCE * rarest:
                about.setdefault(head, []).append(number)
    chosen = list(goals)
    for number in chosen:
        if len(chosen) < most:
            chosen += dict.fromkeys(
                other for head in symbols[number] for other in about.pop(head, ()) if other not in chosen
            )
    return chosen[:most]
