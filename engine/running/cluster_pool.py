"""Runs tasks on a Dask cluster, whose scheduler gives those of a lost worker to another."""

import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import Any

from engine.running.executor import connect
from engine.running.process_pool import KILLS_ITS_WORKER, Answer, Failure

SECONDS_WITHOUT_WORKERS = 60
NO_CLUSTER = Failure("the scheduler stopped answering, or has no workers left.")


class ClusterPool:
    def __init__(self, scheduler: str) -> None:
        self._client = connect(scheduler)

    def prepare(self, task: Callable[[], object]) -> None:
        """Runs the task once for each machine."""
        hosts = {address.rpartition(":")[0]: address for address in self._threads()}
        futures = {
            self._client.submit(task, workers=[address], allow_other_workers=True, pure=False): k
            for k, address in enumerate(hosts.values())
        }
        while futures and (done := self._next_done(futures)):
            del futures[done]

    def run(self, tasks: Sequence[Callable[[], Answer]]) -> Iterator[tuple[int, Answer | Failure]]:
        """The index and the answer of each task, as they come.

        Dask blames a death on all that the worker was running, so each suspect is then tried alone.
        """
        suspects = []
        for index, answer in self._run(tasks, deque(range(len(tasks)))):
            if answer is KILLS_ITS_WORKER:
                suspects.append(index)
            else:
                yield index, answer
        for index in suspects:
            yield from self._run(tasks, deque([index]))

    def _run(
        self, tasks: Sequence[Callable[[], Answer]], waiting: deque[int]
    ) -> Iterator[tuple[int, Answer | Failure]]:
        futures: dict[Any, int] = {}
        while waiting or futures:
            room = sum(self._threads().values()) or 1
            while waiting and len(futures) < room and self._client.status == "running":
                index = waiting.popleft()
                futures[self._client.submit(tasks[index], pure=False)] = index
            if not (done := self._next_done(futures)):
                yield from ((index, NO_CLUSTER) for index in (*futures.values(), *waiting))
                return
            if (answer := _answer(done)) is not None:
                yield futures.pop(done), answer

    def _threads(self) -> dict[str, int]:
        """Of each worker."""
        if self._client.status == "running":
            with suppress(OSError, RuntimeError):
                return dict(self._client.nthreads())
        return {}

    def _next_done(self, futures: dict[Any, int]) -> Any:
        """None once the cluster is gone."""
        last_seen = time.monotonic()
        while self._client.status == "running":
            if done := next((future for future in futures if future.done()), None):
                return done
            time.sleep(0.05)
            if time.monotonic() > last_seen + 1 and self._threads():
                last_seen = time.monotonic()
            if time.monotonic() > last_seen + SECONDS_WITHOUT_WORKERS:
                break
        return None

    def close(self) -> None:
        self._client.close()


def _answer(future: Any) -> Any:
    """None if it was lost with its worker just now, and is being worked out again."""
    from distributed import KilledWorker

    try:
        return future.result(timeout=5)
    except TimeoutError:
        return None
    except KilledWorker:
        return KILLS_ITS_WORKER
    except CancelledError:
        return NO_CLUSTER
    except Exception as error:
        return Failure(
            f"the cluster could not run it ({type(error).__name__}: {error}). "
            "Every worker needs the same Loadbay and Python as this machine."
        )
