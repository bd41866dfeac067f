"""Whether a derivation proves its sequent, and which of its lines it could do without."""

from collections.abc import Sequence

from sorites.checks.derivations.inference import numbers
from sorites.checks.derivations.lines import Lines
from sorites.checks.outcome import Outcome, Verdict, fails, holds, unknown
from sorites.logic.sameness import canonical
from sorites.syntax.statements import Statement
from sorites.wording.problems import Problem
from sorites.wording.prose import counted


def judge_proof(heading: Statement, lines: Lines, verdicts: Sequence[Verdict]) -> Outcome:
    *premises, conclusion = heading.phrases
    every = lines.all
    if not every:
        return fails(Problem("unproved", conclusion.span, "This derivation has no lines yet."))
    last = every[-1]
    support = [(every[at], verdicts[at]) for at in lines.supporting(len(every) - 1)]
    undecided = [line for line, verdict in support if verdict == "unknown"]
    if last.readable and not heading.doubt and last.form is not canonical(conclusion.value):
        message = f"The conclusion has not been reached: the last line is {last.statement.quote(last.span)}."
        return fails(Problem("unproved", conclusion.span, message, (last.pointer("the last line"),)))
    if failed := [line for line, verdict in support if verdict == "fails"]:
        message = f"The conclusion depends on {numbers(failed)}, which {'does' if len(failed) == 1 else 'do'} not hold."
        return fails(
            Problem("unproved", heading.keyword, message, tuple(line.pointer("this fails") for line in failed[:50]))
        )
    if undecided or heading.doubt:
        reason = (
            f"the conclusion depends on {numbers(undecided)}" if undecided else "a declaration above cannot be read"
        )
        return unknown(
            heading.keyword,
            f"Not decided: {reason}.",
            related=tuple(x.pointer("this has no verdict") for x in undecided[:50]),
        )
    stated = {canonical(premise.value) for premise in premises}
    resting = [every[at] for at in sorted(lines.positions(last.premises))]
    for line in resting:
        if line.rule != "P" or line.form not in stated:
            cause = "an EII line. Discharge it with EIE" if line.rule != "P" else "not among the stated premises"
            message = f"The last line still rests on {line}, which is {cause}."
            return fails(Problem("unproved", conclusion.span, message, (line.pointer("it rests on this"),)))
    source = numbers(resting) if resting else "no premises"
    return holds(f"The conclusion is derived from {source}, in {counted(len(support), 'line')}.")


def unneeded_lines(heading: Statement | None, lines: Lines, verdicts: Sequence[Verdict]) -> list[int]:
    """Only of a derivation that looks finished: while one is being written, most lines are not needed yet."""
    every = lines.all
    if not every or not all(line.readable for line in every):
        return []
    if heading and heading.phrases:
        finished = every[-1].form is canonical(heading.phrases[-1].value)
    else:
        finished = every[-1].rule not in ("P", "EII")
    support = lines.supporting(len(every) - 1)
    if not finished or any(verdicts[at] != "holds" for at in support):
        return []
    return sorted(set(range(len(every))) - set(support))
