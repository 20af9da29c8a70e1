"""Once everything fits, looks for the load that a crew would rather build and a driver rather drive."""

import math
from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.boxwise.beam import BoxwiseSearch
from engine.solvers.auto.encoding.lengths import sums_of
from engine.solvers.auto.goals.rows import in_rows
from engine.solvers.auto.goals.securable import seconds_for_securing, with_least_trouble
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded, Loader
from engine.solvers.portable import power

# The block search: how many roofs each contest has, what each share of the load that is left out
# costs, and what a roof loses for each unit of effort that has not got everything under it.
ROOFS, SHORTFALL, DOUBT = (6, 11, 9, 14), 20.0, 0.15
GROWTH, MOST_EFFORT = 4, 4096
# The boxwise search: its first and widest beam, and the range of its caution.
FIRST_WIDTH, WIDER, WIDEST = 10.0, 1.15, 300
FIRST_CAUTION, LEAST_CAUTION, MOST_CAUTION = 1.5, 0.5, 4.0
# The chance that a pass resumes the best load, and the share of caution left in a rescue.
RESUMING, RESCUING = 0.5, 0.3
LONGEST_TABLE = 100_000
# The vehicles that are less full than this are tidied, the emptiest first.
ROOMY, MOST_VEHICLES, LEAST_SECONDS = 0.75, 12, 0.2


def tidy(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """The last vehicle and those with room to spare share the time."""
    loads = [load for load, _ in best.sources]
    if len(loads) != len(best.plan.loads):
        return
    roomy = [k for k, load in enumerate(loads) if load.worth < ROOMY or load is loads[-1]]
    roomy = [k for k in roomy if loads[k].counts.any() and not loads[k].packing.in_rows]
    roomy = sorted(roomy, key=lambda k: loads[k].worth)[:MOST_VEHICLES]
    for turn, index in enumerate(roomy):
        share = budget.at_most(max(budget.left / (len(roomy) - turn), LEAST_SECONDS))
        if share.left and len(best.sources) == len(loads):
            yield from _tidy_vehicle(best, share, index, loads[index])


def _tidy_vehicle(best: Incumbent, budget: Budget, index: int, first: Loaded) -> Iterator[Plan]:
    """Loads one vehicle again and again with the search that loaded it."""
    instance = best.instance.by_type[first.cargo.vehicle]
    own = next(x for x in instance.loaders if x.problem is first.packing.catalogue.problem)
    tries = _ever_more_careful if isinstance(own.search, BoxwiseSearch) else _under_several_roofs
    tidiest, tried_rows = first, False
    kept, complete = seconds_for_securing(best, budget), [first]
    for load in tries(instance, budget.at_most(budget.left - kept), own, first, index):
        instance.context.progress(None, "steadying the load")
        if (load.counts != first.counts).any():
            continue
        complete.append(load)
        if load.untidiness < tidiest.untidiness and best.consider_instead(index, load):
            tidiest = load
            yield best.plan
        if not tried_rows and not load.packing.items[:, c.Z0].any():
            tried_rows, rows = True, in_rows(instance, index, first.counts)
            if rows and best.consider_instead(index, rows):
                yield best.plan
                break
    if kept and budget.left:
        yield from with_least_trouble(best, budget, complete)


def _ever_more_careful(
    instance: Instance, budget: Budget, loader: Loader, last: Loaded, vehicle: int
) -> Iterator[Loaded]:
    """Many narrow passes do better than one wide one, which may leave no room for its last boxes.

    Caution grows while everything goes in, and falls when it does not. A pass starts afresh, or from
    the first stops of the best load so far, or from those of a pass that ran out of room.
    """
    rng, roofs, best, stuck = instance.rng, _roofs(loader, last, ROOFS[0]), last, None
    effort, caution = min(FIRST_WIDTH, instance.most_effort), FIRST_CAUTION
    while budget.left and effort <= min(instance.most_effort, WIDEST):
        task = loader.tidy_task(last, vehicle, rng.choice(roofs[-3:]))._replace(caution=caution)
        if stuck or (best is not last and rng.random() < RESUMING):
            earlier = (stuck or best).packing
            batches = earlier.items[:, c.ITEM_BATCH]
            begun = earlier.before(batches[int(len(batches) * rng.uniform(0.25, 0.75))])
            task = task._replace(space=loader.problem.grid.space, begun=begun)
            task = task._replace(caution=caution * (RESCUING if stuck else 1))
        yield (load := loader.run(last.counts, task, effort, budget))
        if complete := (load.counts == last.counts).all():
            best = min(best, load, key=lambda load: load.untidiness)
        if not stuck:
            caution = min(max(caution * (1.5 if complete else 0.7), LEAST_CAUTION), MOST_CAUTION)
        stuck, effort = None if complete or stuck or not load.counts.any() else load, effort * WIDER


def _under_several_roofs(
    instance: Instance, budget: Budget, own: Loader, last: Loaded, vehicle: int
) -> Iterator[Loaded]:
    """With a limit, the time left goes to further contests, between other roofs."""
    first = instance.loaders[0]
    loaders = [own] if first is own or isinstance(first.search, BoxwiseSearch) else [first, own]
    for count in ROOFS[: 1 if math.isinf(budget.left) else None]:
        roofs = [(loader, roof) for loader in loaders for roof in _roofs(loader, last, count)]
        yield from _contest(instance, budget, roofs, last, vehicle)


def _contest(
    instance: Instance, budget: Budget, roofs: list[tuple[Loader, int]], last: Loaded, vehicle: int
) -> Iterator[Loaded]:
    """After each round the better half go on, with more effort. The last takes the time left.

    The more effort has failed to get everything under a roof, the less hope there is for it.
    """
    costs, effort, whole = dict.fromkeys(roofs, math.inf), 1.0, set()
    while effort <= min(instance.most_effort, MOST_EFFORT):
        began, tried = budget.now, len(costs)
        for loader, roof in costs:
            if not budget.left:
                return
            task = loader.tidy_task(last, vehicle, roof)
            yield (load := loader.run(last.counts, task, effort, budget))
            cost = load.untidiness + SHORTFALL * (1 - load.worth / last.worth)
            costs[loader, roof] = min(costs[loader, roof], cost)
            if (load.counts == last.counts).all():
                whole.add((loader, roof))
        if effort > 1:
            ranks = {key: cost + DOUBT * effort * (key not in whole) for key, cost in costs.items()}
            costs = {
                key: costs[key] for key in sorted(ranks, key=ranks.__getitem__)[: (tried + 1) // 2]
            }
        a_round = max(1e-4, budget.now - began) * len(costs) / tried
        rounds = budget.left / a_round
        effort *= GROWTH if rounds > 2 * GROWTH else max(1.1, 0.9 * rounds / min(2, len(costs)))


def _roofs(loader: Loader, last: Loaded, count: int) -> list[int]:
    """From the lowest under which the boxes could fit, to the vehicle's own."""
    problem, present = loader.problem, np.flatnonzero(loader.task(last.counts, 0).offer).tolist()
    height, heights = problem.grid.space[2], [{way[2] for way in problem.ways[k]} for k in present]
    lowest = max(*map(min, heights), min(height, 1.1 * last.worth * height))
    roofs = (lowest * power(height / lowest, np.linspace(0, 1, count))).round().astype(int)
    if height <= LONGEST_TABLE:
        roofs = sums_of(set.union(*heights), height)[roofs]
    return sorted(set(roofs.tolist()))
