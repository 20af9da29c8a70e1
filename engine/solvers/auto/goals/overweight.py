"""A list that is too heavy leaves room to spare, so the boxes that go are steadied like a whole load."""

import math
from collections.abc import Iterator

from engine.model import Load, Plan
from engine.solvers.auto.goals.leftovers import rearrange, refill
from engine.solvers.auto.goals.tidying import LEAST_SECONDS, ROOMY, tidy
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.loader import Loaded
from engine.solvers.portable import dot

FOR_CHOOSING = 0.4  # of the time
EFFORTS = (1, 8, 64)


def is_overweight(attempt: Attempt) -> bool:
    """Whether boxes must stay behind for their weight while the vehicles are far from full."""
    job = attempt.job
    if not (job.goal == "volume" and attempt.parameters.tidy and job.rules.support):
        return False
    vehicles = max(job.vehicle.count, len(attempt.pinned))
    weight = dot(attempt.wanted + attempt.best.pinned_counts, attempt.cargo.weights)
    is_roomy = attempt.bounds.volume(vehicles) < ROOMY * vehicles * job.vehicle.volume
    return is_roomy and weight > float(job.vehicle.most_cargo) * vehicles


def steady_the_chosen(attempt: Attempt) -> Iterator[Plan]:
    """Against a clock, the time left goes in turn to a better choice of boxes and to steadying it."""
    context, steadied = attempt.context, None
    has_clock = math.isfinite(context.time_limit) and not attempt.parameters.max_effort
    while True:
        attempt.searches_end = math.inf
        if attempt.best.plan is not steadied:
            yield from _steady(attempt)
        if attempt.proved or not has_clock or attempt.time_left < LEAST_SECONDS:
            return
        steadied = attempt.best.plan
        attempt.searches_end = context.elapsed + FOR_CHOOSING * attempt.time_left
        yield from rearrange(attempt)
        yield from refill(attempt)
        if attempt.time_left and attempt.best.plan is steadied:
            return  # neither search has anything to try


def _steady(attempt: Attempt) -> Iterator[Plan]:
    """Only what a beam loaded can be steadied, so one first loads what another search has chosen."""
    best = attempt.best
    if not best.sources:
        again = [_loaded_again(attempt, *own) for own in enumerate(best.plan.loads)]
        if again and all(again):
            yield from attempt.offer([load for load in again if load], best.merit.tidiness + 1)
    yield from tidy(attempt, [attempt])


def _loaded_again(attempt: Attempt, index: int, load: Load) -> Loaded | None:
    counts = attempt.cargo.count(box for box in load.boxes if not box.pinned)
    for effort in EFFORTS:
        for loader in attempt.loaders:
            if attempt.time_left:
                loaded = loader.pack(counts, effort, attempt.deadline, index)
                if (loaded.counts == counts).all():
                    return loaded
    return None
