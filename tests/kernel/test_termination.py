"""Orderings, loops and dependency pairs."""

from itertools import product

from forgery import granted, rejects
from generators import A, B, X, random_term
from rewrite_systems import random_rules, reachable, rules_of
from sorites.kernel.claims import Positive
from sorites.kernel.dependency_pairs import DependencyGraph, Stage, confirm_stages
from sorites.kernel.orderings import Interpretation, KnuthBendixOrder, PathOrder, SizeOrder, parameter
from sorites.kernel.termination import (
    confirm_loop,
    confirm_ordering,
    confirm_precedence,
    judge_polynomials,
    judge_positive,
)
from sorites.logic.equations import Chain, Equation, Step
from sorites.logic.expressions import App
from sorites.logic.polynomials import Polynomial
from sorites.logic.terms import instantiate, matcher, variables
from support import budget, seeded, term

F, G, H = (App, "f", 1), (App, "g", 1), (App, "h", 2)
SHRINKS, F_TO_G, SWAP = rules_of("f(x) → x", "f(x) → g(x)", "h(x, y) → h(y, x)")
FA, ARGUMENT, ONE = term("f(a)"), Polynomial.variable(parameter(0)), Polynomial.constant(1)
SUCCESSOR = Interpretation({F: [ARGUMENT + ONE]}, least=1)

# The calls go round for ever: down by one, and up again.
ENDLESS = rules_of("f(s(x)) → g(x)", "g(x) → f(s(x))")
DOWN, UP = DependencyGraph(ENDLESS, budget()).pairs
FIRST_ARGUMENT = {DOWN.left.head: 0, UP.left.head: 0}
IDLE = rules_of("f(x) → f(x)")
(STILL,) = DependencyGraph(IDLE, budget()).pairs
# The call shrinks, but a rule that can run in between undoes that.
UNDONE = rules_of("f(s(a)) → f(b)", "b → s(a)")
SHRINKING_CALL = DependencyGraph(UNDONE, budget()).pairs[:1]


class Obliging(SizeOrder):
    def greater(self, one, other):
        return True


def staged(rules, *stages):
    return lambda: confirm_stages(rules, stages, budget())


def positive(polynomial, is_true=True):
    return granted(Positive(polynomial), is_true)


test_orderings = rejects(
    ("every rule decreases", lambda: confirm_ordering(SizeOrder(), [F_TO_G])),
    ("the laws are level", lambda: confirm_ordering(PathOrder([]), [SHRINKS], [SWAP])),
    ("the ordering is of a kind that the kernel knows", lambda: confirm_ordering(Obliging(), [SWAP])),
    ("no symbol has two places", lambda: confirm_ordering(KnuthBendixOrder([F, G, F], {F: 0}), [])),
    ("the weights are admissible", lambda: confirm_ordering(KnuthBendixOrder([G, F], {F: 0}), [])),
    ("no argument is dropped", lambda: confirm_ordering(PathOrder([], {H: 0}), [])),
    ("each kept argument is one, once", staged(IDLE, Stage([STILL], [STILL], PathOrder([], {H: (0, 0)})))),
    (
        "each symbol's polynomials are of its arguments",
        lambda: confirm_ordering(Interpretation({F: [Polynomial.variable("x")]}), []),
    ),
    ("it is monotone", lambda: confirm_ordering(Interpretation({F: [ONE]}), [])),
    ("the ordering is of that kind", lambda: confirm_precedence(PathOrder([F, G]), "kbo", [], [F_TO_G])),
    ("the precedence is the stated one", lambda: confirm_precedence(PathOrder([F, G]), "lpo", ["g", "f"], [F_TO_G])),
)
test_polynomials = rejects(
    ("the coefficients show it", lambda: judge_positive(ARGUMENT - ONE, None)),
    ("it fails there", lambda: judge_positive(ARGUMENT, {parameter(0): 0})),
    ("it fails there", lambda: judge_positive(ARGUMENT, {parameter(0): 1})),
    (
        "the polynomials are of their arguments",
        lambda: judge_polynomials(Interpretation({F: [Polynomial.variable("x")]}, least=1), [], [], []),
    ),
    ("they are over the positive integers", lambda: judge_polynomials(Interpretation({}), [], [], [])),
    ("it had to be positive", lambda: judge_polynomials(SUCCESSOR, [], [], [positive(ARGUMENT - ONE, False)])),
    ("all that has to be positive is", lambda: judge_polynomials(SUCCESSOR, [SHRINKS], [], [positive(ONE)])),
    (
        "the laws are level",
        lambda: judge_polynomials(SUCCESSOR, [], [SHRINKS], [positive(ONE), positive(ARGUMENT + ONE)]),
    ),
)
test_loops = rejects(
    ("the loop uses the given rules", lambda: confirm_loop(Chain(FA), (), [SHRINKS])),
    ("the loop uses the given rules", lambda: confirm_loop(Chain(FA, [Step((), IDLE[0], FA)]), (), [SHRINKS])),
    (
        "the step is an instance of its equation",
        lambda: confirm_loop(Chain(A, [Step((), SHRINKS, FA)]), (0,), [SHRINKS]),
    ),
    ("the start comes back", lambda: confirm_loop(Chain(FA, [Step((), SHRINKS, A)]), (), [SHRINKS])),
)
test_dependency_pairs = rejects(
    ("each rule is one", staged([Equation(A, X)])),
    ("no cycle is left", staged(ENDLESS)),
    ("the cycle is whole", staged(ENDLESS, Stage([DOWN], [DOWN], FIRST_ARGUMENT))),
    ("only the cycle's pairs are removed", staged(ENDLESS, Stage([], [DOWN], FIRST_ARGUMENT))),
    ("the chosen argument does not grow", staged(ENDLESS, Stage([DOWN, UP], [DOWN], FIRST_ARGUMENT))),
    ("what is removed shrinks", staged(IDLE, Stage([STILL], [STILL], FIRST_ARGUMENT))),
    ("what is removed decreases", staged(IDLE, Stage([STILL], [STILL], SizeOrder()))),
    ("nothing increases", staged(UNDONE, Stage(SHRINKING_CALL, SHRINKING_CALL, SizeOrder()))),
)


def test_the_graph_has_every_edge_that_rewriting_takes():
    edges = 0
    for rng in seeded(150):
        rules = random_rules(rng, 3)
        graph = DependencyGraph(rules, budget())
        for pair in graph.pairs:
            call = instantiate(pair.right, {x: random_term(rng, 1, [A, B]) for x in variables(pair.right)})
            for later, other in product([call, *reachable(call, rules, 20)], graph.pairs):
                if matcher(other.left, later) is not None:
                    assert other in graph.successors[pair], rules
                    edges += 1
    assert edges > 100
