"""Where exactly a block goes in a space, and whether the rules let it. Both searches ask here."""

import math

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.bearing import bear, may_stack, seat
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Limits, State, Table, Tables
from engine.solvers.auto.kernels.spaces import arm_at, overlap, toward
from engine.solvers.auto.kernels.vectors import copy_first
from engine.solvers.jit import inner, routine


@inner
def meet(one: Table, other: Table) -> bool:
    return (
        (one[X0] < other[X1]) & (one[X1] > other[X0])
        & (one[Y0] < other[Y1]) & (one[Y1] > other[Y0])
        & (one[Z0] < other[Z1]) & (one[Z1] > other[Z0])
    )  # fmt: skip


@inner
def moment(tables: Tables, item: Table, axis: int) -> float:
    """The item's weight times the x or the y of its centre of gravity."""
    weight = tables.figures[item[c.BLOCK], c.WEIGHT]
    lever = tables.figures[item[c.BLOCK], c.LEVER + axis]
    if item[c.ANCHOR] >> axis & 1:
        return weight * item[axis + c.HIGH] - lever
    return weight * item[axis] + lever


@inner
def _may_overhang(limits: Limits, state: State, block: Table, space: Table, door: Table) -> bool:
    item = state.items[state.counters[c.ITEMS]]
    if block[c.FIRST] != c.NO_BLOCK or space[Z0] == 0 or item[Y0] < 0 or item[Y1] > limits.width:
        return False
    if item[X0] < door[c.START] or item[X1] > min(door[c.END], limits.length):
        return False
    if seat(block, space) * c.ROUNDING < limits.support * block[c.UNIT_X] * block[c.UNIT_Y]:
        return False
    for k in range(state.counters[c.ITEMS]):
        other = state.items[k]
        in_plan = (overlap(item, other, X0) > 0) & (overlap(item, other, Y0) > 0)
        if in_plan and other[Z1] > item[Z0]:
            return False
        if limits.sections and other[c.ITEM_BATCH] < item[c.ITEM_BATCH] and other[X1] > item[X0]:
            return False
    return True


@inner
def _slide(item: Table, space: Table, axis: int, by: int) -> bool:
    item[axis] += by
    item[axis + c.HIGH] += by
    return by == 0 or (item[axis] >= space[axis] and item[axis + c.HIGH] <= space[axis + c.HIGH])


@inner
def _come_within_reach(
    limits: Limits, state: State, block: Table, space: Table, door: Table, overhangs: bool
) -> bool:
    """Slides the block toward its door until even its deepest, highest box can be reached."""
    items, new, axis, sign = state.items, state.counters[c.ITEMS], door[c.AXIS], door[c.SIGN]
    item = items[new]
    back = toward(items, new, axis, sign) - block[axis]
    reached = back + block[c.UNIT_X + axis] + arm_at(limits, item[Z0] + block[c.TOP_BASE])
    if space[c.LANE] <= reached and not overhangs:
        return True
    farthest, across = reached, 1 - axis
    for k in range(new):
        if (overlap(items[k], item, across) > 0) & (items[k, c.ITEM_BATCH] < item[c.ITEM_BATCH]):
            far = toward(items, k, axis, sign)
            if far > back and items[k, Z1] > item[Z0]:
                return False
            farthest = max(farthest, far)
    if overhangs:
        return farthest == reached
    return _slide(item, space, axis, sign * (farthest - reached))


@inner
def _axle_excess(limits: Limits, tables: Tables, state: State, item: Table) -> float:
    """The kg that must move to the rear axle (or, below 0, from it). Infinite if both are full."""
    weight = state.sums[c.TOTAL_WEIGHT] + tables.figures[item[c.BLOCK], c.WEIGHT]
    rear = (
        state.sums[c.MOMENT] + moment(tables, item, X0) - weight * limits.front_axle
    ) / limits.wheelbase
    if weight > (limits.front_limit + limits.rear_limit) * c.ROUNDING:
        return math.inf
    if rear > limits.rear_limit * c.ROUNDING:
        return limits.rear_limit - rear
    front = weight - rear
    return front - limits.front_limit if front > limits.front_limit * c.ROUNDING else 0.0


@routine
def locate(
    limits: Limits,
    tables: Tables,
    state: State,
    scratch: c.Scratch,
    row: int,
    number: int,
    anchor: int,
) -> bool:
    """Writes a block into the next free item row, if it may go in a space.

    `anchor` has a bit for each axis on which the block goes against the space's high side. From
    there it slides as far as lifting, the axles or the driver's reach demand.
    """
    block = tables.blocks[number]
    space = state.spaces[row]
    item = state.items[state.counters[c.ITEMS]]
    door, weight = tables.doors[space[c.DOOR]], tables.figures[number, c.WEIGHT]
    if not block[c.DOORS] >> space[c.DOOR] & 1 or block[c.HEIGHT] > space[Z1] - space[Z0]:
        return False
    if state.sums[c.TOTAL_WEIGHT] + weight > limits.payload * c.ROUNDING:
        return False
    overhangs = False
    for axis in range(3):
        overhangs |= block[axis] > space[axis + c.HIGH] - space[axis]
        item[axis] = space[axis + c.HIGH] - block[axis] if anchor >> axis & 1 else space[axis]
        item[axis + c.HIGH] = item[axis] + block[axis]
    item[c.BLOCK], item[c.ITEM_BATCH], item[c.ANCHOR] = number, block[c.BLOCK_BATCH], anchor
    highest = int(tables.figures[number, c.HIGHEST_BASE])
    if item[Z0] > highest and not _slide(item, space, Z0, highest - item[Z0]):
        return False
    if item[Z0] + block[c.TOP_BASE] > limits.reach_height:
        return False
    if overhangs and not (limits.overhang and _may_overhang(limits, state, block, space, door)):
        return False
    on_axles = limits.wheelbase > 0 and weight > 0
    excess = _axle_excess(limits, tables, state, item) if on_axles else 0.0
    if excess != 0:
        distance = abs(excess) * limits.wheelbase / weight
        if overhangs or distance > limits.length:
            return False
        if not _slide(item, space, X0, math.ceil(distance) * (1 if excess > 0 else -1)):
            return False
    if limits.shading and not _come_within_reach(limits, state, block, space, door, overhangs):
        return False
    if on_axles and _axle_excess(limits, tables, state, item):
        return False
    for zone in range(len(tables.zones)):
        if item[c.ITEM_BATCH] < tables.zones[zone, c.ZONE_BATCH] and meet(item, tables.zones[zone]):
            return False
    if item[Z0] == 0:
        return bool(tables.figures[number, c.FLOOR_SPARE] >= 0)
    if limits.picky_tops and not may_stack(tables, state, scratch.bearing):
        return False
    if limits.bearing and block[c.FIRST] != c.PATTERN:
        copy_first(state.bearing, scratch.bearing, state.counters[c.ITEMS])
        return bear(tables, state, seat(block, space), scratch.bearing)
    return not limits.bearing
