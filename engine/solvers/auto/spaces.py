"""Keeps the free spaces true as boxes come in and stops are finished.

Spaces overlap: each is as large as it can be. Every door has its own set, so that finishing a stop
can simply cut away what the stop's boxes hide from that door, or put out of the driver's reach.
Whatever then fits a space can be unloaded without moving anything.
"""

from engine.solvers.auto.columns import (
    AXIS,
    DOOR,
    END,
    FAR,
    FIXED,
    GROUND,
    GROUP,
    HIGH,
    IS_NEW,
    ITEM_GROUP,
    ITEMS,
    LANE,
    NEW,
    OBSTACLE_GROUP,
    SIGN,
    SPACE_COLUMNS,
    SPACES,
    START,
    TRIED,
    X0,
    X1,
    Y0,
    Y1,
    Z0,
    Z1,
    Limits,
    Scratch,
    State,
    Table,
)
from engine.solvers.jit import inner, routine

ANY_DOOR = -1


@inner
def copy_space(source: Table, row: int, target: Table, slot: int) -> None:
    for column in range(SPACE_COLUMNS):
        target[slot, column] = source[row, column]


@inner
def remove_space(state: State, row: int) -> None:
    state.counters[SPACES] -= 1
    copy_space(state.spaces, state.counters[SPACES], state.spaces, row)


@inner
def arm_at(limits: Limits, base: int) -> int:
    return max(0, min(limits.reach_height - base, limits.arm))


@inner
def toward(rows: Table, row: int, axis: int, sign: int) -> int:
    """Where an item or a space ends toward a door, growing in that direction."""
    return rows[row, axis + HIGH] if sign > 0 else -rows[row, axis]


@inner
def _holds(limits: Limits, outer: Table, a: int, inside: Table, b: int) -> bool:
    return (
        (outer[a, X0] <= inside[b, X0]) & (outer[a, X1] >= inside[b, X1])
        & (outer[a, Y0] <= inside[b, Y0]) & (outer[a, Y1] >= inside[b, Y1])
        & (outer[a, Z0] <= inside[b, Z0]) & (outer[a, Z1] >= inside[b, Z1])
        & (outer[a, DOOR] == inside[b, DOOR])
        & ((outer[a, Z0] == inside[b, Z0]) | (not limits.grounded))
    )  # fmt: skip


@inner
def _piece(spaces: Table, row: int, scratch: Scratch, side: int, at: int, least: int) -> None:
    """Notes the space with one side moved to `at`, if a box could still fit."""
    extent = at - spaces[row, side - HIGH] if side >= HIGH else spaces[row, side + HIGH] - at
    pieces, slot = scratch.pieces[side], scratch.piece_counts[side]
    if extent >= least and slot < len(pieces):
        copy_space(spaces, row, pieces, slot)
        pieces[slot, side], pieces[slot, IS_NEW] = at, least > 0
        pieces[slot, TRIED] = max(pieces[slot, TRIED], NEW)
        scratch.piece_counts[side] += 1


@inner
def _keep_largest(limits: Limits, state: State, scratch: Scratch) -> None:
    """Adds the new pieces that nothing holds. Only one that ends at the same cut could."""
    for side in range(6):
        pieces, count = scratch.pieces[side], scratch.piece_counts[side]
        for piece in range(count):
            if not pieces[piece, IS_NEW] or state.counters[SPACES] == len(state.spaces):
                continue
            for other in range(count):
                if _holds(limits, pieces, other, pieces, piece) & (other != piece):
                    pieces[piece, DOOR] = ANY_DOOR
                    break
            else:
                copy_space(pieces, piece, state.spaces, state.counters[SPACES])
                state.counters[SPACES] += 1


