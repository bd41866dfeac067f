"""Random terms, formulas and documents."""

from oracle import SLIGHT, satisfiable
from sorites.logic import expressions as logic
from sorites.logic.expressions import App, Atom, Var
from sorites.logic.notation import SPELLINGS
from support import seeded

A, B, C, X, Y = App("a"), App("b"), App("c"), Var("x"), Var("y")
FUNCTIONS = {"f": 1, "g": 2}
PREDICATES = {"F": 1, "G": 1, "R": 2}
BINARY = [logic.And, logic.Or, logic.Implies, logic.Iff, logic.Xor]


def random_term(rng, depth, letters, functions=FUNCTIONS):
    if depth == 0 or rng.random() < 0.35:
        return rng.choice(letters)
    symbol = rng.choice(list(functions))
    return App(symbol, [random_term(rng, depth - 1, letters, functions) for _ in range(functions[symbol])])


def random_atom(rng, letters, term_depth):
    if rng.random() < 0.25:
        return logic.Equal(*(random_term(rng, term_depth, letters) for _ in range(2)))
    symbol = rng.choice(list(PREDICATES))
    return Atom(symbol, [random_term(rng, term_depth, letters) for _ in range(PREDICATES[symbol])])


def random_formula(rng, depth, letters, binders="xyz", term_depth=0):
    roll = rng.random()
    if depth == 0 or roll < 0.1:
        return random_atom(rng, letters, term_depth)
    if roll < 0.3:
        return logic.Not(random_formula(rng, depth - 1, letters, binders, term_depth))
    if roll < 0.5 and binders:
        variable = Var(rng.choice(binders))
        body = random_formula(rng, depth - 1, [*letters, variable], binders, term_depth)
        return rng.choice([logic.Forall, logic.Exists])(variable, body)
    kind = rng.choice(BINARY)
    count = rng.choice([2, 2, 3]) if kind in (logic.And, logic.Or) else 2
    return kind(*(random_formula(rng, depth - 1, letters, binders, term_depth) for _ in range(count)))


def written_term(rng, depth):
    def part():
        return written_term(rng, depth - 1)

    if depth == 0:
        return rng.choice(["a", "b", "x", "y", "x", "john", "1", "?n", "x'", "`a b`", "true", "[]"])
    shapes = [
        lambda: written_term(rng, 0),
        lambda: written_term(rng, 0),
        lambda: f"f({part()})",
        lambda: f"g ( {part()},{part()} )",
        lambda: f"{part()} {rng.choice('+-*·/∘')}{rng.choice(['', ' '])}({part()})",
        lambda: f"(-{part()})",
        lambda: f"({part()}){rng.choice(SPELLINGS['INVERSE'])}",
        lambda: f"[{part()}|{part()}]",
        lambda: f"[{part()} , {part()}]",
        lambda: f"(if {written_formula(rng, depth - 1)} then {part()} else {part()})",
    ]
    return rng.choice(shapes)()


def written_formula(rng, depth):
    """As people type them: any spelling, any spacing, and scopes that are often not what they meant."""

    def part():
        return written_formula(rng, depth - 1)

    def spelled(*kinds):
        spelling = rng.choice(SPELLINGS[rng.choice(kinds)])
        return f" {spelling} " if spelling[0].isalpha() or rng.random() < 0.7 else spelling

    def quantifier():
        return spelled("FORALL", "EXISTS") + rng.choice(["x", "y", "x", "x, y", "a"])

    if depth == 0:
        return rng.choice(["p", "q", "Fx", "Fa", "Gy", "Rxy", "R(x, b)", "Tall (y)", "⊤", "x = a", "b!=y", "x < y"])
    shapes = [
        lambda: written_formula(rng, 0),
        lambda: f"{written_term(rng, depth - 1)} {spelled('EQUAL', 'UNEQUAL')} {written_term(rng, depth - 1)}",
        lambda: spelled("NOT") + part(),
        lambda: f"({part()})",
        lambda: f"[ {part()} ]",
        lambda: f"{quantifier()} {part()}",
        lambda: f"({quantifier()}){part()}",
        lambda: f"{quantifier()}{rng.choice('.:')} {part()}",
        lambda: rng.choice("∀∃") + rng.choice(["xFx", "xRxy", "yFa"]),
        *[lambda: part() + spelled("AND", "OR", "XOR", "IMPLIES", "IFF") + part()] * 4,
    ]
    return rng.choice(shapes)().strip()


def written_statement(rng):
    """Every kind that is decided without Z3, with structure, blank lines, continuations and slips."""

    def literal():
        return rng.choice(["a = b", "b = c", "f(a) ≠ f(c)", "Fa", "¬Fc", "f(a) = x", "a ≠ b", "F(a, b)"])

    def f():
        return written_formula(rng, 2)

    def t():
        return written_term(rng, 1)

    shapes = [
        *[lambda: f"assume {literal()}", lambda: f"claim {literal()}"] * 3,
        lambda: f"ask {literal()} gives {rng.choice(['yes', 'no', 'open'])}",
        lambda: f"  suppose {literal()}",
        lambda: "end",
        lambda: f"assume one: {literal()}",
        lambda: rng.choice(["section One", "section  Two, // note", "vars a", "consts x", "props Fa", "vars ,"]),
        lambda: rng.choice(["", "   ", "// note", "  # (note", "consistent", "distinct a,b , c"]),
        f,
        lambda: f"same {f()}\n    as {f()}  // why",
        lambda: f"map {f()} to {f()}",
        lambda: f"{rng.choice(['', 'fail '])}unify {t()} with {t()}",
        lambda: f"match {t()} to {t()} gives {{x:={t()}}}",
        lambda: f"apply {{x ↦ {t()}}} to {f()}",
        lambda: rng.choice(["proof", "proof q: p ⊢ p&p", "[1] (1) p P\n[1] (2) p&p (1) TF"]),
        lambda: rng.choice(
            ["[1] (1) p P", "[1](3) p|q  (1)TF // why", " (2) a=a ID", "[1,2] (5) Fa (2) UI", "(4) (p TF"]
        ),
        lambda: rng.choice(["system hurley", "system default", "system nobody", "notation and: &", "Fa v Fc"]),
        lambda: rng.choice([f"∴ {literal()}", f"therefore {literal()}", literal(), "assume Fx → Gx", "unify n with a"]),
        lambda: rng.choice(["assume (a = b", "p ∧", "  ∨ q", "claim", " -a = b", "asume a = b"]),
    ]
    return rng.choice(shapes)()


def written_document(rng, statements):
    line_end = rng.choice(["\n", "\n", "\r\n", "\r"])
    return "\n".join(written_statement(rng) for _ in range(statements)).replace("\n", line_end) + rng.choice(
        ["", line_end]
    )


def random_problems(cases):
    """Sets of formulas that Z3 can decide, with its answer."""
    for rng in seeded(cases):
        formulas = [random_formula(rng, 3, [A], "xy", rng.choice([0, 0, 1])) for _ in range(rng.choice([4, 7]))]
        if (answer := satisfiable(formulas, effort=SLIGHT)) is not None:
            yield formulas, answer
