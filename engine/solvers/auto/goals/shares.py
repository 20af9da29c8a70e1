"""Which later stages a job will have, and how much of the budget the beams leave to them."""

import math

from engine.solvers.auto.planning.budget import USUAL_SECONDS, Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.grid import Grid
from engine.solvers.portable import dot

# CP-SAT takes jobs of up to so many boxes and cells, and the searches before it this share.
MOST_EXACT_BOXES, MOST_CELLS, BEFORE_CP_SAT = 12, 2**50, 0.2
# Rearranging takes up to so many boxes a vehicle and lines. Where a vehicle has up to so many
# boxes, the beams before it get this share of at most so many seconds.
MOST_BOXES, MOST_LINES = 80, 300
BEAM_SHARES = ((20, 0.1, USUAL_SECONDS), (32, 0.5, 30.0))
FLEET_SHARE, MOST_FLEET_BOXES, LEAST_SECONDS = 0.5, 45, 0.2
FOR_TIDYING = 0.2


def boxes_a_vehicle(best: Incumbent) -> float:
    """About the most that one holds, fixed things included."""
    job, counts = best.job, best.instance.counts
    room = max(own.volume for own in job.vehicle_types) / job.vehicle.volume
    expected = counts.sum() / max(1.0, dot(counts, best.cargo.volumes) / room)
    loaded = max((len(load.boxes) for load in best.plan.loads), default=0)
    return max(expected, loaded) + max(len(own.obstacles) for own in job.vehicle_types)


def can_rearrange(best: Incumbent) -> bool:
    is_few = boxes_a_vehicle(best) <= MOST_BOXES and len(best.job.cargo) <= MOST_LINES
    return is_few and best.instance.parameters.search == "either" and best.can_be_sound


def suits_cp_sat(best: Incumbent) -> bool:
    instance, job = best.instance, best.job
    if not instance.parameters.exact or instance.pinned or instance.cargo.ranks.any():
        return False
    is_few = max(instance.wanted.sum(), len(job.vehicle.obstacles)) <= MOST_EXACT_BOXES
    return is_few and not _has_a_fleet(best) and math.prod(Grid(job).space) < MOST_CELLS


def _has_a_fleet(best: Incumbent) -> bool:
    return best.job.goal in ("vehicles", "cost") or best.job.vehicle.count > 1


def everything(best: Incumbent, budget: Budget) -> Budget:
    return budget


def before_cp_sat(best: Incumbent, budget: Budget) -> Budget:
    seconds = BEFORE_CP_SAT * min(budget.left, USUAL_SECONDS)
    return budget.at_most(seconds) if suits_cp_sat(best) else budget


def for_the_beams(best: Incumbent, budget: Budget) -> Budget:
    """They make way for rearranging, unless there are guillotine cuts, of which that knows little."""
    shares = [row[1:] for row in BEAM_SHARES if boxes_a_vehicle(best) <= row[0]]
    is_large_fleet = _has_a_fleet(best) and best.instance.wanted.sum() > MOST_FLEET_BOXES
    if not shares or is_large_fleet or best.job.rules.guillotine or not can_rearrange(best):
        return before_cp_sat(best, budget)
    share, seconds = shares[0]
    share = FLEET_SHARE if _has_a_fleet(best) else share
    return before_cp_sat(best, budget).at_most(
        max(LEAST_SECONDS, share * min(budget.left, seconds))
    )


def before_tidying(best: Incumbent, budget: Budget) -> Budget:
    """Once all is loaded, the end of the run is kept for steadying it, unless boxes may float."""
    will_tidy = best.is_complete and best.instance.parameters.tidy and best.job.rules.support
    return budget.keeping(FOR_TIDYING) if will_tidy else budget
