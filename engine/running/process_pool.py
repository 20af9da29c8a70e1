"""Runs tasks in processes of this machine. Each has one task at a time, so a crash has a culprit."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, TypeVar

from engine.running.exit_status import PROGRAM_FAULT, UNUSABLE_INPUT

Answer = TypeVar("Answer")

TRIES = 3
MOST_ON_WINDOWS = 61  # it waits on at most 63 handles, and Python needs some for itself


class Failure(NamedTuple):
    """Why a task has no answer, and the exit status for that."""

    message: str
    status: int = UNUSABLE_INPUT


KILLS_ITS_WORKER = Failure(
    "its worker died each time that it was tried. It may need more memory than there is.",
    PROGRAM_FAULT,
)


def _end_with_the_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            task = pipe.recv()
            pipe.send(task())


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """A process inherits this, and so is deaf while it starts. The parent hears it afterwards."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # its first start would unblock the signal
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        with _deaf_to_ctrl_c():
            self.process.start()
        theirs.close()

    def give(self, task: Callable[[], Any]) -> None:
        with suppress(OSError):  # a dead worker is noticed when its answer is read
            self.pipe.send(task)

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class ProcessPool:
    """`concurrent.futures` has one too, but there one dead process fails the tasks of all."""

    def __init__(self, size: int) -> None:
        self.size = min(size, MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, int] = {}

    def prepare(self, task: Callable[[], object]) -> None:
        """Runs the task once for this machine."""
        list(self.run([task]))

    def run(self, tasks: Sequence[Callable[[], Answer]]) -> Iterator[tuple[int, Answer | Failure]]:
        """The index and the answer of each task, as they come. Tasks must not raise."""
        waiting, deaths = deque(range(len(tasks))), Counter[int]()
        while waiting or self._busy:
            while waiting and len(self._busy) < self.size:
                worker, index = self._idle.pop() if self._idle else _Worker(), waiting.popleft()
                self._busy[worker] = index
                worker.give(tasks[index])
            ready = wait([worker.pipe for worker in self._busy], 0.2)  # Windows: to hear Ctrl-C
            for worker in [worker for worker in self._busy if worker.pipe in ready]:
                index = self._busy.pop(worker)
                try:
                    answer = worker.pipe.recv()
                except (EOFError, OSError):
                    worker.end()
                    deaths[index] += 1
                    if deaths[index] < TRIES:
                        waiting.append(index)
                    else:
                        yield index, KILLS_ITS_WORKER
                else:
                    self._idle.append(worker)
                    yield index, answer

    def close(self) -> None:
        for worker in (*self._idle, *self._busy):
            worker.end()
        self._idle, self._busy = [], {}
