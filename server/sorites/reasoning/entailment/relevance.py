"""Which premises could take part in a contradiction.

Theories that share no symbol, and that each have models of any infinite size, are consistent together if
they are apart (Nelson and Oppen). A theory has such models unless it can count its things, and that takes
an equation with a bare variable for a side.
"""

from collections.abc import Mapping

from sorites.logic.expressions import Equal, Formula, Head, Var, signature, subexpressions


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
