"""Says where a grid goes by what is there already: the floor, the walls and earlier groups."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from engine.checks.report import Ints
from engine.model.display import Display
from engine.steps.grids import Grid
from engine.steps.groups import Group, Grouping

ALONG, ACROSS, UP = range(3)
MOST_NAMED = 6


def listed(words: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def groups_named(numbers: list[int]) -> str:
    return named("group", numbers)


def named(noun: str, numbers: list[int]) -> str:
    """The numbers are in order. Three or more in a row are given by their ends."""
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    words = [
        word
        for run in runs
        for word in ([f"{run[0]}–{run[-1]}"] if len(run) > 2 else map(str, run))
    ]
    return f"{noun}{'s' * (len(numbers) > 1)} {listed(words)}"


class Places:
    """Each phrase settles one coordinate. A distance is given only where nothing is touched."""

    def __init__(self, grouping: Grouping, display: Display) -> None:
        self._grouping, self._length = grouping, display.length
        self._stowage, self._vehicle = grouping.stowage, grouping.stowage.job.vehicle
        self._faces = cache(self._sorted_faces)
        self._floor, self._wall, self._against = (
            ("floor", "wall", "against") if self._stowage.has_walls else ("deck", "edge", "at")
        )

    def say(self, grids: Sequence[Grid]) -> list[str]:
        """Where the first of the grids goes, and what they all stand on."""
        grid = grids[0]
        under = self._numbers(np.concatenate([self._touching(each, UP) for each in grids]))
        base = self._grouping.groups[under[0] - 1] if len(under) == 1 else None
        return [self._up(grid, under), self._across(grid, base), self._along(grid, base)]

    def say_flat(self, grid: Grid) -> list[str]:
        """Where the grid goes as seen from above."""
        return [self._across(grid, None), self._along(grid, None)]

    def continued(self, grid: Grid) -> int | None:
        """The group of a like grid whose rear face this one covers, if there is one."""
        for step in self._touching(grid, ALONG)[:1].tolist():
            if self._grouping.grid_at(step).shape() == grid.shape():
                return int(self._grouping.numbers[step])
        return None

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

    def _numbers(self, steps: Ints) -> list[int]:
        return sorted(set(self._grouping.numbers[steps].tolist()))

    def _last(self, steps: Ints) -> str:
        return f"group {self._grouping.numbers[steps.max()]}"

    def _up(self, grid: Grid, under: list[int]) -> str:
        if not grid.low[UP]:
            return f"on the {self._floor}"
        if under:
            others = ", among others" * (len(under) > MOST_NAMED)
            return f"on top of {groups_named(under[:MOST_NAMED])}{others}"
        height = self._length(grid.low[UP])
        return f"on the {height} high obstacle" if self._on_obstacle(grid) else f"{height} up"

    def _on_obstacle(self, grid: Grid) -> bool:
        for obstacle in self._vehicle.obstacles:
            low, high = np.array(obstacle.position), np.add(obstacle.position, obstacle.size)
            if high[UP] == grid.low[UP] and ((low < grid.high) & (high > grid.low))[:UP].all():
                return True
        return False

    def _across(self, grid: Grid, base: Group | None) -> str:
        left, right = grid.low[ACROSS], self._vehicle.width - grid.high[ACROSS]
        if not (left and right):
            return (
                f"{self._against} the {'right' if left else 'left'} {self._wall}"
                if left or right
                else f"{self._wall} to {self._wall}"
            )
        for side, beyond in (("right", False), ("left", True)):
            if len(beside := self._touching(grid, ACROSS, beyond)):
                return f"tight to the {side} of {self._last(beside)}"
        if base and base.grids[0].low[ACROSS] == grid.low[ACROSS]:
            return "flush with its left side"
        if base and base.grids[0].high[ACROSS] == grid.high[ACROSS]:
            return "flush with its right side"
        wall = "each side" if left == right else "the left" if left < right else "the right"
        return f"{self._length(min(left, right))} from {wall} {self._wall}"

    def _along(self, grid: Grid, base: Group | None) -> str:
        start = grid.low[ALONG]
        if not start:
            return f"{self._against} the front {self._wall}"
        if len(ahead := self._touching(grid, ALONG)):
            return f"pushed up to {self._last(ahead)}"
        if base and base.grids[0].low[ALONG] == start:
            return f"flush with the front end of group {base.number}"
        distance = f"{self._length(start)} from the front {self._wall}"
        ends = self._stowage.high[: grid.first, ALONG]
        near = (ends < start) & (ends >= start - self._vehicle.width // 2)
        if not len(ahead := self._in_lane(grid, ALONG, np.flatnonzero(near))):
            return distance
        end = ends[ahead].max()
        nearest = self._last(ahead[ends[ahead] == end])
        return f"{self._length(start - end)} short of {nearest} ({distance})"
