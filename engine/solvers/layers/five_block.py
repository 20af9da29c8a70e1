"""The best five-block pattern for each rectangle whose sides are among the given points.

The table starts with plain grids and is filled in slices, so it holds valid patterns whenever it
is stopped. When the budget is spent, the larger rectangles get straight cuts only, apart from the
whole floor.
"""

from collections.abc import Callable

import numpy as np

from engine.solvers.layers.bounds import barnes_bound
from engine.solvers.layers.five_block_kernel import (
    BOX,
    CELL_COLUMNS,
    GOAL,
    LEFT,
    SCORE,
    fill_cells,
)
from engine.solvers.layers.floor import Floor, Integers, gaps
from engine.solvers.layers.layer import Patch

_SLICE = 4_000_000
PINWHEEL_PATCHES = 5


class FiveBlockTable:
    """Rectangles are named by the indices of their sides in `xs` and `ys`."""

    def __init__(self, floor: Floor, xs: Integers, ys: Integers) -> None:
        self.floor, self.xs, self.ys = floor, xs, ys
        self.x_gaps, self.y_gaps = gaps(xs), gaps(ys)
        self.grids = np.maximum(
            np.outer(xs // floor.long, ys // floor.short),
            np.outer(xs // floor.short, ys // floor.long),
        )
        self._cells = np.zeros((len(xs), len(ys), CELL_COLUMNS), np.int64)
        self._cells[..., SCORE] = self.grids * BOX - (self.grids > 0)

    @property
    def counts(self) -> Integers:
        return -(-self._cells[..., SCORE] // BOX)

    def fill(self, budget: int, should_stop: Callable[[], bool]) -> None:
        """Seeks the most boxes for each rectangle."""
        bounds = barnes_bound(self.xs[:, None], self.ys, self.floor.long, self.floor.short)
        self._cells[..., GOAL] = (bounds - 1) * BOX + 1
        self._sweep(1, budget, should_stop)

    def simplify(self, budget: int, should_stop: Callable[[], bool]) -> None:
        """Seeks the same counts in fewer patches, where a pinwheel could have fewer."""
        self._cells[..., GOAL] = self.counts * BOX - PINWHEEL_PATCHES
        self._sweep(0, budget, should_stop)

    def _sweep(self, gain: int, budget: int, should_stop: Callable[[], bool]) -> None:
        box_area = self.floor.long * self.floor.short
        fixed = self._cells, self.xs, self.ys, self.x_gaps, self.y_gaps, box_area, gain
        place, size, most = 0, self.grids.size, min(_SLICE, budget // 4)
        while place < size and not should_stop():
            place, work = fill_cells(*fixed, place, most, most if budget > 0 else 0)
            budget -= work
        if budget <= 0 and not should_stop():
            fill_cells(*fixed, size - 1, 1, 2 * most)

    def best(self) -> list[Patch]:
        """The fullest pattern for the whole floor, then the plainest, then the shortest."""
        return self.patches(int(self._cells[:, -1, SCORE].argmax()), len(self.ys) - 1)

    def patches(self, x: int, y: int) -> list[Patch]:
        found: list[Patch] = []
        waiting = [(0, 0, x, y)]
        while waiting:
            x_start, y_start, x, y = waiting.pop()
            blocks = self._blocks(x, y)
            for x_from, y_from, along, across in blocks:
                corner = x_start + int(self.xs[x_from]), y_start + int(self.ys[y_from])
                waiting.append((*corner, along, across))
            if not blocks:
                block = self.floor._replace(length=int(self.xs[x]), width=int(self.ys[y]))
                found += [patch.moved(x_start, y_start) for patch in block.grid()]
        return found

    def _blocks(self, x: int, y: int) -> list[tuple[int, int, int, int]]:
        """The corner and the sides of each block that the rectangle is cut into."""
        left, right, low, high = self._cells[x, y, LEFT:].tolist()
        x_gaps, y_gaps = self.x_gaps, self.y_gaps
        if right:
            return [
                (0, low, left, y_gaps[y, low]),
                (0, 0, right, low),
                (right, 0, x_gaps[x, right], high),
                (left, high, x_gaps[x, left], y_gaps[y, high]),
                (left, low, x_gaps[right, left], y_gaps[high, low]),
            ]
        if left:
            return [(0, 0, left, y), (left, 0, x_gaps[x, left], y)]
        if low:
            return [(0, 0, x, low), (0, low, x, y_gaps[y, low])]
        return []
