"""P, D, TF and ID. Each rule is a test, which gives the outcome of a good step, and an account of a bad one."""

import re

from sorites.checks.derivations.familiar import familiar_name
from sorites.checks.derivations.inference import Inference, numbers
from sorites.checks.evidence.answers import table
from sorites.checks.outcome import Outcome, holds
from sorites.logic.expressions import Formula, Implies, Not
from sorites.logic.sameness import same
from sorites.reasoning.ground.assignments import Opaque, atoms_of, model_of
from sorites.wording.problems import Problem
from sorites.wording.prose import listed


def premise(inference: Inference) -> Outcome:
    return holds("A premise may be any formula.")


def discharge(inference: Inference) -> Outcome | None:
    supposed, (derived,) = inference.discharged, inference.cited
    if (
        supposed
        and supposed.rule in ("P", "EII")
        and same(inference.line.formula, Implies(supposed.formula, derived.formula))
    ):
        return holds(f"It is the conditional from {supposed} to {derived}, and no longer rests on {supposed}.")
    return None


def why_not_discharge(inference: Inference) -> Problem:
    supposed, (derived,) = inference.discharged, inference.cited
    assert supposed
    if supposed.rule not in ("P", "EII"):
        message = f"Only a P or EII line can be discharged, and {supposed} is neither."
        return inference.refusal(message, span=inference.line.step.discharged[0].span)
    return inference.differs_from(
        Implies(supposed.formula, derived.formula), f"Discharging {supposed} from {derived} gives"
    )


def _counterexample(inference: Inference, *, identity: bool) -> dict[Formula, bool] | None:
    """Truth values that make the cited lines true and this one false."""
    opaque = Opaque(identity=identity)
    formulas = [*(opaque(line.formula) for line in inference.cited), Not(opaque(inference.line.formula))]
    model = model_of(formulas, inference.budget)
    if model is None:
        return None
    return {opaque.revealed(atom): model.satisfies(atom, inference.budget) for atom in atoms_of(formulas)}


def truth_functional(inference: Inference) -> Outcome | None:
    if _counterexample(inference, identity=False) is not None:
        return None
    name = familiar_name([line.form for line in inference.cited], inference.line.form)
    summary = (
        f"It follows truth-functionally from {numbers(inference.cited)}" if inference.cited else "It is a tautology"
    )
    return holds(f"{summary}: {name}." if name else f"{summary}.", hint=name or "")


def by_identity(inference: Inference) -> Outcome | None:
    if _counterexample(inference, identity=True) is not None:
        return None
    source = f"from {numbers(inference.cited)} " * bool(inference.cited)
    return holds(f"It follows {source}by truth functions and the laws of identity.")


def why_not_truth_functional(inference: Inference, *, identity: bool = False) -> Problem:
    values = _counterexample(inference, identity=identity) or {}
    rows = [[inference.quote(atom), "true" if value else "false"] for atom, value in values.items()]
    cited = inference.cited
    effect = (
        f"{numbers(cited)} {'is' if len(cited) == 1 else 'are'} true and this line is false"
        if cited
        else "this line is false"
    )
    kind = (
        "a consequence by the laws of identity"
        if identity
        else "a truth-functional consequence"
        if cited
        else "a tautology"
    )
    when = f"When {listed((f'{atom} is {value}' for atom, value in rows), most=7)}," if rows else "As it stands,"
    witness = ("Assignment:", table(rows)) if len(rows) > 7 else ()
    glued = not cited and re.search(r"\S\(\d+\)$", inference.line.statement.source(inference.line.span))
    advice = " If the last brackets are a citation, put a space before them." if glued else ""
    return inference.refusal(f"This is not {kind}. {when} {effect}.{advice}")._replace(witness=witness)


def why_not_by_identity(inference: Inference) -> Problem:
    return why_not_truth_functional(inference, identity=True)
