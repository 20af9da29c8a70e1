"""A job on the coarsest grid that loses nothing, which is what kernels work on.

The grid's step is the greatest common divisor of the box sizes and of all that boxes can lean on.
Limits (walls, doors, reach) are rounded inward to it, which changes no verdict. So the same job
in mm and in m becomes the same numbers.
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from engine.checks.geometry.footing import Footing
from engine.model import Box, Cargo, Door, Job, Triple


class Grid:
    """Converts between ticks and grid steps. Lengths fit 32 bits; keep volumes in floats."""

    def __init__(self, job: Job, fixed: Iterable[Box] = (), fine: bool = False) -> None:
        """`fine`: boxes may have to stand free, so no step is over a hundredth of the floor."""
        self.job, self.footing = job, Footing(job)
        lengths = {side for line in job.cargo for side in line.size}
        for obstacle in job.vehicle.obstacles:
            lengths.update(obstacle.position, obstacle.size)
        for box in fixed:
            lengths.update(box.position, box.size)
        lengths.update(door.start or 0 for door in job.vehicle.doors)
        if fine:
            lengths.add(10 ** max(0, int(math.log10(min(job.vehicle.size[:2]))) - 2))
        self.step = math.gcd(*lengths) or 1
        self.space = self.steps(job.vehicle.size)

    def steps(self, ticks: Triple) -> Triple:
        return ticks[0] // self.step, ticks[1] // self.step, ticks[2] // self.step

    def ticks(self, steps: Sequence[int] | np.ndarray) -> Triple:
        return int(steps[0]) * self.step, int(steps[1]) * self.step, int(steps[2]) * self.step

    def box(self, line: Cargo, position: Sequence[int], size: Sequence[int]) -> Box:
        return Box(line.id, self.ticks(position), self.ticks(size))

    def orientations(self, line: Cargo) -> list[Triple]:
        """The ways in which the box fits the empty vehicle and passes one of its doors."""
        return [self.steps(way) for way in self.footing.ways(line)]

    def highest_base(self, line: Cargo, way: Triple) -> int:
        """Under the roof and the rules on lifting. `way` is in steps."""
        return self.footing.highest_base(line, self.ticks(way)) // self.step

    def floor_bears(self, line: Cargo, way: Triple) -> bool:
        """Whether the box may stand on the floor with nothing on top. `way` is in steps."""
        return self.footing.floor_spare(line, self.ticks(way)) >= 0

    def opening(self, door: Door, headroom: int = 0) -> Triple:
        """A door's start, end and height, less so many ticks of headroom.

        A rear door starts at 0, as only its width matters.
        """
        start, end, height = self.job.vehicle.opening(door)
        height -= headroom
        return self.steps((0, end - start, height) if door.side == "rear" else (start, end, height))

    def reach(self) -> tuple[int, int]:
        """The reach's height and arm. Without the rule, both are too long to matter."""
        longest = max(self.space)
        reach = self.job.rules.reach
        if reach is None:
            return 2 * longest, longest
        return min(reach.height // self.step, 2 * longest), min(reach.arm // self.step, longest)
