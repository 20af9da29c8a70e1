"""A list that is too heavy leaves room to spare, so the boxes that go are steadied like a whole load."""

from collections.abc import Iterator
from itertools import product

from engine.model import Load, Plan
from engine.solvers.auto.goals.tidying import ROOMY, tidy
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded
from engine.solvers.portable import dot

EFFORTS = (1, 8, 64)


def is_overweight(instance: Instance) -> bool:
    """Whether boxes must stay behind for their weight while the vehicles are far from full."""
    job = instance.job
    if not (job.goal == "volume" and instance.parameters.tidy and job.rules.support):
        return False
    vehicles, weight = instance.vehicles_at_hand, dot(instance.counts, instance.cargo.weights)
    is_roomy = instance.most_volume < ROOMY * vehicles * job.vehicle.volume
    return is_roomy and weight > float(job.vehicle.most_cargo) * vehicles


def steady_the_chosen(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """Only what a beam loaded can be steadied, so one first loads what another search has chosen."""
    if not best.sources:
        again = [_loaded_again(instance, budget, *own) for own in enumerate(best.plan.loads)]
        if again and all(again):
            yield from best.offer([load for load in again if load], best.merit.tidiness + 1)
    yield from tidy(instance, best, budget)


def _loaded_again(instance: Instance, budget: Budget, index: int, load: Load) -> Loaded | None:
    counts = instance.cargo.count(box for box in load.boxes if not box.pinned)
    for effort, loader in product(EFFORTS, instance.loaders):
        if budget.left:
            loaded = loader.pack(counts, effort, budget, index)
            if (loaded.counts == counts).all():
                return loaded
    return None
