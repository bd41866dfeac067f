"""Rewriting with indexed rules, modulo a theory if there is one."""

from collections import deque
from collections.abc import Iterator, Sequence

from sorites.kernel.claims import Confined, Reaches, Rules
from sorites.kernel.rewriting import confirm_confined, confirm_lemmas, confirm_rewrites
from sorites.kernel.rulings import Ruling
from sorites.logic.budget import Budget, GaveUp
from sorites.logic.equations import Equation
from sorites.logic.expressions import Term
from sorites.logic.rewrites import Contraction, Lemma, Rewrite
from sorites.logic.terms import instantiate, matcher
from sorites.logic.theory import FREE, Theory
from sorites.reasoning.rewriting.index import Index
from sorites.reasoning.unification.ac_matching import Matcher

UNLIMITED = 10**12  # steps
DEEPEST = 40_000  # nested reductions: well within the room that there is to recurse


class Endless(GaveUp):
    """Innermost rewriting came back to a term, or took more steps than it was allowed."""


class Rewriter:
    """Terms are given, and returned, in the theory's normal form."""

    def __init__(self, rules: Sequence[Equation], budget: Budget, theory: Theory = FREE) -> None:
        self.rules, self.theory, self.budget = rules, theory, budget
        self.system = Rules(tuple(rules), theory)
        self.lemmas: dict[Term, Lemma] = {}  # each after those that it uses
        self._open: set[Term] = set()
        self._allowance = 0
        self._index: Index[int] = Index()
        self._patterns = [theory.normal(rule.left) for rule in rules]
        self._modulo = Matcher(theory, budget)
        for number, rule in enumerate(rules):
            self._index.add(rule.left, number)

    def contractions(self, term: Term) -> Iterator[Contraction]:
        """In the order of the rules."""
        if self.theory:
            yield from self._contractions_modulo(term)
            return
        for number in sorted(self._index.generalizations(term)):
            rule = self.rules[number]
            if (bindings := matcher(rule.left, term)) is not None:
                yield Contraction(rule, bindings, (), instantiate(rule.right, bindings))

    def _contractions_modulo(self, term: Term) -> Iterator[Contraction]:
        theory = self.theory
        for rule, pattern in zip(self.rules, self._patterns, strict=True):
            if theory.is_sum(pattern) and pattern.head == term.head:
                found = (
                    (b, tuple(rest.elements())) for b, rest in self._modulo.within_sum(pattern, term, {}, exactly=False)
                )
            else:
                found = ((bindings, ()) for bindings in self._modulo.extend(pattern, term, {}))
            for bindings, rest in found:
                result = theory.normal(instantiate(rule.right, bindings))
                result = theory.sum(term.symbol, [result, *rest]) if rest else result
                # Modulo a unit, a rule like `x + x → x` applies to every term and changes nothing.
                if result is not term or not theory.units:
                    yield Contraction(rule, bindings, rest, result)

    def rewrites(self, term: Term) -> Iterator[Rewrite]:
        """Every single step, outermost first."""
        self.budget.tick()
        if (lemma := self.lemmas.get(term)) and lemma.end is term:
            return
        for contraction in self.contractions(term):
            yield Rewrite((), contraction, contraction.result)
        arguments = self.theory.arguments(term)
        for position, argument in enumerate(arguments):
            for path, contraction, result in self.rewrites(argument):
                changed = [*arguments[:position], result, *arguments[position + 1 :]]
                yield Rewrite((position, *path), contraction, self.theory.rebuilt(term, changed))

    def is_normal(self, term: Term) -> bool:
        """Each shared part is looked at once."""
        stack, seen = [term], {term}
        while stack:
            self.budget.tick()
            if next(self.contractions(part := stack.pop()), None):
                return False
            stack += (new := set(self.theory.arguments(part)) - seen)
            seen |= new
        return True

    def normal_form(self, term: Term, most_steps: int = UNLIMITED) -> Term:
        """Innermost first, and each shared part once. Raises `Endless`."""
        self._open.clear()
        self._allowance = most_steps
        return self._normalize(term)

    def way_to_normal_form(self, term: Term, most_steps: int = UNLIMITED) -> Ruling[Reaches]:
        """Raises `Endless`."""
        self.normal_form(term, most_steps)
        return confirm_lemmas(term, self.lemmas, self.system)

    def _normalize(self, term: Term) -> Term:
        if lemma := self.lemmas.get(term):
            return lemma.end
        if term in self._open or len(self._open) > DEEPEST or self._allowance < 0:
            raise Endless
        self.budget.tick()
        self._open.add(term)
        arguments = [self._normalize(argument) for argument in self.theory.arguments(term)]
        middle = self.theory.rebuilt(term, arguments) if arguments else term
        contraction = next(self.contractions(middle), None)
        self._allowance -= contraction is not None
        end = self._normalize(contraction.result) if contraction else middle
        self._open.remove(term)
        self.lemmas[term] = Lemma(middle, contraction, end)
        return end

    def steps_taken(self, term: Term) -> Iterator[tuple[Term, Equation]]:
        """The way that `normal_form` went, written out one step at a time."""
        while term is not self.lemmas[term].end:
            _, contraction, _ = self.lemmas[term]
            arguments = list(self.theory.arguments(term))
            for position, argument in enumerate(list(arguments)):
                for result, rule in self.steps_taken(argument):
                    arguments[position] = result
                    yield self.theory.rebuilt(term, arguments), rule
            if contraction is None:
                return
            yield (term := contraction.result), contraction.rule

    def outermost(self, term: Term) -> Iterator[Rewrite]:
        """A run that may end where innermost rewriting does not."""
        while step := next(self.rewrites(term), None):
            yield step
            term = step.result


class Reducts:
    """Everything that a term rewrites to, found breadth first and on demand."""

    def __init__(self, rewriter: Rewriter, start: Term) -> None:
        self._rewriter, self._start = rewriter, start
        self._way: dict[Term, tuple[Term, Rewrite] | None] = {start: None}
        self._queue = deque([start])
        self.normal_forms: list[Term] = []

    def __contains__(self, term: Term) -> bool:
        return term in self._way

    def __iter__(self) -> Iterator[Term]:
        return iter(self._way)

    @property
    def exhausted(self) -> bool:
        return not self._queue

    def explore(self, terms: int) -> None:
        for _ in range(terms):
            if not self._queue:
                return
            term = self._queue[0]
            steps = list(self._rewriter.rewrites(term))
            self._queue.popleft()
            if not steps:
                self.normal_forms.append(term)
            for step in steps:
                if step.result not in self._way:
                    self._way[step.result] = term, step
                    self._queue.append(step.result)

    def way_to(self, term: Term) -> list[Rewrite]:
        steps = []
        while link := self._way[term]:
            term, step = link
            steps.append(step)
        return steps[::-1]

    def reaching(self, term: Term) -> Ruling[Reaches]:
        return confirm_rewrites(self._start, self.way_to(term), self._rewriter.system)

    def confined(self) -> Ruling[Confined]:
        """Once they are exhausted."""
        return confirm_confined(self._start, self, self._rewriter.system, self._rewriter.budget)
