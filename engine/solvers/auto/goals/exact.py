"""Finishes a small job with CP-SAT: finds a better plan, or proves that there is none."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine.model import Plan
from engine.solvers.auto.goals.shares import can_rearrange
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.gravity import settled

WORK_WITHOUT_A_CLOCK = 5.0
# Its part of shared time, where the model can give a proof and where it cannot.
FOR_A_PROOF, FOR_A_PLAN = 0.4, 0.1


def solve_exactly(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """If boxes are left behind, it leaves most of its budget to rearranging."""
    with instance.context.clock.paused():  # OR-Tools is slow to load, and most jobs never need it
        from engine.solvers.auto.goals.exact_model import ExactModel
        from engine.solvers.cpsat import run_cpsat

    job = instance.job
    lines = [line for k, line in enumerate(job.cargo) for _ in range(instance.wanted[k])]
    exact = ExactModel(job, sorted(lines, key=lambda line: (-line.volume, line.id)))
    grid = exact.grid

    def figure() -> int:
        x, y, z = (-(-side // grid.step) for side in best.report.extent)
        if job.goal == "volume":
            return best.report.volume // grid.step**3
        if not best.is_complete:
            return 1 + (grid.space[0] if job.goal == "length" else math.prod(grid.space))
        return x if job.goal == "length" else x * y * z

    exact.improve_on(figure())
    if can_rearrange(best) and not best.is_complete:
        budget = budget.share(FOR_A_PROOF if exact.is_exact else FOR_A_PLAN)
    context = replace(instance.context, time_limit=budget.deadline)
    work_limit = None if math.isfinite(budget.deadline) else WORK_WITHOUT_A_CLOCK
    for step in run_cpsat(exact.model, exact.boxes.read, context, work_limit):
        context.progress(None, "looking for a proof")
        if step.solution:
            placed = zip(exact.lines, step.solution, strict=True)
            boxes = [grid.box(line, *at) for line, at in placed if at]
            boxes.sort(key=lambda box: box.position)
            better = [best.consider_boxes(these) for these in (settled(job.vehicle, boxes), boxes)]
            if any(better):
                yield best.plan
        is_proof = step.proved and exact.is_exact and (job.goal == "volume" or best.is_complete)
        if is_proof and (step.value is None or round(step.value) == figure()):
            yield replace(best.plan, optimal=True)
