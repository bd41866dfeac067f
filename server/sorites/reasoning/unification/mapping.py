"""Every mapping of one formula's free letters that makes it the same as another.

The search matches canonical forms. The operands of ∧, ∨, ↔, ⊕ and = form a bag, and an operand is tried
against each *different* member of the other bag. A mapping fixes every operand's image, so it is found
once, and permutations of equal operands are never visited.

Renaming keeps a formula's shape, and keeps the place of each occurrence in that shape. That prunes: only
operands of one shape are paired, and a letter goes only to one with room for all its occurrences.
The same search finds instances, where chosen letters go to terms and a shape leaves out the terms.
"""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sorites.logic.backtracking import solutions
from sorites.logic.budget import Budget
from sorites.logic.expressions import App, Expr, Term, is_letter, subexpressions
from sorites.logic.sameness import UNORDERED, Canonizer, DeBruijn, canonical
from sorites.logic.substitution import free_letters

BLANK = App("")


class Bag(NamedTuple):
    """Operands of one shape, and the operands that they must become, in any order."""

    patterns: tuple[Expr, ...]
    targets: tuple[Expr, ...]


def mappings(source: Expr, target: Expr, budget: Budget) -> Iterator[dict[Term, Term]]:
    """Each mapping once, in an order that depends on the two formulas alone."""
    return _Renaming(source, free_letters(source), target, budget).run()


def instantiations(source: Expr, holes: Sequence[Term], target: Expr, budget: Budget) -> Iterator[dict[Term, Term]]:
    """Each substitution of terms for the holes that makes the source the same as the target."""
    return _Instantiation(source, holes, target, budget).run()


def _is_free_letter(form: Expr) -> bool:
    return is_letter(form) and not isinstance(form, DeBruijn)


class _Search(ABC):
    def __init__(self, source: Expr, holes: Sequence[Term], target: Expr, budget: Budget) -> None:
        self._budget = budget
        self._holes = dict.fromkeys(holes)
        self._source, self._target = canonical(source), canonical(target)
        self._mapping: dict[Expr, Term] = {}
        self._shapes: dict[Expr, Expr] = {}
        self._holes_in: dict[Expr, list[Expr]] = {}
        self._sort_keys: dict[Expr, tuple[object, ...]] = {}

    @abstractmethod
    def _may_change(self, form: Expr) -> bool:
        """Whether the part is left out of the shape."""

    @abstractmethod
    def _bind(self, hole: Expr, form: Expr) -> bool:
        """Give the hole this value, if it can have it."""

    def _unbind(self) -> None:
        self._mapping.popitem()

    def run(self) -> Iterator[dict[Term, Term]]:
        bags: list[Bag] = []
        if self._shape(self._source) is not self._shape(self._target):
            return
        if not self._match(self._source, self._target, bags):
            return
        # A bag that fails alone would otherwise fail again for every arrangement of the others.
        if len(bags) > 1 and not all(self._solvable(bag) for bag in bags):
            return
        for _ in self._solve(bags):
            yield {hole: self._mapping[hole] for hole in self._holes if hole in self._mapping}

    def _shape(self, form: Expr) -> Expr:
        if form not in self._shapes:
            args = [self._shape(arg) for arg in form.args]
            if isinstance(form, UNORDERED):
                args.sort(key=lambda arg: arg.serial)
            self._shapes[form] = BLANK if self._may_change(form) else form.with_args(args)
        return self._shapes[form]

    def _solvable(self, bag: Bag) -> bool:
        bound = len(self._mapping)
        found = any(True for _ in self._solve([bag]))
        self._unbind_to(bound)
        return found

    def _solve(self, bags: list[Bag]) -> Iterator[object]:
        """Yields whenever the mapping empties all the bags."""
        return solutions(bags, lambda remaining: self._choices(remaining) if remaining else None)

    def _choices(self, bags: list[Bag]) -> Iterator[list[Bag]]:
        """Pair the most constrained operand in every possible way, and yield what is then left."""
        which, position = self._most_constrained(bags)
        patterns, targets = bags[which]
        bound = len(self._mapping)
        for target in dict.fromkeys(targets):
            self._budget.tick()
            opened: list[Bag] = []
            if self._match(patterns[position], target, opened):
                rest = Bag(_without(patterns, position), _without(targets, targets.index(target)))
                yield [*opened, *bags[:which], *([rest] if rest.patterns else []), *bags[which + 1 :]]
            self._unbind_to(bound)

    def _most_constrained(self, bags: list[Bag]) -> tuple[int, int]:
        ranked = []
        for which, (patterns, targets) in enumerate(bags):
            choices = len(set(targets))
            for position, pattern in enumerate(patterns):
                if pattern not in self._holes_in:
                    self._holes_in[pattern] = [part for part in subexpressions(pattern) if part in self._holes]
                mapped = sum(hole in self._mapping for hole in self._holes_in[pattern])
                if choices == 1 or mapped == len(self._holes_in[pattern]):
                    return which, position
                ranked.append((-mapped, choices, which, position))
        return min(ranked)[2:]

    def _match(self, pattern: Expr, target: Expr, bags: list[Bag]) -> bool:
        """Match two forms as far as there is no choice, adding the choices to `bags`."""
        if pattern in self._holes:
            return self._bind(pattern, target)
        if pattern.head != target.head:
            return False
        if isinstance(pattern, UNORDERED):
            groups = self._by_shape(target.args)
            opened = [Bag(group, groups.get(key, ())) for key, group in self._by_shape(pattern.args).items()]
            bags += opened
            return all(len(patterns) == len(targets) for patterns, targets in opened)
        for one, other in zip(pattern.args, target.args, strict=True):  # noqa: SIM110
            if not self._match(one, other, bags):
                return False
        return True

    def _by_shape(self, forms: Sequence[Expr]) -> dict[Expr, tuple[Expr, ...]]:
        groups: dict[Expr, list[Expr]] = defaultdict(list)
        for form in sorted(forms, key=self._alphabetical):
            groups[self._shape(form)].append(form)
        return {key: tuple(group) for key, group in groups.items()}

    def _alphabetical(self, form: Expr) -> tuple[object, ...]:
        """Canonical operands stand in an order that varies between runs. This one does not."""
        if form not in self._sort_keys:
            args = [self._alphabetical(arg) for arg in form.args]
            ordered = sorted(args) if isinstance(form, UNORDERED) else args
            self._sort_keys[form] = (len(form.symbol), form.symbol, type(form).__name__, *ordered)
        return self._sort_keys[form]

    def _unbind_to(self, size: int) -> None:
        while len(self._mapping) > size:
            self._unbind()


