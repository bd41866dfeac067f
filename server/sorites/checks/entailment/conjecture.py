"""A TPTP problem's verdict, with its status in the SZS ontology."""

from sorites.checks.context import Context
from sorites.checks.entailment.deciding import Proof, decide_among
from sorites.checks.evidence.countermodels import WitnessText
from sorites.checks.evidence.proofs import cited, proof_evidence
from sorites.checks.outcome import Outcome, fails, holds
from sorites.checks.workbench import Workbench
from sorites.logic.expressions import FALSE, And, App, Distinct, Formula, subexpressions
from sorites.logic.substitution import universal_closure
from sorites.syntax.statements import Statement
from sorites.syntax.tptp.lowering import TptpStatement
from sorites.syntax.tptp.printing import OBJECT_MARK
from sorites.wording.problems import Problem


def has_conjecture(context: Context) -> bool:
    """Without one, even a negated one, the question is whether the axioms are consistent."""
    statements = [prefix.statement for prefix in context.prefixes()]
    return any(
        isinstance(s, TptpStatement) and (s.kind == "conjecture" or s.role == "negated_conjecture") for s in statements
    )


def problem_of(context: Context) -> tuple[Formula, Formula | None]:
    """What is to be proved, which is every conjecture; and that the "distinct objects" are."""
    statements = [prefix.statement for prefix in context.prefixes()]
    conjectures = [universal_closure(statement.formula) for statement in statements if statement.kind == "conjecture"]
    parts = subexpressions(*(statement.formula for statement in statements))
    objects = [part for part in parts if isinstance(part, App) and part.symbol.startswith(OBJECT_MARK)]
    goal = And(*conjectures) if len(conjectures) > 1 else next(iter(conjectures), FALSE)
    return goal, Distinct(objects) if len(objects) > 1 else None


def check_problem(host: Statement, context: Context, bench: Workbench) -> Outcome:
    """The context is the whole problem, and the host is its first conjecture if it has one."""
    goal, tacit = problem_of(context)
    conjectures = host.kind == "conjecture"
    result = decide_among(context, context.facts(), goal, bench.budget, tacit)
    refuted = isinstance(result, Proof)
    if isinstance(result, Proof):
        evidence = proof_evidence(host, context, result)
        source = cited(context, result.premises) if result.premises else "the distinct objects"
        status = (
            "Unsatisfiable"
            if not conjectures
            else "ContradictoryAxioms"
            if result.contradictory and result.premises and goal is not FALSE
            else "Theorem"
        )
        summary = f"A contradiction follows from {source}."
        if status == "Theorem":
            summary = f"It follows from {source}." if result.premises else "It is valid."
    else:
        text = WitnessText(result, host)
        status, evidence = "CounterSatisfiable" if conjectures else "Satisfiable", text.blocks()
        summary = (
            f"The axioms are true, and it is false, in {text.name}."
            if conjectures
            else f"The formulas are true in {text.name}."
        )
    proving = has_conjecture(context)
    if refuted == proving:
        return holds(f"{status}. {summary}", *evidence, answers=[status], hint=status)
    problem = Problem(
        "not-entailed" if proving else "no-model",
        host.label.span if host.label else host.keyword,
        f"{status}. {summary}",
        witness=evidence,
    )
    return fails(problem, [status])._replace(hint=status)
