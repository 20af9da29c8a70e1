"""A quick search for free places in a loaded vehicle. Each box is lowered onto what is there."""

from collections.abc import Sequence

import numpy as np

from engine.checks.geometry.stowage import Stowage, triples
from engine.checks.report import Flags, Ints
from engine.checks.rules.doors import facing, serving
from engine.model import Box, Cargo, Job, Triple

BATCH = 48  # places that are tested at once
GOOD_SUPPORT = 0.8


class Hold:
    """A vehicle with what stands in it, obstacles included.

    A `careful` one also keeps clear of other stops and of what cannot bear the weight. It fills from
    the front, or with `floor_first` from below. Both are guesses, and the checker has the last word.
    """

    def __init__(
        self, stowage: Stowage, carried: np.ndarray, careful: bool, floor_first: bool
    ) -> None:
        self.job: Job = stowage.job
        self.careful, self.floor_first = careful, floor_first
        obstacles = self.job.vehicle.obstacles
        starts = triples(own.position for own in obstacles)
        self.low = np.vstack([stowage.low, starts])
        self.high = np.vstack([stowage.high, starts + triples(own.size for own in obstacles)])
        self.lines: list[Cargo | None] = [*stowage.cargo, *[None] * len(obstacles)]
        self.carried = np.concatenate([carried, np.zeros(len(obstacles))])
        self.stop = np.concatenate([stowage.stop, np.zeros(len(obstacles), int)])

    def put(self, line: Cargo, boxes: Sequence[Box], passed_over: int = 0) -> list[Box] | None:
        """Places for these boxes of one line, or None. The first passes over the best few."""
        ways = [own for own in line.orientations if np.less_equal(own, self.job.vehicle.size).all()]
        self._known: set[tuple[Triple, int, int]] = set()
        low, size = self._corners(ways, self.low, self.high, with_walls=True)
        hopeful, placed = np.ones(len(low), bool), list[Box]()
        self._bears = np.array([self._may_rest_on(line, own) for own in self.lines], bool)
        self._slack = np.array([_strength(own) for own in self.lines]) - self.carried
        self._is_alike = np.array([own is line for own in self.lines], bool)
        for box in boxes:
            for _ in range(1 + passed_over * (not placed)):
                if (best := self._best(line, low, size, hopeful)) is None:
                    return None
                hopeful[best] = False
            start, end = low[best].copy(), low[best] + size[best]
            placed.append(Box(box.cargo, tuple(start.tolist()), tuple(size[best].tolist())))
            self._add(line, start, end)
            over = ((low[:, :2] < end[:2]) & (low[:, :2] + size[:, :2] > start[:2])).all(1)
            low[over, 2], hopeful[over] = np.maximum(low[over, 2], end[2]), True
            more, sizes = self._corners(ways, start[None], end[None], with_walls=False)
            low, size = np.vstack([low, more]), np.vstack([size, sizes])
            hopeful = np.append(hopeful, np.ones(len(more), bool))
        return placed

    def _add(self, line: Cargo, start: Ints, end: Ints) -> None:
        beneath = ((self.low[:, :2] < end[:2]) & (self.high[:, :2] > start[:2])).all(1)
        self.carried = np.append(self.carried + beneath * float(line.weight), 0)
        self._slack = np.append(self._slack - beneath * float(line.weight), _strength(line))
        self.low, self.high = np.vstack([self.low, start]), np.vstack([self.high, end])
        self.stop = np.append(self.stop, line.stop)
        self._bears, self._is_alike = np.append(self._bears, True), np.append(self._is_alike, True)
        self.lines.append(line)

    def _may_rest_on(self, line: Cargo, lower: Cargo | None) -> bool:
        if lower is None or lower is line:
            return True
        factor = self.job.rules.heavy_below
        is_light = factor and lower.max_load is None and 0 < lower.weight * factor < line.weight
        return not (lower.like_on_top or is_light)

    def _corners(
        self, ways: Sequence[Triple], low: Ints, high: Ints, with_walls: bool
    ) -> tuple[Ints, Ints]:
        """Each way of standing at each new corner of these cuboids, lowered until it rests."""
        zero, room = np.zeros(len(low), int), self.job.vehicle.size
        pairs = [(x[:, 0], y) for x in (low, high) for y in (low[:, 1], high[:, 1], zero)]
        walls = np.array([(0, 0), (0, room[1])] * with_walls, int).reshape(-1, 2)
        points = np.vstack([walls, *map(np.column_stack, pairs)])
        starts, sizes = [np.empty((0, 3), int)], [np.empty((0, 3), int)]
        for way in ways:
            clipped = points.clip(0, np.subtract(room, way)[:2]).tolist()
            new = {(way, x, y) for x, y in clipped} - self._known
            self._known |= new
            inside = np.array(sorted(own[1:] for own in new), int)
            for first in range(0, len(inside), 8 * BATCH):
                own = inside[first : first + 8 * BATCH]
                under = self._across(own, own + way[:2], 0) & self._across(own, own + way[:2], 1)
                starts.append(np.column_stack([own, (under * self.high[:, 2]).max(1, initial=0)]))
                sizes.append(np.tile(way, (len(own), 1)))
        return np.vstack(starts), np.vstack(sizes)

    def _across(self, low: Ints, high: Ints, axis: int) -> Flags:
        """[place, cuboid]: whether they overlap along that axis."""
        return (low[:, axis, None] < self.high[:, axis]) & (high[:, axis, None] > self.low[:, axis])

    def _best(self, line: Cargo, low: Ints, size: Ints, hopeful: Flags) -> int | None:
        """Places that turn out to be unfit are struck from `hopeful`."""
        hopeful &= low[:, 2] + size[:, 2] <= self.job.vehicle.height
        if line.floor_only:
            hopeful &= low[:, 2] == 0
        places = np.flatnonzero(hopeful)
        (x, y, z), (length, width, height) = low[places].T, size[places].T
        depth = length / (self.job.vehicle.width // width)  # for each box of a full row
        keys = (height, depth, y, x, z) if self.floor_first else (height, depth, z, y, x)
        places = places[np.lexsort(keys)]
        for first in range(0, len(places), BATCH):
            batch = places[first : first + BATCH]
            hopeful[batch] = self._is_fit(line, low[batch], low[batch] + size[batch])
            if hopeful[batch].any():
                return int(batch[hopeful[batch].argmax()])
        return None

    def _is_fit(self, line: Cargo, low: Ints, high: Ints) -> Flags:
        served = serving(self.job.vehicle, low, high)
        is_fit = self._is_borne(line, low, high) & served.any(0)
        return is_fit & self._is_clear(line, low, high, served) if self.careful else is_fit

    def _is_borne(self, line: Cargo, low: Ints, high: Ints) -> Flags:
        under = self._across(low, high, 0) & self._across(low, high, 1)
        near = np.flatnonzero(under.any(0))
        starts, ends, slack, beneath = (
            self.low[near],
            self.high[near],
            self._slack[near],
            under[:, near],
        )
        touching = beneath & (ends[:, 2] == low[:, 2:])
        sides = np.minimum(high[:, None, :2], ends[:, :2]) - np.maximum(
            low[:, None, :2], starts[:, :2]
        )
        share = (sides.prod(2) * touching).sum(1) / (high - low)[:, :2].prod(1)
        needed = max(float(self.job.rules.support), GOOD_SUPPORT * self.careful)
        is_fit = (low[:, 2] == 0) | (share >= needed)
        is_fit &= ~(beneath & (slack < float(line.weight)) | touching & (slack <= 0)).any(1)
        if self.careful:
            is_earlier = (self.stop[near] > 0) & (self.stop[near] < line.stop)
            is_fit &= ~(touching & ~self._bears[near] | beneath & is_earlier).any(1)
        if self.careful and line.max_layers:
            alike = (beneath & self._is_alike[near]) * ends[:, 2]
            is_fit &= [np.count_nonzero(np.unique(tops)) < line.max_layers for tops in alike]
        return is_fit

    def _is_clear(self, line: Cargo, low: Ints, high: Ints, served: Flags) -> Flags:
        """Whether, from some door, no later stop hides it and it hides no earlier one."""
        others = np.flatnonzero((self.stop > 0) & (self.stop != line.stop))
        later, has_a_way = self.stop[others] > line.stop, np.zeros(len(low), bool)
        for door, serves in zip(self.job.vehicle.doors, served, strict=True):
            near, far = (own[:, None] for own in facing(door.side, low, high))
            start, end = facing(door.side, self.low[others], self.high[others])
            in_lane = (near[..., 1] < end[:, 1]) & (far[..., 1] > start[:, 1])
            is_hidden = later & (start[:, 0] >= far[..., 0]) & (end[:, 2] > near[..., 2])
            hides = ~later & (end[:, 0] <= near[..., 0]) & (start[:, 2] < far[..., 2])
            has_a_way |= serves & ~(in_lane & (is_hidden | hides)).any(1)
        return has_a_way


def _strength(line: Cargo | None) -> float:
    return np.inf if line is None or line.max_load is None else float(line.max_load)
