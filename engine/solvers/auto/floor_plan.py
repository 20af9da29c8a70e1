"""The floor search: for pallets of one footprint that differ in height, weight or stop.

Their places are those of the best layer of that footprint. Filled from the front in order of stop,
none stands in another's way, and swapping pallets of one stop brings the weight where it belongs.
"""

import math
import random
from functools import cache

import numpy as np

from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.problem import Problem
from engine.solvers.auto.encoding.search import BeamSearch, Packing, Task
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.finish import shifts_across, shifts_along
from engine.solvers.layers import best_layer
from engine.solvers.portable import dot
from engine.solvers.threads import ThreadTeam

MOST_PLACES = 200
SWAPS_A_PLACE, MOST_SWAPS = 4, 1500
A_PUSH = 0.01  # what it costs to stand off the front wall, against lying as far off the limits

Footprint = tuple[int, int]


def common_footprint(problem: Problem) -> Footprint | None:
    """If every box has it, may be turned, passes the rear door and can carry no other.

    The floor must bear it both ways round.
    """
    limits, ways = problem.limits, [own for own in problem.ways if own]
    if len(ways) < 2 or limits.sections or limits.guillotine or problem.job.vehicle.obstacles:
        return None
    x, y, _ = ways[0][0]
    lowest = min(way[2] for own in ways for way in own)
    for kind, own, headroom in zip(problem.kinds, problem.ways, problem.headrooms, strict=True):
        if own and sorted(own) != sorted({(x, y, own[0][2]), (y, x, own[0][2])}):
            return None
        if own and kind.max_load != 0 and own[0][2] + lowest <= limits.height:
            return None
        if not all(problem.passes(problem.doors[0], way, headroom) for way in own):
            return None
        if not all(problem.grid.floor_bears(kind, way) for way in own):
            return None
    is_few = limits.length * limits.width <= MOST_PLACES * x * y
    return (
        (x, y) if is_few and problem.doors[0].side == "rear" and not problem.whole_stops else None
    )


class FloorSearch(BeamSearch):
    """Effort is the number of swaps tried for each place."""

    takes_values = True

    def __init__(
        self, team: ThreadTeam, catalogue: Catalogue, rng: random.Random, footprint: Footprint
    ) -> None:
        super().__init__(team, catalogue, rng)
        self._footprint = footprint
        self._blocks = {
            (b[c.PARTS], b[c.LENGTH]): k for k, b in enumerate(catalogue.blocks.tolist())
        }
        self._places = cache(self._best_places)

    def _best_places(self, length: int, width: int) -> np.ndarray:
        """Rows of x, y, length and width, from the front wall on."""
        layer = best_layer(length, width, *self._footprint, lambda: not self.team.remaining)
        return np.array(sorted(layer.rectangles), np.int64).reshape(-1, 4)

    def pack(self, task: Task, effort: float, deadline: float) -> Packing:
        places = self._places(*task.space[:2])
        kinds = self._chosen(task, len(places))
        places = places[: len(kinds)]
        if self.problem.chassis.weight_matters and len(kinds) > 1:
            self._swap(kinds, places, int(min(MOST_SWAPS, SWAPS_A_PLACE * effort * len(kinds))))
        items = np.zeros((len(kinds), c.ITEM_COLUMNS), np.int32)
        for item, kind, (x, y, length, width) in zip(items, kinds, places.tolist(), strict=True):
            number = self._blocks[kind, length]
            height, batch = self.catalogue.blocks[number, [c.HEIGHT, c.BLOCK_BATCH]]
            item[:] = x, y, 0, x + length, y + width, height, number, batch, 0
        return Packing(task, self.catalogue, items, effort * len(kinds) > MOST_SWAPS)

    def _chosen(self, task: Task, most: int) -> list[int]:
        """The most valuable boxes that leave enough of the payload for light ones to fill up."""
        problem, room = self.problem, self.problem.limits.payload * c.ROUNDING
        values = problem.volumes if task.values is None else task.values
        fits = [bool(own) and own[0][2] <= task.space[2] for own in problem.ways]
        offer = np.repeat(np.arange(len(task.offer)), task.offer.clip(0, most) * fits)
        offer = offer[np.lexsort((-values[offer], problem.batches[offer] * problem.strict))]
        weights, chosen = problem.weights[offer], list[int]()
        most = min(most, int((np.sort(weights).cumsum() <= room).sum()))
        for k, kind in enumerate(offer.tolist()):
            to_come = max(0, most - len(chosen) - 1)
            lightest = 0.0 if math.isinf(room) else np.sort(weights[k + 1 :])[:to_come].sum()
            if len(chosen) < most and weights[k] + lightest * (not problem.strict) <= room:
                chosen.append(kind)
                room -= weights[k]
        return sorted(chosen)

    def _swap(self, kinds: list[int], places: np.ndarray, tries: int) -> None:
        batches = self.problem.batches[kinds]
        legs = [*np.flatnonzero(np.diff(batches) * self.problem.chassis.every_leg), len(kinds) - 1]
        centres, end = places[:, :2] + places[:, 2:] / 2, int((places[:, 0] + places[:, 2]).max())
        least = self._off_limits(self.problem.weights[kinds], centres, legs, end)
        for _ in range(tries):
            if not least:
                return
            i = self.rng.randrange(len(kinds))
            j = self.rng.randrange(*np.searchsorted(batches, (batches[i], batches[i] + 1)).tolist())
            kinds[i], kinds[j] = kinds[j], kinds[i]
            if (off := self._off_limits(self.problem.weights[kinds], centres, legs, end)) <= least:
                least = off
            else:
                kinds[i], kinds[j] = kinds[j], kinds[i]

    def _off_limits(
        self, weights: c.Figures, centres: c.Figures, legs: list[int], end: int
    ) -> float:
        chassis = self.problem.chassis
        aboard = weights.cumsum()
        levers = (weights * centres[:, 0]).cumsum()
        shifts = [shifts_along(chassis, aboard[k], levers[k], k == legs[-1]) for k in legs]
        least = max(0.0, *(low for low, _ in shifts))
        most = min(chassis.length - end, *(high for _, high in shifts))
        left, right = shifts_across(chassis, aboard[-1], float(dot(weights, centres[:, 1])))
        return max(0.0, least - most) + A_PUSH * least + max(0.0, left, -right)
