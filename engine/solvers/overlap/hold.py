"""One vehicle and some boxes, as the arrays of a problem."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.checks.rules.balance import drive_axle_limit
from engine.model import Box, Cargo, Job, Obstacle, Triple
from engine.solvers.grid import Grid
from engine.solvers.overlap import columns as c
from engine.solvers.portable import power

SIDES = {"rear": c.REAR, "left": c.LEFT, "right": c.RIGHT}
HEFT_POWER, LEAST_HEFT = 0.4, 0.2

Span = tuple[tuple[int, float, float], c.Figures]


class Hold:
    """The job's vehicle with its `pinned` boxes. `job` has the rules that one load must keep."""

    def __init__(self, job: Job, pinned: Sequence[Box] = ()) -> None:
        vehicle, rules = replace(job.vehicle, count=1), job.rules
        alone = replace(rules, order="any", whole_stops=False, kits=())
        self.job = replace(job, vehicle=vehicle, fleet=(), goal="volume", rules=alone)
        self.pinned = tuple(pinned)
        self.grid = Grid(job, pinned, fine=bool(vehicle.axles or rules.balance))
        self.unloads = rules.max_unloading_cost is not None and len(job.stops) > 1
        self._ways: dict[str, c.Table] = {}

    def ways(self, line: Cargo) -> c.Table:
        """Each way for a box to stand and to leave. There is none if it cannot go in."""
        if line.id not in self._ways:
            ways = [way for size in self.grid.orientations(line) for way in self._exits(line, size)]
            self._ways[line.id] = np.array(ways, np.int64).reshape(-1, c.WAY_COLUMNS)
        return self._ways[line.id]

    def _exits(self, line: Cargo, size: Triple) -> Iterator[tuple[int, ...]]:
        grid = self.grid
        x, y, _ = (room - side for room, side in zip(grid.space, size, strict=True))
        lowest = 0 if grid.floor_bears(line, size) else 1
        z = min(grid.highest_base(line, size), grid.reach()[0])
        can_stand = not lowest or (lowest <= z and grid.footing.may_be_raised(line))
        for door in self.job.vehicle.doors if can_stand else ():
            start, end, height = grid.opening(door, grid.footing.headroom(line))
            is_rear = door.side == "rear"
            least, most = (0, x) if is_rear else (start, min(x, end - size[c.X]))
            if size[c.Z] <= height and least <= most and (not is_rear or min(size[:2]) <= end):
                yield *size, SIDES[door.side], least, 0, lowest, most, y, z
                if not self.unloads and (least, most) == (0, x):
                    return

    def item(self, position: Triple, size: Triple) -> list[int]:
        """It leaves by the first door."""
        low, sides = self.grid.steps(position), self.grid.steps(size)
        high = [start + side for start, side in zip(low, sides, strict=True)]
        return [*low, *high, SIDES[self.job.vehicle.doors[0].side]]

    def fixed_items(self) -> list[list[int]]:
        things: list[Box | Obstacle] = [*self.pinned, *self.job.vehicle.obstacles]
        return [self.item(thing.position, thing.size) for thing in things]

    def problem(self, lines: Sequence[Cargo]) -> c.Problem:
        """For one box of each of the lines."""
        rules, ways = self.job.rules, [self.ways(line) for line in lines]
        boxes = [*lines, *(self.job.cargo_by_id[box.cargo] for box in self.pinned)]
        obstacles, rank = len(self.job.vehicle.obstacles), self.job.delivery_order()
        stops = np.array([rank(line.stop) for line in boxes] + [c.NO_STOP] * obstacles, np.int64)
        weights = np.array([float(line.weight) for line in boxes] + [0.0] * obstacles)
        spans = list(self._spans(weights, stops))
        bans, wary = (
            np.pad(own, (0, obstacles)) for own in self._bans(boxes, weights[: len(boxes)])
        )
        height, arm = self.grid.reach() if rules.reach else (c.FAR, c.FAR)
        return c.Problem(
            space=np.array(self.grid.space, np.int64),
            ways=np.concatenate(ways),
            first_way=np.cumsum([0, *map(len, ways)], dtype=np.int64),
            stops=stops,
            bans=bans,
            wary=wary,
            handy=np.zeros(len(stops), bool),
            hefts=self._hefts(lines, len(stops)),
            spans=np.array([span for span, _ in spans], float).reshape(-1, 3),
            shares=np.array([shares for _, shares in spans], float).reshape(-1, len(stops)),
            support=float(rules.support),
            firm_base=float(rules.firm_base or 0),
            unloads=self.unloads,
            sections=rules.sections,
            reach_height=height,
            reach_arm=arm,
            crew_arm=rules.crew.arm // self.grid.step if rules.crew else c.FAR,
        )

    def _hefts(self, lines: Sequence[Cargo], items: int) -> c.Figures:
        """Where boxes may float, the large ones sort themselves out first. Under support that hinders."""
        volumes, hefts = np.array([float(line.volume) for line in lines]), np.ones(items)
        if not self.job.rules.support:
            hefts[: len(lines)] = np.maximum(
                power(volumes / volumes.mean(), HEFT_POWER), LEAST_HEFT
            )
        return hefts

    def _bans(self, boxes: Sequence[Cargo], weights: c.Figures) -> tuple[c.Flags, c.Flags]:
        """Which box may not rest on which, whatever else does; and which not on a slender one."""
        numbers: dict[str, int] = {}
        lines = np.array([numbers.setdefault(line.id, len(numbers)) for line in boxes])
        alike = lines[:, None] == lines
        bans = weights[:, None] > np.array([self._heaviest_on(line) for line in boxes])
        bans |= ~alike & np.array([line.like_on_top for line in boxes])
        bans |= alike & np.array([line.max_layers == 1 for line in boxes])
        is_unrated = np.array([line.max_load is None for line in boxes])
        return bans, ~alike & is_unrated & bool(self.job.rules.firm_base)

    def _heaviest_on(self, line: Cargo) -> float:
        if line.max_load is not None:
            return float(line.max_load) or -math.inf
        return float((self.job.rules.heavy_below or 0) * line.weight) or math.inf

    def _spans(self, weights: c.Figures, stops: c.Table) -> Iterator[Span]:
        """Where the centre of gravity may lie: for the axles on each leg, and for balance."""
        vehicle, rules, step = self.job.vehicle, self.job.rules, self.grid.step
        legs = np.unique(stops[weights > 0])[: None if rules.every_leg else 1]
        drive = drive_axle_limit(self.job)
        for stop in legs if vehicle.axles else ():
            front, rear = sorted(vehicle.axles, key=lambda axle: axle.x)
            aboard = weights * (stops >= stop)
            lever = (rear.x - front.x) / aboard.sum()
            least = rear.x - float(front.max_load) * lever
            most = front.x + float(rear.max_load) * lever
            if drive and drive.side > 0:
                most = min(most, drive.line(aboard.sum()))
            elif drive:
                least = max(least, drive.line(aboard.sum()))
            if least > 0 or most < vehicle.length:
                yield (c.X, least / step, most / step), aboard / aboard.sum()
        if rules.balance and (total := weights.sum()):
            for axis, share in enumerate((rules.balance.along, rules.balance.across)):
                side = vehicle.size[axis] / step
                play = float(share) * side * (1 + float(vehicle.tare or 0) / total)
                yield (axis, side / 2 - play, side / 2 + play), weights / total
