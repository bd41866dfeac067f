"""Random valid derivations, built straight from the rules' definitions, and one-token changes to them."""

import re
from typing import NamedTuple

from generators import random_formula, random_term
from sorites.logic import expressions as logic
from sorites.logic.expressions import App, Exists, Forall, Implies, Not, Var
from sorites.logic.printing import Printer, Style
from sorites.logic.substitution import free_letters, names_in, substitute

LETTERS = [App(name) for name in "abc"]
show = Printer(Style(compact="FGR", bracketed_quantifiers=True)).show


class Made(NamedTuple):
    number: int
    premises: frozenset
    formula: logic.Formula
    justification: str
    letter: App | None = None


def unused_variable(formula):
    return Var(
        next(
            name
            for name in ("x", "y", "z", "u", "v", "w", *map("x{}".format, range(99)))
            if name not in names_in(formula)
        )
    )


def some_replaced(rng, expr, letter, by):
    if expr is letter:
        return by if rng.random() < 0.7 else expr
    return expr.with_args(some_replaced(rng, arg, letter, by) for arg in expr.args)


def next_line(rng, lines):
    """A valid line, or None if the rule that was drawn does not apply."""
    number = len(lines) + 1
    rule = (
        rng.choice(["P", "D", "TF", "ID", "CQ", "UI", "UI", "UG", "UG", "EG", "EII", "EII", "EIE", "EIE"])
        if lines
        else "P"
    )
    if rule == "P":
        variable = Var("x")
        body = random_formula(rng, 1, [*LETTERS[:2], variable, variable], "yz")
        formula = rng.choice([Forall, Forall, Exists])(variable, body)
        return Made(
            number, frozenset([number]), rng.choice([formula, formula, Not(formula), logic.Equal(*LETTERS[:2])]), "P"
        )
    n, m = rng.choice(lines[-4:]), rng.choice(lines)
    formula, letter = n.formula, rng.choice(free_letters(n.formula) or LETTERS)

    def made(result, justification, premises=n.premises, witness=None):
        return Made(number, premises, result, justification, witness)

    def free_in(numbers, name):
        return any(name in free_letters(lines[other - 1].formula) for other in numbers)

    if rule == "D" and m.justification.endswith(("P", "EII")):
        return made(Implies(m.formula, formula), f"[{m.number}]({n.number}) D", n.premises - {m.number})
    if rule == "TF":
        result = rng.choice(
            [logic.And(m.formula, formula), Implies(Not(formula), m.formula), logic.Or(formula, Not(m.formula))]
        )
        return made(result, f"({m.number})({n.number}) TF", n.premises | m.premises)
    if rule == "ID" and isinstance(m.formula, logic.Equal) and not logic.has_quantifier(formula):
        return made(
            some_replaced(rng, formula, *m.formula.args), f"({m.number})({n.number}) ID", n.premises | m.premises
        )
    if rule == "CQ" and isinstance(formula, Not) and isinstance(formula.body, logic.Quantifier):
        kind = Exists if isinstance(formula.body, Forall) else Forall
        return made(kind(formula.body.variable, Not(formula.body.body)), f"({n.number}) CQ")
    if rule == "UI" and isinstance(formula, Forall):
        while isinstance(formula, Forall) and (formula is n.formula or rng.random() < 0.5):
            formula = substitute(formula.body, {formula.variable: random_term(rng, rng.choice([0, 0, 1]), LETTERS)})
        return made(formula, f"({n.number}) UI")
    if rule == "UG" and not free_in(n.premises, letter):
        variable = unused_variable(formula)
        return made(Forall(variable, substitute(formula, {letter: variable})), f"({n.number}) UG")
    if rule == "EG":
        variable = unused_variable(formula)
        return made(Exists(variable, some_replaced(rng, formula, letter, variable)), f"({n.number}) EG")
    witness = App(rng.choice("cde"))
    if rule == "EII" and isinstance(formula, Exists) and not free_in(range(1, n.number + 1), witness):
        instance = substitute(formula.body, {formula.variable: witness})
        return made(instance, f"({n.number}){witness.symbol} EII", n.premises | {number}, witness)
    for m in [lines[premise - 1] for premise in sorted(n.premises) if rule == "EIE"]:
        if m.letter and not free_in({n.number} | n.premises - {m.number}, m.letter):
            return made(formula, f"[{m.number}]({n.number}) EIE", n.premises - {m.number})
    return None


def valid_derivation(rng, length):
    lines = []
    while len(lines) < length:
        line = next_line(rng, lines)
        if line and line.formula.size < 25:
            lines.append(line)
    return "".join(
        f"{sorted(line.premises)} ({line.number}) {show(line.formula)}   {line.justification}\n" for line in lines
    )


FAMILIES = [
    list("abcdxy"),
    list("FG"),
    list("∀∃"),
    list("∧∨→↔"),
    ["¬", ""],
    ["UI", "UG", "EG", "CQ", "TF", "ID"],
    ["D", "EIE"],
]


def mutated(rng, text):
    token = rng.choice(list(re.finditer(r"(?<=\[)\d+, |\d+|EII|EIE|UI|UG|EG|CQ|TF|ID|[a-exyFGD∀∃∧∨→↔¬]", text)))
    if token[0][0].isdigit():
        new = "" if "," in token[0] else str(rng.randint(1, text.count("\n")))
    else:
        new = rng.choice(next((family for family in FAMILIES if token[0] in family), ["P", "UI"]))
    return text[: token.start()] + new + text[token.end() :]
