"""What is said of a derivation as a whole, once its lines have their verdicts."""

from sorites.analysis.documents.entries import Entry
from sorites.analysis.documents.outline import Outline
from sorites.checks.derivations.sequents import judge_proof, unneeded_lines
from sorites.checks.outcome import Outcome, Verdict
from sorites.wording.problems import Problem


def derivation_at(outline: Outline, entry: Entry) -> list[Entry]:
    """The entries of the derivation that this one is part of, with its `proof` line. They must be current."""
    lines = entry.scope_after.derivation
    if lines is None:
        return []
    entries, start = outline.entries, outline.index_at(lines.first.line)
    end = start
    while (further := entries[end].scope_after.derivation) and further.first is lines.first:
        end += 1
    return entries[start:end]


def verdict_of(step: Entry) -> Verdict:
    """A line that does not parse, or is still being checked, is unknown."""
    outcomes = [check.outcome for check in step.checks if check.outcome]
    return outcomes[0].verdict if outcomes else "unknown"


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
    verdicts = [verdict_of(entry) for entry in steps]
    for position in unneeded_lines(heading, lines, verdicts):
        entry = steps[position]
        entry.late_problems = [Problem("unneeded", entry.statement.span, "The conclusion does not need this line.")]
    if not heading or not heading.phrases:
        return None
    outcome = judge_proof(heading, lines, verdicts)
    members[0].late_problems = outcome.problems
    return outcome
