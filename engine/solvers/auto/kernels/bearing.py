"""What each item carries, and whether it may."""

from engine.solvers.auto.kernels.columns import (
    BLOCK,
    BORNE,
    COLUMN_AREA,
    COLUMN_WEIGHT,
    FLOOR_ONLY,
    HEIGHT,
    ITEMS,
    LENGTH,
    LIKE_ON_TOP,
    LIMIT,
    MOST_LAYERS,
    PARTS,
    PASSED,
    PEAK,
    PRESSES,
    ROUNDING,
    SEAT,
    SPARE,
    TAKES,
    TOP_BASE,
    UNIT_X,
    UNIT_Y,
    WEIGHT,
    WIDTH,
    X0,
    X1,
    Y0,
    Y1,
    Z0,
    Z1,
    Figures,
    State,
    Table,
    Tables,
)
from engine.solvers.auto.kernels.spaces import overlap
from engine.solvers.jit import inner, routine


@inner
def seat(block: Table, space: Table) -> float:
    """The area on which the block's least supported column of boxes rests."""
    along = block[UNIT_X] - max(0, block[LENGTH] - (space[X1] - space[X0]))
    across = block[UNIT_Y] - max(0, block[WIDTH] - (space[Y1] - space[Y0]))
    return float(max(0, along)) * max(0, across)


@inner
def _rests_on(items: Table, upper: int, lower: int) -> bool:
    return (
        (items[lower, Z1] == items[upper, Z0])
        & (items[lower, X0] < items[upper, X1]) & (items[lower, X1] > items[upper, X0])
        & (items[lower, Y0] < items[upper, Y1]) & (items[lower, Y1] > items[upper, Y0])
    )  # fmt: skip


@routine
def may_stack(tables: Tables, state: State, above: Figures) -> bool:
    """Whether `heavy_below` and the handling let the new item rest on those under it.

    `above[k, 0]` becomes the most layers of the new item's kind that stand on item k.
    """
    items, new, fixed = state.items, state.counters[ITEMS], len(tables.fixed_takes)
    figures, kind = tables.figures[items[new, BLOCK]], tables.blocks[items[new, BLOCK], PARTS]
    if figures[FLOOR_ONLY]:
        return False
    for k in range(new):
        if _rests_on(items, new, k):
            block = max(items[k, BLOCK], 0)
            takes = tables.fixed_takes[k] if k < fixed else tables.figures[block, TAKES]
            if figures[PRESSES] > takes * ROUNDING:
                return False
            is_unlike = k >= fixed and tables.blocks[block, PARTS] != kind
            if is_unlike and tables.figures[block, LIKE_ON_TOP]:
                return False
    if not figures[MOST_LAYERS]:
        return True
    for k in range(new + 1):
        above[k, 0] = 0
    for upper in range(new, fixed - 1, -1):
        own = tables.blocks[items[upper, BLOCK]]
        if own[PARTS] == kind and (upper == new or above[upper, 0]):
            layers = above[upper, 0] + own[HEIGHT] // (own[HEIGHT] - own[TOP_BASE])
            if layers > figures[MOST_LAYERS]:
                return False
            for lower in range(fixed, upper):
                if _rests_on(items, upper, lower):
                    above[lower, 0] = max(above[lower, 0], layers)
    return True


@routine
def bear(tables: Tables, state: State, resting: float, bearing: Figures) -> bool:
    """Passes the new item's weight down. Returns whether every box can bear it.

    A grid is judged by its most loaded column, which is exact for single boxes and safe otherwise.
    Items rest only on earlier ones, so one backward pass is enough. `resting` is the item's `seat`.
    """
    items, new = state.items, state.counters[ITEMS]
    block = tables.blocks[items[new, BLOCK]]
    figures = tables.figures[items[new, BLOCK]]
    row = bearing[new]
    row[BORNE] = row[PEAK] = row[PASSED] = 0.0
    row[LIMIT], row[SEAT] = figures[SPARE], resting
    row[COLUMN_AREA] = float(block[UNIT_X]) * block[UNIT_Y]
    row[COLUMN_WEIGHT] = figures[WEIGHT] * row[COLUMN_AREA] / block[LENGTH] / block[WIDTH]
    for upper in range(new, -1, -1):
        row = bearing[upper]
        borne = min(row[BORNE], row[PEAK] * row[COLUMN_AREA])
        if borne > max(row[LIMIT], 0.0) * ROUNDING:
            return False
        pressure = (row[COLUMN_WEIGHT] + borne) / row[SEAT]
        more = pressure - row[PASSED]
        if items[upper, Z0] == 0 or (upper < new and more <= pressure * 1e-12):
            continue
        row[PASSED] = pressure
        for lower in range(upper):
            if items[lower, Z1] != items[upper, Z0]:
                continue
            along = overlap(items[lower], items[upper], X0)
            across = overlap(items[lower], items[upper], Y0)
            if along > 0 and across > 0:
                if bearing[lower, LIMIT] < 0:
                    return False
                area = min(float(along) * across, bearing[lower, COLUMN_AREA])
                bearing[lower, BORNE] += more * area
                bearing[lower, PEAK] = max(bearing[lower, PEAK], pressure)
    return True
