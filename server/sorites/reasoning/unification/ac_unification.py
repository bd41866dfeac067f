"""Unification modulo a theory, by Stickel's method.

An equation between sums is a linear equation on how often each operand occurs. Each minimal solution of
that stands for a new variable, and each choice of solutions gives equations between the operands and sums
of new variables. An operand that is no variable must come out as exactly one of them.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from sorites.logic.backtracking import solutions
from sorites.logic.budget import Budget
from sorites.logic.expressions import Term, Var
from sorites.logic.terms import Bindings, instantiate, numbered, standardized, together, variables
from sorites.logic.theory import Theory
from sorites.reasoning.unification.ac_matching import Matcher
from sorites.reasoning.unification.diophantine import Vector, minimal_solutions

Equations = list[tuple[Term, Term]]
# How many minimal solutions have been considered, those that were chosen, and the operands that they cover.
_Choice = tuple[int, list[Vector], set[int]]


class Unifier:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._theory, self._budget = theory, budget
        self._fresh = (numbered("new", number) for number in count())

    def unifiers(self, one: Term, other: Term) -> Iterator[Bindings]:
        """A complete set, without repeats. It gives every variable a value, if only itself."""
        unknowns, seen = variables(one, other), set()
        for _, solved in solutions(([(one, other)], together(*unknowns)), self._steps):
            values = self._theory.normal(solved)
            if (key := standardized(values.args)) not in seen:
                seen.add(key)
                yield dict(zip(unknowns, values.args, strict=True))

    def is_elementary(self, one: Term, other: Term) -> bool:
        """For one equation between sums of letters, the set is minimal as it is found."""
        theory = self._theory
        operands = [*theory.operands(one.symbol, one), *theory.operands(one.symbol, other)]
        return theory.is_sum(one) and not any(operand.args for operand in operands)

    def _steps(self, state: tuple[Equations, Term]) -> Iterable[tuple[Equations, Term]] | None:
        """From the equations that are left and the values so far, the ways to go on."""
        self._budget.tick()
        theory, (equations, values) = self._theory, state
        normal = [(theory.normal(one), theory.normal(other)) for one, other in equations]
        pending = sorted((pair for pair in normal if pair[0] is not pair[1]), key=self._difficulty)
        if not pending:
            return None
        (one, other), *rest = pending
        for variable, term in ((other, one), (one, other)):
            if isinstance(variable, Var) and variable not in variables(term):
                binding: Bindings = {variable: term}
                return [
                    (
                        [(instantiate(s, binding), instantiate(t, binding)) for s, t in rest],
                        instantiate(values, binding),
                    )
                ]
        return (([*consequences, *rest], values) for consequences in self._alternatives(one, other))

    def _difficulty(self, equation: tuple[Term, Term]) -> int:
        """Sums come last, when the most is known about their operands."""
        one, other = equation
        binds = (isinstance(one, Var) and one not in variables(other)) or (
            isinstance(other, Var) and other not in variables(one)
        )
        return 0 if binds else sum(map(self._theory.is_sum, equation))

    def _alternatives(self, one: Term, other: Term) -> Iterator[Equations]:
        theory = self._theory
        collapsible = next(filter(theory.may_collapse, (one, other)), None)
        if collapsible or (one.head == other.head and theory.is_sum(one)):
            yield from self._between_sums((collapsible or one).symbol, one, other)
        elif one.head == other.head:
            yield list(zip(one.args, other.args, strict=True))
            if theory.is_commutative(one):
                yield list(zip(one.args, other.args[::-1], strict=True))

    def _between_sums(self, symbol: str, one: Term, other: Term) -> Iterator[Equations]:
        theory = self._theory
        counts = Counter(theory.operands(symbol, one))
        counts.subtract(theory.operands(symbol, other))
        operands = [operand for operand in counts if counts[operand]]
        # An operand that is a sum under another symbol with a unit may shrink to one of its own operands.
        for operand in filter(theory.may_collapse, operands):
            inner, unit = theory.arguments(operand), theory.unit(operand.symbol)
            assert unit
            for kept in range(len(inner)):
                yield [*((part, unit) for at, part in enumerate(inner) if at != kept), (one, other)]
        # From here on, none does. So a variable cannot be a sum that holds it inside an operand.
        if any(side in variables(operand) for side in (one, other) for operand in operands if operand.args):
            return
        limits = [None if isinstance(operand, Var) else 1 for operand in operands]
        basis = minimal_solutions([counts[operand] for operand in operands], limits, self._budget)
        basis = [
            vector
            for vector in basis
            if self._could_be_equal(operand for operand, n in zip(operands, vector, strict=True) if n)
        ]
        for chosen in self._choices(basis, limits, has_unit=theory.unit(symbol) is not None):
            fresh = [next(self._fresh) for _ in chosen]
            sums = [
                theory.sum(symbol, [new for new, vector in zip(fresh, chosen, strict=True) for _ in range(vector[at])])
                for at in range(len(operands))
            ]
            yield list(zip(operands, sums, strict=True))

    def _could_be_equal(self, operands: Iterable[Term]) -> bool:
        return len({operand.head for operand in operands if not isinstance(operand, Var)}) <= 1

    def _choices(
        self, basis: Sequence[Vector], limits: Sequence[int | None], *, has_unit: bool
    ) -> Iterator[list[Vector]]:
        """Each rigid operand is covered exactly once. Without a unit, each variable is covered too."""
        rigid = {at for at, limit in enumerate(limits) if limit}
        required = rigid if has_unit else set(range(len(limits)))
        covers = [{at for at, n in enumerate(vector) if n} for vector in basis]
        still_possible = [set[int]().union(*covers[start:]) for start in range(len(basis) + 1)]

        def leave_or_take(state: _Choice) -> list[_Choice] | None:
            self._budget.tick()
            at, chosen, covered = state
            if not required <= covered | still_possible[at]:
                return []
            if at == len(basis):
                return None
            following = []
            # With a unit, a new variable can always vanish again, so leaving it out gains nothing.
            if not has_unit or covers[at] & rigid:
                following.append((at + 1, chosen, covered))
            if not covers[at] & rigid & covered:
                following.append((at + 1, [*chosen, basis[at]], covered | covers[at]))
            return following

        start: _Choice = (0, [], set())
        return (chosen for _, chosen, _ in solutions(start, leave_or_take))


def subsumes(general: Sequence[Term], special: Sequence[Term], theory: Theory, budget: Budget) -> bool:
    """Whether one substitution turns each general term into its special one. All are normal forms."""
    if not theory.units and any(one.size > other.size for one, other in zip(general, special, strict=True)):
        return False
    pairs = sorted(zip(general, special, strict=True), key=lambda pair: (theory.is_sum(pair[0]), pair[1].size))
    patterns, subjects = (together(*(pair[side] for pair in pairs)) for side in (0, 1))
    return next(Matcher(theory, budget).matchers(patterns, subjects), None) is not None


def add_if_most_general(kept: list[Bindings], new: Bindings, theory: Theory, budget: Budget) -> None:
    values = list(new.values())
    if not any(subsumes(list(old.values()), values, theory, budget) for old in kept):
        kept[:] = [*(old for old in kept if not subsumes(values, list(old.values()), theory, budget)), new]
