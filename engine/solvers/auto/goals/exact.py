"""Finishes a small job with CP-SAT: finds a better plan, or proves that there is none."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine.model import Plan
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.gravity import settled
from engine.solvers.grid import Grid

MOST_BOXES = 12
MOST_CELLS = 2**50
WORK_WITHOUT_A_CLOCK = 5.0
# Its part of shared time, where the model can give a proof and where it cannot.
FOR_A_PROOF, FOR_A_PLAN = 0.4, 0.1


def is_small(attempt: Attempt) -> bool:
    job = attempt.job
    one_vehicle = (
        job.goal not in ("vehicles", "cost") and job.vehicle.count == 1 and not attempt.pinned
    )
    few = attempt.wanted.sum() <= MOST_BOXES and len(job.vehicle.obstacles) <= MOST_BOXES
    few &= not attempt.cargo.ranks.any()
    return bool(
        attempt.parameters.exact and one_vehicle and few and math.prod(Grid(job).space) < MOST_CELLS
    )


def finish_exactly(attempt: Attempt, shared: bool) -> Iterator[Plan]:
    """`shared`: another search will use the time that this leaves."""
    with attempt.context.clock.paused():  # OR-Tools is slow to load, and most jobs never need it
        from engine.solvers.auto.goals.exact_model import ExactModel
        from engine.solvers.cpsat import run_cpsat

    job, best, context = attempt.job, attempt.best, attempt.context
    lines = [
        line
        for line, count in zip(job.cargo, attempt.wanted.tolist(), strict=True)
        for _ in range(count)
    ]
    exact = ExactModel(job, sorted(lines, key=lambda line: (-line.volume, line.id)))
    grid = exact.grid

    def figure() -> int:
        x, y, z = (-(-side // grid.step) for side in best.report.extent)
        if job.goal == "volume":
            return best.report.volume // grid.step**3
        if not attempt.complete:
            return 1 + (grid.space[0] if job.goal == "length" else math.prod(grid.space))
        return x if job.goal == "length" else x * y * z

    exact.improve_on(figure())
    work_limit = None if math.isfinite(context.time_limit) else WORK_WITHOUT_A_CLOCK
    if shared:
        share = FOR_A_PROOF if exact.is_exact else FOR_A_PLAN
        context = replace(context, time_limit=context.elapsed + share * context.remaining)
    for step in run_cpsat(exact.model, exact.boxes.read, context, work_limit):
        context.progress(None, "looking for a proof")
        if step.solution:
            boxes = [
                grid.box(line, *at)
                for line, at in zip(exact.lines, step.solution, strict=True)
                if at
            ]
            boxes.sort(key=lambda box: box.position)
            better = [best.consider_boxes(these) for these in (settled(job.vehicle, boxes), boxes)]
            if any(better):
                yield best.plan
        if step.proved and exact.is_exact and (job.goal == "volume" or attempt.complete):
            attempt.proved = step.value is None or round(step.value) == figure()
