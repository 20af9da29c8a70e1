"""Judges a finished load as a whole: where its weight lies, and how tidy it is."""

import math

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Chassis, Table, Tables
from engine.solvers.auto.kernels.placing import moment
from engine.solvers.auto.kernels.spaces import overlap
from engine.solvers.auto.kernels.steadiness import Road, unsteadiness
from engine.solvers.jit import inner, kernel, routine

# What makes a load untidy. Lengths count as shares of the vehicle's.
A_FALL, ALL_FALLING = 0.02, 8.0
A_STEP, AN_ISLAND = 0.006, 0.015
HEIGHT_OF_WEIGHT, WEIGHT_TO_ONE_SIDE, USED_LENGTH, GAP_AT_THE_FRONT = 1.0, 1.0, 0.15, 4.0
# On a pallet: what each block costs, and the widest gap, in metres, across which boxes touch.
A_BLOCK, TOUCHING = 0.015, 0.03


def shifts_along(
    chassis: Chassis, weight: float, lever: float, departure: bool
) -> tuple[float, float]:
    """The least and the most by which cargo with this moment may be moved toward the rear."""
    if weight <= 0:
        return -math.inf, math.inf
    span = (chassis.rear_axle - chassis.front_axle) / weight
    least = chassis.rear_axle - chassis.front_limit * span
    most = chassis.front_axle + chassis.rear_limit * span
    for_the_drive = chassis.drive_at + chassis.drive_moment / weight
    if chassis.drive_side > 0:
        most = min(most, for_the_drive)
    elif chassis.drive_side < 0:
        least = max(least, for_the_drive)
    if departure:
        play = chassis.along * (1 + chassis.tare / weight)
        least, most = max(least, chassis.length / 2 - play), min(most, chassis.length / 2 + play)
    return least - lever / weight, most - lever / weight


def shifts_across(chassis: Chassis, weight: float, lever: float) -> tuple[float, float]:
    """The same, toward the right."""
    if weight <= 0:
        return -math.inf, math.inf
    play, off = chassis.across * (1 + chassis.tare / weight), chassis.width / 2 - lever / weight
    return off - play, off + play


_shifts_along, _shifts_across = inner(shifts_along), inner(shifts_across)


@routine
def misplaced(chassis: Chassis, tables: Tables, items: Table) -> tuple[float, float]:
    """How far the load is from its limits however it is pushed, and how far it must be pushed.

    Both are shares of the floor's sides. Items come in the order of their batches, so each leg of the
    round carries a first part of them.
    """
    weight = lever = side_lever = 0.0
    least, most = -math.inf, math.inf
    x0, y0, x1, y1 = chassis.length, chassis.width, 0.0, 0.0
    for k in range(len(items)):
        item, is_last = items[k], k == len(items) - 1
        weight += tables.figures[item[c.BLOCK], c.WEIGHT]
        lever, side_lever = lever + moment(tables, item, X0), side_lever + moment(tables, item, Y0)
        x0, y0, x1, y1 = min(x0, item[X0]), min(y0, item[Y0]), max(x1, item[X1]), max(y1, item[Y1])
        if is_last or (chassis.every_leg and items[k + 1, c.ITEM_BATCH] != item[c.ITEM_BATCH]):
            low, high = _shifts_along(chassis, weight, lever, is_last)
            least, most = max(least, low), min(most, high)
    left, right = _shifts_across(chassis, weight, side_lever)
    if not chassis.movable:
        x0, y0, x1, y1 = 0.0, 0.0, chassis.length, chassis.width
    off = max(0.0, max(least, -x0) - min(most, chassis.length - x1)) / chassis.length
    off += max(0.0, max(left, -y0) - min(right, chassis.width - y1)) / chassis.width
    sideways = 0.3 * max(0.0, left, -right) / chassis.width
    return off, max(0.0, least, -most) / chassis.length + sideways


@inner
def _steps_and_islands(blocks: Table, items: Table) -> tuple[int, int]:
    """About how many steps a foreman would say, and in how many places the articles lie.

    A block's walls are said once, unless those of a block beside or above it come between them.
    """
    steps = islands = 0
    for k in range(len(items)):
        item, block = items[k], blocks[items[k, c.BLOCK]]
        is_grid = block[c.FIRST] == c.NO_BLOCK
        depth, in_step, alone = block[c.UNIT_X], is_grid, True
        for j in range(len(items)):
            other = items[j]
            along = overlap(item, other, X0)
            if along > 0 and other[c.ITEM_BATCH] == item[c.ITEM_BATCH]:
                in_step &= blocks[other[c.BLOCK], c.UNIT_X] == depth
            if j < k and along > -depth and blocks[other[c.BLOCK], c.PARTS] == block[c.PARTS]:
                alone = False
        walls = block[c.LENGTH] // depth if is_grid else block[c.COUNT] // 2 + 1
        steps, islands = steps + (1 if in_step else walls), islands + alone
    return steps, islands


@inner
def _bare_sides(items: Table, touching: float) -> float:
    """The area of the sides that have no neighbour, times its height: least for a low, solid stack."""
    total = 0.0
    for k in range(len(items)):
        item = items[k]
        around = 2.0 * (item[X1] - item[X0] + item[Y1] - item[Y0])
        total += around * (float(item[Z1]) ** 2 - float(item[Z0]) ** 2) / 2
        for j in range(k):
            other = items[j]
            along, across = overlap(item, other, X0), overlap(item, other, Y0)
            low, high = float(max(item[Z0], other[Z0])), float(min(item[Z1], other[Z1]))
            if high > low and min(along, across) >= -touching and max(along, across) > 0:
                total -= max(along, across) * (high * high - low * low)
    return total


@routine
def untidy(road: Road, fixed: int, height: int) -> float:
    """Least for a load that is steady, low, central, from the front wall, and in few large blocks.

    On a pallet nothing holds the boxes but each other, so there it is least for a solid stack.
    """
    chassis, tables, items, boxes = road.chassis, road.tables, road.items[fixed:], 0
    mass = up = across = volume = 0.0
    start, end = chassis.length, 0.0
    for k in range(len(items)):
        item, figures = items[k], tables.figures[items[k, c.BLOCK]]
        own = figures[c.WEIGHT] + 1e-30 * figures[c.VOLUME]  # where nothing has a weight, by volume
        mass, up = mass + own, up + own * (item[Z0] + item[Z1]) / 2
        boxes, volume = boxes + tables.blocks[item[c.BLOCK], c.COUNT], volume + figures[c.VOLUME]
        across += own * (item[Y0] + item[Y1]) / 2
        start, end = min(start, item[X0]), max(end, item[X1])
    if not mass:
        return 0.0
    if not chassis.walls:
        level = volume / chassis.length / chassis.width
        sides = (chassis.length + chassis.width) * level**2
        looseness = math.sqrt(max(_bare_sides(items, TOUCHING * chassis.metre) / sides, 0.0))
        return looseness + HEIGHT_OF_WEIGHT * up / mass / level + A_BLOCK * len(items)
    steps, islands = _steps_and_islands(tables.blocks, items)
    return (
        unsteadiness(road) * max(A_FALL, ALL_FALLING / boxes)
        + A_STEP * steps
        + AN_ISLAND * islands
        + HEIGHT_OF_WEIGHT * up / mass / height
        + WEIGHT_TO_ONE_SIDE * abs(across / mass / chassis.width - 0.5)
        + (USED_LENGTH * end + GAP_AT_THE_FRONT * start) / chassis.length
    )


@kernel
def untidiness(road: Road, fixed: int, height: int) -> float:
    return untidy(road, fixed, height)
