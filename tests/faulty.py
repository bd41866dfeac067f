"""Work that misbehaves, in a module that a worker process can import."""

from contextlib import suppress

from sorites.checks import tasks


def run_greedily(task, bench):
    tasks._loaded["claim"] = lambda *arguments: bytearray(2**31)
    return tasks.run(task, bench)


def spin(*arguments):
    while True:
        with suppress(Exception):
            sum(range(1000))


def run_for_ever(task, bench):
    tasks._loaded["claim"] = spin
    return tasks.run(task, bench)
