"""Adds the spaces on a new top, merged with those of its level neighbours."""

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Limits, State, Table
from engine.solvers.auto.kernels.spaces import (
    Cuboid,
    copy_space,
    cut_item,
    holds,
    remove_space,
    shade,
    toward,
)
from engine.solvers.jit import inner, routine


@inner
def _join(
    pieces: Table, piece: int, spaces: Table, row: int, along: int, slot: int, least: int
) -> bool:
    """Writes the largest rectangle that runs through two level ones, if it is anything new."""
    across = 1 - along
    low = min(pieces[piece, along], spaces[row, along])
    high = max(pieces[piece, along + c.HIGH], spaces[row, along + c.HIGH])
    one = pieces[piece, along + c.HIGH] - pieces[piece, along]
    other = spaces[row, along + c.HIGH] - spaces[row, along]
    side = max(pieces[piece, across], spaces[row, across])
    end = min(pieces[piece, across + c.HIGH], spaces[row, across + c.HIGH])
    if not max(one, other) < high - low <= one + other or end - side < least:
        return False
    copy_space(pieces, piece, pieces, slot)
    pieces[slot, along], pieces[slot, along + c.HIGH] = low, high
    pieces[slot, across], pieces[slot, across + c.HIGH] = side, end
    pieces[slot, Z1] = min(pieces[piece, Z1], spaces[row, Z1])
    pieces[slot, c.LANE] = max(pieces[piece, c.LANE], spaces[row, c.LANE])
    return True


@inner
def _merge_in(limits: Limits, state: State, pieces: Table) -> None:
    """Adds the first piece to the spaces, with all that it forms together with level neighbours."""
    spaces, count, piece = state.spaces, 1, 0
    while piece < count and state.counters[c.SPACES] < len(spaces):
        row, held, before = 0, False, count
        while row < state.counters[c.SPACES] and not (held or limits.guillotine):
            if spaces[row, Z0] != pieces[piece, Z0] or spaces[row, c.DOOR] != pieces[piece, c.DOOR]:
                row += 1
            elif holds(limits, spaces, row, pieces, piece):
                held, count = True, before
            elif holds(limits, pieces, piece, spaces, row):
                remove_space(state, row)
            else:
                for along in range(2 if count < len(pieces) - 2 else 0):
                    count += _join(pieces, piece, spaces, row, along, count, limits.least_side)
                row += 1
        if not held:
            copy_space(pieces, piece, spaces, state.counters[c.SPACES])
            state.counters[c.SPACES] += 1
        piece += 1


@routine
def add_surface(
    limits: Limits, doors: Table, state: State, scratch: c.Scratch, under: Cuboid, ground: bool
) -> None:
    """Adds the room on top of a cuboid, for each door, less what is taken or hidden."""
    x0, y0, _, x1, y1, z = under
    if z > limits.reach_height or limits.height - z < limits.least_height:
        return
    items, new, batch = state.items, scratch.pieces[0, 0], state.counters[c.BATCH]
    for door in range(len(doors)):
        axis, sign = doors[door, c.AXIS], doors[door, c.SIGN]
        new[X0], new[X1] = max(x0, doors[door, c.START]), min(x1, doors[door, c.END], limits.length)
        new[Y0], new[Y1], new[Z0], new[Z1] = max(y0, 0), min(y1, limits.width), z, limits.height
        new[c.DOOR], new[c.LANE], new[c.TRIED], new[c.GROUND] = door, -c.FAR, c.NEW, ground
        if min(new[X1] - new[X0], new[Y1] - new[Y0]) < limits.least_side:
            continue
        _merge_in(limits, state, scratch.pieces[0])
        lane_low, lane_high = (y0, y1) if axis == X0 else (x0, x1)
        back = (x0 if axis == X0 else y0) if sign > 0 else -y1
        front = (x1 if axis == X0 else y1) if sign > 0 else -y0
        for item in range(state.counters[c.ITEMS] if limits.shading else 0):
            far = toward(items, item, axis, sign)
            left, right = items[item, 1 - axis], items[item, 1 - axis + c.HIGH]
            in_lane = (left < lane_high) & (right > lane_low)
            matters = (far > back) & (items[item, c.ITEM_BATCH] < batch) & in_lane
            if matters and (far > front or items[item, Z1] > z):
                shade(limits, doors, state, scratch, item, door)
            elif matters:
                for row in range(state.counters[c.SPACES]):
                    if state.spaces[row, Z0] == z and state.spaces[row, c.DOOR] == door:
                        state.spaces[row, c.LANE] = max(state.spaces[row, c.LANE], far)
    for item in range(state.counters[c.FIXED]):
        r = items[item]
        if r[Z1] > z and r[X0] < x1 and r[X1] > x0 and r[Y0] < y1 and r[Y1] > y0:
            cut_item(limits, doors, state, scratch, item)
