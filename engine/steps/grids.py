"""Cuts a loading order into grids: runs of like boxes that stand in rows and columns."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.checks.geometry.stowage import Stowage
from engine.model import Box, Triple
from engine.steps.handling import likeness

# How many steps past a whole grid, beyond a multiple of its size, a larger one is looked for.
PATIENCE = 48


class Grid(NamedTuple):
    """The boxes from step `first`, `counts` of them along, across and up, from the corner `low`.

    `extra` more make a short row on top: from the left, or from the right if it is negative.
    Grids of one `kind` have the same article, stop and door, and their boxes stand the same way.
    """

    first: int
    kind: int
    low: Triple
    size: Triple
    counts: Triple
    extra: int = 0

    @property
    def boxes(self) -> int:
        return self.counts[0] * self.counts[1] * self.counts[2] + abs(self.extra)

    @property
    def steps(self) -> range:
        return range(self.first, self.first + self.boxes)

    @property
    def high(self) -> Triple:
        """The far corner, without the short row."""
        (x, y, z), (length, width, height), (along, across, up) = self.low, self.size, self.counts
        return x + along * length, y + across * width, z + up * height

    def shape(self, axis: int = 0) -> Hashable:
        """All but where it stands on this axis."""
        return self.kind, self.low[:axis] + self.low[axis + 1 :], self.counts, self.extra


def find_grids(stowage: Stowage, doors: Sequence[int], breaks: Iterable[int] = ()) -> list[Grid]:
    """Every step is in one grid. A block that is loaded wall by wall gives a grid for each wall.

    On a pallet, a grid is one box high. A new grid starts at each step in `breaks`.
    """
    known: dict[Hashable, int] = {}
    kinds = [
        known.setdefault((likeness(box, line), line.stop, door * stowage.has_walls), len(known))
        for box, line, door in zip(stowage.boxes, stowage.cargo, doors, strict=True)
    ]
    parts = pairwise(sorted({0, *breaks, stowage.count}))
    return [grid for first, end in parts for grid in _grids(stowage, kinds, first, end)]


def _grids(stowage: Stowage, kinds: list[int], first: int, end: int) -> list[Grid]:
    grids = list[Grid]()
    while first < end:
        largest = _largest_grid(stowage.boxes, kinds, first, end, flat=not stowage.has_walls)
        for grid in _wall_by_wall(largest, stowage.boxes) if stowage.has_walls else [largest]:
            if grids and stowage.has_walls and (extra := _short_row(grids[-1], grid)):
                grids[-1] = grids[-1]._replace(extra=extra)
            else:
                grids.append(grid)
        first += largest.boxes
    return grids


def _largest_grid(boxes: Sequence[Box], kinds: list[int], first: int, end: int, flat: bool) -> Grid:
    """The most steps from `first` whose boxes fill a cuboid, in whatever order."""
    origin, size = boxes[first].position, boxes[first].size
    best = Grid(first, kinds[first], origin, size, (1, 1, 1))
    low, high, seen = origin, origin, {origin}
    for step in range(first + 1, end):
        at = boxes[step].position
        if kinds[step] != best.kind or at in seen or not _in_line(at, origin, size):
            break
        if flat and at[2] != origin[2]:
            break
        seen.add(at)
        low = min(low[0], at[0]), min(low[1], at[1]), min(low[2], at[2])
        high = max(high[0], at[0]), max(high[1], at[1]), max(high[2], at[2])
        along, across, up = ((high[k] - low[k]) // size[k] + 1 for k in range(3))
        if along * across * up == len(seen):
            best = Grid(first, best.kind, low, size, (along, across, up))
        elif along * across * up > 4 * best.boxes + PATIENCE:
            break
    return best


def _in_line(at: Triple, origin: Triple, size: Triple) -> bool:
    return not any((at[k] - origin[k]) % size[k] for k in range(3))


def _wall_by_wall(grid: Grid, boxes: Sequence[Box]) -> Iterator[Grid]:
    along, across, up = grid.counts
    if along == 1 or any(
        boxes[a].position[0] > boxes[b].position[0] for a, b in pairwise(grid.steps)
    ):
        yield grid
        return
    x, y, z = grid.low
    for wall in range(along):
        low = x + wall * grid.size[0], y, z
        yield Grid(grid.first + wall * across * up, grid.kind, low, grid.size, (1, across, up))


def _short_row(wall: Grid, row: Grid) -> int:
    """`row` as the `extra` of `wall`, or 0 if it is not that."""
    alike = row.kind == wall.kind and not wall.extra and wall.counts[0] == 1
    on_top = (row.low[0], row.low[2]) == (wall.low[0], wall.high[2])
    if not (alike and on_top and row.boxes == row.counts[1] < wall.counts[1]):
        return 0
    if row.low[1] == wall.low[1]:
        return row.boxes
    return -row.boxes if row.high[1] == wall.high[1] else 0
