"""The threads that run kernels, and the flag that halts them."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from engine.solvers.context import Context

POLL_SECONDS = 0.02
SLICE_SECONDS = 0.1

Outcome = TypeVar("Outcome")


class Share(NamedTuple):
    """Which of how many threads a kernel runs on. It ends early once `halt[0]` is set."""

    thread: int
    threads: int
    halt: NDArray[np.int32]


class Pace:
    """Sizes the slices of a search so that each takes about a tenth of a second."""

    def __init__(self, context: Context) -> None:
        self._context, self._share, self._began = context, 0, 0.0

    def next_share(self) -> int:
        now = self._context.elapsed
        fitting = int(self._share * SLICE_SECONDS / max(now - self._began, 1e-4))
        self._share, self._began = max(1, min(8 * self._share, fitting)), now
        return self._share


class ThreadTeam:
    """`reserve` is the time kept back from the limit for ordering and checking the last plan."""

    def __init__(self, context: Context) -> None:
        self.context, self.size = context, context.workers
        self.halt = np.zeros(16, np.int32)
        self.reserve = 0.0
        self._pool = ThreadPoolExecutor(self.size)

    @property
    def remaining(self) -> float:
        return (
            0.0
            if self.context.stop_requested()
            else max(0.0, self.context.remaining - self.reserve)
        )

    def run(self, task: Callable[[int], Outcome], threads: int, deadline: float) -> list[Outcome]:
        """Calls `task(thread)` on each thread. Raises the flag at the deadline, or on Stop."""
        tasks = [self._pool.submit(task, thread) for thread in range(threads)]
        while True:
            busy = wait(tasks, POLL_SECONDS).not_done
            if self.context.elapsed >= deadline or self.context.stop_requested():
                self.halt[0] = 1
            if not busy:
                break
            self.context.progress()
        return [done.result() for done in tasks]

    def share(
        self, kernel: Callable[..., object], common: tuple, own: Sequence[object], deadline: float
    ) -> None:
        """Runs `kernel(*common, own[k], share)` on a thread for each of `own`."""
        self.run(
            lambda k: kernel(*common, own[k], Share(k, len(own), self.halt)), len(own), deadline
        )

    def close(self) -> None:
        self.halt[0] = 1
        self._pool.shutdown()
