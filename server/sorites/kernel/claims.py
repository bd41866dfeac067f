"""Everything that the kernel can rule on."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from sorites.logic.equations import Equation
from sorites.logic.expressions import Expr, Formula, Term
from sorites.logic.polynomials import Polynomial
from sorites.logic.substitution import Substitution
from sorites.logic.theory import FREE, Theory

if TYPE_CHECKING:
    from sorites.logic.schemas import Form


class Same(NamedTuple):
    one: Expr
    other: Expr


class Instance(NamedTuple):
    """The substitution makes the pattern the same as the target."""

    pattern: Expr
    substitution: Substitution
    target: Expr


class Composition(NamedTuple):
    first: Substitution
    then: Substitution
    result: Substitution


class Maps(NamedTuple):
    """The mapping, or without one some mapping, of free letters to free letters makes the two the same."""

    source: Expr
    target: Expr
    mapping: Substitution | None = None


class Unifies(NamedTuple):
    """The substitution is a most general unifier. Without one: there is a unifier."""

    left: Expr
    right: Expr
    theory: Theory = FREE
    substitution: Substitution | None = None


class Matches(NamedTuple):
    """The substitution, or without one some substitution, turns the pattern into the target."""

    pattern: Expr
    target: Expr
    theory: Theory = FREE
    substitution: Substitution | None = None


class Inconsistent(NamedTuple):
    """The formulas have no model."""

    formulas: frozenset[Formula]


class Entails(NamedTuple):
    premises: Iterable[Formula]
    goal: Formula


class Consistent(NamedTuple):
    premises: Iterable[Formula]


class Reply(NamedTuple):
    """`yes`, `no` or `open` is the right answer to whether the goal is entailed."""

    goal: Formula
    reply: str


class Simplest(NamedTuple):
    """No term that equals this one is smaller than the answer."""

    term: Term
    answer: Term


class Labelled(NamedTuple):
    """Some statement in view has the label."""

    label: str


class Rules(NamedTuple):
    """A rewrite system. Its terms are taken in the theory's normal form."""

    rules: tuple[Equation, ...]
    theory: Theory = FREE


class Reaches(NamedTuple):
    """`start` rewrites to `end`, in any number of steps."""

    system: Rules
    start: Term
    end: Term


class Confined(NamedTuple):
    """Whatever `start` rewrites to is among the terms."""

    system: Rules
    start: Term
    terms: frozenset[Term]


class NormalForm(NamedTuple):
    """`start` rewrites to `end`, to which no rule applies."""

    system: Rules
    start: Term
    end: Term


class Terminates(NamedTuple):
    """No rewriting with the rules goes on for ever, even with steps by the laws in between."""

    rules: tuple[Equation, ...]
    laws: tuple[Equation, ...] = ()


class Orients(NamedTuple):
    """Some ordering of this kind, with the stated precedence if any, makes every rule decrease."""

    rules: tuple[Equation, ...]
    kind: str
    precedence: Sequence[str] = ()


class Positive(NamedTuple):
    """The polynomial is positive for all positive integers."""

    polynomial: Polynomial


class Confluent(NamedTuple):
    system: Rules


class Completes(NamedTuple):
    """The rules terminate, are confluent, and make the same terms equal as the equations do."""

    equations: tuple[Equation, ...]
    rules: tuple[Equation, ...]


class Solves(NamedTuple):
    """Under the substitution, or without one under some, the sides rewrite to one term."""

    system: Rules
    left: Term
    right: Term
    substitution: Substitution | None = None


class Follows(NamedTuple):
    """A formula follows from the lines that it cites, by the named rule of deduction."""

    formula: Formula
    rule: str


class RightLine(NamedTuple):
    """A line of a derivation is right in its citations, its rule and its premise numbers."""

    number: int


class Derives(NamedTuple):
    """A derivation proves this sequent."""

    premises: Sequence[Formula]
    conclusion: Formula


class Sound(NamedTuple):
    """No step of this form leads from truths to a falsehood."""

    form: "Form"


class Tabulated(NamedTuple):
    """Each row has the values of the letters, and then those of the formulas."""

    columns: Sequence[Formula]
    rows: Sequence[Sequence[bool]]


class Converts(NamedTuple):
    """The result has the named normal form, and is equivalent to the formula."""

    formula: Formula
    shape: str
    result: Formula


class EqualWithin(NamedTuple):
    """The terms of each class are equal."""

    classes: Sequence[Sequence[Term]]


class Compares(NamedTuple):
    one: Term
    rank: str
    other: Term


class LocallyConfluent(NamedTuple):
    system: Rules
