"""What is said of a derivation in Goldfarb's layout as a whole, once its lines have their verdicts."""

from sorites.analysis.documents.entries import Entry
from sorites.checks.derivations.sequents import check_sequent, unneeded_lines
from sorites.checks.outcome import Outcome
from sorites.wording.problems import Problem


def conclude(members: list[Entry]) -> Outcome | None:
    """Mark the lines that are not needed, and give the verdict on the sequent, if there is one yet."""
    lines = members[-1].scope_after.derivation
    assert lines
    heading = members[0].statement if members[0].statement.kind == "proof" else None
    steps = members[bool(heading) :]
    for entry in members:
        entry.late_problems = ()
    if any(check.outcome is None for entry in steps for check in entry.checks):
        return None
    receipts = [entry.receipt for entry in steps]
    for position in unneeded_lines(heading, lines, receipts):
        entry = steps[position]
        entry.late_problems = [Problem("unneeded", entry.statement.span, "The conclusion does not need this line.")]
    if not heading or not heading.phrases:
        return None
    outcome = check_sequent(heading, lines, receipts)
    members[0].late_problems = outcome.problems
    return outcome
