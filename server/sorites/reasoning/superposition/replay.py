"""The small checker for refutations.

It knows no rule of inference. A step is right if the instances that it names, with the denial of its
conclusion, are contradictory when their variables are taken as names: by cases, and congruence closure.
"""

from collections.abc import Collection, Sequence

from sorites.kernel.congruence import require
from sorites.logic.budget import Budget
from sorites.logic.clauses import TOP, Clause, Literal, Predication
from sorites.logic.expressions import FALSE, TRUE, Atom, Distinct, Equal
from sorites.logic.literals import Literal as GroundLiteral
from sorites.reasoning.ground.closure import Closure


def confirm_refutation(refutation: Clause, given: Collection[Clause], budget: Budget) -> None:
    require(not refutation.literals, "the last clause is empty")
    for clause in refutation.ancestry():
        if clause not in given:
            instances = [
                [
                    (sign, clause.through(use, left), clause.through(use, right))
                    for sign, left, right in use.clause.literals
                ]
                for use in clause.uses
            ]
            denial = [[(not sign, left, right)] for sign, left, right in clause.literals]
            require(_contradictory(sorted(denial + instances, key=len), Closure(), budget), "the step follows")


def _contradictory(disjunctions: Sequence[Sequence[Literal]], closure: Closure, budget: Budget) -> bool:
    for at, literals in enumerate(disjunctions):
        if len(literals) == 1:
            closure.assume(_ground(literals[0]), 0)
            continue
        for literal in literals:
            budget.tick()
            with closure.supposing([(_ground(literal), 0)]) as clash:
                if not clash and not _contradictory(disjunctions[at + 1 :], closure, budget):
                    return False
        return True
    return closure.contradictory


def _ground(literal: Literal) -> GroundLiteral:
    sign, left, right = literal
    require(isinstance(left, Predication) == (right is TOP), "no variable stands for an atom")
    if right is TOP:
        return Equal.make("", (Atom(left.symbol, left.args), TRUE if sign else FALSE))
    return Equal(left, right) if sign else Distinct((left, right))
