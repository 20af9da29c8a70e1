"""Solves the reference model, and reports its bound and gap as they change."""

from collections.abc import Iterator
from dataclasses import replace

from engine.model import TICKS, Job, Load, Plan
from engine.solvers.context import Context
from engine.solvers.cpsat import run_cpsat
from engine.solvers.gravity import settled
from engine.solvers.grid import Grid
from engine.solvers.milp import MilpParameters
from engine.solvers.milp.model import ReferenceModel
from engine.solvers.sections import by_sections, has_sections
from engine.wording.solvers import Series


def milp(job: Job, parameters: MilpParameters, context: Context) -> Iterator[Plan]:
    if has_sections(job):
        yield from by_sections(job, context, lambda part, within: milp(part, parameters, within))
        return
    grid = Grid(job)
    lines = sorted(
        (c for c in job.cargo if grid.orientations(c) for _ in range(c.quantity)),
        key=lambda c: -c.volume,
    )
    if not lines:
        return
    reference = ReferenceModel(grid, lines, parameters.valid_cuts)
    plan, scale, length, bound = Plan(), grid.step / TICKS, None, 0.0
    status = "No plan was found in the time."
    for step in run_cpsat(reference.model, reference.read, context):
        if step.bound is not None and step.bound * scale > bound:
            bound = step.bound * scale
            context.sample(Series.BOUND(), context.elapsed, bound)
        if step.solution and step.value is not None:
            length = step.value * scale
            boxes = [grid.box(line, *at) for line, at in zip(lines, step.solution, strict=True)]
            yield (plan := Plan((Load(tuple(settled(job.vehicle, boxes))),)))
        if step.proved and length is None:
            yield Plan(message="It is proved that not everything fits.")
            return
        if step.proved:
            yield replace(
                plan, optimal=True, message=f"The bound has met the length, {length:g} {job.unit}."
            )
            return
        if length:
            status = (
                f"Length {length:g}, bound {bound:g} {job.unit}, gap "
                f"{100 * (length - bound) / length:.1f} %."
            )
        context.progress(None, status if length else f"bound {bound:g} {job.unit}")
    yield replace(plan, message=status)
