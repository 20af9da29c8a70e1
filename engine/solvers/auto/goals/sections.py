"""The least length under the `sections` rule: each stop is solved as a job of its own."""

from collections.abc import Iterator
from dataclasses import replace

from engine.model import Plan
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.contract import Search
from engine.solvers.sections import by_sections, has_sections


def section_by_section(
    search: Search, instance: Instance, best: Incumbent, budget: Budget
) -> Iterator[Plan]:
    """Only where a stop packs the same wherever its section lies."""
    job, vehicle = instance.job, instance.job.vehicle
    is_bare = not (instance.pinned or vehicle.obstacles or vehicle.axles)
    from_rear = all(door.side == "rear" for door in vehicle.doors)
    if not (has_sections(job) and is_bare and from_rear) or job.rules.kits:
        return
    context = replace(instance.context, time_limit=budget.deadline)
    for plan in by_sections(
        job, context, lambda part, within: search(part, instance.parameters, within)
    ):
        if best.consider_boxes(plan.loads[0].boxes):
            yield best.plan
        is_as_short = best.report.extent[0] == context.judge(job, plan).extent[0]
        if plan.optimal and best.report.ok and is_as_short:
            yield replace(best.plan, optimal=True)
