"""How many rewrite systems in a folder are settled: python benchmarks/rewriting.py QUESTION FOLDER

The files are .ari or .trs, or .logic files that end with the question. If the folder has an answers.csv, with rows of a
file's name and YES, NO or MAYBE, each verdict is compared with it. Only this script reads that file.
"""

import argparse
import csv
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

EXPECTED = {"YES": "holds", "NO": "fails"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("question")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--timeout", default="2")
    parser.add_argument("--jobs", default="1")
    options = parser.parse_args()
    command = [sys.executable, "-m", "sorites", "check", "--all", "--format", "json", "--ask", options.question]
    run = subprocess.run(
        [*command, "--timeout", options.timeout, "--jobs", options.jobs, options.folder], capture_output=True
    )
    table = options.folder / "answers.csv"
    answers = dict(csv.reader(table.read_text(encoding="utf-8").splitlines())) if table.exists() else {}
    counts: Counter[str] = Counter()
    for file in (files := json.loads(run.stdout)["files"]):
        name, result = Path(file["path"]).name, file["results"][-1]
        verdict, expected = result["verdict"], EXPECTED.get(answers.get(name, ""))
        is_wrong = expected is not None and verdict not in (expected, "unknown")
        counts["wrong" if is_wrong else verdict] += 1
        counts["trusting"] += 1 if result["trusts"] else 0
        if is_wrong or verdict == "unknown":
            print(
                f"{name}: {'WRONG' if is_wrong else verdict}, {answers.get(name, '?')}: {result['explanation'][:90]!r}"
            )
    settled = counts["holds"] + counts["fails"]
    print(f"{settled} of {len(files)} ({settled / len(files):.0%}) at {options.timeout} s each:", dict(counts))
    if answers:
        print(f"The published answers settle {sum(answer in EXPECTED for answer in answers.values())}.")


if __name__ == "__main__":
    main()
