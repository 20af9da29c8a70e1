"""Hands the subproblems out to local cores or to a cluster, and gathers their answers."""

import itertools
import math
import time
import uuid
from collections import Counter, deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, wait
from dataclasses import replace

from engine.model import Job, Load, LoadbayError, Plan
from engine.model.errors import SchedulerLost
from engine.solvers.context import Context
from engine.solvers.decomposition import DecompositionParameters
from engine.solvers.decomposition.cells import Cells
from engine.solvers.decomposition.subproblem import (
    Answer,
    Subproblem,
    enclosure,
    interrupt,
    solve_subproblem,
)
from engine.solvers.gravity import settled
from engine.solvers.grid import Grid
from engine.solvers.patterns.genetic_search import genetic
from engine.wording.solvers import Remark, Series

FIRST_SECONDS = 5.0
GENETIC_SHARE = 0.3
MOST_PLOTTED = 5000
TRIES = 3


def decomposition(
    job: Job, parameters: DecompositionParameters, context: Context
) -> Iterator[Plan]:
    plan = Plan()
    try:
        for plan in _plans(job, parameters, context):
            yield plan
    except SchedulerLost as lost:
        if not plan.box_count:
            raise
        yield replace(plan, message=f"{lost} This is the best plan until then.")


def _plans(job: Job, parameters: DecompositionParameters, context: Context) -> Iterator[Plan]:
    with context.open_executor() as (executor, slots):
        plan = Plan()
        share = replace(context, time_limit=context.elapsed + GENETIC_SHARE * context.remaining)
        for plan in genetic(job, parameters, share):
            yield plan
        if all(Grid(job).orientations(line) for line in job.cargo if line.quantity):
            yield from _Proof(job, plan, parameters, context).search(executor, slots)


class _Proof:
    def __init__(
        self, job: Job, plan: Plan, parameters: DecompositionParameters, context: Context
    ) -> None:
        self.job, self.plan, self.context, self.dominance = job, plan, context, parameters.dominance
        self.grid = grid = Grid(job)
        self.lines = sorted(
            (c for c in job.cargo for _ in range(c.quantity)), key=lambda c: (-c.volume, c.size)
        )
        self.ways = tuple(tuple(map(grid.steps, line.orientations)) for line in self.lines)
        turnable = all(len(own) == len(set(itertools.permutations(own[0]))) for own in self.ways)
        # The subproblem's axis k is the vehicle's axis self.axes[k].
        self.axes = sorted(range(3), key=lambda k: -grid.space[k]) if turnable else [0, 1, 2]
        x, y, z = (grid.space[k] for k in self.axes)
        report = context.judge(job, plan)
        incumbent = x * y * z + 1 if report.left_behind else math.prod(grid.steps(report.extent))
        self.cells = Cells(self.ways, (x, y, z), turnable, incumbent)
        self.queue = deque((cell, FIRST_SECONDS) for cell in self.cells.open)
        self.run, self.counts, self.failures = uuid.uuid4().hex, Counter[Series](), 0

    def search(self, executor: Executor, slots: int) -> Iterator[Plan]:
        running: dict[Future[Answer], Subproblem] = {}
        try:
            while (self.queue or running) and not self.context.should_stop():
                while len(running) < slots and (problem := self._next()):
                    running[executor.submit(solve_subproblem, problem)] = problem
                for future in wait(running, 0.05, FIRST_COMPLETED).done:
                    yield from self._gather(running.pop(future), future)
                done, total = sum(self.counts.values()), len(self.cells.open)
                self.context.progress(done / total, f"{done:,} of {total:,} subproblems")
        finally:
            for future in running:
                future.cancel()
            while running and (time.sleep(0.02) or interrupt(self.run)):  # type: ignore[func-returns-value]
                pass
        proved = self.cells.whole and not self.queue and not running
        message = (
            f"{self.counts[Series.CELL_SOLVED]:,} subproblems solved "
            f"and {self.counts[Series.CELL_PRUNED]:,} pruned"
        )
        yield replace(
            self.plan,
            optimal=proved,
            message=message + ("." if proved else "; not all were visited."),
        )

    def _next(self) -> Subproblem | None:
        while self.queue:
            cell, seconds = self.queue.popleft()
            if xs := self.cells.worth_trying(cell, self.cells.open[cell]):
                seconds = min(seconds, self.context.remaining + 0.1)
                return Subproblem(*cell, min(xs), max(xs), self.ways, seconds, self.run)
            self._close(*cell, Series.CELL_PRUNED)
        return None

    def _close(self, r: int, s: int, how: Series, text: str = "") -> None:
        self.counts[how] += 1
        if self.counts[how] <= MOST_PLOTTED:
            self.context.sample(how(), r, s, text)

    def _gather(self, problem: Subproblem, future: Future[Answer]) -> Iterator[Plan]:
        """A subproblem that ran out of time, or that the cluster lost, goes back in the queue."""
        r, s = problem.r, problem.s
        try:
            answer = future.result()
        except (CancelledError, Exception) as error:
            self.failures += 1
            if self.failures > TRIES * self.context.workers:
                raise LoadbayError(f"Subproblems keep failing on the workers: {error!r}") from error
            answer = Answer(None, [], False)
        if answer.x is not None and math.prod(enclosure(r, s, answer.x)) < self.cells.incumbent:
            self.cells.incumbent = math.prod(enclosure(r, s, answer.x))
            back = [self.axes.index(k) for k in range(3)]
            boxes = [
                self.grid.box(line, [at[0][k] for k in back], [at[1][k] for k in back])
                for line, at in zip(self.lines, answer.boxes, strict=True)
                if at
            ]
            self.plan = Plan((Load(tuple(settled(self.job.vehicle, boxes))),))
            yield self.plan
        if not answer.settled:
            self.queue.append(((r, s), 4 * problem.seconds))
            return
        remark = Remark.TOO_SMALL() if answer.x is None else Remark.FITS(x=answer.x)
        self._close(r, s, Series.CELL_SOLVED, remark)
        too_small = problem.most if answer.x is None else answer.x - 1
        if self.dominance and too_small >= problem.least:
            self.cells.refute(enclosure(r, s, too_small))
