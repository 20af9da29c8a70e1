"""Puts box after box into the places that a vehicle has left. The checker has the last word."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.footing import strength
from engine.checks.geometry.places_left import PlacesLeft
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Flags, Ints
from engine.model import Box, Cargo, Job, Triple

GOOD_SUPPORT = Decimal("0.8")
TESTED_FIRST = 48  # places at one level

Level = tuple[Triple, int]  # a way of standing, and the height of its base


class Preference(NamedTuple):
    """The place with the least is taken first."""

    layer: int
    x: int
    y: int
    z: int
    depth: float
    height: int


def careful(job: Job) -> Job:
    """Boxes are well seated and clear of other stops, even if the job does not ask for it."""
    support = max(job.rules.support, GOOD_SUPPORT)
    return replace(job, rules=replace(job.rules, support=support, max_unloading_cost=0))


def careless(job: Job) -> Job:
    """Of the rules on stacking and unloading, only support and the limits on weight are kept."""
    cargo = tuple(replace(line, like_on_top=False, max_layers=None) for line in job.cargo)
    rules = replace(
        job.rules, max_unloading_cost=None, heavy_below=None, reach=None, firm_base=None, lift=None
    )
    return replace(job, cargo=cargo, rules=rules)


class Filling(PlacesLeft):
    """Fills from the front, or with `floor_first` from below. Later stops must be put in first."""

    def __init__(self, stowage: Stowage, floor_first: bool) -> None:
        super().__init__(stowage)
        self._floor_first = floor_first

    def put(self, line: Cargo, count: int, passed_over: int = 0) -> list[Box]:
        """Adds that many boxes, or as many as find a place. The first passes over the best few."""
        self._may_bear = np.array([self._might_bear(line, k) for k in range(len(self.lines))], bool)
        heights = self._heights(line.orientations, self._tops(self._may_bear))
        # For each level, a preference that none of its places comes before.
        fronts = {
            (way, z): self._preference((0, 0, z), way)
            for way, own in heights.items()
            for z in own
            if self._is_allowed(line, way, z)
        }
        placed, rows = list[Box](), dict[Level, list[Triple]]()
        while fronts and len(placed) < count:
            way, z = level = min(fronts, key=fronts.__getitem__)
            if level not in rows:
                rows[level] = self._foremost_row(line, way, z, fronts.pop(level).x)
                if rows[level]:
                    fronts[level] = self._preference(rows[level][0], way)
            elif passed_over:
                passed_over -= 1
                del fronts[level]
            else:
                # The last few form a tall stack and not a low row, which would waste floor.
                layers = 1 if self._floor_first else (self.vehicle.height - z) // way[2]
                row = rows[level][: max(1, (count - len(placed)) // layers)]
                placed += self._put_row(line, way, row)
                rows, top = {}, z + way[2]
                for other in self._ways_at(line, top):
                    start = self._preference((row[0][0] - other[0], 0, top), other)
                    fronts[other, top] = min(start, fronts.get((other, top), start))
        return placed

    def _ways_at(self, line: Cargo, z: int) -> Iterator[Triple]:
        length, width, height = self.vehicle.size
        for way in line.orientations:
            is_inside = way[0] <= length and way[1] <= width and z + way[2] <= height
            if is_inside and self._is_allowed(line, way, z):
                yield way

    def _preference(self, corner: Triple, way: Triple) -> Preference:
        x, y, z = corner
        depth = way[0] / (self.vehicle.width // way[1])  # for each box of a full row
        return Preference(z if self._floor_first else 0, x, y, z, depth, way[2])

    def _edges(self, axis: int, way: Triple, near: Flags) -> Ints:
        """Only against its neighbours or in line with them, so that stacks stay square."""
        walls = 0, self.vehicle.size[axis] - way[axis]
        return np.concatenate([walls, self.low[near, axis], self.high[near, axis]])

    def _foremost_row(self, line: Cargo, way: Triple, z: int, from_x: int) -> list[Triple]:
        """Places side by side, from the left."""
        low, row = self._standing(way, z, self._may_bear, from_x), list[Triple]()
        for some in filter(len, (low[:TESTED_FIRST], low[TESTED_FIRST:])):
            usable = self._usable(line, some, way)
            for x, y, _ in usable[self._is_borne(line, usable, way)].tolist():
                if not row or (x == row[0][0] and y >= row[-1][1] + way[1]):
                    row.append((x, y, z))
            if row:
                break
        return row

    def _beneath(self, low: Ints, way: Triple) -> Flags:
        """[place, solid]: whether the solid lies anywhere under it."""
        x, y, z = low.T[..., None]
        along = (self.low[:, 0] < x + way[0]) & (self.high[:, 0] > x) & (self.high[:, 2] <= z)
        return along & (self.low[:, 1] < y + way[1]) & (self.high[:, 1] > y)

    def _is_borne(self, line: Cargo, low: Ints, way: Triple) -> Flags:
        """Whether each box down to the floor could take its whole weight."""
        is_weak = self._strength < self._carried + float(line.weight)
        if not is_weak.any():
            return np.ones(len(low), bool)
        return np.asarray(~(self._beneath(low, way) & is_weak).any(1))

    def _put_row(self, line: Cargo, way: Triple, row: list[Triple]) -> Iterator[Box]:
        for corner in row:
            if self._is_borne(line, low := np.array([corner]), way).all():
                self._add(line, low, way)
                yield Box(line.id, corner, way)

    def _add(self, line: Cargo, low: Ints, way: Triple) -> None:
        beneath = self._beneath(low, way)[0]
        self._carried[beneath] += float(line.weight)
        touched = beneath & (self.high[:, 2] == low[0, 2])
        self._bare[touched] -= self._resting(low, way, touched)[0]
        alike = (self._layer[k] for k in np.flatnonzero(touched) if self.lines[k] is line)
        self._layer = np.append(self._layer, 1 + max(alike, default=0))
        self.lines.append(line)
        self.low, self.high = np.vstack([self.low, low]), np.vstack([self.high, low + way])
        self._bare = np.append(self._bare, way[0] * way[1])
        self._carried = np.append(self._carried, 0)
        self._delivery = np.append(self._delivery, self.stowage.rank_of(line.stop))
        on_floor = np.inf if low[0, 2] else self.footing.floor_spare(line, way)
        self._strength = np.append(self._strength, min(strength(line), on_floor))
        self._may_bear = np.append(self._may_bear, self._might_bear(line, -1))
