"""Costs for every cell of a plane at once, in loops that the compiler makes into vector code."""

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, routine
from engine.solvers.overlap import columns as c
from engine.solvers.overlap.columns import CELLS, Costs, Table
from engine.solvers.overlap.faults import A_FLOOR_LACKING, LEAST_DEPTH, LEAST_LACK

Single = np.float32
ZERO, DEEPER = Single(0), Single(LEAST_DEPTH)
ROUNDING = 3e-7


@inner
def _depth(at: Single, start: Single, end: Single, deepest: Single) -> Single:
    """How far a box at this position is in, if it enters at `start` and is through at `end`."""
    steps = at - start if at - start < end - at else end - at
    return steps if steps < deepest else deepest


@inner
def _passage(low: int, high: int, deepest: int, size: int) -> tuple[Single, Single, Single]:
    return Single(low - size), Single(high), Single(deepest)


@routine
def draw_zone(plane: Costs, planes: Costs, zone: Table, way: Table, space: Table) -> None:
    """The severity of the clash with a zone, seen from above."""
    x0, x1, x_most = _passage(zone[c.X0], zone[c.X1], zone[c.DEEPEST + c.X], way[c.X])
    y0, y1, y_most = _passage(zone[c.Y0], zone[c.Y1], zone[c.DEEPEST + c.Y], way[c.Y])
    x_scale, y_scale = Single(1 / space[c.X]), Single(1 / space[c.Y])
    xs, ys = planes[c.AT_X], planes[c.AT_Y]
    for cell in range(CELLS):
        along, across = _depth(xs[cell], x0, x1, x_most), _depth(ys[cell], y0, y1, y_most)
        clash = (along * x_scale + DEEPER) * (across * y_scale + DEEPER)
        plane[cell] = clash if (along > ZERO) & (across > ZERO) else ZERO


@routine
def add_contact(planes: Costs, item: Table, way: Table) -> None:
    """Adds the area that the box shares with an item, seen from above, to the plane HELD."""
    length, width = item[c.X1] - item[c.X0], item[c.Y1] - item[c.Y0]
    x0, x1, x_most = _passage(item[c.X0], item[c.X1], min(length, way[c.X]), way[c.X])
    y0, y1, y_most = _passage(item[c.Y0], item[c.Y1], min(width, way[c.Y]), way[c.Y])
    xs, ys, held = planes[c.AT_X], planes[c.AT_Y], planes[c.HELD]
    for cell in range(CELLS):
        along, across = _depth(xs[cell], x0, x1, x_most), _depth(ys[cell], y0, y1, y_most)
        held[cell] += along * across if (along > ZERO) & (across > ZERO) else ZERO


@routine
def charge_lack(planes: Costs, area: int, floor: int, weight: float) -> None:
    """Adds the cost of holding less than the area, and clears the plane HELD."""
    wanted, least = Single(area * (1 - ROUNDING)), Single(LEAST_LACK * weight)
    slope, held, costs = Single(A_FLOOR_LACKING * weight / floor), planes[c.HELD], planes[c.COST]
    for cell in range(CELLS):
        lack = wanted - held[cell]
        costs[cell] += lack * slope + least if lack > ZERO else ZERO
        held[cell] = ZERO


@inner
def add_scaled(total: Costs, plane: Costs, factor: float) -> None:
    times = Single(factor)
    for cell in range(CELLS):
        total[cell] += times * plane[cell]


@inner
def cheapest_cell(bits: NDArray[np.int32]) -> int:
    least, found = bits[0], 0
    for cell in range(CELLS):
        least = min(least, bits[cell])
    while bits[found] != least:
        found += 1
    return found
