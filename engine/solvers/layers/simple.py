"""Patterns of up to three patches, which need no kernel, and strips that shrink a huge floor.

A band is split across into a grid of boxes that lie along it and a grid of boxes that lie across
it. A grid beside a band gives every pattern of up to three patches. Waste repeats as rows are
added, so on a huge floor only the first and the last few numbers of rows are tried.
"""

import numpy as np

from engine.solvers.layers.floor import Floor, Integers, normal_points
from engine.solvers.layers.layer import Layer, Patch, transposed

_ROWS_AT_EACH_END = 64


def simple_pattern(floor: Floor) -> list[Patch]:
    """The fullest pattern of up to three patches, then the plainest, then the shortest."""
    patterns = [floor.grid()]
    for length, width in ((floor.long, floor.short), (floor.short, floor.long)):
        patterns.append(_grid_beside_band(floor, length, width))
        patterns.append(transposed(_grid_beside_band(floor.transposed(), length, width)))
    return max(patterns, key=merit)


def merit(patches: list[Patch]) -> tuple[int, int, int]:
    layer = Layer(tuple(patches))
    return layer.count, -len(patches), -layer.extent[0]


def peeled(floor: Floor, most_points: int) -> tuple[Floor, list[Patch]]:
    """A core with at most so many normal points each way, and the bands that fill the rest."""
    core, end = _peel_end(floor, most_points)
    turned, side = _peel_end(core.transposed(), most_points)
    return turned.transposed(), end + transposed(side)


def _peel_end(floor: Floor, most_points: int) -> tuple[Floor, list[Patch]]:
    """Takes off the band that wastes least, and leaves at least half of the longest core."""
    longest = int(normal_points(floor, floor.length, most_points)[-1])
    if longest >= floor.length:
        return floor, []
    least = floor.length - longest
    steps = np.arange(most_points)
    bands = np.unique([(steps - (-least // side)) * side for side in (floor.long, floor.short)])
    bands = bands[bands <= floor.length - longest // 2]
    rows, counts = _best_bands(floor, bands)
    waste = bands * floor.width - counts * floor.long * floor.short
    best = int(waste.argmin())
    band = int(bands[best])
    patches = _band(floor, floor.length - band, int(rows[best]))
    return floor.resized(floor.length - band, floor.width), patches


def _grid_beside_band(floor: Floor, length: int, width: int) -> list[Patch]:
    columns, across = _numbers_to(floor.length // length), floor.width // width
    rows, counts = _best_bands(floor, floor.length - columns * length)
    totals = counts + columns * across
    patterns = (
        _not_empty([Patch(0, 0, along, across, length, width)]) + _band(floor, along * length, row)
        for along, row in np.column_stack([columns, rows])[totals == totals.max()].tolist()
    )
    return max(patterns, key=merit)


def _best_bands(floor: Floor, lengths: Integers) -> tuple[Integers, Integers]:
    """For a band of each length, the best number of rows that lie across it, and its boxes."""
    rows = np.roll(_numbers_to(floor.width // floor.long), 1)  # plain grids win ties
    others = (floor.width - rows * floor.long) // floor.short
    counts = np.outer(lengths // floor.short, rows) + np.outer(lengths // floor.long, others)
    return rows[counts.argmax(axis=1)], counts.max(axis=1)


def _band(floor: Floor, x: int, rows: int) -> list[Patch]:
    """Fills the floor from `x` to its end."""
    length, width, long, short = floor
    y = rows * long
    return _not_empty(
        [
            Patch(x, 0, (length - x) // short, rows, short, long),
            Patch(x, y, (length - x) // long, (width - y) // short, long, short),
        ]
    )


def _numbers_to(most: int) -> Integers:
    if most < 2 * _ROWS_AT_EACH_END:
        return np.arange(most + 1)
    first = np.arange(_ROWS_AT_EACH_END)
    return np.concatenate([first, most - first[::-1]])


def _not_empty(patches: list[Patch]) -> list[Patch]:
    return [patch for patch in patches if patch.boxes]
