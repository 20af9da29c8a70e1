"""Builds dense towers, one after another, until no box is left.

A storey is a column of equal boxes. The next storey is the one that wastes least: what it takes off
the tower's top is lost all the way to the roof, and so is a gap under the roof that no box fits.
Each tower is tried on several of the largest footprints left, and the densest is kept.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, kernel

Table = NDArray[np.int32]

# A way in which a box of a kind may stand.
LENGTH, WIDTH, HEIGHT, KIND = range(4)
# The rules for a way: the heaviest box of another kind that it TAKES on top, how high its base may
# be, and the most that stand in one column.
TAKES, HIGHEST_BASE, MOST_LAYERS = range(3)
# A storey is NUMBER boxes that stand in one WAY.
TOWER, WAY, NUMBER = range(3)

MOST_STOREYS = 32
MOST_COMPARED = 1000
# The share that is expected to be lost of a gap in which some box still fits.
GAP_LOST = 0.1


class Stock(NamedTuple):
    """`ways` are in order of falling footprint. `left` and `weights` have an entry for each kind.

    No tower is taller than `height`. A gap under `least_gap` is taken to stay empty. Each tower is
    tried on so many `bases`.
    """

    ways: Table
    left: Table
    weights: NDArray[np.float64]
    rules: NDArray[np.float64]
    height: int
    least_gap: int
    bases: int


@inner
def _area(stock: Stock, way: int) -> float:
    return float(stock.ways[way, LENGTH]) * stock.ways[way, WIDTH]


@inner
def _column(stock: Stock, way: int, z: int) -> tuple[int, float]:
    """How many boxes to stack from `z` up, and the height that this is expected to waste."""
    rise, room = stock.ways[way, HEIGHT], stock.height - z
    within_rules = min(
        stock.rules[way, MOST_LAYERS], (stock.rules[way, HIGHEST_BASE] - z) / rise + 1
    )
    most = min(stock.left[stock.ways[way, KIND]], room // rise, int(within_rules))
    gap, usable = room - most * rise, GAP_LOST * 2 * stock.least_gap
    if gap >= stock.least_gap:
        return most, usable
    return (most - 1, usable) if most > 1 and gap > usable else (most, float(gap))


@inner
def _next_way(stock: Stock, below: int, z: int, in_tower: NDArray[np.bool_]) -> int:
    """The best way to go on from a storey that ends at `z`, or -1."""
    ways, room, top = stock.ways, stock.height - z, _area(stock, below)
    best, least, compared = -1, top * room, 0
    for way in range(below + 1, len(ways)):
        kind, waste = ways[way, KIND], (top - _area(stock, way)) * room
        if waste >= least or compared == MOST_COMPARED:
            break
        fits = (ways[way, LENGTH] <= ways[below, LENGTH]) & (ways[way, WIDTH] <= ways[below, WIDTH])
        fits &= (ways[way, HEIGHT] <= room) & (z <= stock.rules[way, HIGHEST_BASE])
        if fits and stock.left[kind] and not in_tower[kind]:
            compared += 1
            waste += _area(stock, way) * _column(stock, way, z)[1]
            if waste < least and stock.weights[kind] <= stock.rules[below, TAKES]:
                best, least = way, waste
    return best


@inner
def _tower(stock: Stock, base: int, in_tower: NDArray[np.bool_], rows: Table) -> tuple[int, float]:
    """Writes the storeys on a base. Returns how many there are, and the volume for each unit of floor."""
    way, count, z, volume = base, 0, 0, 0.0
    while way >= 0 and count < MOST_STOREYS:
        number = _column(stock, way, z)[0]
        rows[count, WAY], rows[count, NUMBER] = way, number
        in_tower[stock.ways[way, KIND]] = True
        count, z = count + 1, z + number * stock.ways[way, HEIGHT]
        volume += _area(stock, way) * number * stock.ways[way, HEIGHT]
        way = _next_way(stock, way, z, in_tower) if stock.rules[way, TAKES] >= 0 else -1
    for k in range(count):
        in_tower[stock.ways[rows[k, WAY], KIND]] = False
    return count, volume / _area(stock, base)


@kernel
def _stack(stock: Stock, in_tower: NDArray[np.bool_], storeys: Table) -> int:
    first = done = tower = 0
    while True:
        while first < len(stock.ways) and not stock.left[stock.ways[first, KIND]]:
            first += 1
        if first == len(stock.ways):
            return done
        tried, kept, densest = 0, 0, 0.0
        trial = storeys[done + MOST_STOREYS :]
        for base in range(first, len(stock.ways)):
            if tried == stock.bases:
                break
            if stock.left[stock.ways[base, KIND]]:
                count, density = _tower(stock, base, in_tower, trial)
                tried += 1
                if density > densest:
                    kept, densest = count, density
                    for k in range(count):
                        row = storeys[done + k]
                        row[TOWER], row[WAY], row[NUMBER] = tower, trial[k, WAY], trial[k, NUMBER]
        for k in range(done, done + kept):
            stock.left[stock.ways[storeys[k, WAY], KIND]] -= storeys[k, NUMBER]
        done, tower = done + kept, tower + 1


def stack_towers(stock: Stock) -> Table:
    """The storeys of all towers, each from the floor up. It uses up `stock.left`.

    No way may be taller than `stock.height`.
    """
    boxes = int(stock.left[np.unique(stock.ways[:, KIND])].sum())
    storeys = np.zeros((boxes + 2 * MOST_STOREYS, NUMBER + 1), np.int32)
    return storeys[: _stack(stock, np.zeros(len(stock.left), np.bool_), storeys)]
