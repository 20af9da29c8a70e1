"""Of the tidy loads of one vehicle, chooses one that its kit can secure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.trouble import trouble_of
from engine.checks.securing.planner import securing_for
from engine.model import Device, Plan
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.loader import Loaded

MOST_BOXES, MOST_TRIED = 1500, 8
SHARE, MOST_SECONDS = 0.25, 1.0  # of the time for tidying, which is kept for this


def seconds_for_securing(best: Incumbent, budget: Budget) -> float:
    """0 where there is no choice to make. Several vehicles are secured as they stand."""
    loads = best.plan.loads
    if len(loads) > 1 or len(loads[0].boxes) > MOST_BOXES or not best.report.loads[0].vehicle.kit:
        return 0.0
    return min(MOST_SECONDS, SHARE * budget.left)


def with_least_trouble(best: Incumbent, budget: Budget, others: Sequence[Loaded]) -> Iterator[Plan]:
    """The checker's model of harm judges each with its securing, the tidiest first."""
    chosen = best.sources[0][0]
    least, devices = _secured(best, budget)
    by_untidiness = {
        load.untidiness: load for load in others if load.untidiness != chosen.untidiness
    }
    tried = chosen
    for _, load in sorted(by_untidiness.items())[:MOST_TRIED]:
        if not (least and budget.left):
            break
        if best.consider_instead(0, load):
            (points, own), tried = _secured(best, budget), load
            if points < least:
                least, devices, chosen = points, own, load
    if tried is chosen or best.consider_instead(0, chosen):
        best.take_securing(devices)
    yield best.plan


def _secured(best: Incumbent, budget: Budget) -> tuple[int, tuple[Device, ...]]:
    load, facts = best.plan.loads[0], best.report.loads[0]
    job = replace(best.job, vehicle=facts.vehicle, fleet=())
    devices = securing_for(Stowage(job, load), facts)
    budget.spend(best.instance.most_effort)
    return int(trouble_of(Stowage(job, replace(load, securing=devices))).points.sum()), devices
