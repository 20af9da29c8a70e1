"""Fills the table of five-block patterns, from small rectangles to large.

A rectangle is a plain grid, two rectangles side by side, or a pinwheel: four rectangles round a
fifth. To beat the best count so far, the five together may leave only so much area bare, and most
pinwheels are dropped after one or two blocks because these already leave more.

A cell's score is its boxes times `BOX` less its patches, so that of equal counts the plainer wins.
"""

from engine.solvers.jit import kernel
from engine.solvers.layers.floor import Integers

# The columns of a cell. The cuts are indices of points, and 0 where there is no such cut.
SCORE, BOUND, LEFT, RIGHT, LOW, HIGH = range(6)
CELL_COLUMNS = 6
BOX = 1 << 20


@kernel
def fill_cells(
    cells: Integers,
    covered: Integers,
    xs: Integers,
    ys: Integers,
    x_gaps: Integers,
    y_gaps: Integers,
    box_area: int,
    place: int,
    work_limit: int,
    pinwheel_limit: int,
) -> tuple[int, int]:
    """Fills cells from `place` on, until the work is spent. Returns the next place and the work.

    It is one function because each further one adds to the wait for the compiler.
    """
    work, rows = 0, len(ys)
    while place < covered.size and work < work_limit:
        x, y = place // rows, place % rows
        place += 1
        cell = cells[x, y]
        best = cell[SCORE]
        for left in range(1, x):
            score = cells[left, y, SCORE] + cells[x_gaps[x, left], y, SCORE]
            if score > best:
                best, cell[LEFT] = score, left
        for low in range(1, y):
            score = cells[x, low, SCORE] + cells[x, y_gaps[y, low], SCORE]
            if score > best:
                best, cell[LEFT], cell[LOW] = score, 0, low
        work += x + y
        count, give_up = (best + BOX - 1) // BOX, work + pinwheel_limit
        spare = xs[x] * ys[y] - (count + 1) * box_area
        for left in range(1, x):
            after_left = x_gaps[x, left]
            if count >= cell[BOUND] or work >= give_up:
                break
            if x_gaps[x, after_left] != left:  # not a raster point of this rectangle
                continue
            for low in range(1, y):
                above_low = y_gaps[y, low]
                bare_one = xs[left] * (ys[y] - ys[low]) - covered[left, above_low]
                work += 2
                if bare_one > spare or y_gaps[y, above_low] != low:
                    continue
                for right in range(left + 1, after_left + 1):  # the rest are half turns of these
                    after_right = x_gaps[x, right]
                    bare_two = bare_one + xs[right] * ys[low] - covered[right, low]
                    work += 2
                    if bare_two > spare or x_gaps[x, after_right] != right:
                        continue
                    work += y - low
                    for high in range(low + 1, y):
                        score = (
                            cells[left, above_low, SCORE]
                            + cells[right, low, SCORE]
                            + cells[after_right, high, SCORE]
                            + cells[after_left, y_gaps[y, high], SCORE]
                            + cells[x_gaps[right, left], y_gaps[high, low], SCORE]
                        )
                        if score > best:
                            best, count = score, (score + BOX - 1) // BOX
                            cell[LEFT], cell[RIGHT], cell[LOW], cell[HIGH] = left, right, low, high
        cell[SCORE], covered[x, y] = best, count * box_area
    return place, work
