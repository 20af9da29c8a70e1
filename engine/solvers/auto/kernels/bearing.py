"""What each item carries, and whether it may."""

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Figures, State, Table
from engine.solvers.auto.kernels.spaces import overlap
from engine.solvers.jit import inner, routine


@inner
def seat(block: Table, space: Table) -> float:
    """The area on which the block's least supported column of boxes rests."""
    along = block[c.UNIT_X] - max(0, block[c.LENGTH] - (space[X1] - space[X0]))
    across = block[c.UNIT_Y] - max(0, block[c.WIDTH] - (space[Y1] - space[Y0]))
    return float(max(0, along)) * max(0, across)


@inner
def _rests_on(items: Table, upper: int, lower: int) -> bool:
    return (
        (items[lower, Z1] == items[upper, Z0])
        & (items[lower, X0] < items[upper, X1]) & (items[lower, X1] > items[upper, X0])
        & (items[lower, Y0] < items[upper, Y1]) & (items[lower, Y1] > items[upper, Y0])
    )  # fmt: skip


@routine
def may_stack(tables: c.Tables, state: State, above: Figures) -> bool:
    """Whether `heavy_below`, `firm_base` and the handling let the new item rest on those under it.

    `above[k, 0]` becomes the most layers of the new item's kind that stand on item k.
    """
    items, new, fixed = state.items, state.counters[c.ITEMS], len(tables.fixed_takes)
    figures, kind = tables.figures[items[new, c.BLOCK]], tables.blocks[items[new, c.BLOCK], c.PARTS]
    is_mixed = tables.blocks[items[new, c.BLOCK], c.PART_COUNT] > 1
    for k in range(new):
        if _rests_on(items, new, k):
            block = max(items[k, c.BLOCK], 0)
            takes = tables.fixed_takes[k] if k < fixed else tables.figures[block, c.TAKES]
            if figures[c.PRESSES] > takes * c.ROUNDING:
                return False
            is_unlike = k >= fixed and (is_mixed or tables.blocks[block, c.PARTS] != kind)
            if is_unlike and tables.figures[block, c.LIKE_ON_TOP]:
                return False
    if not figures[c.MOST_LAYERS]:
        return True
    for k in range(new + 1):
        above[k, 0] = 0
    for upper in range(new, fixed - 1, -1):
        own = tables.blocks[items[upper, c.BLOCK]]
        if own[c.PARTS] == kind and (upper == new or above[upper, 0]):
            layers = above[upper, 0] + own[c.HEIGHT] // (own[c.HEIGHT] - own[c.TOP_BASE])
            if layers > figures[c.MOST_LAYERS]:
                return False
            for lower in range(fixed, upper):
                if _rests_on(items, upper, lower):
                    above[lower, 0] = max(above[lower, 0], layers)
    return True


@routine
def bear(tables: c.Tables, state: State, resting: float, bearing: Figures) -> bool:
    """Passes the new item's weight down. Returns whether every box, and the floor, can bear it.

    A grid is judged by its most loaded column, which is exact for single boxes and safe otherwise.
    Items rest only on earlier ones, so one backward pass is enough. `resting` is the item's `seat`.
    """
    items, new = state.items, state.counters[c.ITEMS]
    block = tables.blocks[items[new, c.BLOCK]]
    figures = tables.figures[items[new, c.BLOCK]]
    row = bearing[new]
    row[c.BORNE] = row[c.PEAK] = row[c.PASSED] = 0.0
    row[c.LIMIT], row[c.SEAT] = figures[c.SPARE], resting
    if items[new, Z0] == 0:
        row[c.LIMIT] = min(row[c.LIMIT], figures[c.FLOOR_SPARE])
    row[c.COLUMN_AREA] = float(block[c.UNIT_X]) * block[c.UNIT_Y]
    row[c.COLUMN_WEIGHT] = figures[c.WEIGHT] * row[c.COLUMN_AREA] / block[c.LENGTH] / block[c.WIDTH]
    for upper in range(new, -1, -1):
        row = bearing[upper]
        borne = min(row[c.BORNE], row[c.PEAK] * row[c.COLUMN_AREA])
        if borne > max(row[c.LIMIT], 0.0) * c.ROUNDING:
            return False
        pressure = (row[c.COLUMN_WEIGHT] + borne) / row[c.SEAT]
        more = pressure - row[c.PASSED]
        if items[upper, Z0] == 0 or (upper < new and more <= pressure * 1e-12):
            continue
        row[c.PASSED] = pressure
        for lower in range(upper):
            if items[lower, Z1] != items[upper, Z0]:
                continue
            along = overlap(items[lower], items[upper], X0)
            across = overlap(items[lower], items[upper], Y0)
            if along > 0 and across > 0:
                if bearing[lower, c.LIMIT] < 0:
                    return False
                area = min(float(along) * across, bearing[lower, c.COLUMN_AREA])
                bearing[lower, c.BORNE] += more * area
                bearing[lower, c.PEAK] = max(bearing[lower, c.PEAK], pressure)
    return True
