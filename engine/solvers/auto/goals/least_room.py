"""The least length or enclosure: everything is loaded again and again, into ever less room."""

import math
from collections.abc import Iterator

import numpy as np

from engine.model import Plan, Triple
from engine.solvers.auto.encoding.lengths import sums_of
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.portable import power

# Large boxes count for more than their volume. A line that is left out gains BOOST, which fades.
SIZE_POWER, BOOST, FADING = 1.2, 0.15, 0.9
GROWTH = 1.25
LONGEST_TABLE = 2_000_000
SHAPES_PER_EFFORT = 12


class Rooms:
    """The sizes worth trying, in grid steps: sums of box sides that leave room for pinned boxes."""

    def __init__(self, instance: Instance, best: Incumbent) -> None:
        self.instance, self.best, problem = instance, best, instance.loaders[0].problem
        self.step, self.space = problem.grid.step, problem.grid.space
        pinned = [box for load in instance.pinned for box in load.boxes]
        ends = [max((b.position[k] + b.size[k] for b in pinned), default=0) for k in range(3)]
        self.least = [max(instance.bounds.least_extent(k), ends[k]) // self.step for k in range(3)]
        limits, is_bare = problem.limits, not (pinned or instance.job.vehicle.obstacles)
        may_leave_gaps = limits.overhang or problem.shading or limits.wheelbase
        from_rear = all(door.side == "rear" for door in problem.doors)
        self._sums = list[np.ndarray]()
        if is_bare and from_rear and not may_leave_gaps and max(self.space) < LONGEST_TABLE:
            ways = [way for own in problem.ways for way in own]
            self._sums = [sums_of({way[k] for way in ways}, self.space[k]) for k in range(3)]

    def snapped(self, axis: int, size: float) -> int:
        size = max(0, min(int(size), self.space[axis]))
        return int(self._sums[axis][size]) if self._sums else size

    @property
    def extent(self) -> Triple:
        x, y, z = (-(-side // self.step) for side in self.best.report.extent)
        return x, y, z

    def shorter(self, by: float) -> Triple | None:
        length = self.extent[0]
        least = max(self.least[0], -(-self.instance.bounds.length() // self.step))
        room = self.snapped(0, length - max(1, by * (length - least)))
        room = room if room >= least else self.snapped(0, length - 1)
        return (room, *self.space[1:]) if room >= least else None

    def smaller(self, by: float) -> Triple | None:
        """A shape of less volume than the best, drawn near it or anywhere."""
        rng, extent = self.instance.rng, self.extent
        least, most = self.instance.bounds.enclosure() / self.step**3, math.prod(extent) - 1
        for _ in range(500):
            room, free = list(extent), rng.randrange(3)
            for axis in {0, 1, 2} - {free}:
                typical = extent[axis] if rng.random() < 0.5 else most ** (1 / 3)
                side = typical * rng.lognormvariate(0, rng.choice((0.1, 0.6)))
                room[axis] = self.snapped(axis, max(self.least[axis], side))
            room[free] = 1
            volume = most - by * rng.random() * (most - least)
            room[free] = self.snapped(free, volume / max(1, math.prod(room)))
            if math.prod(room) >= least and all(room[k] >= self.least[k] for k in range(3)):
                return room[0], room[1], room[2]
        return None


def shrink(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """Boxes that a failed try leaves out gain in value, so that the next try takes them sooner."""
    cargo, by_length = instance.cargo, instance.job.goal == "length"
    if not best.is_complete or best.report.vehicles > 1:
        return
    rooms = Rooms(instance, best)
    priority, effort, stride, tries = np.ones(len(cargo.volumes)), 1.0, 0.5, 0
    while budget.left and effort <= instance.most_effort:
        room = rooms.shorter(stride) if by_length else rooms.smaller(stride)
        if best.is_proved or room is None:
            return
        loader = instance.loaders[tries % len(instance.loaders)]
        values = power(cargo.volumes, SIZE_POWER) * priority
        load = loader.pack(instance.wanted, effort, budget, values=values, space=room)
        tries, before = tries + 1, best.merit
        if (load.counts == instance.wanted).all():
            yield from best.offer([load])
        if best.merit > before:
            continue
        priority = power(priority, FADING) * (1 + BOOST * (load.counts < instance.wanted))
        is_long = stride * rooms.extent[0] > 1 + stride * instance.bounds.length() / rooms.step
        if by_length and is_long and stride > 0.02:
            stride, effort = stride / 2, effort * 2
        elif by_length or tries % SHAPES_PER_EFFORT == 0:
            stride, effort = stride * 0.9, effort * GROWTH + 1
        instance.context.progress(None, f"trying {effort:,.0f} loads a step in less room")
