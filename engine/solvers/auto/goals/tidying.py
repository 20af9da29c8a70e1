"""Once everything fits, looks for the load that a crew would rather build and a driver rather drive."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.model import Plan
from engine.solvers.auto.blocks.beam import BlockSearch
from engine.solvers.auto.goals.rows import offer_rows
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.finish import untidiness
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.loader import Loaded, Loader
from engine.solvers.auto.posing.catalogue import Catalogue
from engine.solvers.auto.posing.lengths import sums_of
from engine.solvers.auto.posing.search import tables_for

ROOFS, GROWTH, MOST_EFFORT = 6, 4, 4096
MOST_SECONDS = 5.0
SHORTFALL = 12.0
LONGEST_TABLE = 100_000


@dataclass(eq=False)
class Contender:
    """A search under a roof, and the least cost that it has reached."""

    loader: Loader
    roof: int
    cost: float = math.inf


def cost_of(load: Loaded) -> float:
    packing, problem = load.packing, load.packing.catalogue.problem
    tables = tables_for(packing.task, packing.catalogue)
    return untidiness(problem.trim, tables, packing.items, problem.grid.space[2])


def tidy(attempt: Attempt) -> Iterator[Plan]:
    """Loads the last vehicle again, under roofs of several heights. The better half go on."""
    loads = [load for load, _ in attempt.best.sources]
    if len(loads) != len(attempt.best.plan.loads) or not loads or not loads[-1].counts.any():
        return
    if attempt.best.merit.tidiness:  # it stands in rows already
        return
    *others, last = loads
    if attempt.context.time_limit < math.inf:
        attempt.until = attempt.context.elapsed + MOST_SECONDS
    contenders, effort = _contenders(attempt, last), 1.0
    best, least = last, cost_of(last)
    tried_rows = False
    while attempt.time_left and effort <= min(attempt.most_effort, MOST_EFFORT):
        for contender in contenders:
            if not attempt.time_left:
                return
            room = (*contender.loader.problem.grid.space[:2], contender.roof)
            load = contender.loader.pack(
                last.counts, effort, attempt.deadline, len(others), space=room, tidy=True
            )
            missing = 1 - load.worth / last.worth if (load.counts < last.counts).any() else 0.0
            cost = cost_of(load) + SHORTFALL * missing
            contender.cost = min(contender.cost, cost)
            if cost < least and (load.counts == last.counts).all():
                for plan in attempt.offer([*others, load], 1 / (1 + cost)):
                    best, least = load, cost
                    yield plan
        if not tried_rows and not best.packing.items[:, c.Z0].any():
            tried_rows = True
            for plan in offer_rows(attempt, others, last.counts):
                yield plan
                return
        if effort > 1:
            contenders.sort(key=lambda contender: contender.cost)
            del contenders[(len(contenders) + 1) // 2 :]
        effort *= GROWTH
        attempt.context.progress(None, "tidying the load")


def _contenders(attempt: Attempt, last: Loaded) -> list[Contender]:
    first = attempt.loaders[0]
    own = next(x for x in attempt.loaders if x.problem is last.packing.catalogue.problem)
    loaders = [first] if isinstance(own.search, BlockSearch) else [own]
    if not isinstance(loaders[0].search, BlockSearch):
        search = BlockSearch(attempt.team, Catalogue(first.problem), attempt.dice)
        loaders.append(Loader(attempt.cargo, search, attempt.pinned))
    return [Contender(loader, roof) for loader in loaders for roof in _roofs(loader, last)]


def _roofs(loader: Loader, last: Loaded) -> list[int]:
    """From the lowest under which the boxes could fit, to the vehicle's own."""
    problem, present = loader.problem, np.flatnonzero(loader.task(last.counts, 0).offer).tolist()
    height, heights = problem.grid.space[2], [{way[2] for way in problem.ways[k]} for k in present]
    lowest = max(*map(min, heights), min(height, 1.1 * last.worth * height))
    roofs = np.geomspace(lowest, height, ROOFS).round().astype(int)
    if height <= LONGEST_TABLE:
        roofs = sums_of(set.union(*heights), height)[roofs]
    return sorted(set(roofs.tolist()))
