"""Has the block search load the last stops of a round again, from where the route search had got to.

The route search always saves room for the boxes to come. At the door no more will come, and the
block search is the better at choosing what fills the room that is left.
"""

import math
from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.blocks.beam import BlockSearch
from engine.solvers.auto.goals.most_volume import fill
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.loader import Loader
from engine.solvers.auto.posing.catalogue import Catalogue
from engine.solvers.auto.posing.search import Packing
from engine.solvers.auto.route.beam import RouteSearch

SHARE_A_BOX, MOST_SHARE = 0.006, 0.2  # of the time, for each box that a stop has
LEAST_BOXES_A_STOP, BOXES = 5, range(40, 400)
FIRST_EFFORT, GROWTH = 16.0, 5.0


def fill_and_finish(attempt: Attempt) -> Iterator[Plan]:
    job = attempt.job
    suits = all(isinstance(loader.search, RouteSearch) for loader in attempt.loaders)
    suits &= job.vehicle.count == 1 and not (
        job.rules.whole_stops or job.rules.kits or attempt.pinned
    )
    suits &= job.box_count in BOXES and job.box_count >= LEAST_BOXES_A_STOP * len(job.stops)
    share = min(MOST_SHARE, SHARE_A_BOX * job.box_count / len(job.stops)) if suits else 0
    with attempt.within(1 - share):
        yield from fill(attempt)
    if suits and attempt.best.sources and not (attempt.complete or attempt.proved):
        yield from _finish(attempt, attempt.best.sources[0][0].packing)


def _finish(attempt: Attempt, packing: Packing) -> Iterator[Plan]:
    """The last stop and the last two take turns, with ever more effort."""
    catalogue = Catalogue(packing.catalogue.problem)
    loader = Loader(attempt.cargo, BlockSearch(attempt.team, catalogue, attempt.dice), [])
    groups, effort = np.unique(packing.items[:, c.ITEM_GROUP])[::-1][:2].tolist(), FIRST_EFFORT
    while attempt.time_left and effort <= attempt.most_effort:
        for turn, group in enumerate(groups):
            task = loader.task(attempt.wanted, 0)._replace(begun=packing.before(group))
            deadline = attempt.context.elapsed + attempt.time_left / (len(groups) - turn)
            found = loader.search.pack(task, effort, deadline)
            yield from attempt.offer([loader.loaded(attempt.wanted, found)])
        attempt.proved = attempt.complete and attempt.job.goal == "volume"
        effort = math.inf if attempt.complete else effort * GROWTH
