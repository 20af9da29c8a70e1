"""The places that a loaded vehicle has left for one more box of a line.

Every level is tried with every position that is flush with a wall or with the side of another box,
however far away. Shape, support, doors, the boxes just beneath and unloading are tested here. The
checker has the last word on the rest.
"""

from collections.abc import Callable, Iterator

import numpy as np

from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.stowage import Stowage, solids
from engine.checks.report import Flags, Floats, Ints
from engine.checks.rules.doors import ACROSS, facing, serving
from engine.checks.rules.unloading import arm_length, costs_toward, in_field
from engine.checks.rules.weight import carried_weights
from engine.model import Box, Cargo, Side, Triple, Vehicle
from engine.model.cached import cached_property

MOST_AN_AXIS, MOST_A_LEVEL = 400, 1000  # beyond these, the positions are thinned
LEAST_SHARE = 0.25  # of a box's weight, that each box beneath it must be able to take


class PlacesLeft:
    """The solids are the load's boxes, and then the obstacles, whose line is None."""

    def __init__(self, stowage: Stowage) -> None:
        self.stowage, self.job, self.vehicle = stowage, stowage.job, stowage.job.vehicle
        self.low, self.high = solids(self.vehicle, stowage.boxes)
        fixed = len(self.vehicle.obstacles)
        self.lines: list[Cargo | None] = [*stowage.cargo, *[None] * fixed]
        self._delivery = np.pad(stowage.rank, (0, fixed))
        contacts = find_contacts(stowage)
        self._carried = np.pad(carried_weights(stowage, contacts), (0, fixed))
        self._bare = (self.high - self.low)[:, :2].prod(1, dtype=float)
        self._bare[: stowage.count] -= np.bincount(contacts.lower, contacts.area, stowage.count)

    def of(self, line: Cargo, may_go_on: Callable[[], bool] = lambda: True) -> Iterator[Box]:
        """The lowest first. Of those at one level, only the outermost."""
        bears = self._bears(line)
        for way, z in self._levels(line, bears):
            if not may_go_on():
                return
            low = self._usable(line, self._standing(way, z, bears), way)
            yield from (Box(line.id, corner, way) for corner in _outermost(low))

    def _levels(self, line: Cargo, bears: Flags) -> Iterator[tuple[Triple, int]]:
        """Each way of standing, with each height at which there is enough bare top for it."""
        tops, level = np.unique(self.high[bears, 2], return_inverse=True)
        areas = zip(tops.tolist(), np.bincount(level, self._bare[bears]), strict=True)
        for z, area in ((0, np.inf), *areas):
            yield from ((way, z) for way in self._ways_at(line, z) if area >= self._needed(way))

    def _ways_at(self, line: Cargo, z: int) -> list[Triple]:
        reach, (length, width, height) = self.job.rules.reach, self.vehicle.size
        if z and (line.floor_only or (reach and z > reach.height)):
            return []
        return [
            w for w in line.orientations if w[0] <= length and w[1] <= width and z + w[2] <= height
        ]

    def _needed(self, way: Triple) -> float:
        return max(1.0, float(self.job.rules.support) * way[0] * way[1] * (1 - 1e-12))

    def _bears(self, line: Cargo) -> Flags:
        """Which solids a box of the line might rest on."""
        rules, weight, rank = self.job.rules, float(line.weight), self.stowage.rank_of

        def bears(lower: Cargo | None, carried: float) -> bool:
            if lower is None:
                return True
            if lower.like_on_top and lower.id != line.id:
                return False
            if rules.max_unloading_cost == 0 and rank(lower.stop) < rank(line.stop):
                return False
            if lower.max_load is not None:
                return 0 < float(lower.max_load) >= carried + LEAST_SHARE * weight
            return not 0 < lower.weight * (rules.heavy_below or 0) < line.weight

        return np.fromiter(map(bears, self.lines, self._carried.tolist()), bool)

    def _standing(self, way: Triple, z: int, bears: Flags, from_x: int = 0) -> Ints:
        """The low corners at which it would be clear and supported."""
        is_level = self.high[:, 2] == z
        under = is_level & bears & (self._bare > 0)
        beside = (self.low[:, 2] < z + way[2]) & (self.high[:, 2] > z) | is_level & ~bears
        under, beside = (own & (self.high[:, 0] >= from_x) for own in (under, beside))
        xs, ys = (
            self._positions(axis, way, self._edges(axis, way, under | beside), under if z else None)
            for axis in (0, 1)
        )
        xs = xs[xs >= from_x]

        def areas(among: Flags) -> Floats:
            along, across = self._shared(xs, 0, way, among), self._shared(ys, 1, way, among)
            near = along.any(0) & across.any(0)
            return np.einsum("xk,yk->xy", along[:, near], across[:, near])

        fits = areas(under) >= self._needed(way) if z else np.ones((len(xs), len(ys)), bool)
        xs, ys, fits = xs[fits.any(1)], ys[fits.any(0)], fits[fits.any(1)][:, fits.any(0)]
        x, y = np.nonzero(fits & (areas(beside) == 0))
        return np.column_stack([xs[x], ys[y], np.full(len(x), z)])

    def _edges(self, axis: int, way: Triple, near: Flags) -> Ints:
        """Where it would start, with either of its sides flush with anything, `near` or not."""
        walls = 0, self.vehicle.size[axis]
        edges = np.concatenate([walls, self.low[:, axis], self.high[:, axis]])
        return np.concatenate([edges, edges - way[axis]])

    def _positions(self, axis: int, way: Triple, edges: Ints, under: Flags | None) -> Ints:
        found = np.unique(edges)
        found = found[(found >= 0) & (found + way[axis] <= self.vehicle.size[axis])]
        found = found if under is None else found[self._shared(found, axis, way, under).any(1)]
        return found[:: 1 + len(found) // MOST_AN_AXIS]

    def _shared(self, positions: Ints, axis: int, way: Triple, among: Flags) -> Floats:
        """[position, solid]: the length over which they overlap along an axis."""
        starts, ends = positions[:, None], positions[:, None] + way[axis]
        low, high = self.low[among, axis], self.high[among, axis]
        return np.maximum(np.minimum(ends, high) - np.maximum(starts, low), 0.0)

    def _usable(self, line: Cargo, low: Ints, way: Triple) -> Ints:
        """Those from which it can leave by some door, while every other box still can."""
        if not len(low := low[:: 1 + len(low) // MOST_A_LEVEL]):
            return low
        ways_out, own = serving(self.vehicle, low, low + way), self.stowage
        if self.job.rules.max_unloading_cost != 0:
            return low[ways_out.any(0)]
        rank = own.rank_of(line.stop)
        later, earlier = np.flatnonzero(self._delivery > rank), np.flatnonzero(own.rank < rank)
        starts, ends = np.vstack([self.low, low]), np.vstack([self.high, low + way])
        places = len(self.low) + np.arange(len(low))[:, None]
        others_leave = np.tile(~self._ways_out[:, earlier].any(0), (len(low), 1))
        for number, door in enumerate(self.vehicle.doors):
            ways_out[number] &= ~self._blocks(door.side, starts, ends, places, later).any(1)
            is_blocked = self._blocks(door.side, starts, ends, earlier, places)
            others_leave |= self._ways_out[number, earlier] & ~is_blocked
        return low[ways_out.any(0) & others_leave.all(1)]

    def _blocks(self, side: Side, low: Ints, high: Ints, i: Ints, j: Ints) -> Flags:
        """Whether j lies in the field of i."""
        low, high = facing(side, low, high)
        over, hiding, distant = in_field(
            low, high, arm_length(self.job.rules.reach, low[:, 2]), i, j
        )
        in_lane = (low[j, ACROSS] < high[i, ACROSS]) & (high[j, ACROSS] > low[i, ACROSS])
        return in_lane & (over | hiding | distant)

    @cached_property
    def _ways_out(self) -> Flags:
        """[door, box]: whether the box comes out that way with nothing to move."""
        own = self.stowage
        is_clear = [costs_toward(own, door.side) == 0 for door in self.vehicle.doors]
        return serving(self.vehicle, own.low, own.high) & is_clear


def loading_steps(vehicle: Vehicle, low: Ints, high: Ints) -> tuple[int, int]:
    """The earliest and the latest step at which the last box can go in among the others.

    It follows what is under it or deeper in its lane, and precedes what is over it or nearer the door.
    """
    over = ((low[:-1, :2] < high[-1, :2]) & (high[:-1, :2] > low[-1, :2])).all(1)
    below, above = over & (high[:-1, 2] <= low[-1, 2]), over & (low[:-1, 2] >= high[-1, 2])
    ranges = []
    for side in dict.fromkeys(door.side for door in vehicle.doors):
        near, far = facing(side, low, high)
        in_lane = ((near[:-1, 1:] < far[-1, 1:]) & (far[:-1, 1:] > near[-1, 1:])).all(1)
        deeper = far[:-1, 0] <= near[-1, 0]
        earliest = np.flatnonzero(below | (in_lane & deeper)).max(initial=-1) + 1
        latest = np.flatnonzero(above | (in_lane & ~deeper)).min(initial=len(low) - 1)
        ranges.append((int(earliest), int(latest)))
    return next((pair for pair in ranges if pair[0] <= pair[1]), ranges[0])


def _outermost(low: Ints) -> list[Triple]:
    """The corners that lie furthest toward each corner of the floor, the front ones first."""
    if not len(low):
        return []
    slants = low[:, 0] + low[:, 1], low[:, 0] - low[:, 1]
    picked = dict.fromkeys([*map(np.argmin, slants), *map(np.argmax, slants)])
    return [(x, y, z) for x, y, z in low[list(picked)].tolist()]
