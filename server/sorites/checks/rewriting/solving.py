"""`solve`."""

from contextlib import suppress

from sorites.checks.context import Context
from sorites.checks.evidence.answers import MOST_ANSWERS, Answers
from sorites.checks.outcome import Outcome, fails, unknown
from sorites.checks.rewriting.systems import System, with_readable_variables
from sorites.checks.syntactic.unification import constant_replaced
from sorites.checks.workbench import Workbench
from sorites.kernel.rewriting import confirm_lemmas
from sorites.logic.budget import OutOfTime
from sorites.logic.expressions import Term
from sorites.logic.terms import Bindings, instantiate, matcher, together
from sorites.reasoning.confluence.joining import Confluence, common_reduct
from sorites.reasoning.rewriting.narrowing import Narrowing
from sorites.reasoning.rewriting.rewriter import Rewriter
from sorites.syntax.phrases import WrittenBindings
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem, Span
from sorites.wording.prose import counted

# How long the search for more solutions goes on after the first, in seconds. There may be no end to them.
ENCORE = 0.5


def check_solve(question: Statement, context: Context, bench: Workbench) -> Outcome:
    system, budget = System(question, context), bench.budget
    if obstacle := system.obstacle():
        return obstacle
    rewriter = Rewriter(system.rules, budget)
    confluence = Confluence(rewriter)
    with suppress(OutOfTime), budget.at_most(budget.remaining / 2):
        confluence.settle(termination_too=True)
    convergent = confluence.proved and bool(confluence.terminating)
    search = _Search(system, rewriter, Narrowing(rewriter, convergent=convergent))
    stated = question.gives if isinstance(question.gives, WrittenBindings) else None
    fault = constant_replaced(question, stated) if stated else None
    right = stated is not None and not fault and search.is_solution(stated.value)
    search.run(known=stated.value if stated and right else None)
    confirm_lemmas(rewriter.lemmas, system.rules, rewriter.theory)
    answers = Answers(question, search.found)
    if search.found and (right or not stated):
        found = (
            f"The solution is {answers.first}."
            if len(search.found) == 1
            else f"There are {counted(len(search.found), 'solution')}."
        )
        complete = search.exhausted and convergent and not system.theory and not system.gap()
        cut = f" The list stops at {MOST_ANSWERS:,}." if len(search.found) == MOST_ANSWERS else " There may be others."
        return answers.hold(found + ("" if complete else cut))
    if fault:
        return answers.refute(*fault)
    if not convergent or system.theory:
        why = (
            "narrowing is not done modulo the declared laws"
            if system.theory
            else "the rules were not proved terminating and confluent"
        )
        return unknown(
            question.keyword,
            f"Not decided: {'this was not shown to be a' if stated else 'narrowing found no'} solution, and {why}.",
        )
    if stated:
        one, other = (system.quote(rewriter.normal_form(instantiate(side, stated.value))) for side in question.terms)
        return system.gap() or answers.refute(
            stated.span, f"This is no solution: the sides have the normal forms {one} and {other}."
        )
    if not search.exhausted:
        raise OutOfTime
    return system.gap() or fails(_no_solution(system, search.narrowing))


class _Search:
    def __init__(self, system: System, rewriter: Rewriter, narrowing: Narrowing) -> None:
        self._system, self._rewriter, self.narrowing = system, rewriter, narrowing
        self.found: list[Bindings] = []
        self.exhausted = False
        self._general: list[Term] = []

    def is_solution(self, bindings: Bindings) -> bool:
        system = self._system
        rewriter = Rewriter(system.rules, self._rewriter.budget, system.theory) if system.theory else self._rewriter
        one, other = (system.theory.normal(instantiate(side, bindings)) for side in system.question.terms)
        return common_reduct(rewriter, one, other) is not None

    def run(self, known: Bindings | None) -> None:
        budget, solutions = self._rewriter.budget, self.narrowing.solutions(*self._system.question.terms)
        with suppress(OutOfTime), budget.at_most(budget.remaining * 0.8):
            while not known and not self.found and self._take(next(solutions, None)):
                pass
            with budget.at_most(ENCORE):
                while len(self.found) < MOST_ANSWERS and self._take(next(solutions, None)):
                    pass
        self.found = self.found or ([] if known is None else [known])

    def _take(self, solution: Bindings | None) -> bool:
        if solution is None:
            self.exhausted = True
            return False
        values = together(*solution.values())
        readable = with_readable_variables(self._system.question, solution)
        if readable not in self.found and not any(matcher(general, values) is not None for general in self._general):
            if not self.is_solution(solution):
                raise OutOfTime
            self.found.append(readable)
            self._general += [values] * (not values.ground)
        return True


def _no_solution(system: System, narrowing: Narrowing) -> Problem:
    question = system.question
    message = "There is no solution: the rules terminate and are confluent, and every way of narrowing comes to an end"
    if narrowing.clash:
        one, other = map(system.quote, system.readable(*narrowing.clash))
        message += f", as where {one} would have to equal {other}"
    return Problem("no-solution", Span(question.phrases[0].outer.start, question.phrases[1].outer.end), f"{message}.")
