"""Finds the boxes that meet given regions without trying every pair.

Boxes are grouped into small clusters of neighbours. Only clusters whose bounds meet are compared,
all against all, which NumPy does quickly. The checker needs no compiled code that way.
"""

from collections.abc import Iterator

import numpy as np

from engine.checks.report import Ints

CLUSTER = 16
BATCH = 4096
FAR = 2**31 - 1


class PairFinder:
    """Answers one question for all boxes at once: which boxes meet each box's own region?"""

    def __init__(self, low: Ints, high: Ints) -> None:
        count = len(low)
        padded = np.full(-(-count // CLUSTER) * CLUSTER, count)
        padded[:count] = _neighbour_order(low + high)
        self._members = padded.reshape(-1, CLUSTER)

    def meeting(
        self, region_low: Ints, region_high: Ints, low: Ints, high: Ints
    ) -> Iterator[tuple[Ints, Ints]]:
        """Batches of (i, j) where box j overlaps region i on every column. Touching is not enough.

        A column beyond x, y and z can hold anything ordered, such as the stop or the step.
        """
        from_low, from_high = self._clustered(region_low, FAR), self._clustered(region_high, -FAR)
        to_low, to_high = self._clustered(low, FAR), self._clustered(high, -FAR)
        columns = range(len(to_low))
        near = np.ones((len(self._members),) * 2, bool)
        for k in columns:
            near &= from_low[k].min(0)[:, None] < to_high[k].max(0)
            near &= from_high[k].max(0)[:, None] > to_low[k].min(0)
        sources, targets = np.nonzero(near)
        for start in range(0, len(sources), BATCH):
            source, target = sources[start : start + BATCH], targets[start : start + BATCH]
            meets = np.ones((CLUSTER, CLUSTER, len(source)), bool)
            for k in columns:
                meets &= from_low[k].take(source, 1)[:, None] < to_high[k].take(target, 1)
                meets &= from_high[k].take(source, 1)[:, None] > to_low[k].take(target, 1)
            slots, pair = np.divmod(np.flatnonzero(meets), len(source))
            yield (
                self._members[source[pair], slots // CLUSTER],
                self._members[target[pair], slots % CLUSTER],
            )

    def _clustered(self, values: Ints, padding: int) -> np.ndarray:
        """The values as [column, member, cluster]."""
        rows = np.vstack([values.clip(-FAR, FAR), np.full(values.shape[1], padding)])
        return np.ascontiguousarray(rows.astype(np.int32)[self._members].transpose(2, 1, 0))


def _neighbour_order(centres: Ints) -> Ints:
    """Cuts the boxes into slabs along x, each slab into bars along y, and sorts each bar on z."""
    count = len(centres)
    clusters = -(-count // CLUSTER)
    if clusters < 2:
        return np.arange(count)
    spread = np.ptp(centres, axis=0) + 1.0
    side = (spread.prod() / clusters) ** (1 / 3)
    along_z = int(np.clip(round(spread[2] / side), 1, clusters))
    along_y = int(np.clip(round(spread[1] / side), 1, -(-clusters // along_z)))
    rank = np.arange(count)
    order = np.argsort(centres[:, 0], kind="stable")
    order = order[np.lexsort((centres[order, 1], rank // (CLUSTER * along_z * along_y)))]
    return order[np.lexsort((centres[order, 2], rank // (CLUSTER * along_z)))]