class _Renaming(_Search):
    def __init__(self, source: Expr, holes: Sequence[Term], target: Expr, budget: Budget) -> None:
        super().__init__(source, holes, target, budget)
        self._places: dict[tuple[int, Expr, int], int] = {}
        self._needs = self._occurrences(self._source)
        self._room = self._occurrences(self._target)

    def _may_change(self, form: Expr) -> bool:
        return _is_free_letter(form)

    def _occurrences(self, form: Expr) -> dict[Expr, Counter[int]]:
        """For each free letter, how often it stands at each place in the shape."""
        found: dict[Expr, Counter[int]] = defaultdict(Counter)
        stack = [(form, -1)]
        while stack:
            part, place = stack.pop()
            if _is_free_letter(part):
                found[part][place] += 1
            for position, arg in enumerate(part.args):
                step = (place, self._shape(arg), -1 if isinstance(part, UNORDERED) else position)
                stack.append((arg, self._places.setdefault(step, len(self._places))))
        return found

    def _bind(self, hole: Expr, form: Expr) -> bool:
        if hole in self._mapping:
            return self._mapping[hole] is form
        needs, room = self._needs[hole], self._room[form]
        if not isinstance(form, Term) or any(room[place] < count for place, count in needs.items()):
            return False
        room.subtract(needs)
        self._mapping[hole] = form
        return True

    def _unbind(self) -> None:
        letter, image = self._mapping.popitem()
        self._room[image].update(self._needs[letter])


class _Instantiation(_Search):
    def __init__(self, source: Expr, holes: Sequence[Term], target: Expr, budget: Budget) -> None:
        super().__init__(source, holes, target, budget)
        # A term under a quantifier that binds one of its letters has another form there, and is not found here.
        canonizer = Canonizer()
        self._terms = {canonizer.form(part): part for part in subexpressions(target) if isinstance(part, Term)}

    def _may_change(self, form: Expr) -> bool:
        return isinstance(form, Term)

    def _bind(self, hole: Expr, form: Expr) -> bool:
        term = self._terms.get(form)
        return term is not None and self._mapping.setdefault(hole, term) is term


def _without(items: tuple[Expr, ...], position: int) -> tuple[Expr, ...]:
    return items[:position] + items[position + 1 :]
