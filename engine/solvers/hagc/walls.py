"""Walls: rows of strips along one side of the floor that is left (Algorithms 4 and 5)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.solvers.hagc.strips import Strip, StripBuilder
from engine.solvers.hagc.tabu import Ints, Knapsack, Trail, best_filling

X, Y = 0, 1

Pair = tuple[int, int]


class Tower(NamedTuple):
    """A strip in its place. `size` is its footprint along x and y."""

    position: Pair
    size: Pair
    strip: Strip


class Wall(NamedTuple):
    """It runs `along` an axis from the corner of the floor that was left. `fill` is from 0 to 1."""

    position: Pair
    size: Pair
    along: int
    towers: tuple[Tower, ...]
    volume: float
    fill: float
    trail: Trail


def candidate_walls(
    builder: StripBuilder, stock: Ints, corner: Pair, floor: Pair
) -> Iterator[Wall]:
    """Up to four: along x or along y, with the initial strip one way round or the other."""
    initial = builder.initial(stock, *floor)
    if initial is None:
        return
    strips = list(dict.fromkeys([initial, *builder.derived(stock, *floor)]))
    for along in (X, Y):
        for depth, breadth in dict.fromkeys(
            [(initial.long, initial.short), (initial.short, initial.long)]
        ):
            if depth <= floor[1 - along] and breadth <= floor[along]:
                yield _wall(builder, strips, stock, corner, along, floor[along], depth)


def _wall(
    builder: StripBuilder,
    strips: list[Strip],
    stock: Ints,
    corner: Pair,
    along: int,
    length: int,
    depth: int,
) -> Wall:
    def extent(strip: Strip) -> int:
        return strip.short if strip.long <= depth else strip.long

    strips = [strip for strip in strips if strip.short <= depth and extent(strip) <= length]
    needs = np.array([np.bincount([x.type for x in s.layers], None, len(stock)) for s in strips])
    types = np.flatnonzero(needs.any(0))
    needs = np.ascontiguousarray(needs[:, types], np.int64)
    sack = Knapsack(
        room=length,
        extents=np.array([extent(strip) for strip in strips], np.int64),
        worths=np.array([strip.volume for strip in strips])
        / (float(length) * depth * builder.height),
        needs=needs,
        stock=stock[types],
        clash=np.zeros((len(strips), len(strips)), bool),
        least=0,
    )
    copies = min(
        length // extent(strips[0]), int((sack.stock[needs[0] > 0] // needs[0][needs[0] > 0]).min())
    )
    counts, trail = best_filling(sack, copies, builder.settings.tenure, builder.settings.iterations)

    def oriented(run: int, across: int) -> Pair:
        return (run, across) if along == X else (across, run)

    towers, at = [], corner[along]
    for strip in (
        strip for strip, count in zip(strips, counts.tolist(), strict=True) for _ in range(count)
    ):
        size = oriented(extent(strip), strip.long + strip.short - extent(strip))
        towers.append(Tower(oriented(at, corner[1 - along]), size, strip))
        at += extent(strip)
    volume = sum(tower.strip.volume for tower in towers)
    depth = max(tower.size[1 - along] for tower in towers)
    fill = volume / (float(length) * depth * builder.height)
    return Wall(corner, oriented(length, depth), along, tuple(towers), volume, fill, trail)