@routine
def cut(
    limits: Limits,
    state: State,
    scratch: Scratch,
    x0: int,
    y0: int,
    z0: int,
    x1: int,
    y1: int,
    z1: int,
    keep_under: bool,
    door: int,
    axis: int,
    sign: int,
) -> None:
    """Takes a cuboid out of the spaces.

    For one door, the cuboid is the shadow of an item, and also takes the spaces above it that the
    item keeps the driver too far from.
    """
    spaces, row = state.spaces, 0
    far = (x1 if axis == X0 else y1) if sign > 0 else -y0
    for side in range(6):
        scratch.piece_counts[side] = 0
    while row < state.counters[SPACES]:
        gap_x = max(spaces[row, X0] - x1, x0 - spaces[row, X1])
        gap_y = max(spaces[row, Y0] - y1, y0 - spaces[row, Y1])
        gap_z = max(spaces[row, Z0] - z1, z0 - spaces[row, Z1])
        if (max(gap_x, gap_y) > 0) | (gap_z > 0 if door == ANY_DOOR else spaces[row, DOOR] != door):
            row += 1
            continue
        hit = max(gap_x, gap_y, gap_z) < 0
        if door != ANY_DOOR and max(gap_x, gap_y) < 0 and not hit:
            hit = far - toward(spaces, row, axis, sign) > arm_at(limits, spaces[row, Z0])
            spaces[row, LANE] = spaces[row, LANE] if hit else max(spaces[row, LANE], far)
        if not hit:
            along, start = (X0, x1) if gap_x == 0 else (Y0, y1) if gap_y == 0 else (Z0, z1)
            side = along if spaces[row, along] == start else along + HIGH
            if (gap_x < 0) + (gap_y < 0) + (gap_z < 0) == 2 and min(-gap_x, -gap_y, -gap_z) == 0:
                _piece(spaces, row, scratch, side, spaces[row, side], 0)
            row += 1
            continue
        long_x = max(x0 - spaces[row, X0], spaces[row, X1] - x1) * (
            spaces[row, Y1] - spaces[row, Y0]
        )
        long_y = max(y0 - spaces[row, Y0], spaces[row, Y1] - y1) * (
            spaces[row, X1] - spaces[row, X0]
        )
        for turn in range(2):
            along = turn if long_x >= long_y else 1 - turn
            low, high = (x0, x1) if along == X0 else (y0, y1)
            _piece(spaces, row, scratch, along + HIGH, low, limits.least_side)
            _piece(spaces, row, scratch, along, high, limits.least_side)
            if limits.guillotine:
                spaces[row, along] = max(spaces[row, along], low)
                spaces[row, along + HIGH] = min(spaces[row, along + HIGH], high)
        if keep_under:
            _piece(spaces, row, scratch, Z1, z0, limits.least_height)
        if not limits.grounded and spaces[row, Z0] < z1 <= limits.reach_height:
            if door != ANY_DOOR:
                spaces[row, LANE] = max(spaces[row, LANE], far)
            _piece(spaces, row, scratch, Z0, z1, limits.least_height)
        remove_space(state, row)
    _keep_largest(limits, state, scratch)


@inner
def cut_item(limits: Limits, state: State, scratch: Scratch, item: int) -> None:
    """A grounded load never goes under a box, so what a box overhangs is given up."""
    r = state.items[item]
    under = not limits.grounded or r[ITEM_GROUP] == OBSTACLE_GROUP
    cut(limits, state, scratch, r[X0], r[Y0], r[Z0], r[X1], r[Y1], r[Z1], under, ANY_DOOR, 0, 0)


@inner
def shade(
    limits: Limits, doors: Table, state: State, scratch: Scratch, item: int, door: int
) -> None:
    r, axis, sign = state.items[item], doors[door, AXIS], doors[door, SIGN]
    x0 = -1 if axis == X0 else r[X0]
    y0 = -1 if axis == Y0 and sign > 0 else r[Y0]
    y1 = limits.width + 1 if sign < 0 else r[Y1]
    cut(limits, state, scratch, x0, y0, -1, r[X1], y1, r[Z1], False, door, axis, sign)


