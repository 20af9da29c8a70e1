"""One vehicle before the search: its obstacles and pinned boxes, and memory for its states."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from engine.checks import check
from engine.checks.geometry.contacts import Rectangle, find_contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.rules.doors import usable_doors
from engine.checks.rules.fields import field_corners
from engine.checks.rules.layout import cut_apart
from engine.checks.rules.unloading import unloading_costs
from engine.model import Box, Load, Obstacle, Plan, Triple
from engine.solvers.auto.encoding.problem import Problem
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.states import build
from engine.solvers.portable import dot


class BareVehicle:
    """The fixed items come first in every state: obstacles, then pinned boxes from the floor up.

    `weight` and `moments`, along and across, are those of the pinned boxes.
    """

    def __init__(self, problem: Problem, pinned: Sequence[Box] = ()) -> None:
        self.problem = problem
        self.pinned = tuple(sorted(pinned, key=lambda box: box.position[2]))
        self._stowage = stowage = Stowage(problem.job, Load(self.pinned))
        centres = (stowage.low + stowage.high)[:, :2] / 2 / problem.grid.step
        self.weight, self.moments = float(stowage.weight.sum()), dot(stowage.weight, centres)
        obstacles = problem.job.vehicle.obstacles
        self._batches = [problem.batch_of.get(line.stop, 0) for line in self._stowage.cargo]
        things: list[Obstacle | Box] = [*obstacles, *self.pinned]
        batches = [c.OBSTACLE_BATCH] * len(obstacles) + self._batches
        rows = [
            (*self._cuboid(thing.position, thing.size), c.NO_BLOCK, batch, 0)
            for thing, batch in zip(things, batches, strict=True)
        ]
        self.fixed = np.array(rows, np.int32).reshape(-1, c.ITEM_COLUMNS)
        takes = (
            -1.0
            if line.like_on_top
            or line.max_layers
            or problem.grid.footing.is_slender(line, box.size)
            else problem.takes(line)
            for line, box in zip(stowage.cargo, self.pinned, strict=True)
        )
        self.takes = np.array([*[math.inf] * len(obstacles), *takes])
        self.zones = self._zones()
        self._surfaces = self._first_surfaces()
        self._bearing = self._first_bearing()
        by_size = np.argsort(problem.volumes, kind="stable")
        smallest_first = np.repeat(problem.volumes[by_size], problem.quantities[by_size]).cumsum()
        room = math.prod(problem.grid.space) * (1 + 1e-9)
        self.most_items = len(self.fixed) + int(np.searchsorted(smallest_first, room, "right")) + 1

    def _cuboid(self, position: Triple, size: Triple) -> tuple[int, ...]:
        step = self.problem.grid.step
        return (
            *(p // step for p in position),
            *(-(-(p + s) // step) for p, s in zip(position, size, strict=True)),
        )

    def _zones(self) -> c.Table:
        """What later stops must keep clear of: each pinned box's field, or all room behind it."""
        problem, stowage, batches = self.problem, self._stowage, np.array(self._batches, int)
        vehicle, step = problem.job.vehicle, problem.grid.step
        zones = [np.empty((0, c.ZONE_BATCH + 1), int)]
        if problem.job.rules.sections:
            behind = np.broadcast_to((0, 0, c.FAR, c.FAR, c.FAR), (stowage.count, 5))
            zones.append(np.column_stack([stowage.low[:, 0] // step, behind, batches])[batches > 0])
        if problem.shading and batches.any():
            _, exits = unloading_costs(stowage, usable_doors(stowage))
            for number, door in enumerate(vehicle.doors):
                steps = np.flatnonzero((exits == number) & (batches > 0))
                low, high = (own.reshape(-1, 3) for own in field_corners(stowage, door.side, steps))
                parts = np.column_stack([low // step, -(-high // step), batches[steps].repeat(3)])
                zones.append(parts[(high > low).all(1)])
        return np.concatenate(zones).astype(np.int32, order="C")

    def _first_surfaces(self) -> c.Table:
        limits, obstacles = self.problem.limits, len(self.fixed) - len(self.pinned)
        floor = [(0, 0, limits.length, limits.width)]
        if limits.guillotine and self.pinned:
            floor = _between(floor[0], self.fixed[obstacles:].astype(np.int64))
        rows = [(x0, y0, 0, x1, y1, True) for x0, y0, x1, y1 in floor]
        for k, (x0, y0, z0, x1, y1, z1) in enumerate(self.fixed[:, : c.BLOCK].tolist()):
            if k < obstacles:
                usable = not limits.guillotine or (z0 <= 0 and not self.pinned)
            else:
                usable = self._stowage.cargo[k - obstacles].max_load != 0
            if usable and limits.grounded:
                rows.append((x0, y0, z1, x1, y1, k < obstacles))
        return np.array(rows, np.int32).reshape(-1, 6)

    def _first_bearing(self) -> c.Figures:
        rows = np.zeros((len(self.fixed), c.BEARING_COLUMNS))
        rows[:, c.LIMIT] = rows[:, c.SEAT] = math.inf
        rows[:, c.COLUMN_AREA] = np.prod(
            self.fixed[:, c.X1 : c.Z1] - self.fixed[:, : c.Z0], 1, float
        )
        if self.pinned and self.problem.limits.bearing:
            stowage, boxes = self._stowage, rows[len(rows) - len(self.pinned) :]
            resting = find_contacts(stowage).resting / self.problem.grid.step**2
            boxes[:, c.BORNE] = check(stowage.job, Plan((Load(self.pinned),))).loads[0].carried
            boxes[:, c.PEAK], boxes[:, c.COLUMN_WEIGHT] = 1e200, stowage.weight
            boxes[:, c.SEAT] = np.where(resting > 0, resting, math.inf)
            boxes[:, c.PASSED] = (stowage.weight + boxes[:, c.BORNE]) / boxes[:, c.SEAT]
            strengths = self.problem.grid.footing.strengths(stowage)
            boxes[:, c.LIMIT] = np.where(strengths > 0, strengths.clip(boxes[:, c.BORNE]), -1)
        return rows

    def pool(self, count: int, spaces: int) -> c.State:
        return c.State(
            counters=np.zeros((count, 16), np.int32),
            sums=np.zeros((count, c.SUMS)),
            left=np.empty((count, len(self.problem.kinds)), np.int32),
            items=np.empty((count, self.most_items, c.ITEM_COLUMNS), np.int32),
            bearing=np.empty(
                (count, self.most_items * self.problem.limits.bearing, c.BEARING_COLUMNS)
            ),
            spaces=np.empty((count, spaces, c.SPACE_COLUMNS), np.int32),
        )

    def state_bytes(self, spaces: int) -> int:
        return sum(array.nbytes for array in self.pool(1, spaces))

    def scratch(self, spaces: int) -> c.Scratch:
        return c.Scratch(
            pieces=np.empty((6, spaces, c.IS_NEW + 1), np.int32),
            piece_counts=np.empty(32, np.int32),
            bearing=np.empty((self.most_items, c.BEARING_COLUMNS)),
            play=np.empty((self.most_items, 4)),
        )

    def start(self, limits: c.Limits, tables: c.Tables, offer: c.Table, spaces: int) -> c.State:
        """A pool of one state: the fixed items, and `offer` boxes of each kind still to load."""
        pool, count = self.pool(1, spaces), len(self.fixed)
        state = c.State(*(array[0] for array in pool))
        state.counters[[c.ITEMS, c.FIXED, c.BATCH_FIRST, c.BATCH]] = count, count, count, -1
        state.sums[[c.TOTAL_WEIGHT, c.MOMENT, c.SIDE_MOMENT]] = self.weight, *self.moments
        state.left[:], state.items[:count] = offer, self.fixed
        if limits.bearing:
            state.bearing[:count] = self._bearing
        build(limits, tables, state, self.scratch(spaces), self._surfaces, self.fixed[:0])
        return pool


def _between(floor: Rectangle, boxes: np.ndarray) -> list[Rectangle]:
    """The free pieces of floor that guillotine cuts round the boxes leave."""
    free, pending = [], [(floor, np.arange(len(boxes)))]
    while pending:
        room, piece = pending.pop()
        for axis in (c.X0, c.Y0):
            parts = cut_apart(piece, boxes[:, axis], boxes[:, axis + c.HIGH]) or [piece]
            edges = [room[axis]]
            for part in parts:
                edges += [int(boxes[part, axis].min()), int(boxes[part, axis + c.HIGH].max())]
            edges.append(room[axis + 2])
            slices = [
                (a, room[1], b, room[3]) if axis == c.X0 else (room[0], a, room[2], b)
                for a, b in itertools.pairwise(edges)
            ]
            free += slices[::2]
            room = slices[1]
            if len(parts) > 1:
                pending += zip(slices[1::2], parts, strict=True)
                break
    return free
