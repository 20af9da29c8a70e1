"""Takes back "no room" where one more box of the line goes into the plan with no rule broken."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count, islice, product

from engine.checks.geometry.places_left import PlacesLeft, loading_steps
from engine.checks.geometry.stowage import Stowage, placed
from engine.checks.report import LeftBehind, Report
from engine.model import Box, Plan
from engine.wording.reasons import Reason

# The search is short, because the window waits for it. A line that it does not reach keeps its reason.
MOST_BOXES, MOST_LEVELS, MOST_CHECKS = 300, 24, 4


def with_overlooked(
    plan: Plan, stowages: Sequence[Stowage], report: Report, judge: Callable[[Plan], Report]
) -> tuple[LeftBehind, ...]:
    """The report's `left_behind`. The smallest lines are tried first."""
    plain = [left.cargo for left in report.left_behind if left.reason.kind is Reason.NO_ROOM]
    if not (plain and 0 < plan.box_count <= MOST_BOXES) or plan.units or not report.is_sound:
        return report.left_behind
    found = fuller_plans(plan, stowages, plain, judge)
    return tuple(
        left._replace(reason=Reason.HAS_A_PLACE()) if left.cargo in found else left
        for left in report.left_behind
    )


def fuller_plans(
    plan: Plan, stowages: Sequence[Stowage], cargo: Sequence[str], judge: Callable[[Plan], Report]
) -> dict[str, Plan]:
    """By the id of some of these lines, a sound plan that has one more of it."""
    levels, found = count(), dict[str, Plan]()

    def trials() -> Iterator[tuple[str, Plan]]:
        places = [PlacesLeft(own) for own in stowages if own.count]
        lines = (stowages[0].job.cargo_by_id[key] for key in cargo)
        for line, own in product(sorted(lines, key=lambda line: line.volume), places):
            for box in own.of(line, lambda: next(levels) < MOST_LEVELS):
                if line.id in found:
                    break
                yield line.id, _with(plan, own.stowage, box)

    for key, fuller in islice(trials(), MOST_CHECKS):
        if judge(fuller).is_sound:
            found[key] = fuller
    return found


def _with(plan: Plan, stowage: Stowage, box: Box) -> Plan:
    """The box is loaded as early as it can be."""
    low, size = placed([*stowage.boxes, box])
    step, _ = loading_steps(stowage.job.vehicle, low, low + size)
    loads, boxes = list(plan.loads), stowage.boxes
    loads[stowage.index] = replace(loads[stowage.index], boxes=(*boxes[:step], box, *boxes[step:]))
    return replace(plan, loads=tuple(loads))
