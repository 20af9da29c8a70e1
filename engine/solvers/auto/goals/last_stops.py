"""Has the block search load the last stops of a round again, from where the boxwise search had got to.

The boxwise search always saves room for the boxes to come. At the door no more will come, and the
block search is the better at choosing what fills the room that is left.
"""

from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.blocks.beam import BlockSearch
from engine.solvers.auto.boxwise.beam import BoxwiseSearch
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.goals.most_volume import fill
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loader

SHARE_A_BOX, MOST_SHARE = 0.006, 0.2  # of the time, for each box that a stop has
LEAST_BOXES_A_STOP, BOXES = 5, range(40, 400)
FIRST_EFFORT, GROWTH = 16.0, 5.0


def fill_and_finish(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    job = instance.job
    suits = all(isinstance(loader.search, BoxwiseSearch) for loader in instance.loaders)
    suits &= job.vehicle.count == 1 and not (
        job.rules.whole_stops or job.rules.kits or instance.pinned
    )
    suits &= job.box_count in BOXES and job.box_count >= LEAST_BOXES_A_STOP * len(job.stops)
    share = min(MOST_SHARE, SHARE_A_BOX * job.box_count / len(job.stops)) if suits else 0
    yield from fill(instance, best, budget.share(1 - share))
    if suits and best.sources and not (best.is_complete or best.is_proved):
        yield from _finish(instance, best, budget)


def _finish(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """The last stop and the last two take turns, with ever more effort."""
    packing = best.sources[0][0].packing
    catalogue = Catalogue(packing.catalogue.problem)
    loader = Loader(instance.cargo, BlockSearch(instance.team, catalogue, instance.rng), [])
    batches, effort = np.unique(packing.items[:, c.ITEM_BATCH])[::-1][:2].tolist(), FIRST_EFFORT
    while budget.left and effort <= instance.most_effort and not best.is_complete:
        for turn, batch in enumerate(batches):
            task = loader.task(instance.wanted, 0)._replace(begun=packing.before(batch))
            share = budget.share(1 / (len(batches) - turn))
            yield from best.offer([loader.run(instance.wanted, task, effort, share)])
        effort *= GROWTH
