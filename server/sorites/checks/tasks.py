"""Which check answers which question, and how any of them is run."""

import logging
from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple

from sorites.checks.audit import audit
from sorites.checks.calc import check_calc_step
from sorites.checks.conjecture import check_problem
from sorites.checks.context import EMPTY, THEORIES, Context
from sorites.checks.derivations.steps import check_step
from sorites.checks.entailment import check_ask, check_claim, check_consistent
from sorites.checks.mapping import check_map
from sorites.checks.outcome import Outcome, blocked, negated
from sorites.checks.rewriting.completion import check_complete
from sorites.checks.rewriting.confluence import check_confluent
from sorites.checks.rewriting.normalizing import check_normalize
from sorites.checks.rewriting.solving import check_solve
from sorites.checks.rewriting.termination import check_terminating
from sorites.checks.sameness import check_same
from sorites.checks.simplification import check_simplify
from sorites.checks.substitutions import check_apply, check_compose
from sorites.checks.unification import check_match, check_unify
from sorites.checks.workbench import Workbench
from sorites.reasoning.budget import Deferred, OutOfTime
from sorites.reasoning.smt import GaveUp
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem, Span
from sorites.wording.prose import code

AUDIT = "audit"
# These work modulo the declared laws, so their answers need not show how a sum is grouped.
MODULO = ("unify", "match", "normalize")

CHECKS: dict[str, Callable[[Statement, Context, Workbench], Outcome]] = {
    "same": check_same,
    "map": check_map,
    "unify": check_unify,
    "match": check_match,
    "apply": check_apply,
    "compose": check_compose,
    "claim": check_claim,
    "ask": check_ask,
    "consistent": check_consistent,
    "normalize": check_normalize,
    "terminating": check_terminating,
    "confluent": check_confluent,
    "complete": check_complete,
    "solve": check_solve,
    "simplify": check_simplify,
    "conjecture": check_problem,
    "satisfiable": check_problem,
    "step": check_step,
    AUDIT: audit,
}


class Task(NamedTuple):
    kind: str
    statement: Statement
    context: Context
    part: int = 0  # which step of a `calc`

    @property
    def key(self) -> Hashable:
        """Tasks with one key have one outcome."""
        return self.kind, self.statement.text, self.statement.declarations, self.context.digest, self.part

    @property
    def sign(self) -> Span:
        """What stands for it in its statement."""
        return self.statement.links[self.part].sign if self.kind == "calc" else self.statement.keyword

    @property
    def end(self) -> int:
        return self.statement.links[self.part].end if self.kind == "calc" else self.statement.span.end


def task_for(question: Statement, context: Context) -> Task:
    """A question that does not use the context is given none, so that edits above it cost nothing."""
    kind = question.kind
    modulo = context.theory or context.gap(THEORIES) is not None
    syntactic = kind in ("same", "map", "apply", "compose") or (kind in ("unify", "match") and not modulo)
    return Task(kind, question, EMPTY if syntactic and not question.doubt else context)


def run(task: Task, bench: Workbench) -> Outcome:
    """Whatever goes wrong becomes this task's outcome. Only `Deferred` is raised."""
    kind, statement, context, part = task
    if kind != AUDIT and (doubt := statement.doubt):
        gap = context.gaps[doubt]
        return blocked(task.sign, context.upto(gap).statement, gap)
    check = partial(check_calc_step, number=part) if kind == "calc" else CHECKS[kind]
    try:
        outcome = check(_in_notation_of(context, statement), context, bench)
    except Deferred:
        raise
    except OutOfTime:
        return undecided(task, "time ran out")
    except (GaveUp, OverflowError):
        return undecided(task, "it is beyond the methods that Sorites has")
    except (MemoryError, RecursionError):
        bench.reset()
        return undecided(task, "memory ran out")
    except Exception as error:
        bench.reset()
        logging.getLogger(__name__).debug("check failed", exc_info=True)
        message = f"This could not be checked, through a fault in Sorites: {code(f'{type(error).__name__}: {error}')}."
        return _about(task, Problem("internal-error", task.sign, message))
    return negated(outcome, statement) if statement.fail else outcome


def _in_notation_of(context: Context, statement: Statement) -> Statement:
    associative = context.theory.associative if statement.kind in MODULO else ()
    if not context.compact and not associative:
        return statement
    return statement.restyled(compact=context.compact.union(statement.style.compact), associative=associative)


def undecided(task: Task, reason: str) -> Outcome:
    subject = "Whether the context is consistent was not decided" if task.kind == AUDIT else "Not decided"
    return _about(task, Problem("unknown", task.sign, f"{subject}: {reason}."))


def _about(task: Task, problem: Problem) -> Outcome:
    """An audit has no statement of its own, and speaks at the last premise."""
    premise = task.context.size - 1 if task.kind == AUDIT else None
    return Outcome("unknown", problem.message, problems=(problem._replace(premise=premise),))
