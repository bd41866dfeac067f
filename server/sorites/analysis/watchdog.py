"""Stopping work in this process that has run past its budget without looking at it.

A worker can be killed, but a quick check runs where the document is. So a thread watches, and raises an exception in
the one that has overrun. What was stopped is begun again in a worker, or left undone.
"""

import sys
from collections.abc import Callable
from functools import cache
from threading import Event, Lock, Thread, get_ident
from time import sleep
from typing import TypeVar

from sorites.logic.budget import Budget

T = TypeVar("T")

INTERVAL = 0.02  # seconds between looks, and the overrun that is let pass
ROUNDS_UNTIL_IDLE = 25


class Stopped(BaseException):
    """No `except Exception` in the work can swallow it."""


_watched: dict[int, Budget] = {}  # by thread
_raising = Lock()
_is_busy = Event()


def watched(budget: Budget, work: Callable[[], T]) -> T:
    """Raises `Stopped`."""
    thread = get_ident()
    if not _is_busy.is_set():
        _start()
        _is_busy.set()
    try:
        _watched[thread] = budget
        try:
            return work()
        finally:
            _release(thread)
    finally:
        _release(thread)  # `Stopped` may have arrived in the first


def _release(thread: int) -> None:
    with _raising:
        _watched.pop(thread, None)


@cache
def _start() -> None:
    # `Stopped` may land in a finalizer, where Python would print it. It is raised again at the next look.
    usual = sys.unraisablehook
    sys.unraisablehook = lambda event: None if event.exc_type is Stopped else usual(event)
    Thread(target=_watch, daemon=True).start()


def _watch() -> None:
    quiet_rounds = 0
    while _watched or _is_busy.wait():
        sleep(INTERVAL)
        quiet_rounds = 0 if _watched else quiet_rounds + 1
        if quiet_rounds == ROUNDS_UNTIL_IDLE:
            quiet_rounds = 0
            _is_busy.clear()
            sleep(INTERVAL)  # for work that began just as the flag was cleared
        for thread, budget in _watched.copy().items():
            if budget.overrun > INTERVAL:
                _stop(thread, budget)


def _stop(thread: int, budget: Budget) -> None:
    import ctypes  # most runs never get here

    with _raising:
        if _watched.get(thread) is budget:
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(Stopped))
