"""Worker processes, started when first needed and replaced when they die or overrun."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Lock, Thread, Timer

from sorites.analysis.worker import send
from sorites.checks.outcome import Outcome
from sorites.checks.tasks import Task, undecided

# Seconds that a worker gets to stop by itself: past its time limit, and after a cancellation.
OVERRUN = 2.0
GRACE = 0.5

# Not `multiprocessing`, which would import the caller's main module again. `-P` keeps the working
# directory, which may be a stranger's, off the path.
_START = "import sys; sys.path[:] = sys.argv[1:]; from sorites.analysis.worker import main; main()"


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Job:
    """`done` is called on one of the pool's threads, unless the job is cancelled first."""

    def __init__(self, task: Task, seconds: float, done: Callable[[Outcome], object]) -> None:
        self.task, self.seconds, self.done = task, seconds, done
        self.cancelled = False
        self.worker: Worker | None = None

    def cancel(self) -> None:
        self.cancelled = True
        if worker := self.worker:
            worker.interrupt(self)


class Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-c", _START, *filter(None, sys.path)]
        # In a session of its own, Ctrl-C does not reach it. It ends when its input does.
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True
        )
        assert self.process.stdin
        assert self.process.stdout
        self._requests, self._replies = self.process.stdin, self.process.stdout
        self._lock = Lock()
        self._job: Job | None = None
        self._watchdog: Timer | None = None
        self.killed = False

    def run(self, job: Job) -> Outcome:
        """Raises `EOFError`, `OSError` or `UnpicklingError` if the process dies."""
        send(self._requests, pickle.dumps((job.task, job.seconds)))
        self._job, job.worker = job, self
        try:
            pickle.load(self._replies)
            with self._lock:
                self._kill_in(job.seconds + OVERRUN)
            if job.cancelled:
                self.interrupt(job)
            outcome: Outcome = pickle.load(self._replies)
            return outcome
        finally:
            with self._lock:
                self._job = None
                self._kill_in(None)

    def interrupt(self, job: Job) -> None:
        with self._lock, suppress(OSError, ValueError):
            if self._job is job:
                self._kill_in(GRACE)
                send(self._requests, None)

    def _kill_in(self, seconds: float | None) -> None:
        if self._watchdog:
            self._watchdog.cancel()
        if seconds is not None:
            self._watchdog = Timer(seconds, self.kill)
            self._watchdog.daemon = True
            self._watchdog.start()

    def kill(self) -> None:
        self.killed = True
        self.process.kill()

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for stream in (self._requests, self._replies):
            with suppress(OSError):
                stream.close()


class Pool:
    def __init__(self, size: int) -> None:
        self._size = size
        self._jobs: SimpleQueue[Job | None] = SimpleQueue()
        self._threads: list[Thread] = []
        self._workers: set[Worker] = set()
        self._unfinished = 0
        self._counting = Lock()
        self._closed = False

    def submit(self, job: Job) -> None:
        with self._counting:
            self._unfinished += 1
            if len(self._threads) < min(self._size, self._unfinished):
                self._threads.append(Thread(target=self._serve, daemon=True))
                self._threads[-1].start()
        self._jobs.put(job)

    def close(self) -> None:
        self._closed = True
        for _ in self._threads:
            self._jobs.put(None)
        for worker in list(self._workers):
            worker.kill()
        for thread in self._threads:
            thread.join(GRACE)

    def _serve(self) -> None:
        worker: Worker | None = None
        while (job := self._jobs.get()) and not self._closed:
            outcome = None
            if worker and (worker.killed or worker.process.poll() is not None):
                self._dismiss(worker)
                worker = None
            try:
                if not job.cancelled:
                    self._workers.add(worker := worker or Worker())
                    outcome = worker.run(job)
            except (EOFError, OSError, pickle.UnpicklingError):
                overran = worker and worker.killed
                outcome = undecided(job.task, "time ran out" if overran else "the process that was checking it died")
                self._dismiss(worker)
                worker = None
            with self._counting:
                self._unfinished -= 1
            if outcome and not job.cancelled and not self._closed:
                job.done(outcome)
        self._dismiss(worker)

    def _dismiss(self, worker: Worker | None) -> None:
        if worker:
            self._workers.discard(worker)
            worker.close()
