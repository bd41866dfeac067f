"""Rewrite systems for tests, and rewriting written without the code under test."""

from generators import A, B, X, Y, random_term
from sorites.logic.equations import Equation
from sorites.logic.expressions import App, Var
from sorites.logic.substitution import substitute
from sorites.logic.terms import match, variables
from support import term

LETTERS = [X, Y, A, B]


HEADS = [(App, "f", 1), (App, "g", 2), (App, "a", 0), (App, "b", 0)]


def rules_of(*texts):
    return [Equation(*map(term, text.split("→")), premise=number) for number, text in enumerate(texts)]


def random_rules(rng, count, letters=LETTERS, depth=2):
    rules = []
    while len(rules) < count:
        left = random_term(rng, depth, letters)
        right = random_term(rng, depth, [A, B, *variables(left)] if X in letters else letters)
        if not isinstance(left, Var):
            rules.append(Equation(left, right, premise=len(rules)))
    return rules


def successors(subject, rules):
    found = [substitute(rule.right, m) for rule in rules if (m := match([(rule.left, subject)])) is not None]
    for at, arg in enumerate(subject.args):
        found += [
            subject.with_args([*subject.args[:at], new, *subject.args[at + 1 :]]) for new in successors(arg, rules)
        ]
    return found


def reachable(subject, rules, most=60):
    """In one step or more."""
    found = dict.fromkeys(successors(subject, rules))
    pending = list(found)
    while pending and len(found) < most:
        new = [other for other in successors(pending.pop(0), rules) if other not in found and other.size < 40]
        found |= dict.fromkeys(new)
        pending += new
    return found
