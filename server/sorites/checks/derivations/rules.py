"""The rules, as a table. Another system of deduction would be another table."""

from collections.abc import Callable
from typing import NamedTuple

from sorites.checks.derivations import quantifiers, sentential
from sorites.checks.derivations.inference import Inference
from sorites.checks.outcome import Outcome
from sorites.wording.problems import Problem


class Rule(NamedTuple):
    title: str
    form: str
    says: str
    test: Callable[[Inference], Outcome | None]
    why_not: Callable[[Inference], Problem] | None
    cites: int | None = 1  # None for any number
    discharges: bool = False
    takes_letter: bool = False
    is_premise: bool = False  # the line rests on itself
    rests_on_premises: bool = False  # the line follows from its premises, though not from the cited lines
    restricts_premises: bool = False  # some letter must not be free in them

    def premises(self, number: int, inherited: frozenset[int], discharged: int | None) -> frozenset[int]:
        """What a line by this rule rests on, given what the cited lines do."""
        return (inherited | {number} if self.is_premise else inherited) - {discharged}


RULES = {
    "P": Rule("premise", "P", "Any formula. It rests on its own number.", sentential.premise, None, 0, is_premise=True),
    "D": Rule(
        "discharge",
        "[m](n) D",
        "The conditional (m) → (n), where m is a P or EII line. It rests on the premises of n, less m.",
        sentential.discharge,
        sentential.why_not_discharge,
        discharges=True,
        rests_on_premises=True,
    ),
    "TF": Rule(
        "truth-functional consequence",
        "(m)(n)… TF",
        "A truth-functional consequence of the cited lines, or a tautology. It rests on their premises.",
        sentential.truth_functional,
        sentential.why_not_truth_functional,
        cites=None,
    ),
    "ID": Rule(
        "laws of identity",
        "(m)(n)… ID",
        "A consequence of the cited lines by truth functions and the laws of identity, with quantified parts "
        "taken as wholes. It rests on their premises.",
        sentential.by_identity,
        sentential.why_not_by_identity,
        cites=None,
    ),
    "CQ": Rule(
        "conversion of quantifiers",
        "(n) CQ",
        "Line n with a leading negation moved across leading quantifiers, either way, each ∀ becoming ∃ and "
        "each ∃ becoming ∀. It rests on the premises of n.",
        quantifiers.conversion,
        quantifiers.why_not_conversion,
    ),
    "UI": Rule(
        "universal instantiation",
        "(n) UI",
        "An instance of one or more leading ∀ of line n, by any terms. It rests on the premises of n.",
        quantifiers.universal_instantiation,
        quantifiers.why_not_universal_instantiation,
    ),
    "UG": Rule(
        "universal generalisation",
        "(n) UG",
        "A formula with one or more leading ∀, of which line n is an instance by distinct letters that are free "
        "neither in this line nor in a premise of n. It rests on the premises of n.",
        quantifiers.universal_generalization,
        quantifiers.why_not_universal_generalization,
        rests_on_premises=True,
        restricts_premises=True,
    ),
    "EG": Rule(
        "existential generalisation",
        "(n) EG",
        "A formula with one or more leading ∃, of which line n is an instance. It rests on the premises of n.",
        quantifiers.existential_generalization,
        quantifiers.why_not_existential_generalization,
    ),
    "EII": Rule(
        "existential instantiation, introduction",
        "(n)a EII",
        "The instance of the existential line n by a letter that is free in no line up to n. It rests on the "
        "premises of n and on its own number.",
        quantifiers.existential_instantiation,
        quantifiers.why_not_existential_instantiation,
        takes_letter=True,
        is_premise=True,
    ),
    "EIE": Rule(
        "existential instantiation, elimination",
        "[m](n) EIE",
        "Line n again, where m is an EII line among its premises whose letter is free neither in line n nor in "
        "its other premises. It rests on the premises of n, less m.",
        quantifiers.existential_elimination,
        quantifiers.why_not_existential_elimination,
        discharges=True,
        rests_on_premises=True,
        restricts_premises=True,
    ),
}


def premises_due(rule: Rule, inference: Inference) -> frozenset[int]:
    inherited = frozenset[int]().union(*(line.premises for line in inference.cited))
    return rule.premises(
        inference.line.number, inherited, inference.discharged.number if inference.discharged else None
    )
