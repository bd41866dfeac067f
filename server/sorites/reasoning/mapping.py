"""Every mapping of one formula's free letters that makes it the same as another.

The search matches canonical forms. The operands of ∧, ∨, ↔, ⊕ and = form a bag, and an operand is tried
against each *different* member of the other bag. A mapping fixes every operand's image, so it is found
once, and permutations of equal operands are never visited.

Renaming keeps a formula's shape, and keeps the place of each occurrence in that shape. That prunes: only
operands of one shape are paired, and a letter goes only to one with room for all its occurrences.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sorites.logic.expressions import App, Expr, Term, is_letter, subexpressions
from sorites.logic.substitution import free_letters
from sorites.reasoning.budget import Budget
from sorites.reasoning.sameness import UNORDERED, Index, canonical

BLANK = App("")


class Bag(NamedTuple):
    """Operands of one shape, and the operands that they must become, in any order."""

    patterns: tuple[Expr, ...]
    targets: tuple[Expr, ...]


def mappings(source: Expr, target: Expr, budget: Budget) -> Iterator[dict[Term, Term]]:
    """Each mapping once, in an order that depends on the two formulas alone."""
    return _Search(source, target, budget).run()


def _is_free_letter(form: Expr) -> bool:
    return is_letter(form) and not isinstance(form, Index)


class _Shapes:
    def __init__(self) -> None:
        self._done: dict[Expr, Expr] = {}

    def of(self, form: Expr) -> Expr:
        """The canonical form with its free letters blanked out."""
        if form not in self._done:
            args = [self.of(arg) for arg in form.args]
            if isinstance(form, UNORDERED):
                args.sort(key=lambda arg: arg.serial)
            self._done[form] = BLANK if _is_free_letter(form) else form.with_args(args)
        return self._done[form]


class _Search:
    def __init__(self, source: Expr, target: Expr, budget: Budget) -> None:
        self._budget = budget
        self._letters = free_letters(source)
        self._source, self._target = canonical(source), canonical(target)
        self._shape = _Shapes().of
        self._mapping: dict[Expr, Expr] = {}
        self._places: dict[tuple[int, Expr, int], int] = {}
        self._needs = self._occurrences(self._source)
        self._room = self._occurrences(self._target)
        self._letters_in: dict[Expr, list[Expr]] = {}
        self._sort_keys: dict[Expr, tuple[object, ...]] = {}

    def run(self) -> Iterator[dict[Term, Term]]:
        if self._shape(self._source) is not self._shape(self._target):
            return
        bags: list[Bag] = []
        if not self._match(self._source, self._target, bags):
            return
        # A bag that fails alone would otherwise fail again for every arrangement of the others.
        if len(bags) > 1 and not all(self._solvable(bag) for bag in bags):
            return
        for _ in self._solve(bags):
            yield {x: image for x in self._letters if isinstance(image := self._mapping[x], Term)}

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

    def _solvable(self, bag: Bag) -> bool:
        bound = len(self._mapping)
        found = any(True for _ in self._solve([bag]))
        self._unbind_to(bound)
        return found

    def _solve(self, bags: list[Bag]) -> Iterator[None]:
        """Yield whenever the mapping empties all the bags."""
        stack = [iter([bags])]
        while stack:
            remaining = next(stack[-1], None)
            if remaining is None:
                stack.pop()
            elif remaining:
                stack.append(self._choices(remaining))
            else:
                yield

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
                if pattern not in self._letters_in:
                    self._letters_in[pattern] = list(filter(_is_free_letter, subexpressions(pattern)))
                letters = self._letters_in[pattern]
                mapped = sum(letter in self._mapping for letter in letters)
                if choices == 1 or mapped == len(letters):
                    return which, position
                ranked.append((-mapped, choices, which, position))
        return min(ranked)[2:]

    def _match(self, pattern: Expr, target: Expr, bags: list[Bag]) -> bool:
        """Match two forms of one shape as far as there is no choice, adding the choices to `bags`."""
        if pattern in self._needs:
            return self._bind(pattern, target)
        if isinstance(pattern, UNORDERED):
            groups = self._by_shape(target.args)
            bags += [Bag(group, groups[key]) for key, group in self._by_shape(pattern.args).items()]
            return True
        return all(self._match(one, other, bags) for one, other in zip(pattern.args, target.args, strict=True))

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

    def _bind(self, letter: Expr, image: Expr) -> bool:
        if letter in self._mapping:
            return self._mapping[letter] is image
        needs, room = self._needs[letter], self._room[image]
        if any(room[place] < count for place, count in needs.items()):
            return False
        room.subtract(needs)
        self._mapping[letter] = image
        return True

    def _unbind_to(self, size: int) -> None:
        while len(self._mapping) > size:
            letter, image = self._mapping.popitem()
            self._room[image].update(self._needs[letter])


def _without(items: tuple[Expr, ...], position: int) -> tuple[Expr, ...]:
    return items[:position] + items[position + 1 :]
