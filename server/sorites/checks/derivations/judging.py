"""The check of one line of a derivation, whether it has one rule or two."""

from sorites.checks.context import Context
from sorites.checks.derivations.lines import Line
from sorites.checks.derivations.steps import citation_fault, judged
from sorites.checks.derivations.two_rules import check_two_rules
from sorites.checks.outcome import Outcome, blocked
from sorites.checks.workbench import Workbench
from sorites.syntax.statements import Statement


def check_step(statement: Statement, used: Context, bench: Workbench) -> Outcome:
    above = [Line(prefix.statement, place) for place, prefix in enumerate(used.prefixes())]
    line = Line(statement)
    for place, other in enumerate(above):
        if other.step.damaged:
            return blocked(line.step.number.span, other.statement, place)
    if line.step.then and not citation_fault(line, above):
        return check_two_rules(line, above, bench)
    return judged(line, above, bench, with_status=not used.gaps)[0]
