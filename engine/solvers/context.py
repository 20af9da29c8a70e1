"""A running solver's link to whoever started it: the clock, Stop, and what it has to tell."""

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from threading import Lock
from typing import NamedTuple

from engine.checks import Report, check_rules
from engine.model import Job, Plan
from engine.wording.phrases import Phrase


class Progress(NamedTuple):
    """How far the search is. `fraction` runs from 0 to 1, and is None when unknown.

    `text` says what it is doing, and `compiling` that it waits for its kernels.

    >>> halfway = Progress(0.5, "Searching")
    """

    fraction: float | None
    text: str = ""
    compiling: bool = False


class Sample(NamedTuple):
    """The point `x`, `y` of a `series` in the search's plot, with any `text` to show for it.

    docs/contributing.md lists the series.

    >>> point = Sample("best", x=1.5, y=92.4)
    """

    series: Phrase
    x: float
    y: float
    text: str = ""


class Clock:
    """Seconds of search. It stands still while any thread is inside `paused`."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._origin = time.monotonic()
        self._paused_at = 0.0
        self._pauses = 0

    def elapsed(self) -> float:
        with self._lock:
            return (self._paused_at if self._pauses else time.monotonic()) - self._origin

    @property
    def is_paused(self) -> bool:
        return self._pauses > 0

    def pause(self) -> None:
        with self._lock:
            if not self._pauses:
                self._paused_at = time.monotonic()
            self._pauses += 1

    def resume(self) -> None:
        with self._lock:
            self._pauses = max(0, self._pauses - 1)
            if not self._pauses and self._paused_at:
                self._origin += time.monotonic() - self._paused_at
                self._paused_at = 0.0

    @contextmanager
    def paused(self) -> Iterator[None]:
        self.pause()
        try:
            yield
        finally:
            self.resume()


@contextmanager
def _one_thread() -> Iterator[tuple[Executor, int]]:
    with ThreadPoolExecutor(1) as pool:
        yield pool, 1


@dataclass
class Context:
    """Safe to use from the solver's threads. `start` holds boxes that must stay where they are.

    `open_executor` gives the place for independent subproblems, local cores or a cluster, and
    how many it runs at once.
    """

    seed: int = 1
    workers: int = 1
    time_limit: float = math.inf
    open_executor: Callable[[], AbstractContextManager[tuple[Executor, int]]] = _one_thread
    start: Plan | None = None
    stop_requested: Callable[[], bool] = lambda: False
    tell: Callable[[Progress | Sample], None] = lambda event: None
    clock: Clock = field(default_factory=Clock)
    _judged: tuple[Job, Plan, Report] | None = None

    def judge(self, job: Job, plan: Plan) -> Report:
        """The report on the rules. Asking twice about the same loads checks them once."""
        last = self._judged
        if last is None or last[0] is not job or last[1].loads is not plan.loads:
            last = self._judged = job, plan, check_rules(job, plan)
        return last[2]

    @property
    def elapsed(self) -> float:
        return self.clock.elapsed()

    @property
    def remaining(self) -> float:
        return max(0.0, self.time_limit - self.elapsed)

    def should_stop(self) -> bool:
        """To be asked at least five times a second."""
        return self.stop_requested() or self.elapsed >= self.time_limit

    def progress(self, fraction: float | None = None, text: str = "") -> None:
        """Reports the share of work done, or the share of time used where that is greater."""
        if self.clock.is_paused:
            return  # it would hide the notice of what is being waited for
        if math.isfinite(self.time_limit):
            fraction = max(fraction or 0.0, min(1.0, self.elapsed / self.time_limit))
        self.tell(Progress(fraction, text))

    def sample(self, series: Phrase, x: float, y: float, text: str = "") -> None:
        self.tell(Sample(series, float(x), float(y), text))
