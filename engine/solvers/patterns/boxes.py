"""A job's boxes as the pattern kernels see them, and the way back to a plan."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from engine.model import Cargo, Job, Load, Plan, Triple
from engine.solvers.gravity import settled
from engine.solvers.grid import Grid
from engine.solvers.patterns import columns as c


class Boxes:
    """Lines of one shape are one type. `first_pattern` has the largest first, each lying flat."""

    def __init__(self, job: Job) -> None:
        self.job, self.grid, rank = job, Grid(job), job.delivery_order()
        alike: dict[tuple[Triple, ...], list[Cargo]] = defaultdict(list)
        for line in sorted(job.cargo, key=lambda line: (-line.volume, -rank(line.stop))):
            if ways := self.grid.orientations(line):
                alike[tuple(ways)] += [line] * line.quantity
        self._lines = list(alike.values())
        self.types = c.Types(
            np.zeros((len(alike), 6, 3), np.int64), np.array([len(w) for w in alike], np.int64)
        )
        for sizes, own in zip(self.types.sizes, alike, strict=True):
            sizes[: len(own)] = own
        self.count = sum(map(len, self._lines))
        self.first_pattern = np.zeros((self.count, 2), np.int64)
        self.first_pattern[:, c.TYPE] = [
            kind for kind, lines in enumerate(self._lines) for _ in lines
        ]

    def yard(self, halt: NDArray[np.int32], traced: bool = False) -> c.Yard:
        return c.Yard(
            boxes=np.zeros((self.count, 6), np.int64),
            corners=np.zeros((3 * self.count + 4, c.BLOCKER + 1), np.int64),
            spaces=np.zeros((2 * self.count + 4, 6), np.int64),
            options=np.full((self.count * traced, 3, 3), c.UNPLACED, np.int64),
            halt=halt,
        )

    def plan(self, pattern: c.Table, placed: c.Table) -> tuple[Plan, list[int]]:
        """The boxes that lie within the vehicle, settled, and each one's row."""
        inside = (placed[:, c.X0] != c.UNPLACED) & (placed[:, c.X1] <= self.grid.space[0])
        rows = np.flatnonzero(inside)
        rows = rows[np.lexsort((placed[rows, c.Z0], placed[rows, c.X0]))].tolist()
        lines = [iter(own) for own in self._lines]
        boxes = [
            self.grid.box(next(lines[kind]), row[:3], row[3:] - row[:3])
            for kind, row in zip(pattern[rows, c.TYPE], placed[rows], strict=True)
        ]
        row_of = dict(zip(settled(self.job.vehicle, boxes), rows, strict=True))
        return Plan((Load(tuple(row_of)),)), list(row_of.values())
