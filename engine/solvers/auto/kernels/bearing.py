"""What each item carries, and whether it may."""

from engine.solvers.auto.kernels.columns import (
    BEARING_COLUMNS,
    BLOCK,
    BORNE,
    COLUMN_AREA,
    COLUMN_WEIGHT,
    ITEMS,
    LENGTH,
    LIMIT,
    PASSED,
    PEAK,
    PRESSES,
    ROUNDING,
    SEAT,
    SPARE,
    TAKES,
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
from engine.solvers.jit import inner, routine


@inner
def seat(block: Table, space: Table) -> float:
    """The area on which the block's least supported column of boxes rests."""
    along = block[UNIT_X] - max(0, block[LENGTH] - (space[X1] - space[X0]))
    across = block[UNIT_Y] - max(0, block[WIDTH] - (space[Y1] - space[Y0]))
    return float(max(0, along)) * max(0, across)


@inner
def crushes(tables: Tables, state: State) -> bool:
    """Whether the new item is too heavy for one that it would rest on, by `heavy_below`."""
    items, item = state.items, state.items[state.counters[ITEMS]]
    presses = tables.figures[item[BLOCK], PRESSES]
    for k in range(state.counters[ITEMS]):
        under = (items[k, Z1] == item[Z0]) & (items[k, X0] < item[X1]) & (items[k, X1] > item[X0])
        if under & (items[k, Y0] < item[Y1]) & (items[k, Y1] > item[Y0]):
            is_fixed = k < len(tables.fixed_takes)
            takes = tables.fixed_takes[k] if is_fixed else tables.figures[items[k, BLOCK], TAKES]
            if presses > takes * ROUNDING:
                return True
    return False


@routine
def bear(tables: Tables, state: State, space: Table, bearing: Figures) -> bool:
    """Passes the new item's weight down. Returns whether every box can bear it.

    A grid is judged by its most loaded column, which is exact for single boxes and safe otherwise.
    Items rest only on earlier ones, so one backward pass is enough.
    """
    items, new = state.items, state.counters[ITEMS]
    block, figures, row = (
        tables.blocks[items[new, BLOCK]],
        tables.figures[items[new, BLOCK]],
        bearing[new],
    )
    row[BORNE] = row[PEAK] = row[PASSED] = 0.0
    row[LIMIT], row[SEAT] = figures[SPARE], seat(block, space)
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
            along = min(items[lower, X1], items[upper, X1]) - max(
                items[lower, X0], items[upper, X0]
            )
            across = min(items[lower, Y1], items[upper, Y1]) - max(
                items[lower, Y0], items[upper, Y0]
            )
            if along > 0 and across > 0:
                if bearing[lower, LIMIT] < 0:
                    return False
                bearing[lower, BORNE] += more * min(
                    float(along) * across, bearing[lower, COLUMN_AREA]
                )
                bearing[lower, PEAK] = max(bearing[lower, PEAK], pressure)
    return True


@inner
def copy_bearing(source: Figures, target: Figures, count: int) -> None:
    for row in range(count):
        for column in range(BEARING_COLUMNS):
            target[row, column] = source[row, column]
