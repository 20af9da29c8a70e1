"""Where independent tasks run: on this machine's cores, or on a Dask cluster."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any

from engine.model import InputError
from engine.model.errors import SchedulerLost

CONNECT_SECONDS = 5
SPARE_SLOTS = 32  # for workers that join later


@contextmanager
def open_executor(scheduler: str | None, workers: int) -> Iterator[tuple[Executor, int]]:
    """An executor, and how many tasks it runs at once.

    Local tasks run in threads, as kernels and CP-SAT release the GIL. On a cluster, the scheduler
    reruns the tasks of a worker that is lost.
    """
    if not scheduler:
        pool = ThreadPoolExecutor(workers)
        try:
            yield pool, workers
        finally:
            pool.shutdown(cancel_futures=True)
        return
    with connect(scheduler) as client:
        slots = max(1, sum(client.nthreads().values()))
        relay = _Relay(client, slots + SPARE_SLOTS)
        try:
            yield relay, slots
        except Exception as error:
            if client.status != "running":
                raise SchedulerLost from error
            raise
        finally:
            relay.shutdown(wait=False, cancel_futures=True)


class _Relay(ThreadPoolExecutor):
    """Each thread waits for one task on the cluster. Dask's executor would wait for a lost one."""

    def __init__(self, client: Any, threads: int) -> None:
        super().__init__(threads)
        self._client = client

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return super().submit(self._answer, partial(fn, *args, **kwargs))

    def _answer(self, task: Callable[[], Any]) -> Any:
        future = self._client.submit(task, pure=False)
        while self._client.status == "running":
            try:
                return future.result(timeout=0.5)
            except TimeoutError:
                if future.status == "error":
                    raise
        raise SchedulerLost


def connect(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "A scheduler needs Dask. Install Loadbay with its extra: pip install '.[cluster]'"
        ) from None
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"The scheduler at {scheduler} cannot be reached: {error}. Check the address, or "
            "leave it out to use this machine's cores."
        ) from None
    try:
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except TimeoutError:
        client.close()
        raise InputError(f"The scheduler at {scheduler} has no workers.") from None
    return client
