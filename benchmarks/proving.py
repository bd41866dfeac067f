"""How many TPTP problems in a folder get the status in their header: python benchmarks/proving.py FOLDER

Compares Sorites with itself without E, and with E alone (`--auto`). Only this script reads the header.
"""

import argparse
import json
import os
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path

from sorites.reasoning.solvers.eprover import installed_e

# Whether the axioms and the denied conjecture clash.
CLASHES = {
    **dict.fromkeys(["Theorem", "Unsatisfiable", "ContradictoryAxioms"], True),
    **dict.fromkeys(["CounterSatisfiable", "Satisfiable"], False),
}
# A status, and what it rests on besides the kernel.
Answer = tuple[str, Sequence[str]]


def sorites(paths: Sequence[Path], seconds: float, jobs: int, **environment: str) -> list[Answer]:
    command = [sys.executable, "-m", "sorites", "check", "--format", "json", f"--timeout={seconds}", f"--jobs={jobs}"]
    run = subprocess.run([*command, *paths], capture_output=True, env=os.environ | environment)
    files = json.loads(run.stdout)["files"]
    return [(file["szs"], [trust for result in file["results"] for trust in result["trusts"]]) for file in files]


def e_alone(paths: Sequence[Path], seconds: float, jobs: int) -> list[Answer]:
    def answer(path: Path) -> Answer:
        with suppress(subprocess.TimeoutExpired):
            command = [installed_e() or "eprover", "--auto", "--silent", path.name]
            output = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, timeout=seconds).stdout
            return found[1] if (found := re.search(r"SZS status (\w+)", output)) else "", ()
        return "", ()

    with ThreadPoolExecutor(jobs) as pool:
        return list(pool.map(answer, paths))


SYSTEMS: dict[str, Callable[[Sequence[Path], float, int], list[Answer]]] = {
    "sorites": sorites,
    "without-e": partial(sorites, SORITES_EPROVER=""),
    "e-alone": e_alone,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--timeout", type=float, default=2)
    parser.add_argument("--jobs", type=int, default=1, help="problems at a time")
    parser.add_argument("--only", choices=SYSTEMS)
    options = parser.parse_args()
    paths = sorted(options.folder.glob("*.p"))
    headers = [re.search(r"^% Status\s*: (\w+)", path.read_text(encoding="utf-8"), re.MULTILINE) for path in paths]
    for name in [options.only] if options.only else SYSTEMS:
        tally: Counter[str] = Counter()
        answers = SYSTEMS[name](paths, options.timeout, options.jobs)
        for path, header, (status, trusts) in zip(paths, headers, answers, strict=True):
            expected, found = CLASHES.get(header[1] if header else ""), CLASHES.get(status)
            result = "unknown" if found is None or expected is None else "right" if found == expected else "wrong"
            tally.update([result, *(f"{'proofs' if found else 'models'} trusting {trust}" for trust in trusts)])
            if result == "wrong":
                print(f"{path.name}: {name} is wrong")
        print(
            f"{name}: {tally['right'] / len(paths):.0%} of {len(paths)} at {options.timeout:g} s each:",
            dict(tally),
            flush=True,
        )


if __name__ == "__main__":
    main()
