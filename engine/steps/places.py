"""Finds where a group goes by what is there already: the floor, the walls and earlier groups."""

from collections.abc import Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import solids
from engine.checks.report import Ints
from engine.steps.grids import Grid
from engine.steps.groups import Group, Grouping
from engine.steps.layers import layer_numbers

ALONG, ACROSS, UP = range(3)


class At(Enum):
    """How a place is found. On a pallet, the floor is the deck and a wall is an edge."""

    FLOOR, TOP, OBSTACLE, HEIGHT = auto(), auto(), auto(), auto()
    LEFT_WALL, RIGHT_WALL, BOTH_WALLS = auto(), auto(), auto()
    LEFT_OF, RIGHT_OF, FLUSH_LEFT, FLUSH_RIGHT = auto(), auto(), auto(), auto()
    FROM_LEFT, FROM_RIGHT, FROM_BOTH = auto(), auto(), auto()
    FRONT_WALL, BEHIND, SQUARELY_BEHIND = auto(), auto(), auto()
    FLUSH_FRONT, FROM_FRONT, SHORT_OF = auto(), auto(), auto()


class Place(NamedTuple):
    """As a rule, one coordinate. `distance` is from the floor or a wall, `gap` from the `groups`."""

    at: At
    groups: Sequence[int] = ()
    distance: int = 0
    gap: int = 0


class Places:
    """A distance is given only where nothing is touched. Left and right are seen from the rear."""

    def __init__(self, grouping: Grouping) -> None:
        self.grouping, self._stowage = grouping, grouping.stowage
        self._vehicle, self._faces = self._stowage.job.vehicle, cache(self._sorted_faces)
        self._layers = None if self._stowage.has_walls else layer_numbers(self._stowage)

    def layers(self, group: Group) -> list[int]:
        return [] if self._layers is None else np.unique(self._layers[group.steps]).tolist()

    def of(self, group: Group) -> list[Place]:
        """Where the group's first grid goes. One that is repeated on a pallet is seen from above."""
        grid = group.grids[0]
        if self._stowage.has_walls:
            for step in self._touching(grid, ALONG)[:1].tolist():
                if self.grouping.grid_at(step).shape() == grid.shape():
                    return [Place(At.SQUARELY_BEHIND, self._numbers([step]))]
        elif len(group.grids) > 1:
            return [self._across(grid, None), self._along(grid, None)]
        grids = group.grids if len(group.wall.numbers) == 1 else [grid]
        under = self._numbers(np.concatenate([self._touching(each, UP) for each in grids]))
        base = self.grouping.groups[under[0] - 1] if len(under) == 1 else None
        return [self._up(grid, under), self._across(grid, base), self._along(grid, base)]

    def _sorted_faces(self, axis: int, beyond: bool) -> tuple[Ints, Ints]:
        faces = (self._stowage.low if beyond else self._stowage.high)[:, axis]
        order = np.argsort(faces, kind="stable")
        return faces[order], order

    def _in_lane(self, grid: Grid, axis: int, steps: Ints) -> Ints:
        meets = (self._stowage.low[steps] < grid.high) & (self._stowage.high[steps] > grid.low)
        return steps[meets[:, axis - 1] & meets[:, axis - 2]]

    def _touching(self, grid: Grid, axis: int, beyond: bool = False) -> Ints:
        """The earlier boxes at the grid's low face, or at its high one."""
        faces, order = self._faces(axis, beyond)
        level = (grid.high if beyond else grid.low)[axis]
        steps = order[faces.searchsorted(level) : faces.searchsorted(level, "right")]
        return self._in_lane(grid, axis, steps[: steps.searchsorted(grid.first)])

    def _numbers(self, steps: Ints | list[int]) -> list[int]:
        return sorted(set(self.grouping.numbers[steps].tolist()))

    def _last(self, steps: Ints) -> list[int]:
        return self._numbers([steps.max()])

    def _up(self, grid: Grid, under: list[int]) -> Place:
        if not grid.low[UP]:
            return Place(At.FLOOR)
        if under:
            return Place(At.TOP, under)
        return Place(At.OBSTACLE if self._on_obstacle(grid) else At.HEIGHT, distance=grid.low[UP])

    def _on_obstacle(self, grid: Grid) -> bool:
        low, high = solids(self._vehicle, ())
        under = ((low < grid.high) & (high > grid.low))[:, :UP].all(1)
        return bool((high[under, UP] == grid.low[UP]).any())

    def _across(self, grid: Grid, base: Group | None) -> Place:
        left, right = grid.low[ACROSS], self._vehicle.width - grid.high[ACROSS]
        if not (left and right):
            return Place(At.RIGHT_WALL if left else At.LEFT_WALL if right else At.BOTH_WALLS)
        for at, beyond in ((At.RIGHT_OF, False), (At.LEFT_OF, True)):
            if len(beside := self._touching(grid, ACROSS, beyond)):
                return Place(at, self._last(beside))
        if base and base.grids[0].low[ACROSS] == grid.low[ACROSS]:
            return Place(At.FLUSH_LEFT)
        if base and base.grids[0].high[ACROSS] == grid.high[ACROSS]:
            return Place(At.FLUSH_RIGHT)
        at = At.FROM_BOTH if left == right else At.FROM_LEFT if left < right else At.FROM_RIGHT
        return Place(at, distance=min(left, right))

    def _along(self, grid: Grid, base: Group | None) -> Place:
        start = grid.low[ALONG]
        if not start:
            return Place(At.FRONT_WALL)
        if len(ahead := self._touching(grid, ALONG)):
            return Place(At.BEHIND, self._last(ahead))
        if base and base.grids[0].low[ALONG] == start:
            return Place(At.FLUSH_FRONT, [base.number])
        ends = self._stowage.high[: grid.first, ALONG]
        near = (ends < start) & (ends >= start - self._vehicle.width // 2)
        if not len(ahead := self._in_lane(grid, ALONG, np.flatnonzero(near))):
            return Place(At.FROM_FRONT, distance=start)
        end = int(ends[ahead].max())
        return Place(At.SHORT_OF, self._last(ahead[ends[ahead] == end]), start, start - end)
