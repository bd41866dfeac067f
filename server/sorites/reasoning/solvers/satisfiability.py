"""Satisfiability by Z3, for what congruence closure cannot decide.

Z3's "unsatisfiable" is trusted. Its models are only proposals: they are evaluated again by `Model`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from sorites.kernel.models import Model, Row
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.expressions import Atom, Formula, Head
from sorites.reasoning.entailment.minimal import minimal_clash
from sorites.reasoning.solvers.smtlib import Script


def load_z3(budget: Budget) -> Any:
    """Z3 cannot tick, is slow to load, and most documents never need it."""
    budget.need_worker()
    import z3

    return z3


@contextmanager
def _in_z3(solver: Any, budget: Budget) -> Iterator[Any]:
    z3 = load_z3(budget)
    with budget.interrupted_by(solver.ctx.interrupt):
        try:
            yield z3
        except z3.Z3Exception as error:
            budget.tick()
            raise GaveUp from error


def tell_z3(solver: Any, text: str, budget: Budget) -> None:
    """The text is SMT-LIB."""
    with _in_z3(solver, budget):
        solver.from_string(text)


def ask_z3(solver: Any, budget: Budget, *assumptions: Any) -> bool:
    """Whether what it was told is satisfiable."""
    with _in_z3(solver, budget) as z3:
        budget.tick()
        solver.set(timeout=min(int(budget.remaining * 1000) + 1, 2**31))
        answer = solver.check(*assumptions)
    if answer == z3.unknown:
        raise OutOfTime if budget.remaining < 0.01 else GaveUp
    return bool(answer == z3.sat)


class Solver:
    """Answers whether any selection of the numbered premises can be true together."""

    def __init__(self, premises: Mapping[int, Formula], budget: Budget) -> None:
        self._z3 = z3 = load_z3(budget)
        self._budget = budget
        self._script = Script()
        self._texts = {number: self._script.text(formula) for number, formula in premises.items()}
        self._context = z3.Context()
        self._supposed: list[int] = []
        self._last: Any = None

    def satisfiable(self, selection: Iterable[int], *, tracked: bool = False) -> bool:
        """With `tracked`, `core` can be asked afterwards."""
        self._budget.tick()
        numbers = list(selection)
        parts = [self._script.declarations()]
        for number in numbers:
            switched = f"(declare-const p{number} Bool)(assert (=> p{number} {self._texts[number]}))"
            parts.append(switched if tracked else f"(assert {self._texts[number]})")
        switches = [self._z3.Bool(f"p{number}", self._context) for number in numbers if tracked]
        self._last = self._z3.SimpleSolver(self._context)
        tell_z3(self._last, "".join(parts), self._budget)
        return ask_z3(self._last, self._budget, *switches)

    def core(self) -> list[int]:
        """The premises that the last refutation used."""
        return sorted(int(switch.decl().name()[1:]) for switch in self._last.unsat_core())

    def needed(self, clashing: Sequence[int]) -> list[int]:
        """Of premises that clash, a set from which none could be shown needless in the time."""
        with suppress(GaveUp, OutOfTime), self._budget.at_most(self._budget.remaining / 2):
            if not self.satisfiable(clashing, tracked=True):
                core = set(self.core())
                clashing = [number for number in clashing if number in core]
        return minimal_clash(clashing, self._supposing)

    @contextmanager
    def _supposing(self, premises: Sequence[int]) -> Iterator[bool]:
        """As `minimal_clash` wants it. A selection that Z3 cannot decide counts as no clash."""
        before = len(self._supposed)
        self._supposed += premises
        try:
            yield self.refutes(self._supposed)
        finally:
            del self._supposed[before:]

    def refutes(self, selection: Iterable[int]) -> bool:
        """Try for a share of the remaining time, so that one hard selection does not use it all."""
        try:
            with self._budget.at_most(self._budget.remaining / 4):
                return not self.satisfiable(selection)
        except (GaveUp, OutOfTime):
            return False

    def model(self) -> Model:
        """The model that the last call found."""
        return model_from(self._last, self._script, self._budget)


def model_from(solver: Any, script: Script, budget: Budget, things: Sequence[str] = ()) -> Model:
    """Z3's model, over the named things or else over its own."""
    z3, found = load_z3(budget), solver.model()
    thing, truth = z3.DeclareSort("Thing", solver.ctx), z3.BoolSort(solver.ctx)
    named = [found.eval(z3.Const(name, thing), model_completion=True) for name in things]
    universe = named or list(found.get_universe(thing) or [found.eval(z3.FreshConst(thing), model_completion=True)])
    numbers = {element.get_id(): number for number, element in enumerate(universe)}
    symbols: dict[Head, Any] = {}

    def source(head: Head, row: Row) -> int:
        budget.tick()
        kind, _, arity = head
        if head not in symbols:
            symbols[head] = z3.Function(script.symbols[head], *[thing] * arity, truth if kind is Atom else thing)
        value = found.eval(symbols[head](*[universe[number] for number in row]), model_completion=True)
        return bool(z3.is_true(value)) if kind is Atom else numbers.get(value.get_id(), 0)

    return Model(len(universe), source)
