"""Congruence closure with disequalities, backtracking and explanations.

Classes are a union-find on integers, merged by size and without path compression, so that a merge is
cheap to undo. The reasons for merges form a separate forest (Nieuwenhuis and Oliveras): the path between
two terms in it is the chain of equations that joins them.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from sorites.logic.expressions import FALSE, TRUE, App, Atom, Distinct, Equal, Expr, Head, Quantifier, subexpressions
from sorites.reasoning.certificates import Contradiction, Link
from sorites.reasoning.literals import Literal
from sorites.reasoning.models import Model, Row

# A head and the classes of the arguments. Terms with one signature are congruent.
Signature = tuple[Head, tuple[int, ...]]
# For each class, its members: a head, the classes of the arguments, and a term that has them.
Classes = dict[int, list[tuple[Head, tuple[int, ...], Expr]]]
SMALL = 30  # terms


class _Merge(NamedTuple):
    """What is needed to undo a merge."""

    small: int
    large: int
    edge: tuple[int, int]
    uses: int
    denials: list[int]


class Mark(NamedTuple):
    """A state to come back to."""

    trail: int
    signatures: int
    denials: int
    clash: tuple[int, int, int | None] | None


class Closure:
    """What follows from ground literals. Each is given with the number of the premise that it came from."""

    def __init__(self) -> None:
        self._terms: list[Expr] = []
        self._nodes: dict[Expr, int] = {}
        self._args: list[tuple[int, ...]] = []
        self._parent: list[int] = []
        self._size: list[int] = []
        self._uses: list[list[int]] = []  # by class: the terms that have an argument in it
        self._denied: list[dict[int, int]] = []  # by class: for each denial, its term in this class
        self._denials: list[int | None] = []  # the premise of each `distinct` or `≠`
        self._reason: list[tuple[int, int | None] | None] = []  # the forest: a neighbour and a premise
        self._signatures: dict[Signature, int] = {}
        # A new term is logged as None, and a term's joining a denial as the class and the denial.
        self._trail: list[_Merge | tuple[int, int] | None] = []
        self._clash: tuple[int, int, int | None] | None = None
        self._deny((TRUE, FALSE), None)

    @property
    def contradictory(self) -> bool:
        return self._clash is not None

    def __len__(self) -> int:
        return len(self._terms)

    def assume(self, literal: Literal, premise: int) -> None:
        self.assume_all([(literal, premise)])

    def assume_all(self, literals: Iterable[tuple[Literal, int]]) -> None:
        """The equations are merged together, and congruence is repaired once for all of them."""
        equations: list[tuple[int, int, int | None]] = []
        for literal, premise in () if self._clash else literals:
            if isinstance(literal, Distinct):
                self._deny(literal.args, premise)
            else:
                equations.append((self.add(literal.args[0]), self.add(literal.args[1]), premise))
        self._merge(equations)

    def has(self, term: Expr) -> bool:
        return term in self._nodes

    def class_of(self, term: Expr) -> int:
        return self._find(self._nodes[term])

    def knows(self, equation: Equal) -> bool:
        left, right = equation.args
        return self.has(left) and self.has(right) and self.class_of(left) == self.class_of(right)

    def classes(self) -> Classes:
        found: dict[int, dict[object, tuple[Head, tuple[int, ...], Expr]]] = {}
        for node, term in enumerate(self._terms):
            args = tuple([self._find(arg) for arg in self._args[node]])
            found.setdefault(self._find(node), {}).setdefault(
                (term.head, args) if args else term, (term.head, args, term)
            )
        return {number: list(members.values()) for number, members in found.items()}

    def mark(self) -> Mark:
        return Mark(len(self._trail), len(self._signatures), len(self._denials), self._clash)

    def undo_to(self, mark: Mark) -> None:
        while len(self._trail) > mark.trail:
            match self._trail.pop():
                case _Merge() as merge:
                    self._unmerge(merge)
                case (root, denial):
                    del self._denied[root][denial]
                case None:
                    self._remove_last_term()
        while len(self._signatures) > mark.signatures:
            self._signatures.popitem()
        del self._denials[mark.denials :]
        self._clash = mark.clash

    @contextmanager
    def supposing(self, literals: Iterable[tuple[Literal, int]]) -> Iterator[bool]:
        """Assume the literals for one block, and tell whether they clash."""
        mark = self.mark()
        try:
            for literal, premise in literals:
                self.assume(literal, premise)
            yield self.contradictory
        finally:
            self.undo_to(mark)

    def contradiction(self) -> Contradiction:
        assert self._clash
        one, other, premise = self._clash
        chains: dict[tuple[Expr, Expr], list[Link]] = {}
        self._explain(self._terms[one], self._terms[other], chains)
        return Contradiction(self._terms[one], self._terms[other], premise, chains)

    def model(self) -> Model:
        """A model of the literals, if they do not clash. Among few classes, any two that can be one thing are."""
        if len(self) > SMALL:
            return self._classes_as_things(range(len(self)))
        start, kept = self.mark(), list[int]()
        for node in [node for node, term in enumerate(self._terms) if isinstance(term, App)]:
            if not any(self._find(node) == self._find(other) for other in kept):
                kept += [node] * (not any(self._merges_with(node, other) for other in kept))
        model = self._classes_as_things(range(len(self)))
        self.undo_to(start)
        return model

    def _merges_with(self, node: int, other: int) -> bool:
        mark = self.mark()
        self._merge([(node, other, None)])
        if clash := self.contradictory:
            self.undo_to(mark)
        return not clash

    def part_of_model(self, formula: Expr) -> Model:
        """Only what the formula mentions, for when the whole would be too large."""
        model = self._classes_as_things([self._nodes[part] for part in subexpressions(formula) if part in self._nodes])
        model.is_partial = True
        return model

    def _classes_as_things(self, nodes: Sequence[int]) -> Model:
        things: dict[int, int] = {}
        for node in nodes:
            if isinstance(self._terms[node], App):
                things.setdefault(self._find(node), len(things))
        truth = self._find(self._nodes[TRUE])
        values: dict[tuple[Head, Row], int] = {}
        for node in nodes:
            term, root = self._terms[node], self._find(node)
            row = tuple([things[self._find(arg)] for arg in self._args[node]])
            values[term.head, row] = root == truth if isinstance(term, Atom) else things.get(root, 0)
        return Model(len(things) or 1, lambda head, row: values.get((head, row), 0))

    def _find(self, node: int) -> int:
        parent = self._parent
        while parent[node] != node:
            node = parent[node]
        return node

    def add(self, term: Expr) -> int:
        """A quantified formula is taken as a whole."""
        node = self._nodes.get(term)
        if node is not None:
            return node
        args = () if isinstance(term, Quantifier) else tuple([self.add(arg) for arg in term.args])
        node = self._nodes[term] = len(self._terms)
        self._terms.append(term)
        self._args.append(args)
        self._parent.append(node)
        self._size.append(1)
        self._uses.append([])
        self._denied.append({})
        self._reason.append(None)
        self._trail.append(None)
        for arg in args:
            self._uses[self._find(arg)].append(node)
        if args and (twin := self._congruent_to(node)) != node:
            self._merge([(node, twin, None)])
        return node

    def _remove_last_term(self) -> None:
        del self._nodes[self._terms.pop()]
        for arg in self._args.pop():
            self._uses[self._find(arg)].pop()
        for column in (self._parent, self._size, self._uses, self._denied, self._reason):
            column.pop()

    def _congruent_to(self, node: int) -> int:
        signature = (self._terms[node].head, tuple([self._find(arg) for arg in self._args[node]]))
        return self._signatures.setdefault(signature, node)

    def _deny(self, terms: Iterable[Expr], premise: int | None) -> None:
        denial = len(self._denials)
        self._denials.append(premise)
        for node in [self.add(term) for term in terms]:
            root = self._find(node)
            if denial in self._denied[root]:
                self._clash = self._clash or (self._denied[root][denial], node, premise)
                return
            self._denied[root][denial] = node
            self._trail.append((root, denial))

    def _merge(self, pending: list[tuple[int, int, int | None]]) -> None:
        while pending and not self._clash:
            affected: list[int] = []
            for one, other, premise in pending:
                affected += self._unite(one, other, premise)
            twins = [(use, self._congruent_to(use)) for use in dict.fromkeys(affected)]
            pending = [(use, twin, None) for use, twin in twins if twin != use]

    def _unite(self, one: int, other: int, premise: int | None) -> list[int]:
        """Returns the terms whose signatures have changed."""
        small, large = self._find(one), self._find(other)
        if small == large or self._clash:
            return []
        if self._size[small] > self._size[large]:
            one, other, small, large = other, one, large, small
        self._make_root(one)
        self._reason[one] = (other, premise)
        self._parent[small] = large
        self._size[large] += self._size[small]
        self._trail.append(_Merge(small, large, (one, other), len(self._uses[large]), self._move_denials(small, large)))
        self._uses[large] += self._uses[small]
        return self._uses[small]

    def _move_denials(self, small: int, large: int) -> list[int]:
        moved = []
        for denial, node in self._denied[small].items():
            if (rival := self._denied[large].setdefault(denial, node)) == node:
                moved.append(denial)
            elif not self._clash:
                self._clash = (min(node, rival), max(node, rival), self._denials[denial])
        return moved

    def _unmerge(self, merge: _Merge) -> None:
        small, large, (one, other), uses, denials = merge
        # Later merges may have turned the edge round.
        reason = self._reason[one]
        self._reason[one if reason and reason[0] == other else other] = None
        self._parent[small] = small
        self._size[large] -= self._size[small]
        del self._uses[large][uses:]
        for denial in denials:
            del self._denied[large][denial]

    def _make_root(self, node: int) -> None:
        """Turn round the edges from the node to the root of its tree of reasons."""
        reason, self._reason[node] = self._reason[node], None
        while reason:
            above, premise = reason
            reason, self._reason[above] = self._reason[above], (node, premise)
            node = above

    def _explain(self, start: Expr, end: Expr, chains: dict[tuple[Expr, Expr], list[Link]]) -> None:
        if (start, end) in chains:
            return
        chain = self._path(self._nodes[start], self._nodes[end])
        for left, right, premise in chain:
            if premise is None:
                for one, other in zip(left.args, right.args, strict=True):
                    if one is not other:
                        self._explain(one, other, chains)
        chains[start, end] = chain

    def _path(self, start: int, end: int) -> list[Link]:
        """Climb from both ends in turn until they meet, so that the cost is the length of the path."""
        links: tuple[list[Link], list[Link]] = ([], [])
        reached = ({start: 0}, {end: 0})
        tips, side = [start, end], 0
        while tips[side] not in reached[1 - side]:
            side = 1 - side
            if reason := self._reason[tips[side]]:
                links[side].append(Link(self._terms[tips[side]], self._terms[reason[0]], reason[1]))
                tips[side] = reason[0]
                reached[side][reason[0]] = len(links[side])
        up, down = (links[half][: reached[half][tips[side]]] for half in (0, 1))
        return up + [Link(right, left, premise) for left, right, premise in reversed(down)]
