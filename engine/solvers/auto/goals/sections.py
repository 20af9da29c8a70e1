"""The least length under the `sections` rule: each stop is solved as a job of its own."""

from collections.abc import Iterator
from dataclasses import replace

from engine.model import Plan
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.contract import Search
from engine.solvers.sections import by_sections


def section_by_section(attempt: Attempt, search: Search) -> Iterator[Plan]:
    """Only where a stop packs the same wherever its section lies."""
    job, vehicle = attempt.job, attempt.job.vehicle
    if (
        vehicle.obstacles
        or vehicle.axles
        or job.rules.kits
        or any(d.side != "rear" for d in vehicle.doors)
    ):
        return
    context = replace(attempt.context, time_limit=attempt.context.time_limit - attempt.team.reserve)
    for plan in by_sections(
        job, context, lambda part, within: search(part, attempt.parameters, within)
    ):
        if attempt.best.consider_boxes(plan.loads[0].boxes):
            yield attempt.best.plan
        if plan.optimal and attempt.best.report.ok:
            attempt.proved = attempt.best.report.extent[0] == context.judge(job, plan).extent[0]
