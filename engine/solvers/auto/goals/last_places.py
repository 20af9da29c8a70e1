"""Before a box is left behind, tries it in every place that the finished loads have left.

The searches are cautious about unloading and the crew's reach, and pass over places that are sound.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from engine.checks import check_rules
from engine.checks.geometry.places_left import PlacesLeft
from engine.checks.geometry.stowage import Stowage
from engine.model import Cargo, Load, Plan, Rule
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.goals.drafts import bundles
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.loading_order import in_loading_order

MOST_JUDGED = 40  # places for one box in one vehicle
A_CHECK = 20  # levels take about as long, and each about as long as a greedy load
OF_THE_WHOLE_PLAN = {Rule.COMPLETE, Rule.ORDER, Rule.WHOLE_STOPS, Rule.KITS}


def into_the_last_places(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """The most urgent go first, and among those the largest."""
    if best.is_complete or best.is_proved or best.merit.soundness or not budget.left:
        return
    cargo, aboard = instance.cargo, best.loose_counts
    holds = [_Hold(instance, budget, load) for load in best.plan.loads]

    def turn(bundle: Counts) -> tuple[int, tuple[float, ...]]:
        stop = cargo.stops[bundle > 0].max() if instance.job.rules.order == "strict" else 0
        return stop, cargo.worth(bundle)

    for bundle in sorted(bundles(instance, instance.wanted - aboard), key=turn, reverse=True):
        for index in range(len(holds) if budget.left else 0):
            while (aboard + bundle <= instance.wanted).all() and instance.allows(aboard + bundle):
                if not (fuller := holds[index].with_more(bundle)):
                    break
                holds[index], aboard = fuller, aboard + bundle
    if best.consider_additions([hold.load for hold in holds]):
        yield best.plan


class _Hold:
    """One vehicle as it is loaded."""

    def __init__(self, instance: Instance, budget: Budget, load: Load) -> None:
        self.instance, self.budget, self.load = instance, budget, load
        self.job = replace(instance.job, vehicle=instance.job.vehicle_types[load.vehicle], fleet=())
        self.counts = instance.cargo.count(load.boxes)

    @cached_property
    def _places(self) -> PlacesLeft:
        return PlacesLeft(Stowage(self.job, self.load))

    def with_more(self, bundle: Counts) -> "_Hold | None":
        if not self.instance.cargo.within(self.job.vehicle, self.counts + bundle):
            return None
        hold: _Hold | None = self
        for line in np.repeat(np.arange(len(bundle)), bundle).tolist():
            hold = hold and hold._with_one(self.job.cargo[line])
        return hold

    def _with_one(self, line: Cargo) -> "_Hold | None":
        if not self._may_go_on():
            return None
        for box in islice(self._places.of(line, self._may_go_on), MOST_JUDGED):
            if not self._may_go_on(A_CHECK):
                break
            boxes = tuple(in_loading_order(self.job, (*self.load.boxes, box)))
            if set(check_rules(self.job, Plan((Load(boxes),))).broken) <= OF_THE_WHOLE_PLAN:
                return _Hold(self.instance, self.budget, replace(self.load, boxes=boxes))
        return None

    def _may_go_on(self, effort: float = 1) -> bool:
        has_time = self.budget.left > 0
        self.budget.spend(effort)
        return has_time
