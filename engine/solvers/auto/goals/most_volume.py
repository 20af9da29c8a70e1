"""The most volume in the vehicles at hand. It is also the first stage of the other goals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.model import Plan
from engine.solvers.auto.goals.rows import in_rows
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.loader import Loaded, Loader, tidiness
from engine.solvers.auto.posing.cargo_lines import Counts
from engine.solvers.portable import dot

GROWTH = 4
FUTILE = 256  # the effort at which a search that loads nothing gives up
# The race takes about the first share of the time, and no pass in it more than the second.
RACE_SHARE, MOST_FOR_A_HEAT = 0.12, 0.25
# A pass that would take this share of the time left becomes the last. It narrows itself to end
# in time, so it starts too wide.
LAST_PASS_FROM, OVERSIZE = 0.15, 1.6
FLOOR_FIRST = 4.0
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


def load_in_turn(
    attempt: Attempt,
    loader: Loader,
    vehicles: int,
    effort: float,
    values: c.Figures | None,
    held_back: Counts | int = 0,
) -> list[Loaded]:
    """Fills one vehicle after another. A load is used again as long as the boxes for it last."""
    cargo, remaining, loads = attempt.cargo, attempt.remaining - held_back, list[Loaded]()
    repeats = not attempt.job.rules.whole_stops and not loader.problem.strict
    while (
        len(loads) < vehicles
        and (remaining * cargo.fits).any()
        and (attempt.time_left or not loads)
    ):
        needed = math.floor(dot(remaining, cargo.volumes) + 0.3)
        to_come = max(1, min(vehicles - len(loads), needed))
        deadline = attempt.context.elapsed + attempt.time_left / to_come
        if effort <= 1:
            deadline = attempt.greedy_deadline
        # What strict order allows is settled for a whole fleet, and not for each of its vehicles.
        offer = (
            np.minimum(remaining, attempt.wanted) if attempt.job.goal == "vehicles" else remaining
        )
        load = attempt.best.passed(loader.fill(offer, effort, deadline, len(loads), values))
        is_pinned = len(loads) < len(attempt.pinned)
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


def _contenders(attempt: Attempt) -> list[Contender]:
    """Where weight or floor is scarce, each search also runs with a liking to suit."""
    cargo, vehicle = attempt.cargo, attempt.job.vehicle
    contenders = [Contender(loader) for loader in attempt.loaders]
    allowed = float(vehicle.most_cargo)
    density = cargo.weights / cargo.volumes
    if 0 < allowed * vehicle.count < dot(attempt.wanted, cargo.weights) and np.ptp(density) > 0:
        values = cargo.volumes / (1 + density / allowed) ** 2
        contenders += [Contender(x, values) for x in attempt.loaders if x.search.takes_values]
    if (on_floor := np.array([line.floor_only for line in attempt.job.cargo])).any():
        values = cargo.volumes * np.where(on_floor, FLOOR_FIRST, 1)
        contenders += [Contender(x, values) for x in attempt.loaders if x.search.takes_values]
    return contenders


def fill(attempt: Attempt) -> Iterator[Plan]:
    """Races the contenders with ever more effort, then gives the rest of the time to the best."""
    context, contenders = attempt.context, _contenders(attempt)
    vehicles = max(attempt.job.vehicle.count, len(attempt.pinned))
    bound = attempt.bounds.volume(vehicles)
    race_ends = context.elapsed + RACE_SHARE * attempt.time_left
    tried_rows = False
    while contenders:
        for contender in list(contenders):
            began, is_heat = context.elapsed, len(contenders) > 1 and contender.effort > 1
            with attempt.within(MOST_FOR_A_HEAT if is_heat else 1):
                loads = load_in_turn(
                    attempt, contender.loader, vehicles, contender.effort, contender.values
                )
            contender.seconds = max(context.elapsed - began, 1e-4)
            is_small = loads and len(loads[-1].packing.items) <= MOST_ITEMS_COMPARED
            accepted, volume = attempt.best.consider(
                loads, tidiness(loads[-1]) if is_small else 0.0
            )
            contender.volume = max(contender.volume, volume)
            if accepted:
                yield attempt.best.plan
            attempt.proved = attempt.job.goal == "volume" and attempt.best.report.volume >= bound
            if attempt.proved or attempt.complete or not attempt.time_left:
                return
            exhausted = (
                all(x.packing.exhausted for x in loads) if loads else contender.effort >= FUTILE
            )
            if exhausted or contender.effort >= attempt.most_effort:
                contenders.remove(contender)
        if not tried_rows and vehicles == 1 and attempt.loaders[0].problem.trim.matters:
            tried_rows = True
            if rows := in_rows(attempt, 0, attempt.wanted):
                yield from attempt.offer([rows])
            if attempt.complete:
                attempt.proved = attempt.job.goal == "volume"
                return
        if context.elapsed > race_ends and contenders and contenders[0].effort > 1:
            contenders = [max(contenders, key=lambda contender: contender.volume)]
        _plan_efforts(attempt, contenders)


def _plan_efforts(attempt: Attempt, contenders: list[Contender]) -> None:
    """Contenders get equal time. The last pass is sized to take all that is left."""
    left = attempt.time_left
    seconds = GROWTH * min((contender.seconds for contender in contenders), default=0)
    if len(contenders) == 1 and seconds > left * LAST_PASS_FROM:
        # With kits, several passes share one deadline.
        seconds = left * (0.95 if attempt.cargo.kits else OVERSIZE)
    for contender in contenders:
        growth = (
            GROWTH if math.isinf(left) or contender.effort < 16 else seconds / contender.seconds
        )
        contender.effort = min(attempt.most_effort, max(2, contender.effort * growth))
        attempt.context.progress(None, f"trying {contender.effort:,.0f} loads a step")
