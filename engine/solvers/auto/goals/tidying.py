"""Once everything fits, looks for the load that a crew would rather build and a driver rather drive."""

import math
from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.goals.rows import IN_ROWS, offer_rows
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.loader import Loaded, Loader, tidiness
from engine.solvers.auto.posing.lengths import sums_of
from engine.solvers.auto.route.beam import RouteSearch

# The block search: how many roofs each contest has, what each share of the load that is left out
# costs, and what a roof loses for each unit of effort that has not got everything under it.
ROOFS, SHORTFALL, DOUBT = (6, 11, 9, 14), 20.0, 0.15
GROWTH, MOST_EFFORT = 4, 4096
# The route search: its first and widest beam, and the range of its caution.
FIRST_WIDTH, WIDER, WIDEST = 10.0, 1.15, 300
FIRST_CAUTION, LEAST_CAUTION, MOST_CAUTION = 1.5, 0.5, 4.0
# The chance that a pass resumes the best load, and the share of caution left in a rescue.
RESUMING, RESCUING = 0.5, 0.3
LONGEST_TABLE = 100_000


def tidy(attempt: Attempt) -> Iterator[Plan]:
    """Loads the last vehicle again and again with the search that loaded it."""
    loads = [load for load, _ in attempt.best.sources]
    if len(loads) != len(attempt.best.plan.loads) or not loads or not loads[-1].counts.any():
        return
    if attempt.best.merit.tidiness == IN_ROWS:
        return
    attempt.until = math.inf
    *others, last = loads
    own = next(x for x in attempt.loaders if x.problem is last.packing.catalogue.problem)
    tries = _ever_more_careful if isinstance(own.search, RouteSearch) else _under_several_roofs
    tried_rows = False
    for load in tries(attempt, own, last, len(others)):
        attempt.context.progress(None, "steadying the load")
        if (load.counts != last.counts).any():
            continue
        if load.untidiness < last.untidiness:
            yield from attempt.offer([*others, load], tidiness(load))
        if not tried_rows and not load.packing.items[:, c.Z0].any():
            tried_rows = True
            yield from offer_rows(attempt, others, last.counts)
            if attempt.best.merit.tidiness == IN_ROWS:
                return


def _ever_more_careful(
    attempt: Attempt, loader: Loader, last: Loaded, vehicle: int
) -> Iterator[Loaded]:
    """Many narrow passes do better than one wide one, which may leave no room for its last boxes.

    Caution grows while everything goes in, and falls when it does not. A pass starts afresh, or from
    the first stops of the best load so far, or from those of a pass that ran out of room.
    """
    dice, roofs, best, stuck = attempt.dice, _roofs(loader, last, ROOFS[0]), last, None
    effort, caution = min(FIRST_WIDTH, attempt.most_effort), FIRST_CAUTION
    while attempt.time_left and effort <= min(attempt.most_effort, WIDEST):
        task = loader.tidy_task(last, vehicle, dice.choice(roofs[-3:]))._replace(caution=caution)
        if stuck or (best is not last and dice.random() < RESUMING):
            earlier = (stuck or best).packing
            groups = earlier.items[:, c.ITEM_GROUP]
            begun = earlier.items[groups < groups[int(len(groups) * dice.uniform(0.25, 0.75))]]
            task = task._replace(space=loader.problem.grid.space, begun=begun)
            task = task._replace(caution=caution * (RESCUING if stuck else 1))
        yield (
            load := loader.loaded(last.counts, loader.search.pack(task, effort, attempt.deadline))
        )
        if complete := (load.counts == last.counts).all():
            best = min(best, load, key=lambda load: load.untidiness)
        if not stuck:
            caution = min(max(caution * (1.5 if complete else 0.7), LEAST_CAUTION), MOST_CAUTION)
        stuck, effort = None if complete or stuck or not load.counts.any() else load, effort * WIDER


def _under_several_roofs(
    attempt: Attempt, own: Loader, last: Loaded, vehicle: int
) -> Iterator[Loaded]:
    """Against a clock, the time left goes to further contests, between other roofs."""
    first = attempt.loaders[0]
    loaders = [own] if first is own or isinstance(first.search, RouteSearch) else [first, own]
    for count in ROOFS[: 1 if attempt.context.time_limit == math.inf else None]:
        roofs = [(loader, roof) for loader in loaders for roof in _roofs(loader, last, count)]
        yield from _contest(attempt, roofs, last, vehicle)


def _contest(
    attempt: Attempt, roofs: list[tuple[Loader, int]], last: Loaded, vehicle: int
) -> Iterator[Loaded]:
    """After each round the better half go on, with more effort. The last takes the time left.

    The more effort has failed to get everything under a roof, the less hope there is for it.
    """
    costs, effort, whole = dict.fromkeys(roofs, math.inf), 1.0, set()
    while effort <= min(attempt.most_effort, MOST_EFFORT):
        began, tried = attempt.context.elapsed, len(costs)
        for loader, roof in costs:
            if not attempt.time_left:
                return
            packing = loader.search.pack(
                loader.tidy_task(last, vehicle, roof), effort, attempt.deadline
            )
            yield (load := loader.loaded(last.counts, packing))
            cost = load.untidiness + SHORTFALL * (1 - load.worth / last.worth)
            costs[loader, roof] = min(costs[loader, roof], cost)
            if (load.counts == last.counts).all():
                whole.add((loader, roof))
        if effort > 1:
            ranks = {key: cost + DOUBT * effort * (key not in whole) for key, cost in costs.items()}
            costs = {
                key: costs[key] for key in sorted(ranks, key=ranks.__getitem__)[: (tried + 1) // 2]
            }
        a_round = max(1e-4, attempt.context.elapsed - began) * len(costs) / tried
        rounds = attempt.time_left / a_round
        effort *= GROWTH if rounds > 2 * GROWTH else max(1.1, 0.9 * rounds / min(2, len(costs)))


def _roofs(loader: Loader, last: Loaded, count: int) -> list[int]:
    """From the lowest under which the boxes could fit, to the vehicle's own."""
    problem, present = loader.problem, np.flatnonzero(loader.task(last.counts, 0).offer).tolist()
    height, heights = problem.grid.space[2], [{way[2] for way in problem.ways[k]} for k in present]
    lowest = max(*map(min, heights), min(height, 1.1 * last.worth * height))
    roofs = np.geomspace(lowest, height, count).round().astype(int)
    if height <= LONGEST_TABLE:
        roofs = sums_of(set.union(*heights), height)[roofs]
    return sorted(set(roofs.tolist()))
