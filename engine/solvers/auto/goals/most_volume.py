"""The most volume in the vehicles at hand. It is also the first stage of the other goals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.checks.geometry.footing import Footing
from engine.model import Plan
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.goals.rows import in_rows
from engine.solvers.auto.goals.shares import can_rearrange
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded, Loader, tidiness
from engine.solvers.portable import dot

GROWTH = 4
FUTILE = 256  # the effort at which a search that loads nothing gives up
# The race takes about the first share of the time, and no pass in it more than the second.
RACE_SHARE, MOST_FOR_A_HEAT = 0.12, 0.25
# A pass that would take this share of the time left becomes the last. It narrows itself to end
# in time, so it starts too wide.
LAST_PASS_FROM, OVERSIZE = 0.15, 1.6
# A box that must stand on the floor, or low, is liked so many times as much.
FLOOR_FIRST, LOW_FIRST = 4.0, 2.0
NOISE = 0.4
# Of two equally full loads the tidier is kept, unless they are too large to tell quickly.
MOST_ITEMS_COMPARED = 500


@dataclass(eq=False)
class Contender:
    """A search, the values that it gives to boxes, and how it has done so far."""

    loader: Loader
    values: c.Figures | None = None
    effort: float = 1
    seconds: float = 0.0
    volume: float = 0.0
    is_exhausted: bool = False


def load_in_turn(
    best: Incumbent,
    budget: Budget,
    loader: Loader,
    vehicles: int,
    effort: float,
    values: c.Figures | None,
    held_back: Counts | int = 0,
) -> list[Loaded]:
    """Fills one vehicle after another. A load is used again as long as the boxes for it last."""
    instance, budget = best.instance, budget.for_a_first_load() if effort <= 1 else budget
    cargo, remaining, loads = instance.cargo, instance.remaining - held_back, list[Loaded]()
    repeats = not instance.job.rules.whole_stops and not loader.problem.strict
    while len(loads) < vehicles and (remaining * cargo.fits).any() and (budget.left or not loads):
        needed = math.floor(dot(remaining, cargo.volumes) + 0.3)
        to_come = max(1, min(vehicles - len(loads), needed))
        share = budget.share(1 if effort <= 1 else 1 / to_come)
        # What strict order allows is settled for a whole fleet, and not for each of its vehicles.
        is_for_all = instance.job.goal == "vehicles" or best.is_complete
        offer = np.minimum(remaining, instance.wanted) if is_for_all else remaining
        load = best.passed(loader.fill(offer, effort, share, len(loads), values))
        is_pinned = len(loads) < len(instance.pinned)
        if not load.counts.any() and not is_pinned:
            break
        taken = load.counts if is_pinned else cargo.whole_kits(load.counts)
        copies = int(
            (remaining[load.counts > 0] // load.counts[load.counts > 0]).min(initial=vehicles)
        )
        if is_pinned or not repeats or (taken != load.counts).any():
            copies = 1
        copies = min(copies, vehicles - len(loads))
        loads += [load] * copies
        remaining -= taken * copies
    return loads


def _contenders(instance: Instance) -> list[Contender]:
    """Where weight or floor is scarce, each search also runs with a liking to suit."""
    cargo, vehicle = instance.cargo, instance.job.vehicle
    contenders = [Contender(loader) for loader in instance.loaders]
    allowed = float(vehicle.most_cargo)
    density = cargo.weights / cargo.volumes
    if 0 < allowed * vehicle.count < dot(instance.wanted, cargo.weights) and np.ptp(density) > 0:
        values = cargo.volumes / (1 + density / allowed) ** 2
        contenders += [Contender(x, values) for x in instance.loaders if x.search.takes_values]
    lifts = np.array(list(map(Footing(instance.job).highest_lift, instance.job.cargo)))
    if (lifts < vehicle.height / 2).any():
        likings = np.select([lifts == 0, lifts < vehicle.height / 2], [FLOOR_FIRST, LOW_FIRST], 1)
        values = cargo.volumes * likings
        contenders += [Contender(x, values) for x in instance.loaders if x.search.takes_values]
    return contenders


def fill(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """Races the contenders with ever more effort, then gives the rest of the time to the best."""
    contenders, race = _contenders(instance), budget.share(RACE_SHARE)
    could_be_rows = (
        instance.vehicles_at_hand == 1 and instance.loaders[0].problem.chassis.weight_matters
    )
    is_at_the_limit = False
    while contenders:
        for contender in list(contenders):
            is_heat = len(contenders) > 1 and contender.effort > 1
            yield from _run(contender, best, budget.share(MOST_FOR_A_HEAT) if is_heat else budget)
            if best.is_proved or best.is_complete or not budget.left:
                return
            is_at_the_limit |= contender.effort == instance.parameters.max_effort
            if contender.is_exhausted or contender.effort >= instance.most_effort:
                contenders.remove(contender)
        if could_be_rows and (rows := in_rows(instance, 0, instance.wanted)):
            yield from best.offer([rows])
        if best.is_complete:
            return
        could_be_rows = False
        if not race.left and contenders and contenders[0].effort > 1:
            contenders = [max(contenders, key=lambda contender: contender.volume)]
        _plan_efforts(instance, budget.left, contenders)
    if not (is_at_the_limit or can_rearrange(best)) and math.isfinite(budget.left):
        yield from _with_random_values(instance, best, budget)


def _run(contender: Contender, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    began, vehicles, effort = budget.now, best.instance.vehicles_at_hand, contender.effort
    loads = load_in_turn(best, budget, contender.loader, vehicles, effort, contender.values)
    contender.seconds = max(budget.now - began, 1e-4)
    contender.is_exhausted = all(x.packing.exhausted for x in loads) if loads else effort >= FUTILE
    is_small = loads and len(loads[-1].packing.items) <= MOST_ITEMS_COMPARED
    accepted, volume = best.consider(loads, tidiness(loads[-1]) if is_small else 0.0)
    contender.volume = max(contender.volume, volume)
    if accepted:
        yield best.plan


def _plan_efforts(instance: Instance, left: float, contenders: list[Contender]) -> None:
    """Contenders get equal time. The last pass is sized to take all that is left."""
    seconds = GROWTH * min((contender.seconds for contender in contenders), default=0)
    if len(contenders) == 1 and seconds > left * LAST_PASS_FROM:
        # With kits, several passes share one deadline.
        seconds = left * (0.95 if instance.cargo.kits else OVERSIZE)
    for contender in contenders:
        is_early = math.isinf(left) or contender.effort < 16
        growth = GROWTH if is_early else seconds / contender.seconds
        contender.effort = min(instance.most_effort, max(2, contender.effort * growth))
        instance.context.progress(None, f"trying {contender.effort:,.0f} loads a step")


def _with_random_values(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """Once the beams have nothing more to try, other boxes are put first."""
    loaders = [loader for loader in instance.loaders if loader.search.takes_values]
    rng, volumes, effort = instance.rng, instance.cargo.volumes, 4.0
    if instance.job.goal != "volume" or not loaders or np.count_nonzero(instance.wanted) < 2:
        return
    while (
        budget.left and effort <= instance.most_effort and not (best.is_proved or best.is_complete)
    ):
        values = volumes * [rng.lognormvariate(0, NOISE) for _ in volumes]
        yield from _run(Contender(rng.choice(loaders), values, effort), best, budget)
        effort = min(FUTILE, effort * 1.1)
        instance.context.progress(None, "trying other boxes first")
