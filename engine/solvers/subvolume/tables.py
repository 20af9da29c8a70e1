"""Turns a job into the subvolume kernels' arrays, and what they leave there into a plan."""

from collections import defaultdict

import numpy as np

from engine.checks.geometry.contacts import without
from engine.checks.report import counted
from engine.model import Box, Job, Load, Note, Plan, Shape, Triple
from engine.solvers.grid import Grid
from engine.solvers.subvolume import columns as c

SIDES = {"rear": c.REAR, "right": c.RIGHT, "left": c.LEFT}
KINDS = {c.FREE: "space", c.CHOSEN: "chosen", c.HIDDEN: "hidden"}


def _table(rows: list, width: int) -> c.Table:
    return np.array(rows, np.int32).reshape(-1, width)


class Tables:
    """The method fills from y = 0, so a vehicle whose only side door is on the left is mirrored."""

    def __init__(self, job: Job) -> None:
        self.job, self.grid, rank = job, Grid(job), job.delivery_order()
        sides = {door.side for door in job.vehicle.doors}
        self.mirrored = "left" in sides and "right" not in sides and not job.vehicle.obstacles
        self.cargo = sorted(job.cargo, key=lambda line: (-rank(line.stop), -line.volume, line.id))
        self.lines = np.zeros((len(self.cargo), c.WAYS + 18), np.int32)
        heights = []
        for row, line in zip(self.lines, self.cargo, strict=True):
            ways = self.grid.orientations(line)
            heights += [way[2] for way in ways]
            least = min((min(way[:2]) for way in ways), default=0)
            row[: c.WAYS + 3 * len(ways)] = [rank(line.stop), len(ways), least, *np.ravel(ways)]
        self.highest_base = min(self.grid.space[2] - min(heights, default=0), self.grid.reach()[0])
        self.least_side = min(min(self.grid.steps(line.size)) for line in job.cargo)
        quantities = [line.quantity for line in self.cargo]
        self.sequence = np.repeat(np.arange(len(self.cargo), dtype=np.int32), quantities)

    def work(self, trace_rows: int = 0) -> c.Work:
        vehicle, grid = self.job.vehicle, self.grid
        doors = [
            (c.RIGHT if self.mirrored and d.side == "left" else SIDES[d.side], *grid.opening(d))
            for d in vehicle.doors
        ]
        sides = []
        for side in sorted({door[0] for door in doors}):
            own = [door for door in doors if door[0] == side]
            sides.append((side, min(door[1] for door in own), max(door[2] for door in own), 0))
        obstacles = []
        for obstacle in vehicle.obstacles:
            (x, y, z) = grid.steps(obstacle.position)
            (length, width, height) = grid.steps(obstacle.size)
            obstacles.append((x, y, x + length, y + width, z, z + height))
        first = self._first_subvolumes(obstacles)
        boxes = len(self.sequence)
        return c.Work(
            lines=self.lines,
            sequence=self.sequence,
            doors=_table(doors, 4),
            sides=_table(sides, 4),
            obstacles=_table(obstacles, 6),
            first_subvolumes=_table(first, 5),
            subvolumes=np.zeros((6 * boxes + len(first) + 64, c.SUBVOLUME_COLUMNS), np.int32),
            boxes=np.zeros((c.BOX_COLUMNS, boxes), np.int32),
            counts=np.zeros(16, np.int64),
            trace=np.zeros((trace_rows, c.TRACE_KIND + 1), np.int32),
            rng=np.ones(16, np.int64),
        )

    def _first_subvolumes(self, obstacles: list[tuple[int, int, int, int, int, int]]) -> list:
        """The floor round the obstacles that stand on it, and their tops."""
        length, width, _ = self.grid.space
        free = [((0, 0, length, width), 0)]
        for x0, y0, x1, y1, z0, z1 in sorted(obstacles, key=lambda o: o[c.Z1]):
            if z0 <= 0:
                top = (max(x0, 0), max(y0, 0), min(x1, length), min(y1, width))
                free = [(part, z) for piece, z in free for part in without(piece, top)]
                free += [(top, z1)] * (z1 <= self.highest_base)
        return [(*piece, z) for piece, z in free]

    def _cuboid(
        self, x0: int, y0: int, x1: int, y1: int, z0: int, z1: int
    ) -> tuple[Triple, Triple]:
        x, y, z = self.grid.ticks((x0, y0, z0))
        size = self.grid.ticks((x1 - x0, y1 - y0, z1 - z0))
        return (x, self.job.vehicle.width - y - size[1] if self.mirrored else y, z), size

    def plan(self, work: c.Work) -> Plan:
        rows = work.boxes[:, : work.counts[c.BOXES]].T.tolist()
        boxes = (Box(self.cargo[row[c.LINE]].id, *self._cuboid(*row[: c.STOP])) for row in rows)
        return Plan((Load(tuple(boxes)),))

    def notes(self, work: c.Work, at_random: bool) -> tuple[Note, ...]:
        steps: dict[int, list[Shape]] = defaultdict(list)
        for x0, y0, x1, y1, z, step, kind in work.trace[: work.counts[c.TRACED]].tolist():
            steps[step].append(
                Shape(KINDS[kind], *self._cuboid(x0, y0, x1, y1, z, self.grid.space[2]))
            )
        if steps and work.counts[c.TRACED] == len(work.trace):
            del steps[max(steps)]
        notes = []
        for step, shapes in steps.items():
            hidden = sum(shape.kind == "hidden" for shape in shapes)
            free = counted(len(shapes) - hidden, "free subvolume", "free subvolumes")
            caption = f"Of {free}, the box takes " + (
                "a suitable one at random" if at_random else "the deepest that suits it"
            )
            if hidden:
                caption += f"; it hides {counted(hidden, 'part', 'parts')}, trimmed away"
            notes.append(Note(0, step, step, caption + ".", tuple(shapes)))
        return tuple(notes)
