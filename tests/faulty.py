"""Work that misbehaves, in a module that a worker process can import."""

from sorites.checks import tasks


def run_greedily(task, bench):
    tasks._loaded["claim"] = lambda *arguments: bytearray(2**31)
    return tasks.run(task, bench)
