"""A load as few cuboids of equal boxes, so that a picture need not draw each box."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage, triples
from engine.checks.report import Ints
from engine.model import Triple
from engine.steps import Grid, Group
from gui.export.shown import ShownLoad

MOST_PARTED = 200


class Blocks(NamedTuple):
    """A row for each block. It is part of the steps from `first` up to `end`, or of none.

    `box` is the size of its boxes, and `deck` the height of the pallets that they include.
    """

    low: Ints
    high: Ints
    box: Ints
    first: Ints
    end: Ints
    deck: Ints

    def with_cuboids(self, cuboids: Sequence[tuple[Triple, Triple]]) -> "Blocks":
        """Each is a lowest corner and a size. They come last."""
        low, size = (triples(cuboid[k] for cuboid in cuboids) for k in (0, 1))
        none = np.zeros(len(cuboids), np.int64)
        added = (low, low + size, size, none, none, none)
        return Blocks(*(np.concatenate(pair) for pair in zip(self, added, strict=True)))

    def parted(self, stowage: Stowage, sorts: Ints) -> "Blocks":
        """A block with steps of several `sorts` comes apart into its boxes, unless they are many."""
        changes = np.concatenate([[0], np.cumsum(np.diff(sorts) != 0)])
        mixed = changes[self.first] != changes[self.end - 1]
        if not 0 < (self.end - self.first)[mixed].sum() <= MOST_PARTED:
            return self
        steps = np.unique(np.concatenate([*map(np.arange, self.first[mixed], self.end[mixed])]))
        deck = np.zeros(stowage.count, np.int64)
        for block in np.flatnonzero(mixed):
            deck[self.first[block] : self.end[block]] = self.deck[block]
        pairs = zip(self, box_by_box(stowage)._replace(deck=deck), strict=True)
        return Blocks(*(np.concatenate([own[~mixed], boxes[steps]]) for own, boxes in pairs))

    def holding(self, steps: Sequence[int]) -> list[int]:
        """The blocks that have any of these steps."""
        ordered = np.sort(steps)
        has_any = ordered.searchsorted(self.end) > ordered.searchsorted(self.first)
        return np.flatnonzero(has_any).tolist()


def cuboids_of(grid: Grid) -> list[tuple[np.ndarray, np.ndarray]]:
    """The corners of the grid, and of its short row if it has one."""
    low, high = np.array(grid.low), np.array(grid.high)
    if not grid.extra:
        return [(low, high)]
    width = abs(grid.extra) * grid.size[1]
    left = low[1] if grid.extra > 0 else high[1] - width
    row = np.array([low[0], left, high[2]])
    return [(low, high), (row, row + np.array([grid.size[0], width, grid.size[2]]))]


def box_by_box(stowage: Stowage) -> Blocks:
    steps = np.arange(stowage.count)
    return Blocks(stowage.low, stowage.high, stowage.size, steps, steps + 1, 0 * steps)


def blocks_of(shown: ShownLoad) -> Blocks:
    """The load must have cargo."""
    rows = []
    for group in shown.grouping.groups:
        unit = shown.pallets.get(shown.load.boxes[group.first].cargo)
        deck = shown.job.pallets_by_id[unit.pallet].size[2] if unit else 0
        for low, high, first, end in _cuboids(group):
            rows.append((low, high, group.grids[0].size, first, end, deck))
    return Blocks(*map(np.array, zip(*rows, strict=True)))


def _cuboids(group: Group) -> Iterator[tuple[Ints, Ints, int, int]]:
    """Walls that follow one another with no gap make one block."""
    grid, wall = group.grids[0], group.wall
    if len(wall.numbers) == 1 and wall.pitch == grid.high[0] - grid.low[0]:
        further = np.array([wall.pitch * (wall.times - 1), 0, 0])
        for low, high in cuboids_of(grid):
            yield low, high + further, group.first, group.first + group.boxes
        return
    for grid in group.grids:
        for low, high in cuboids_of(grid):
            yield low, high, grid.first, grid.first + grid.boxes
