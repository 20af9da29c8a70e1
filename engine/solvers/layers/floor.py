"""A floor and its box, and the few lengths at which a cut is worth making.

Any pattern can be pushed toward a corner until each edge lies at a sum of box sides, a normal
point. Raster points are fewer still: the largest normal point that each other one leaves room for.
Two floors on which the same rows of boxes fit have the same patterns, so the search works on the
smallest such twin, where sums coincide more often and the bounds are tighter.
"""

from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.layers.layer import Patch

Integers = NDArray[np.int64]

_MOST_TWIN_SIDE = 64
_MOST_TWIN_ROWS = 256


class Floor(NamedTuple):
    """`long` and `short` are the sides of the box."""

    length: int
    width: int
    long: int
    short: int

    def transposed(self) -> "Floor":
        return Floor(self.width, self.length, self.long, self.short)

    def resized(self, length: int, width: int) -> "Floor":
        """A floor for the same box, less the margins that no row of boxes can reach."""
        return Floor(self.reach(length), self.reach(width), self.long, self.short)

    def reach(self, span: int) -> int:
        """The largest normal point within `span`."""
        longs = np.arange(min(span // self.long + 1, self.short))
        return span - int(((span - longs * self.long) % self.short).min())

    def grid(self) -> list[Patch]:
        """The fullest plain grid, and of two such the shorter. Empty if no box fits."""
        grids = [
            Patch(0, 0, self.length // length, self.width // width, length, width)
            for length, width in ((self.long, self.short), (self.short, self.long))
        ]
        best = max(grids, key=lambda patch: (patch.boxes, -patch.x_end))
        return [best] if best.boxes else []


def reduced(length: int, width: int, box_length: int, box_width: int) -> tuple[Floor, int]:
    """The floor in the largest unit that measures the box, and that unit."""
    if min(box_length, box_width) <= 0:
        raise ValueError("The sides of a box must be positive.")
    unit = gcd(box_length, box_width)
    short, long = sorted((int(box_length) // unit, int(box_width) // unit))
    spans = (max(int(span), 0) // unit for span in (length, width))
    return Floor(0, 0, long, short).resized(*spans), unit


def normal_points(floor: Floor, span: int, most: int) -> Integers:
    """The sums of box sides up to `span`, from 0 upward, but only the first `most`."""
    span = min(span, (most - 1) * floor.short)
    longs = np.arange(min(span // floor.long + 1, floor.short)) * floor.long
    sums = longs[:, None] + np.arange(span // floor.short + 1) * floor.short
    return np.unique(sums[sums <= span])[:most]


def raster_points(normal: Integers) -> Integers:
    return np.unique(normal[np.searchsorted(normal, normal[-1] - normal, side="right") - 1])


def gaps(points: Integers) -> Integers:
    """For each two points, the index of the largest point within the distance between them."""
    return np.searchsorted(points, np.abs(points[:, None] - points), side="right") - 1


def relaxations(floor: Floor) -> tuple[Integers, Floor]:
    """Floors with small boxes that take every row that this one does, and the smallest twin.

    The first is an array whose rows are the fields of `Floor`. A twin takes no other rows.
    """
    if max(floor.length, floor.width) // floor.short > _MOST_TWIN_ROWS:
        return np.array(floor)[:, None], floor
    short = np.repeat(np.arange(1, min(floor.short, _MOST_TWIN_SIDE) + 1), 2)
    long = np.minimum(short * floor.long // floor.short, short * (_MOST_TWIN_ROWS + 1))
    long[1::2] += 1
    length, same_along = _least_span(floor, floor.length, long, short)
    width, same_across = _least_span(floor, floor.width, long, short)
    floors = np.column_stack([np.array([length, width, long, short]), floor])
    is_twin = np.append(same_along & same_across & (long > short), True)
    return floors, Floor(*floors[:, is_twin.argmax()].tolist())


def _least_span(
    floor: Floor, span: int, long: Integers, short: Integers
) -> tuple[Integers, NDArray[np.bool_]]:
    """What the rows within `span` need with other box sides, and whether no more rows fit that."""
    longs = np.arange(span // floor.long + 1)[:, None]
    shorts = (span - longs * floor.long) // floor.short
    needed = (longs * long + shorts * short).max(axis=0)
    same = ((needed - longs * long) // short == shorts).all(axis=0)
    return needed, same & (needed // long == span // floor.long)
