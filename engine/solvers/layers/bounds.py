"""Upper bounds on the boxes that a floor holds.

A box can be cut into bars one unit wide and as long as either of its sides. Barnes (1979) gives
the least area that such bars leave bare in a rectangle, which sharpens the bound by area. His
argument colours the diagonals in turn, so that a bar covers each colour once. It holds for any
shape, and `colour_counts` prepares it for L-shapes.
"""

import numpy as np
from numpy.typing import NDArray

from engine.solvers.layers.floor import Floor, Integers, relaxations


def barnes_bound(
    length: Integers, width: Integers, long: Integers | int, short: Integers | int
) -> Integers:
    bare = np.maximum(_left_bare(length, width, long), _left_bare(length, width, short))
    one_way = np.maximum((length // long) * (width // short), (length // short) * (width // long))
    by_area = (length * width - bare) // (long * short)
    return np.where(np.minimum(length, width) < long, one_way, by_area)


def _left_bare(length: Integers, width: Integers, bar: Integers | int) -> Integers:
    over_x, over_y = length % bar, width % bar
    return np.minimum(over_x * over_y, (bar - over_x) * (bar - over_y))


def upper_bound(floor: Floor) -> int:
    """The least of the bounds for floors that take every pattern that this one does."""
    return int(barnes_bound(*relaxations(floor)[0]).min())


def colour_counts(floor: Floor, xs: Integers, ys: Integers) -> NDArray[np.int32]:
    """The cells of each colour in the rectangle up to each pair of points.

    The last axis has the colours of both diagonals for long bars, then those for short bars.
    """
    counts = []
    for bar in (floor.long, floor.short):
        colours = np.arange(bar)
        columns, rows = ((points[:, None] - colours + bar - 1) // bar for points in (xs, ys))
        for slope in (1, -1):
            meeting = rows[:, (colours + slope * colours[:, None]) % bar]
            counts.append(np.einsum("xi,yic->xyc", columns, meeting))
    return np.ascontiguousarray(np.concatenate(counts, axis=2), dtype=np.int32)
