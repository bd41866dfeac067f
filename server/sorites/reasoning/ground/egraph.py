"""Equality saturation on the congruence closure, with reasoning by cases for conditional terms.

Each round finds every match of the equations in the graph as it stands, merges them all, and repairs
congruence once. In `if c then s else t`, c is supposed in a layer that is then undone. Only what is true
either way survives: that the whole conditional equals some simpler term.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal as OneOf
from typing import NamedTuple

from sorites.kernel.congruence import Contradiction, confirm_contradiction, require
from sorites.logic.budget import Budget
from sorites.logic.expressions import (
    FALSE,
    TRUE,
    Conditional,
    Distinct,
    Equal,
    Expr,
    Formula,
    Head,
    Not,
    Term,
    Var,
    negate,
    subexpressions,
)
from sorites.logic.literals import Literal, conjuncts
from sorites.logic.substitution import free_variables, substitute
from sorites.reasoning.ground.closure import Classes, Closure

MOST_NODES = 3000  # that one saturation may add
MOST_ROUNDS = 200

Stop = OneOf["saturated", "node limit", "round limit", "time limit"]


class Law(NamedTuple):
    """An equation for all values of its variables that meet the conditions."""

    left: Term
    right: Term
    premises: tuple[int, ...]
    conditions: Sequence[Formula] = ()
    one_way: bool = False  # it is sought only by its left side


class Reason(NamedTuple):
    """Why the closure was told these literals: by premises, and by the clashes that settle its cases or conditions."""

    literals: Sequence[Literal]
    premises: tuple[int, ...] = ()
    cases: Sequence[Contradiction] = ()


class _Case(NamedTuple):
    """Under a supposition: its branch at its simplest, and the proofs that the branch equals that, and the other."""

    best: Term
    proof: Contradiction | None
    agrees: Contradiction | None


def supposed(condition: Formula) -> list[Literal]:
    """What can be told to the closure. Any formula is at least equal to a truth value."""
    found: list[Literal] = []
    for conjunct in conjuncts(condition):
        atom = conjunct.body if isinstance(conjunct, Not) else conjunct
        if isinstance(atom, Equal):
            found.append(atom if atom is conjunct else Distinct(atom.args))
        elif isinstance(conjunct, Distinct):
            found.append(conjunct)
        else:
            found.append(Equal.make("", (atom, TRUE if atom is conjunct else FALSE)))
    return found


class EGraph:
    def __init__(
        self, facts: Sequence[tuple[Formula, int]], laws: Sequence[Law], budget: Budget, seconds: float
    ) -> None:
        self._closure, self._budget = Closure(), budget
        self._out_of_time_at = budget.remaining - seconds
        self._patterns = [
            (pattern, law)
            for law in laws
            for pattern, other in ((law.left, law.right), (law.right, law.left))
            if set(free_variables(other, *law.conditions)) <= set(free_variables(pattern))
            and (pattern is law.left or not (law.one_way or isinstance(pattern, Var)))
        ]
        self.reasons: list[Reason] = []
        self.stop: Stop = "saturated"
        self.conclusions: list[tuple[Term, Term]] = []  # the merges by cases that outlive every layer
        self._open: list[Conditional] = []  # those whose cases are being supposed
        for formula, premise in facts:
            self._tell(Reason(supposed(formula), (premise,)))

    @property
    def contradiction(self) -> Contradiction | None:
        return self._confirmed() if self._closure.contradictory else None

    def simplest(self, term: Term, *others: Term) -> Term:
        """The smallest term found to equal this one. `others` are put into the graph too."""
        closure = self._closure
        for root in (term, *others):
            closure.add(root)
        tried: set[Expr] = set(self._open)
        self._saturate(term, others)
        while (
            not closure.contradictory
            and not self._late()
            and (conditional := self._next_conditional([term, *others], tried))
        ):
            if self._by_cases(conditional):
                self._saturate(term, others)
        best = term if closure.contradictory else self._smallest(term)
        closure.add(best)
        return best

    def proof(self, one: Term, other: Term) -> Contradiction | None:
        """How the two are equal, as the clash that denying it causes. It is replayed first."""
        return self._refutation([Distinct((one, other))])

    def premises_behind(self, number: int) -> set[int]:
        _, premises, cases = self.reasons[number]
        return set(premises).union(*(self.premises_behind(cited) for case in cases for cited in case.premises))

    def _refutation(self, literals: Sequence[Literal]) -> Contradiction | None:
        mark = self._closure.mark()
        self._tell(Reason(literals))
        proof = self.contradiction
        self._closure.undo_to(mark)
        return proof

    def _confirmed(self) -> Contradiction:
        contradiction = self._closure.contradiction()
        confirm_contradiction(contradiction, lambda number: self.reasons[number].literals)
        return contradiction

    def _tell(self, *reasons: Reason) -> None:
        first = len(self.reasons)
        self.reasons += reasons
        self._closure.assume_all((literal, n) for n, reason in enumerate(reasons, first) for literal in reason.literals)

    def _late(self) -> bool:
        self._budget.tick()
        if late := self._budget.remaining < self._out_of_time_at:
            self.stop = "time limit"
        return late

    def _saturate(self, goal: Term, others: Sequence[Term]) -> None:
        closure = self._closure
        limit = len(closure) + (MOST_NODES // 10 if self._open else MOST_NODES)
        for _ in range(MOST_ROUNDS if self._patterns else 0):
            classes = closure.classes()
            done = all(closure.class_of(other) == closure.class_of(goal) for other in others)
            is_letter_already = any(not head[2] for head, _, _ in classes[closure.class_of(goal)])
            if closure.contradictory or (done and is_letter_already and not self._open):
                return
            instances: dict[Equal, Reason] = {}
            for law, values in self._instances(classes):
                equation = substitute(Equal(law.left, law.right), values)
                if not closure.knows(equation):
                    met = [self._refutation(supposed(negate(substitute(part, values)))) for part in law.conditions]
                    if all(met):
                        instances[equation] = Reason([equation], law.premises, list(filter(None, met)))
                if len(closure) + len(instances) > limit or self._late():
                    break
            self._tell(*instances.values())
            if len(closure) > limit:
                self.stop = "node limit"
            if not instances or len(closure) > limit or self._late():
                return
        self.stop = "round limit" if self._patterns else self.stop

    def _instances(self, classes: Classes) -> Iterator[tuple[Law, dict[Term, Term]]]:
        terms = {
            number: min((term for _, _, term in members), key=lambda term: term.size)
            for number, members in classes.items()
        }
        hosts: dict[Head, dict[int, None]] = {}
        for number, members in classes.items():
            for head, _, _ in members:
                hosts.setdefault(head, {})[number] = None
        things = [number for number, term in terms.items() if isinstance(term, Term)]

        # The laws take turns, so that one with very many matches does not starve the others.
        def search_for(pattern: Term, law: Law) -> Iterator[tuple[Law, dict[Term, int]]]:
            for host in things if isinstance(pattern, Var) else hosts.get(pattern.head, ()):
                yield from ((law, found) for found in _matches(pattern, host, {}, classes))

        searches = deque(search_for(*pair) for pair in self._patterns)
        while searches:
            if match := next(search := searches.popleft(), None):
                law, found = match
                values = {
                    variable: term for variable, number in found.items() if isinstance(term := terms[number], Term)
                }
                yield law, values
                searches.append(search)

    def _next_conditional(self, roots: Sequence[Term], tried: set[Expr]) -> Conditional | None:
        """The outermost that the roots can be written with, and that has not been tried in this layer."""
        closure, classes = self._closure, self._closure.classes()
        queue = deque(dict.fromkeys(map(closure.class_of, roots)))
        seen = set(queue)
        # A branch can equal the conditional that it is a branch of, and that leads round in a circle.
        circular, written = set(map(closure.class_of, self._open)), set(subexpressions(*roots))
        while queue:
            for _, args, term in classes[number := queue.popleft()]:
                if isinstance(term, Conditional) and term not in tried and (number not in circular or term in written):
                    tried.add(term)
                    return term
                # The branches are left to the layers.
                inner = [arg for arg in (args[:1] if isinstance(term, Conditional) else args) if arg not in seen]
                seen.update(inner)
                queue += inner
        return None

    def _by_cases(self, conditional: Conditional) -> bool:
        """Merge the conditional with the simplest term that equals it in both cases. Tell whether that is news."""
        condition, one, other = conditional.args
        first, second = (
            self._case(conditional, condition, one, other),
            self._case(conditional, Not(condition), other, one),
        )
        # Where a case makes the branches equal, or cannot arise, the other branch serves in both.
        if first.agrees or second.agrees:
            result, proof = (other, first.agrees) if first.agrees else (one, second.agrees)
            proofs = [proof]
        else:
            result = first.best if first.best is second.best else Conditional(condition, first.best, second.best)
            proofs = [first.proof, second.proof]
        if self._closure.knows(Equal(conditional, result)):
            return False
        require(all(proofs), "each case is proved")
        self._tell(Reason([Equal(conditional, result)], (), list(filter(None, proofs))))
        self.conclusions += [(conditional, result)] * (not self._open)
        return True

    def _case(self, conditional: Conditional, supposition: Formula, taken: Term, untaken: Term) -> _Case:
        """Everything that is merged here is undone again."""
        mark = self._closure.mark()
        self._open.append(conditional)
        self._tell(Reason(supposed(supposition)))
        # Working on the other branch too would double the work at each level of nesting.
        self._closure.add(untaken)
        best = self.simplest(taken)
        case = _Case(best, self.proof(taken, best), self.proof(taken, untaken))
        self._open.pop()
        self._closure.undo_to(mark)
        return case

    def _smallest(self, term: Term) -> Term:
        """Improve each class's best term until none can be. Among equals, the writer's own wins."""
        closure, classes = self._closure, self._closure.classes()
        best: dict[int, Expr] = {}
        for part in subexpressions(term):
            if closure.has(part) and part.size < best.setdefault(closure.class_of(part), part).size:
                best[closure.class_of(part)] = part
        improved = True
        while improved:
            self._budget.tick()
            improved = False
            for number, members in classes.items():
                for _, args, member in members:
                    if all(arg in best for arg in args):
                        size = 1 + sum(best[arg].size for arg in args) if args else member.size
                        if number not in best or size < best[number].size:
                            best[number] = member.with_args(best[arg] for arg in args) if args else member
                            improved = True
        result = best[closure.class_of(term)]
        assert isinstance(result, Term)
        return result


def _matches(pattern: Expr, number: int, found: dict[Term, int], classes: Classes) -> Iterator[dict[Term, int]]:
    """E-matching: the ways to give the variables classes so that the pattern lies in this class."""
    if isinstance(pattern, Var):
        if found.get(pattern, number) == number:
            yield found | {pattern: number}
        return
    for head, args, _ in classes[number]:
        if head == pattern.head:
            ways: Iterable[dict[Term, int]] = [found]
            for part, arg in zip(pattern.args, args, strict=True):
                ways = _extended(ways, part, arg, classes)
            yield from ways


def _extended(
    ways: Iterable[dict[Term, int]], pattern: Expr, number: int, classes: Classes
) -> Iterator[dict[Term, int]]:
    return (longer for way in ways for longer in _matches(pattern, number, way, classes))
