"""Solves many jobs side by side, on this machine's cores or on a cluster."""

from collections.abc import Generator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial

from engine.model import TICKS, Cargo, Job, LoadbayError, Vehicle
from engine.running.cluster_pool import ClusterPool
from engine.running.exit_status import explain
from engine.running.messages import Request
from engine.running.process_pool import Failure, ProcessPool
from engine.running.solve import Result, core_count, solve
from engine.running.warm_up import warm_up
from engine.solvers.registry import get_solver


def solve_many(
    requests: Sequence[Request], workers: int | None = None, scheduler: str | None = None
) -> Generator[tuple[int, Result | Failure]]:
    """The index and the outcome of each request, as they come. Closing it ends the rest.

    Here, `workers` cores are shared out, and no core has two jobs at once. On a cluster, a job
    takes one of a worker's threads, and searches on `workers` cores or else on one.
    """
    if not requests:
        return
    pool: ProcessPool | ClusterPool
    if scheduler:
        pool, each = ClusterPool(scheduler), workers or 1
    else:
        cores = workers or core_count()
        pool = ProcessPool(min(cores, len(requests)))
        each = cores // pool.size
    with closing(pool):
        if len(requests) > 1:
            for solver in dict.fromkeys(request.solver for request in requests):
                pool.prepare(partial(_compile, solver))
        own = [replace(request, workers=each, scheduler=None) for request in requests]
        yield from pool.run([partial(_solve, request) for request in own])


def _compile(solver: str) -> None:
    """Fills the machine's cache of kernels. If that fails, each job says why for itself."""
    with suppress(LoadbayError):
        if solver == "auto":
            warm_up()
            return
        boxes = (Cargo("A", (TICKS, 2 * TICKS, 3 * TICKS), quantity=3),)
        job = Job(Vehicle(9 * TICKS, 4 * TICKS, 4 * TICKS), boxes, goal=get_solver(solver).goals[0])
        solve(job, solver, time=0.2, workers=1, securing=0)


def _solve(request: Request) -> Result | Failure:
    """What only the window shows is not sent back."""
    try:
        result = solve(**vars(request))
    except Exception as error:
        return Failure(*explain(error))
    return replace(result, plan=replace(result.plan, notes=()), samples=())
