"""Where independent tasks run: on this machine's cores, or on a Dask cluster."""

import logging
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from engine.model import InputError

CONNECT_SECONDS = 5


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
        executor = client.get_executor(pure=False)
        try:
            yield executor, max(1, sum(client.nthreads().values()))
        finally:
            executor.shutdown(wait=False)


def connect(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "A scheduler needs Dask. Install Loadbay with its extra: pip install '.[cluster]'"
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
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
