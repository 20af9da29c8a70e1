"""Before a box is left behind, tries it in every place that the finished loads have left.

The searches are cautious about unloading and the crew's reach, and pass over places that are sound.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice

import numpy as np

from engine.checks import check_rules
from engine.checks.places_left import PlacesLeft
from engine.checks.stowage import Stowage
from engine.model import Cargo, Load, Plan, Rule
from engine.solvers.auto.goals.drafts import bundles
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.posing.cargo_lines import Counts
from engine.solvers.loading_order import in_loading_order
from engine.solvers.portable import dot

MOST_JUDGED = 40  # places for one box in one vehicle
# Trying one level costs A_LEVEL and one more for each box aboard. A check costs A_CHECK levels.
A_LEVEL, A_CHECK, WORK_FOR_AN_EFFORT, MOST_EFFORT = 100, 20, 5000, 200
OF_THE_WHOLE_PLAN = {Rule.COMPLETE, Rule.ORDER, Rule.WHOLE_STOPS, Rule.KITS}


def into_the_last_places(attempt: Attempt) -> Iterator[Plan]:
    """The most urgent go first, and among those the largest."""
    cargo, best = attempt.cargo, attempt.best
    if attempt.complete or attempt.proved or best.merit.soundness or not attempt.time_left:
        return
    budget = _Budget(attempt)
    holds = [_Hold(budget, load) for load in best.plan.loads]
    aboard = cargo.count(box for load in best.plan.loads for box in load.boxes if not box.pinned)

    def turn(bundle: Counts) -> tuple[int, tuple[float, ...]]:
        stop = cargo.stops[bundle > 0].max() if attempt.job.rules.order == "strict" else 0
        return stop, cargo.worth(bundle)

    def is_allowed(counts: Counts) -> bool:
        return bool((cargo.allowed(counts, attempt.remaining, best.pinned_counts) == counts).all())

    for bundle in sorted(bundles(attempt, attempt.wanted - aboard), key=turn, reverse=True):
        for index in range(len(holds) if budget.spend() else 0):
            while (aboard + bundle <= attempt.wanted).all() and is_allowed(aboard + bundle):
                if not (fuller := holds[index].with_more(bundle)):
                    break
                holds[index], aboard = fuller, aboard + bundle
    if best.consider_additions([hold.load for hold in holds]):
        yield best.plan


class _Budget:
    """The time left. Where there is no clock, a count of work stands for it."""

    def __init__(self, attempt: Attempt) -> None:
        self.attempt, self.left = attempt, math.inf
        if math.isinf(attempt.context.time_limit):
            self.left = min(attempt.most_effort, MOST_EFFORT) * WORK_FOR_AN_EFFORT

    def spend(self, boxes: int = 0, levels: int = 1) -> bool:
        self.left -= levels * (A_LEVEL + boxes)
        return self.left > 0 and self.attempt.time_left > 0


class _Hold:
    """One vehicle as it is loaded."""

    def __init__(self, budget: _Budget, load: Load) -> None:
        self.budget, self.load, attempt = budget, load, budget.attempt
        self.job = replace(attempt.job, vehicle=attempt.job.vehicle_types[load.vehicle], fleet=())
        self.counts = attempt.cargo.count(load.boxes)

    @cached_property
    def _places(self) -> PlacesLeft:
        return PlacesLeft(Stowage(self.job, self.load))

    def with_more(self, bundle: Counts) -> "_Hold | None":
        cargo, vehicle, counts = self.budget.attempt.cargo, self.job.vehicle, self.counts + bundle
        too_heavy = dot(counts, cargo.weights) > float(vehicle.most_cargo) * (1 + 1e-12)
        if (
            too_heavy
            or dot(counts, cargo.volumes) > vehicle.volume / cargo.job.vehicle.volume + 1e-9
        ):
            return None
        hold: _Hold | None = self
        for line in np.repeat(np.arange(len(bundle)), bundle).tolist():
            hold = hold and hold._with_one(self.job.cargo[line])
        return hold

    def _with_one(self, line: Cargo) -> "_Hold | None":
        may_go_on = partial(self.budget.spend, len(self.load.boxes))
        for box in islice(self._places.of(line, may_go_on), MOST_JUDGED) if may_go_on() else ():
            if not may_go_on(A_CHECK):
                break
            boxes = tuple(in_loading_order(self.job, (*self.load.boxes, box)))
            if set(check_rules(self.job, Plan((Load(boxes),))).broken) <= OF_THE_WHOLE_PLAN:
                return _Hold(self.budget, replace(self.load, boxes=boxes))
        return None
