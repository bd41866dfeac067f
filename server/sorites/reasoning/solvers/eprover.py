"""The E prover, in processes beside our own search. They end with the question."""

import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from threading import Lock, Thread
from time import monotonic

from sorites.logic.budget import Budget
from sorites.logic.machine import core_count, death_with_parent

_BY_GOAL = (
    "-H(1*ConjectureRelativeSymbolWeight(SimulateSOS,0.5,100,100,100,100,1.5,1.5,1),"
    "4*ConjectureRelativeSymbolWeight(ConstPrio,0.1,100,100,100,100,1.5,1.5,1.5),1*FIFOWeight(PreferProcessed),"
    "1*ConjectureRelativeSymbolWeight(PreferNonGoals,0.5,100,100,100,100,1.5,1.5,1),4*Refinedweight(SimulateSOS,3,2,2,1.5,2))"
)
_NEAR_GOAL = "-H(10*ConjectureRelativeSymbolWeight(ConstPrio,0.1,100,100,100,100,1.5,1.5,1.5),1*FIFOWeight(ConstPrio))"
_COMMON = ("--simul-paramod", "--forward-context-sr", "--destructive-er", "--destructive-er-aggressive", "-F1")
# Each with its share of the time, where there are too few cores to run them all at once.
STRATEGIES: Sequence[tuple[float, Sequence[str]]] = (
    (0.65, ["--auto"]),
    (
        0.2,
        [*_COMMON, "-tKBO6", "-winvfreqrank", "-c1", "-Ginvfreqconjmax", "-WSelectMaxLComplexAvoidPosPred", _BY_GOAL],
    ),
    (0.1, [*_COMMON, "-tLPO4", "-Ginvfreq", "-WSelectComplexExceptUniqMaxHorn", _NEAR_GOAL]),
    (0.05, ["--auto", "--sine=GSinE(CountFormulas,,1.2,,2,60,1.0)"]),
)
MEGABYTES = 1024
LOWEST_PRIORITY = 19
_STATUS = re.compile(r"SZS status (\w+)")


@cache
def installed_e() -> str | None:
    """The one that SORITES_EPROVER names, or else that of our package, or else the one on PATH."""
    if "SORITES_EPROVER" in os.environ:
        return _program(os.environ["SORITES_EPROVER"])
    spec = find_spec("eprover")
    packaged = _program(str(Path(spec.origin).with_name("eprover-ho"))) if spec and spec.origin else None
    return packaged or _program("eprover")


def why_e_is_missing() -> str:
    """In words, if one was asked for. To have none is no fault."""
    if not os.environ.get("SORITES_EPROVER"):
        return ""
    return "E was not tried: SORITES_EPROVER is neither a program on PATH nor the absolute path of one."


def _program(name: str) -> str | None:
    """Never one in the current folder, which may be a stranger's."""
    found = shutil.which(name)
    return found if found and Path(found).is_absolute() else None


class EProcesses:
    """One for each idle core. Only the first run competes with other work for a core."""

    def __init__(self, program: str, problem: str, seconds: float, on_proof: Callable[[], object]) -> None:
        self._program, self._problem, self._on_proof = program, problem.encode(), on_proof
        self.proof: str | None = None
        self.saturated = False
        self._running: set[subprocess.Popen[bytes]] = set()
        self._lock, self._is_over = Lock(), False
        cores = max(1, min(core_count() - 1, len(STRATEGIES)))
        turns = [STRATEGIES[core::cores] for core in range(cores)]
        self._threads = [Thread(target=self._take_turns, args=(each, seconds), daemon=True) for each in turns]
        for thread in self._threads:
            thread.start()

    def wait(self, budget: Budget) -> None:
        while any(thread.is_alive() for thread in self._threads) and not self._is_over:
            budget.tick()
            time.sleep(0.005)

    def close(self) -> None:
        """After this, `on_proof` is not called."""
        with self._lock:
            self._is_over = True
            for process in self._running:
                process.kill()
        for thread in self._threads:
            thread.join()

    def _take_turns(self, strategies: Sequence[tuple[float, Sequence[str]]], seconds: float) -> None:
        end = monotonic() + seconds
        for turn, (share, options) in enumerate(strategies):
            allowed = (end - monotonic()) * share / sum(later for later, _ in strategies[turn:])
            with suppress(OSError):
                self._note(self._output(options, allowed, competes=options is STRATEGIES[0][1]))

    def _output(self, options: Sequence[str], seconds: float, *, competes: bool) -> str:
        limits = [f"--cpu-limit={min(math.ceil(seconds) + 1, 10**6)}", f"--memory-limit={MEGABYTES}"]
        command = [self._program, "--silent", "--proof-object", *limits, *options]
        with self._lock, tempfile.TemporaryFile() as problem:
            if self._is_over:
                return ""
            problem.write(self._problem)
            problem.seek(0)
            process = subprocess.Popen(
                command,
                stdin=problem,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                preexec_fn=death_with_parent(),
            )
            self._running.add(process)
        with process:
            if sys.platform != "win32" and not competes:
                with suppress(OSError):
                    os.setpriority(os.PRIO_PROCESS, process.pid, LOWEST_PRIORITY)
            with suppress(subprocess.TimeoutExpired):
                return process.communicate(timeout=min(seconds, 10**6))[0].decode(errors="replace")
            process.kill()
        return ""

    def _note(self, output: str) -> None:
        status = found[1] if (found := _STATUS.search(output)) else ""
        with self._lock:
            if self._is_over or status not in ("Unsatisfiable", "Satisfiable"):
                return
            self._is_over = True
            for process in self._running:
                process.kill()
            if status == "Satisfiable":
                self.saturated = True
            else:
                self.proof = output
                self._on_proof()
