"""The best pattern for a whole floor, by ever dearer stages until one meets the upper bound.

First come patterns of up to three patches, then five-block cuts, then L-shaped cuts. Budgets count
steps and not seconds, so the answer does not depend on the machine. The kernels are imported where
they are first needed, because most floors in the trade need none.
"""

from typing import NamedTuple

from engine.solvers.layers.bounds import upper_bound
from engine.solvers.layers.floor import Floor, normal_points, raster_points, reduced, relaxations
from engine.solvers.layers.layer import Layer, Patch, count_of
from engine.solvers.layers.remembering import Stop, never, remembered
from engine.solvers.layers.simple import merit, peeled, simple_pattern
from engine.solvers.layers.tidying import tidied, with_sides


class Effort(NamedTuple):
    most_points: int
    five_block_budget: int
    l_budget: int


QUICK = Effort(most_points=200, five_block_budget=4_000_000, l_budget=0)
THOROUGH = Effort(most_points=300, five_block_budget=50_000_000, l_budget=170_000_000)

# Beyond these, the tables of the L stage would take too much memory or time to set up.
_MOST_L_POINTS, _MOST_L_RECTANGLES, _MOST_L_SIDE, _MOST_L_BOXES = 128, 6000, 128, 1000


def best_layer(
    length: int, width: int, box_length: int, box_width: int, should_stop: Stop = never
) -> Layer:
    """The most boxes found to fit `length` by `width`, each lying either way, in few patches."""
    floor, unit = reduced(length, width, box_length, box_width)
    return scaled(remembered(search, should_stop, floor, THOROUGH), unit)


def scaled(layer: Layer, unit: int) -> Layer:
    patches = (
        Patch(x * unit, y * unit, along, across, length * unit, width * unit)
        for x, y, along, across, length, width in layer.patches
    )
    return Layer(tuple(patches))


def search(floor: Floor, effort: Effort, should_stop: Stop) -> Layer:
    bound, best = upper_bound(floor), tidied(simple_pattern(floor))
    if count_of(best) < bound and not should_stop():
        core, bands = peeled(relaxations(floor)[1], effort.most_points)
        found = bands + _partitioned(core, bound - count_of(bands), effort, should_stop)
        best = max(best, tidied(with_sides(found, floor.long, floor.short)), key=merit)
    return Layer(tuple(best))


def _partitioned(floor: Floor, enough: int, effort: Effort, should_stop: Stop) -> list[Patch]:
    from engine.solvers.layers.five_block import PINWHEEL_PATCHES, FiveBlockTable

    xs, ys = (raster_points(normal_points(floor, span, effort.most_points)) for span in floor[:2])
    table = FiveBlockTable(floor, xs, ys)
    table.fill(effort.five_block_budget, should_stop)
    if len(table.best()) > PINWHEEL_PATCHES:
        table.simplify(effort.five_block_budget // 2, should_stop)
    best, enough = table.best(), min(enough, upper_bound(floor))
    within_reach = (
        max(len(xs), len(ys)) <= _MOST_L_POINTS
        and len(xs) * len(ys) <= _MOST_L_RECTANGLES
        and floor.long <= _MOST_L_SIDE
        and enough <= _MOST_L_BOXES
    )
    if count_of(best) < enough and effort.l_budget and within_reach and not should_stop():
        from engine.solvers.layers.l_cuts import LSearch

        cuts = LSearch(table, effort.l_budget)
        while count_of(best) < enough and (found := cuts.pattern(count_of(best) + 1, should_stop)):
            best = found
    return best