@inner
def _join(
    pieces: Table, piece: int, spaces: Table, row: int, along: int, slot: int, least: int
) -> bool:
    """Writes the largest rectangle that runs through two level ones, if it is anything new."""
    across = 1 - along
    low = min(pieces[piece, along], spaces[row, along])
    high = max(pieces[piece, along + HIGH], spaces[row, along + HIGH])
    one = pieces[piece, along + HIGH] - pieces[piece, along]
    other = spaces[row, along + HIGH] - spaces[row, along]
    side = max(pieces[piece, across], spaces[row, across])
    end = min(pieces[piece, across + HIGH], spaces[row, across + HIGH])
    if not max(one, other) < high - low <= one + other or end - side < least:
        return False
    copy_space(pieces, piece, pieces, slot)
    pieces[slot, along], pieces[slot, along + HIGH] = low, high
    pieces[slot, across], pieces[slot, across + HIGH] = side, end
    pieces[slot, Z1] = min(pieces[piece, Z1], spaces[row, Z1])
    pieces[slot, LANE] = max(pieces[piece, LANE], spaces[row, LANE])
    return True


@inner
def _merge_in(limits: Limits, state: State, pieces: Table) -> None:
    """Adds the first piece to the spaces, with all that it forms together with level neighbours."""
    spaces, count, piece = state.spaces, 1, 0
    while piece < count and state.counters[SPACES] < len(spaces):
        row, held, before = 0, False, count
        while row < state.counters[SPACES] and not (held or limits.guillotine):
            if spaces[row, Z0] != pieces[piece, Z0] or spaces[row, DOOR] != pieces[piece, DOOR]:
                row += 1
            elif _holds(limits, spaces, row, pieces, piece):
                held, count = True, before
            elif _holds(limits, pieces, piece, spaces, row):
                remove_space(state, row)
            else:
                for along in range(2 if count < len(pieces) - 2 else 0):
                    count += _join(pieces, piece, spaces, row, along, count, limits.least_side)
                row += 1
        if not held:
            copy_space(pieces, piece, spaces, state.counters[SPACES])
            state.counters[SPACES] += 1
        piece += 1


@routine
def add_surface(
    limits: Limits,
    doors: Table,
    state: State,
    scratch: Scratch,
    x0: int,
    y0: int,
    x1: int,
    y1: int,
    z: int,
    ground: bool,
) -> None:
    """Adds the room above a level rectangle, for each door, less what is taken or hidden."""
    if z > limits.reach_height or limits.height - z < limits.least_height:
        return
    items, new, group = state.items, scratch.pieces[0, 0], state.counters[GROUP]
    for door in range(len(doors)):
        axis, sign = doors[door, AXIS], doors[door, SIGN]
        new[X0], new[X1] = max(x0, doors[door, START]), min(x1, doors[door, END], limits.length)
        new[Y0], new[Y1], new[Z0], new[Z1] = max(y0, 0), min(y1, limits.width), z, limits.height
        new[DOOR], new[LANE], new[TRIED], new[GROUND] = door, -FAR, NEW, ground
        if min(new[X1] - new[X0], new[Y1] - new[Y0]) < limits.least_side:
            continue
        _merge_in(limits, state, scratch.pieces[0])
        lane_low, lane_high = (y0, y1) if axis == X0 else (x0, x1)
        back = (x0 if axis == X0 else y0) if sign > 0 else -y1
        front = (x1 if axis == X0 else y1) if sign > 0 else -y0
        for item in range(state.counters[ITEMS] if limits.shading else 0):
            far = toward(items, item, axis, sign)
            in_lane = (items[item, 1 - axis] < lane_high) & (
                items[item, 1 - axis + HIGH] > lane_low
            )
            matters = (far > back) & (items[item, ITEM_GROUP] < group) & in_lane
            if matters and (far > front or items[item, Z1] > z):
                shade(limits, doors, state, scratch, item, door)
            elif matters:
                for row in range(state.counters[SPACES]):
                    if state.spaces[row, Z0] == z and state.spaces[row, DOOR] == door:
                        state.spaces[row, LANE] = max(state.spaces[row, LANE], far)
    for item in range(state.counters[FIXED]):
        r = items[item]
        if r[Z1] > z and r[X0] < x1 and r[X1] > x0 and r[Y0] < y1 and r[Y1] > y0:
            cut_item(limits, state, scratch, item)
