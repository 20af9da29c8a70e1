"""Keeps the free spaces true as boxes come in and stops are finished.

Spaces overlap: each is as large as it can be. Every door has its own set, so that finishing a stop
can simply cut away what the stop's boxes hide from that door, or put out of the driver's reach.
Whatever then fits a space can be unloaded without moving anything.
"""

from typing import NamedTuple

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Limits, Scratch, Table
from engine.solvers.auto.kernels.vectors import HIGHS, LOWS, at_most, copy_row, touches
from engine.solvers.jit import inner, routine

ANY_DOOR = -1
OUTSIDE = -1  # a coordinate beyond the front wall, the left wall or the floor


class Cuboid(NamedTuple):
    x0: int
    y0: int
    z0: int
    x1: int
    y1: int
    z1: int


@inner
def cuboid(x0: int, y0: int, z0: int, x1: int, y1: int, z1: int) -> Cuboid:
    """Makes every field 64 bits wide, so that what takes a cuboid is compiled only once."""
    return Cuboid(x0, y0, z0, x1, y1, z1)


@inner
def copy_space(source: Table, row: int, target: Table, slot: int) -> None:
    copy_row(source, row, target, slot, c.SPACE_COLUMNS)


@inner
def remove_space(state: c.State, row: int) -> None:
    state.counters[c.SPACES] -= 1
    copy_space(state.spaces, state.counters[c.SPACES], state.spaces, row)


@inner
def arm_at(limits: Limits, base: int) -> int:
    return max(0, min(limits.reach_height - base, limits.arm))


@inner
def toward(rows: Table, row: int, axis: int, sign: int) -> int:
    """Where an item or a space ends toward a door, growing in that direction."""
    return rows[row, axis + c.HIGH] if sign > 0 else -rows[row, axis]


@inner
def overlap(one: Table, other: Table, axis: int) -> int:
    """The length that two items or spaces share along an axis. Below 0 it is the gap between them."""
    return min(one[axis + c.HIGH], other[axis + c.HIGH]) - max(one[axis], other[axis])


@inner
def holds(limits: Limits, outer: Table, a: int, inside: Table, b: int) -> bool:
    """Whether a space holds another of the same door. A grounded one must be level with it."""
    rising, falling = LOWS | 1 << c.DOOR, HIGHS | 1 << c.DOOR | limits.grounded << Z0
    wrong = ~at_most(outer, a, inside, b) & rising | ~at_most(inside, b, outer, a) & falling
    return bool(wrong == 0)


@inner
def _piece(spaces: Table, row: int, scratch: Scratch, side: int, at: int, least: int) -> None:
    """Notes the space with one side moved to `at`, if a box could still fit."""
    extent = at - spaces[row, side - c.HIGH] if side >= c.HIGH else spaces[row, side + c.HIGH] - at
    pieces, slot = scratch.pieces[side], scratch.piece_counts[side]
    if extent >= least and slot < len(pieces):
        copy_space(spaces, row, pieces, slot)
        pieces[slot, side], pieces[slot, c.IS_NEW] = at, least > 0
        pieces[slot, c.TRIED] = max(pieces[slot, c.TRIED], c.NEW)
        scratch.piece_counts[side] += 1


@inner
def _keep_largest(limits: Limits, state: c.State, scratch: Scratch) -> None:
    """Adds the new pieces that nothing holds. Only one that ends at the same cut could."""
    for side in range(6):
        pieces, count = scratch.pieces[side], scratch.piece_counts[side]
        for piece in range(count):
            if not pieces[piece, c.IS_NEW] or state.counters[c.SPACES] == len(state.spaces):
                continue
            for other in range(count):
                if holds(limits, pieces, other, pieces, piece) & (other != piece):
                    pieces[piece, c.DOOR] = ANY_DOOR
                    break
            else:
                copy_space(pieces, piece, state.spaces, state.counters[c.SPACES])
                state.counters[c.SPACES] += 1


