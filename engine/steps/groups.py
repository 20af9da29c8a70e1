"""Numbers a load's grids as groups. The grids of a wall that is repeated are numbered once."""

from collections.abc import Hashable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Ints, LoadReport
from engine.steps.grids import Grid, find_grids
from engine.steps.securing import Securing, SecuringStep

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
    """The `grids` and `groups` of a load, in loading order. `numbers` has each step's group.

    A device of the `securing` is fitted between two groups, and never within a repeated wall.
    """

    def __init__(self, stowage: Stowage, facts: LoadReport | None) -> None:
        self.stowage = stowage
        self.entries: list[int] = facts.entry_doors.tolist() if facts else []
        self.exits: list[int] = facts.exit_doors.tolist() if facts else []
        self._group(set())
        wall_ends = [0, *(own.grids[-1].steps.stop for own in self.groups if _ends_wall(own))]
        grid_ends = [0, *(grid.steps.stop for grid in self.grids)]
        self.securing = Securing(stowage, facts, (wall_ends, grid_ends))
        if not (breaks := {step.position for step in self.securing.loading}) <= set(wall_ends):
            self._group(breaks)
        self.numbers: Ints = np.zeros(stowage.count, np.int64)
        for group in self.groups:
            for grid in group.grids:
                self.numbers[grid.first : grid.first + grid.boxes] = group.number

    def _group(self, breaks: set[int]) -> None:
        stowage = self.stowage
        self.grids, self.groups = find_grids(stowage, self.entries, breaks), list[Group]()
        cuts = [k for k, grid in enumerate(self.grids) if k and grid.first in breaks]
        stops, axis = stowage.stop.tolist(), 0 if stowage.has_walls else 2
        for start, end in pairwise([0, *cuts, len(self.grids)]):
            _add_groups(self.groups, self.grids[start:end], stops, axis)

    def fitted_after(self, group: Group) -> list[SecuringStep]:
        """What is fitted once the group is in. After a repeated wall, that is its last group."""
        end = group.grids[-1].steps.stop
        return [step for step in self.securing.loading if step.position == end]

    def fitted_before(self, group: Group) -> list[SecuringStep]:
        """What is fitted in the empty vehicle, if this is the first group."""
        return [step for step in self.securing.loading if step.position == group.first == 0]

    def group_at(self, step: int) -> Group:
        return self.groups[self.numbers[step] - 1]

    def grid_at(self, step: int) -> Grid:
        return next(grid for grid in self.group_at(step).grids if step in grid.steps)


def _ends_wall(group: Group) -> bool:
    return group.number == group.wall.numbers[-1]


def _add_groups(groups: list[Group], grids: list[Grid], stops: list[int], axis: int) -> None:
    known: dict[Hashable, int] = {}
    shapes = [known.setdefault(grid.shape(axis), len(known)) for grid in grids]
    start = 0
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
