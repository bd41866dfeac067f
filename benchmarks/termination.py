"""How many rewrite systems in a folder are settled: python benchmarks/termination.py FOLDER

Each .logic file should end with the question `terminating`. The peer is a lexicographic path order alone.
"""

import argparse
from collections import Counter
from pathlib import Path

import sorites


def verdict(text: str, timeout: float) -> str:
    return sorites.check(text, timeout=timeout).results[-1].verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--timeout", type=float, default=2)
    options = parser.parse_args()
    counts: Counter[str] = Counter()
    for path in (paths := sorted(options.folder.glob("*.logic"))):
        text = path.read_text(encoding="utf-8")
        counts[found := verdict(text, options.timeout)] += 1
        counts["path order"] += verdict(f"{text}\nterminating by lpo", options.timeout) == "holds"
        if found != "holds":
            print(f"{path.name}: {found}", flush=True)
    print(f"{len(paths)} systems at {options.timeout:g} s each")
    print(f"  Sorites: {counts['holds']} terminate, {counts['fails']} loop, {counts['unknown']} unknown")
    print(f"  a path order alone: {counts['path order']} terminate")


if __name__ == "__main__":
    main()
