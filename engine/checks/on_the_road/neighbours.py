"""Who stands on whom, and who stands ahead of whom, in metres and on several legs at once."""

from typing import NamedTuple

import numpy as np

from engine.checks.geometry.pairs import PairFinder
from engine.checks.geometry.stowage import Stowage, triples
from engine.checks.report import Floats, Ints
from engine.model import TICKS, Job
from engine.model.units import MILLIMETRES

UP = 2
SIGHT = 1.3  # metres: what is farther ahead of a box cannot stop it
SIGHT_IN_BOXES = 2  # in a large load, a box looks only this many of its own lengths ahead
LARGE = 1000
MOST_PAIRS_A_BOX = 60  # only boxes that overlap come to more
DENSITY = 200  # kg/m³ of a box whose weight is not given


class Pairs(NamedTuple):
    first: Ints
    second: Ints

    def where(self, keep: np.ndarray) -> "Pairs":
        return Pairs(self.first[keep], self.second[keep])


def metres_a_tick(job: Job) -> float:
    return float(MILLIMETRES[job.unit]) / 1000 / TICKS


class Neighbours:
    """The boxes of a load and then the vehicle's obstacles, with the pairs among them.

    In `resting` the first stands on the second. In `facing[axis]` the second lies beyond the first.
    """

    def __init__(self, stowage: Stowage) -> None:
        self.stowage, self.scale = stowage, metres_a_tick(stowage.job)
        obstacles = stowage.job.vehicle.obstacles
        corners = triples(part.position for part in obstacles)
        self.low = np.vstack([stowage.low, corners])
        self.high = np.vstack([stowage.high, corners + triples(part.size for part in obstacles)])
        self._finder = PairFinder(self.low, self.high) if obstacles else stowage.pairs
        self.resting = Pairs(*self._beyond(UP, np.ones(len(self.low), np.int64))[::-1])
        self.facing = [self._beyond(axis, self._sight(axis)) for axis in (0, 1)]

    def _sight(self, axis: int) -> Ints:
        sight = np.full(len(self.low), round(SIGHT / self.scale))
        if len(sight) <= LARGE:
            return sight
        return np.minimum(sight, SIGHT_IN_BOXES * (self.high - self.low)[:, axis])

    def _beyond(self, axis: int, sight: Ints) -> Pairs:
        start, end = self.low.copy(), self.high.copy()
        start[:, axis] = self.high[:, axis]
        end[:, axis] += sight
        found, left = [np.empty((2, 0), np.int64)], MOST_PAIRS_A_BOX * len(sight)
        for batch in self._finder.meeting(start, end, self.low, self.high):
            found.append(np.array(batch)[:, :left])
            if (left := left - len(batch[0])) <= 0:
                break
        pairs = Pairs(*np.hstack(found))
        return pairs.where(self.low[pairs.second, axis] >= self.high[pairs.first, axis])


class Aboard:
    """What travels on each of some legs, as one list of bodies. No pair spans two legs.

    A body has a `leg`, from 1, and a `step`, which for an obstacle lies beyond those of the load.
    """

    def __init__(self, near: Neighbours, legs: list[int]) -> None:
        stowage, self.job, self.scale = near.stowage, near.stowage.job, near.scale
        obstacles = len(near.low) - stowage.count
        last_legs = np.append(stowage.last_leg, np.full(obstacles, max(legs)))
        self._present = last_legs >= np.array(legs)[:, None]
        self._bodies = self._present.cumsum().reshape(self._present.shape) - 1
        rows, self.step = np.nonzero(self._present)
        self.leg, self.count = np.array(legs)[rows], len(rows)
        self.is_loose = self.step < stowage.count
        self.low, self.high = near.low[self.step] * self.scale, near.high[self.step] * self.scale
        self.size, self.centre = self.high - self.low, (self.low + self.high) / 2
        self.room = np.array(stowage.job.vehicle.size) * self.scale
        given = np.append(stowage.weight, np.zeros(obstacles))[self.step]
        self.is_weighed = given > 0
        self.mass: Floats = np.where(self.is_weighed, given, DENSITY * self.size.prod(1)).clip(1e-9)
        resting = self._on_each_leg(near.resting)
        self.resting = resting.where(self.is_loose[resting.first])
        self.facing = [self._on_each_leg(pairs) for pairs in near.facing]

    def _on_each_leg(self, pairs: Pairs) -> Pairs:
        rows, kept = np.nonzero(self._present[:, pairs.first] & self._present[:, pairs.second])
        return Pairs(self._bodies[rows, pairs.first[kept]], self._bodies[rows, pairs.second[kept]])

    def shared(self, pairs: Pairs, axis: int) -> tuple[Floats, Floats]:
        """Where the stretch that both bodies of each pair cover begins and ends."""
        low, high = self.low[:, axis], self.high[:, axis]
        return (
            np.maximum(low[pairs.first], low[pairs.second]),
            np.minimum(high[pairs.first], high[pairs.second]),
        )
