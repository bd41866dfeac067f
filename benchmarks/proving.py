"""How many TPTP problems in a folder get the status in their header: python benchmarks/proving.py FOLDER

Compares the portfolio with the superposition prover alone, Z3 alone, and E (`eprover --auto`) if it is
installed. Only this script reads the header.
"""

import argparse
import re
import shutil
import subprocess
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from sorites.analysis.batch import checked
from sorites.analysis.documents.ledger import tasks_of
from sorites.analysis.settings import Settings
from sorites.analysis.tptp.document import TptpDocument
from sorites.analysis.workers.pool import Pool
from sorites.checks.entailment.conjecture import TptpProblem
from sorites.logic.budget import Budget, GaveUp, OutOfTime
from sorites.logic.depth import with_deep_stack
from sorites.logic.expressions import Formula, Not
from sorites.reasoning.solvers.satisfiability import Solver
from sorites.reasoning.superposition.prover import Prover

# Whether the axioms and the denied conjecture clash; None for no answer.
Answer = bool | None
CLASHES = {
    **dict.fromkeys(["Theorem", "Unsatisfiable", "ContradictoryAxioms"], True),
    **dict.fromkeys(["CounterSatisfiable", "Satisfiable"], False),
}
POOL = Pool(1)


def formulas_in(path: Path) -> dict[int, Formula]:
    document = TptpDocument(path.read_text(encoding="utf-8"), Settings(), 0, path)
    document.advance()
    for _, task in tasks_of(document.awaited):
        return dict(enumerate([*task.context, Not(TptpProblem(task.context).goal)]))
    raise GaveUp


def portfolio(path: Path, seconds: float) -> Answer:
    document = checked(path.read_text(encoding="utf-8"), Settings(timeout=seconds), POOL, path)
    assert isinstance(document, TptpDocument)
    return CLASHES.get(document.status)


def our_prover(path: Path, seconds: float) -> Answer:
    """It only ever proves: running out of clauses is not taken as an answer."""
    return True if Prover(formulas_in(path), None, Budget(seconds)).run(seconds) else None


def z3_alone(path: Path, seconds: float) -> Answer:
    formulas = formulas_in(path)
    return not Solver(formulas, Budget(seconds)).satisfiable(formulas)


def e_prover(path: Path, seconds: float) -> Answer:
    with suppress(subprocess.TimeoutExpired):
        command = ["eprover", "--auto", "--silent", path.name]
        output = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, timeout=seconds).stdout
        return CLASHES.get(found[1]) if (found := re.search(r"SZS status (\w+)", output)) else None
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--timeout", type=float, default=2)
    options = parser.parse_args()
    systems: dict[str, Callable[[Path, float], Answer]] = {
        "portfolio": portfolio,
        "our prover alone": our_prover,
        "Z3 alone": z3_alone,
    }
    if shutil.which("eprover"):
        systems["E --auto"] = e_prover
    tallies: dict[str, Counter[str]] = {name: Counter() for name in systems}
    for path in (paths := sorted(options.folder.glob("*.p"))):
        header = re.search(r"^% Status\s*: (\w+)", path.read_text(encoding="utf-8"), re.MULTILINE)
        expected = CLASHES.get(header[1]) if header else None
        for name, system in systems.items():
            answer = None
            with suppress(OutOfTime, GaveUp):
                answer = system(path, options.timeout)
            result = "unknown" if answer is None or expected is None else "right" if answer == expected else "wrong"
            tallies[name][result] += 1
            if result == "wrong" or (result == "unknown" and system is portfolio):
                print(f"{path.name}: {name}: {result}", flush=True)
    print(f"{len(paths)} problems at {options.timeout:g} s each")
    for name, tally in tallies.items():
        print(f"  {name:<17}{tally['right']:>4} right {tally['wrong']:>3} wrong {tally['unknown']:>4} unknown")


if __name__ == "__main__":
    with_deep_stack(main)
