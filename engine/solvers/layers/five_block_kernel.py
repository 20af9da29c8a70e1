"""Fills the table of five-block patterns, from small rectangles to large.

A rectangle is a plain grid, two rectangles side by side, or a pinwheel: four rectangles round a
fifth. To beat the best count so far, the five together may leave only so much area bare, and most
pinwheels are dropped after one or two blocks because these already leave more.

A cell's score is its boxes times `BOX` less its patches, so that of equal counts the plainer wins.
"""

from engine.solvers.jit import inner, kernel
from engine.solvers.layers.floor import Integers

# The columns of a cell. Pinwheels are tried until the score reaches the goal. The cuts are indices
# of points, and 0 where there is no such cut.
SCORE, GOAL, COVERED, LEFT, RIGHT, LOW, HIGH = range(7)
CELL_COLUMNS = 7
BOX = 1 << 20


@kernel
def fill_cells(
    cells: Integers,
    xs: Integers,
    ys: Integers,
    x_gaps: Integers,
    y_gaps: Integers,
    box_area: int,
    gain: int,
    place: int,
    work_limit: int,
    pinwheel_limit: int,
) -> tuple[int, int]:
    """Fills cells from `place` on, until the work is spent. Returns the next place and the work.

    Pinwheels are sought that hold `gain` more boxes: 1 for fuller ones, or 0 for plainer ones.
    """
    work, rows = 0, ys.size
    while place < xs.size * rows and work < work_limit:
        x, y = place // rows, place % rows
        _try_straight_cuts(cells, x_gaps, y_gaps, x, y)
        spare = xs[x] * ys[y] - ((cells[x, y, SCORE] + BOX - 1) // BOX + gain) * box_area
        work += x + y + _try_pinwheels(cells, xs, ys, x_gaps, y_gaps, x, y, spare, pinwheel_limit)
        cells[x, y, COVERED] = (cells[x, y, SCORE] + BOX - 1) // BOX * box_area
        place += 1
    return place, work


@inner
def _try_straight_cuts(cells: Integers, x_gaps: Integers, y_gaps: Integers, x: int, y: int) -> None:
    cell = cells[x, y]
    for left in range(1, x):
        score = cells[left, y, SCORE] + cells[x_gaps[x, left], y, SCORE]
        if score > cell[SCORE]:
            cell[SCORE], cell[LEFT], cell[RIGHT] = score, left, 0
    for low in range(1, y):
        score = cells[x, low, SCORE] + cells[x, y_gaps[y, low], SCORE]
        if score > cell[SCORE]:
            cell[SCORE], cell[LEFT], cell[RIGHT], cell[LOW] = score, 0, 0, low


@inner
def _try_pinwheels(
    cells: Integers,
    xs: Integers,
    ys: Integers,
    x_gaps: Integers,
    y_gaps: Integers,
    x: int,
    y: int,
    spare: int,
    work_limit: int,
) -> int:
    """Tries those that cut at raster points and leave at most `spare` bare. Returns the work."""
    cell, work = cells[x, y], 0
    for left in range(1, x):
        after_left = x_gaps[x, left]
        if cell[SCORE] >= cell[GOAL] or work >= work_limit:
            break
        if x_gaps[x, after_left] != left:
            continue
        for low in range(1, y):
            above_low = y_gaps[y, low]
            bare_one = xs[left] * (ys[y] - ys[low]) - cells[left, above_low, COVERED]
            work += 2
            if bare_one > spare or y_gaps[y, above_low] != low:
                continue
            for right in range(left + 1, after_left + 1):  # the rest are half turns of these
                after_right = x_gaps[x, right]
                bare_two = bare_one + xs[right] * ys[low] - cells[right, low, COVERED]
                work += 2
                if bare_two > spare or x_gaps[x, after_right] != right:
                    continue
                work += y - low
                first_two = cells[left, above_low, SCORE] + cells[right, low, SCORE]
                for high in range(low + 1, y):
                    score = (
                        first_two
                        + cells[after_right, high, SCORE]
                        + cells[after_left, y_gaps[y, high], SCORE]
                        + cells[x_gaps[right, left], y_gaps[high, low], SCORE]
                    )
                    if score > cell[SCORE]:
                        cell[SCORE] = score
                        cell[LEFT], cell[RIGHT], cell[LOW], cell[HIGH] = left, right, low, high
    return work
