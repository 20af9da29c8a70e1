"""What no plan can beat. A plan that reaches one of these is proved best."""

import math
from fractions import Fraction

from engine.model import Job
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.encoding.lengths import sums_of
from engine.solvers.grid import Grid

LONGEST_TABLE = 100_000


class Bounds:
    """For loading `counts` of each line. Lengths and volumes are in ticks."""

    def __init__(self, job: Job, counts: Counts) -> None:
        self.job, self.grid = job, Grid(job)
        self._cargo = [(line, n) for line, n in zip(job.cargo, counts.tolist(), strict=True) if n]
        self._ways = [ways for line, _ in self._cargo if (ways := self.grid.orientations(line))]
        self._volume = sum(line.volume * n for line, n in self._cargo)
        self._room = [self._usable(axis) * self.grid.step for axis in range(3)]

    def _usable(self, axis: int) -> int:
        """Pushed together along an axis, boxes span a sum of their sides."""
        room, sides = self.grid.space[axis], {way[axis] for ways in self._ways for way in ways}
        return room if room > LONGEST_TABLE else int(sums_of(sides, room)[-1])

    def volume(self, vehicles: int) -> int:
        common = math.gcd(*(line.volume for line, _ in self._cargo)) or 1
        by_room = math.prod(self._room) // common * common * vehicles
        return min(self._volume, by_room, self._volume_by_weight(vehicles) // common * common)

    def _volume_by_weight(self, vehicles: int) -> int:
        if self.job.vehicle.payload is None:
            return self._volume
        spare, volume = Fraction(self.job.vehicle.payload) * vehicles, Fraction(0)
        for line, count in sorted(
            self._cargo, key=lambda pair: Fraction(pair[0].weight) / pair[0].volume
        ):
            taken = min(count, spare / Fraction(line.weight)) if line.weight else count
            spare, volume = spare - taken * Fraction(line.weight), volume + taken * line.volume
        return math.floor(volume)

    def vehicles(self) -> int:
        payload = self.job.vehicle.payload
        weight = sum(Fraction(line.weight) * n for line, n in self._cargo)
        by_weight = math.ceil(weight / Fraction(payload)) if payload else 0
        return max(by_weight, -(-self._volume // max(1, self.volume(1))))

    def least_extent(self, axis: int) -> int:
        return (
            max((min(way[axis] for way in ways) for ways in self._ways), default=0) * self.grid.step
        )

    def length(self) -> int:
        by_volume = -(-self._volume // max(1, self._room[1] * self._room[2] * self.grid.step))
        return max(by_volume * self.grid.step, self.least_extent(0))

    def enclosure(self) -> int:
        return self._volume
