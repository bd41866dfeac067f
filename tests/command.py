"""The command line, run as a user runs it."""

import os
import subprocess
import sys

COMMAND = [sys.executable, "-m", "sorites"]


def sorites(*arguments, stdin=b"", cwd=None, **environment):
    stdin = stdin.encode() if isinstance(stdin, str) else stdin
    env = {**os.environ, "PYTHONIOENCODING": "utf-8", **environment}
    run = subprocess.run([*COMMAND, *arguments], input=stdin, capture_output=True, cwd=cwd, env=env, timeout=120)
    assert b"Traceback" not in run.stderr
    run.out, run.err = run.stdout.decode(errors="replace"), run.stderr.decode(errors="replace")
    return run