@routine
def _cut(
    limits: Limits,
    doors: Table,
    state: c.State,
    scratch: Scratch,
    taken: Cuboid,
    door: int,
    keep_under: bool,
) -> None:
    """Takes a cuboid out of the spaces.

    For one door, the cuboid is the shade of an item, and also takes the spaces above it that the
    item keeps the driver too far from.
    """
    x0, y0, z0, x1, y1, z1 = taken
    spaces, row = state.spaces, 0
    axis, sign = doors[max(door, 0), c.AXIS], doors[max(door, 0), c.SIGN]
    far = (x1 if axis == X0 else y1) if sign > 0 else -y0
    for side in range(6):
        scratch.piece_counts[side] = 0
    near = (x0, y0, z0, x1, y1, z1 if door == ANY_DOOR else c.FAR)
    while row < state.counters[c.SPACES]:
        if not touches(spaces, row, near) or (door != ANY_DOOR and spaces[row, c.DOOR] != door):
            row += 1
            continue
        gap_x = max(spaces[row, X0] - x1, x0 - spaces[row, X1])
        gap_y = max(spaces[row, Y0] - y1, y0 - spaces[row, Y1])
        gap_z = max(spaces[row, Z0] - z1, z0 - spaces[row, Z1])
        hit = max(gap_x, gap_y, gap_z) < 0
        if door != ANY_DOOR and max(gap_x, gap_y) < 0 and not hit:
            hit = far - toward(spaces, row, axis, sign) > arm_at(limits, spaces[row, Z0])
            spaces[row, c.LANE] = spaces[row, c.LANE] if hit else max(spaces[row, c.LANE], far)
        if not hit:
            along, start = (X0, x1) if gap_x == 0 else (Y0, y1) if gap_y == 0 else (Z0, z1)
            side = along if spaces[row, along] == start else along + c.HIGH
            if (gap_x < 0) + (gap_y < 0) + (gap_z < 0) == 2 and min(-gap_x, -gap_y, -gap_z) == 0:
                _piece(spaces, row, scratch, side, spaces[row, side], 0)
            row += 1
            continue
        r = spaces[row]
        long_x = max(x0 - r[X0], r[X1] - x1) * (r[Y1] - r[Y0])
        long_y = max(y0 - r[Y0], r[Y1] - y1) * (r[X1] - r[X0])
        for turn in range(2):
            along = turn if long_x >= long_y else 1 - turn
            low, high = (x0, x1) if along == X0 else (y0, y1)
            _piece(spaces, row, scratch, along + c.HIGH, low, limits.least_side)
            _piece(spaces, row, scratch, along, high, limits.least_side)
            if limits.guillotine:
                spaces[row, along] = max(spaces[row, along], low)
                spaces[row, along + c.HIGH] = min(spaces[row, along + c.HIGH], high)
        if keep_under:
            _piece(spaces, row, scratch, Z1, z0, limits.least_height)
        if not limits.grounded and spaces[row, Z0] < z1 <= limits.reach_height:
            if door != ANY_DOOR:
                spaces[row, c.LANE] = max(spaces[row, c.LANE], far)
            _piece(spaces, row, scratch, Z0, z1, limits.least_height)
        remove_space(state, row)
    _keep_largest(limits, state, scratch)


@inner
def cut_item(limits: Limits, doors: Table, state: c.State, scratch: Scratch, item: int) -> None:
    """A grounded load never goes under a box, so what a box overhangs is given up."""
    r = state.items[item]
    keep_under = not limits.grounded or r[c.ITEM_BATCH] == c.OBSTACLE_BATCH
    taken = cuboid(r[X0], r[Y0], r[Z0], r[X1], r[Y1], r[Z1])
    _cut(limits, doors, state, scratch, taken, ANY_DOOR, keep_under)


@inner
def cut_section(limits: Limits, doors: Table, state: c.State, scratch: Scratch, end: int) -> None:
    """Takes all room from the front wall to `end`."""
    taken = cuboid(OUTSIDE, OUTSIDE, OUTSIDE, end, limits.width + 1, limits.height + 1)
    keep_under = False
    _cut(limits, doors, state, scratch, taken, ANY_DOOR, keep_under)


@inner
def shade(
    limits: Limits, doors: Table, state: c.State, scratch: Scratch, item: int, door: int
) -> None:
    """Takes from one door's spaces what the item hides from that door."""
    r, axis, sign = state.items[item], doors[door, c.AXIS], doors[door, c.SIGN]
    x0 = OUTSIDE if axis == X0 else r[X0]
    y0 = OUTSIDE if axis == Y0 and sign > 0 else r[Y0]
    y1 = limits.width + 1 if sign < 0 else r[Y1]
    taken, keep_under = cuboid(x0, y0, OUTSIDE, r[X1], y1, r[Z1]), False
    _cut(limits, doors, state, scratch, taken, door, keep_under)
