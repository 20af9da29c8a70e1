"""Patterns for parts of a floor, for a search that builds a load from blocks.

Such a search makes plain grids itself, so it is offered only patterns that beat every grid in the
same extent. They are read from one five-block table: a rectangle is worth offering if it holds
more than both the next shorter and the next narrower one. Half of the places go to those that use
the floor's whole width best, and the rest to the densest.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from engine.solvers.layers.best import QUICK, THOROUGH, scaled, search
from engine.solvers.layers.bounds import upper_bound
from engine.solvers.layers.floor import Floor, Integers, normal_points, reduced
from engine.solvers.layers.layer import Layer, Patch, count_of
from engine.solvers.layers.remembering import Stop, never, remembered
from engine.solvers.layers.simple import simple_pattern
from engine.solvers.layers.tidying import tidied, trimmed
from engine.solvers.portable import power

if TYPE_CHECKING:
    from engine.solvers.layers.five_block import FiveBlockTable

_FEWEST_TO_BEAT_A_GRID = 3
_MOST_POINTS = 160
_SIZE_STEP = 1.5  # between the counts of one size class and the next
_CROWDING = 0.99


def useful_layers(
    length: int,
    width: int,
    box_length: int,
    box_width: int,
    most_boxes: int,
    limit: int = 24,
    should_stop: Stop = never,
    thorough: bool = False,
) -> list[Layer]:
    """Up to `limit` patterns of at most `most_boxes` that beat the plain grids in their extents.

    First come the best for the whole floor and the shortest that holds `most_boxes`, unless a grid
    is as good. `thorough` allows L-shaped cuts for the whole floor.
    """
    floor, unit = reduced(length, width, box_length, box_width)
    one_way = floor.long == floor.short or min(floor.length, floor.width) < floor.long
    if one_way or most_boxes < _FEWEST_TO_BEAT_A_GRID or limit <= 0:
        return []
    layers = remembered(_chosen, should_stop, floor, most_boxes, limit, thorough)
    return [scaled(layer, unit) for layer in layers]


def _chosen(
    floor: Floor, most_boxes: int, limit: int, thorough: bool, should_stop: Stop
) -> tuple[Layer, ...]:
    from engine.solvers.layers.five_block import FiveBlockTable

    whole = remembered(search, should_stop, floor, QUICK)
    if thorough and whole.count < min(most_boxes, upper_bound(floor)):
        whole = remembered(search, should_stop, floor, THOROUGH)
    xs, ys = (normal_points(floor, span, _MOST_POINTS) for span in floor[:2])
    table = FiveBlockTable(floor, xs, ys)
    table.fill(QUICK.five_block_budget, should_stop)
    first = [list(whole.patches)] if whole.count <= most_boxes else []
    if whole.count >= most_boxes:
        first.append(_shortest(table, whole, most_boxes))
    chosen: dict[tuple[int, int], Layer] = {}
    for patches in chain(first, _ranked(table, most_boxes, 2 * limit)):
        layer = Layer(tuple(tidied(patches)))
        if layer.count > count_of(floor.resized(*layer.extent).grid()):
            chosen.setdefault(layer.extent, layer)
        if len(chosen) == limit or should_stop():
            break
    return tuple(chosen.values())


def _shortest(table: "FiveBlockTable", whole: Layer, count: int) -> list[Patch]:
    """The shortest pattern found for exactly `count` boxes, given the floor's whole width."""
    floor, counts = table.floor, table.counts
    patterns = [list(whole.patches)]
    if counts[-1, -1] >= count:
        x = int((counts[:, -1] >= count).argmax())
        patterns.append(table.patches(x, int((counts[x] >= count).argmax())))
    if counts[-1, -1] < count or table.ys[-1] < floor.width:
        patterns.append(_shortest_simple(floor, count))
    exact = (tidied(trimmed(patches, count)) for patches in patterns if count_of(patches) >= count)
    return min(exact, key=lambda patches: (Layer(tuple(patches)).extent, len(patches)))


def _shortest_simple(floor: Floor, count: int) -> list[Patch]:
    """For floors beyond the table. It may hold too few, if no simple pattern holds `count`."""

    def pattern(length: int) -> list[Patch]:
        return simple_pattern(floor._replace(length=length))

    by_area = count * floor.long * floor.short // floor.width
    lengths = range(by_area, floor.length)
    return pattern(by_area + bisect_left(lengths, count, key=lambda x: count_of(pattern(x))))


def _ranked(table: "FiveBlockTable", most_boxes: int, most: int) -> Iterator[list[Patch]]:
    """In turn, the best use of the floor's width and the densest in its own extent."""
    counts = table.counts
    least_extent = (np.diff(counts, axis=0, prepend=0) > 0) & (np.diff(counts, prepend=0) > 0)
    x, y = np.nonzero(least_extent & (counts > table.grids) & (counts <= most_boxes))
    per_length = counts[x, y] / table.xs[x]
    uses = per_length, per_length / table.ys[y]
    orders = [_best_first(use, counts[x, y]) for use in uses]
    for index in dict.fromkeys(np.column_stack(orders)[:most].ravel().tolist()):
        yield table.patches(x[index], y[index])


def _best_first(use: NDArray[np.floating], counts: Integers) -> Integers:
    """A pattern is marked down for each better one of its size, so that all sizes are offered."""
    sizes = np.floor(np.log(counts) / np.log(_SIZE_STEP))
    order = np.lexsort((counts, -use, sizes))
    better = np.arange(len(order)) - np.searchsorted(sizes[order], sizes[order])
    return order[np.argsort(-use[order] * power(_CROWDING, better), kind="stable")]
