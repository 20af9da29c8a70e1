"""What to do with the time left when the beams have left boxes behind, and when to call them off."""

import math
from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.goals.fewest_vehicles import FOR_TIDYING
from engine.solvers.auto.goals.most_volume import load_in_turn
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.portable import dot

# Up to so many boxes in a vehicle, the beams get this share of at most so many seconds.
BEAM_SHARES = ((20, 0.1, 3.0), (32, 0.5, 30.0))
FLEET_SHARE, MOST_FLEET_BOXES, LEAST_SECONDS = 0.5, 45, 0.2
MOST_BOXES, MOST_LINES = 80, 300
# The moves without a gain after which jostling ends: ahead of CP-SAT, for the cube of the number
# of boxes; and where there is no time limit.
BRIEF_PATIENCE, PATIENCE = 100, 2_000_000
# What a round of jostling counts against an effort limit, up to so many boxes.
EFFORT_A_ROUND, FEW_BOXES = 8, 16
NOISE, GROWTH, MOST_EFFORT = 0.4, 1.1, 256


def _boxes_a_vehicle(attempt: Attempt) -> float:
    """About the most that one holds, fixed things included."""
    job, counts = attempt.job, attempt.wanted + attempt.best.pinned_counts
    room = max(own.volume for own in job.vehicle_types) / job.vehicle.volume
    expected = counts.sum() / max(1.0, dot(counts, attempt.cargo.volumes) / room)
    loaded = max((len(load.boxes) for load in attempt.best.plan.loads), default=0)
    return max(expected, loaded) + max(len(own.obstacles) for own in job.vehicle_types)


def can_rearrange(attempt: Attempt) -> bool:
    is_few = _boxes_a_vehicle(attempt) <= MOST_BOXES and len(attempt.job.cargo) <= MOST_LINES
    return is_few and attempt.parameters.search == "either" and attempt.best.can_be_sound


def end_of_the_beams(attempt: Attempt) -> float:
    """When they make way for jostling, which knows little of guillotine cuts."""
    job, context, boxes = attempt.job, attempt.context, _boxes_a_vehicle(attempt)
    if attempt.parameters.max_effort or job.rules.guillotine or not can_rearrange(attempt):
        return math.inf
    shares = [row[1:] for row in BEAM_SHARES if boxes <= row[0]]
    is_fleet = job.goal in ("vehicles", "cost") or job.vehicle.count > 1
    if not shares or (is_fleet and attempt.wanted.sum() > MOST_FLEET_BOXES):
        return math.inf
    share, seconds = max(shares[0][0], FLEET_SHARE * is_fleet), shares[0][1]
    return context.elapsed + max(LEAST_SECONDS, share * min(context.remaining, seconds))


def rearrange(attempt: Attempt, briefly: bool = False) -> Iterator[Plan]:
    """Jostles boxes in, or a vehicle out."""
    context, until = attempt.context, attempt.until
    could_save = attempt.job.goal in ("vehicles", "cost")
    if attempt.proved or (attempt.complete and not could_save) or not can_rearrange(attempt):
        return
    from engine.solvers.auto.goals.rearranging import Rearranger

    patience = PATIENCE if math.isinf(context.time_limit) else math.inf
    will_tidy = attempt.complete and attempt.parameters.tidy and attempt.job.rules.support
    attempt.until = (1 - FOR_TIDYING) * context.time_limit if will_tidy else math.inf
    patience = BRIEF_PATIENCE * int(attempt.wanted.sum()) ** 3 if briefly else patience
    a_round = max(1.0, _boxes_a_vehicle(attempt) / FEW_BOXES) ** 2 * EFFORT_A_ROUND
    rounds = effort / a_round if (effort := attempt.parameters.max_effort) else math.inf
    yield from Rearranger(attempt).run(rounds, patience)
    attempt.until = until


def refill(attempt: Attempt) -> Iterator[Plan]:
    """For jobs too large to jostle, whose beams have run dry: gives the lines random values."""
    job, cargo, dice, effort = attempt.job, attempt.cargo, attempt.dice, 4.0
    loaders = [loader for loader in attempt.loaders if loader.search.takes_values]
    has_clock = math.isfinite(attempt.context.time_limit) and not attempt.parameters.max_effort
    if job.goal != "volume" or not (loaders and has_clock) or np.count_nonzero(attempt.wanted) < 2:
        return
    vehicles = max(job.vehicle.count, len(attempt.pinned))
    while attempt.time_left and not (attempt.proved or attempt.complete):
        values = cargo.volumes * [dice.lognormvariate(0, NOISE) for _ in cargo.volumes]
        yield from attempt.offer(
            load_in_turn(attempt, dice.choice(loaders), vehicles, effort, values)
        )
        attempt.proved, effort = attempt.complete, min(MOST_EFFORT, effort * GROWTH)
        attempt.context.progress(None, "trying other boxes first")
