"""Numbers a load's grids as groups. The grids of a wall that is repeated are numbered once."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Ints, LoadReport
from engine.steps.grids import Grid, find_grids

MOST_GROUPS_A_WALL = 12
MOST_GROUPS_IN_LAYERS = 48


class Wall(NamedTuple):
    """The groups of these `numbers` are built `times` over, each time `pitch` nearer the rear.

    On a pallet it is one layer or several, and `pitch` is upward.
    """

    numbers: range
    times: int
    pitch: int


class Group(NamedTuple):
    """What one sentence says: a grid, once for each time that its wall is built. From number 1."""

    number: int
    grids: tuple[Grid, ...]
    wall: Wall

    @property
    def first(self) -> int:
        return self.grids[0].first

    @property
    def boxes(self) -> int:
        return self.grids[0].boxes * len(self.grids)

    @property
    def steps(self) -> list[int]:
        return [step for grid in self.grids for step in grid.steps]


class Grouping:
    """The `grids` and `groups` of a load, in loading order. `numbers` has each step's group."""

    def __init__(self, stowage: Stowage, facts: LoadReport | None) -> None:
        self.stowage = stowage
        self.entries: list[int] = facts.entry_doors.tolist() if facts else []
        self.exits: list[int] = facts.exit_doors.tolist() if facts else []
        self.grids = find_grids(stowage, self.entries)
        self.groups = _find_groups(self.grids, stowage.stop.tolist(), 0 if stowage.has_walls else 2)
        self.numbers: Ints = np.zeros(stowage.count, np.int64)
        for group in self.groups:
            for grid in group.grids:
                self.numbers[grid.first : grid.first + grid.boxes] = group.number

    def group_at(self, step: int) -> Group:
        return self.groups[self.numbers[step] - 1]

    def grid_at(self, step: int) -> Grid:
        return next(grid for grid in self.group_at(step).grids if step in grid.steps)


def _find_groups(grids: list[Grid], stops: list[int], axis: int) -> list[Group]:
    known: dict[Hashable, int] = {}
    shapes = [known.setdefault(grid.shape(axis), len(known)) for grid in grids]
    groups, start = list[Group](), 0
    while start < len(grids):
        period, times = _best_repeat(grids, shapes, stops, start, axis)
        pitch = grids[start + period].low[axis] - grids[start].low[axis] if times > 1 else 0
        wall = Wall(range(len(groups) + 1, len(groups) + 1 + period), times, pitch)
        end = start + period * times
        groups += (
            Group(number, tuple(grids[start + k : end : period]), wall)
            for k, number in enumerate(wall.numbers)
        )
        start = end
    return groups


def _best_repeat(
    grids: list[Grid], shapes: list[int], stops: list[int], start: int, axis: int
) -> tuple[int, int]:
    """The grids to a wall, and the walls, that save the most sentences. A wall is for one stop."""
    best, most = (1, 1), MOST_GROUPS_IN_LAYERS if axis else MOST_GROUPS_A_WALL
    for period in range(1, min(most, (len(grids) - start) // 2) + 1):
        if stops[grids[start + period].first] != stops[grids[start].first]:
            break
        if shapes[start + period] == shapes[start]:
            times = _times(grids, shapes, start, period, axis)
            if period * (times - 1) > best[0] * (best[1] - 1):
                best = period, times
    return best


def _times(grids: list[Grid], shapes: list[int], start: int, period: int, axis: int) -> int:
    pitch, end = grids[start + period].low[axis] - grids[start].low[axis], start + period
    while (
        end < len(grids)
        and shapes[end] == shapes[end - period]
        and grids[end].low[axis] - grids[end - period].low[axis] == pitch
        and pitch >= grids[end].counts[axis] * grids[end].size[axis]
    ):
        end += 1
    return (end - start) // period
