"""How many boxes of a load are likely to fall on the road, with no simulation.

It is the checker's model of harm, cut down to what a search can ask after every move.
Friction holds a box in a bend and when pulling away, but not under braking or at sea. Then it slides
until something at its level stops it, and falls if its middle passes the edge of the tops under it.
In any direction a stack tips where its centre of gravity is too high for its foot, unless a wall or a
neighbour is near enough to lean on. An item is judged on its last leg, when all that is for earlier
stops has gone. Of a grid, only the boxes on each face are looked at, and those behind follow them.
"""

from typing import NamedTuple

from engine.checks.on_the_road.physics import (
    BRAKING_G_IN_SEARCH,
    COVER_IN_SEARCH,
    DROP_IN_SEARCH,
    FRICTION,
    HEAVY,
    OTHER_G,
    SLIDE_IN_SEARCH,
    STACK_LEAN_IN_SEARCH,
)
from engine.solvers.auto.kernels.columns import (
    BLOCK,
    COUNT,
    FIRST,
    HEIGHT,
    HIGH,
    ITEM_BATCH,
    NO_BLOCK,
    TOP_BASE,
    UNIT_X,
    WEIGHT,
    X0,
    X1,
    Y0,
    Y1,
    Z0,
    Z1,
    Chassis,
    Figures,
    Table,
    Tables,
)
from engine.solvers.jit import inner, routine

# The columns of `play`: how far an item gives way in each direction.
FORWARD, LEFTWARD, REARWARD, RIGHTWARD = range(4)

# In metres: the least ledge that stops a sliding box.
LEDGE = 0.05
# In metres: how far a stack that leans on a free box pushes it.
SHOVED = 0.3
# A neighbour must reach this share of the way up to the centre of gravity, or it is levered aside.
PROP = 0.8
# Even where nothing falls, a box with room to slide counts for this much.
LOOSE = 0.06
# A heavy box, which any fall harms, counts for so many others.
A_HEAVY_BOX = 1.5


class Road(NamedTuple):
    """A finished load, or the part of one so far. `play` has a row for each item."""

    chassis: Chassis
    tables: Tables
    items: Table
    play: Figures


class Cell(NamedTuple):
    """One box of an item, as seen by something that moves with it: `front` is its leading face."""

    item: int
    front: float
    depth: float
    left: float
    right: float
    base: float
    top: float


@inner
def _leading(items: Table, k: int, way: int) -> tuple[int, int]:
    """An item's rear and leading face, in coordinates that grow in the direction of travel."""
    axis = way & 1
    if way < REARWARD:
        return -items[k, axis + HIGH], -items[k, axis]
    return items[k, axis], items[k, axis + HIGH]


@inner
def _units(road: Road, k: int) -> tuple[int, int, int]:
    """The size of one box of an item. What is fixed or joined counts as one piece."""
    r = road.items[k]
    if r[BLOCK] == NO_BLOCK or road.tables.blocks[r[BLOCK], FIRST] != NO_BLOCK:
        return r[X1] - r[X0], r[Y1] - r[Y0], r[Z1] - r[Z0]
    block = road.tables.blocks[r[BLOCK]]
    return block[UNIT_X], block[UNIT_X + 1], block[HEIGHT] - block[TOP_BASE]


@inner
def _box_weight(road: Road, k: int) -> float:
    block = road.items[k, BLOCK]
    return road.tables.figures[block, WEIGHT] / road.tables.blocks[block, COUNT] + 1e-9


@inner
def _push(chassis: Chassis, way: int) -> float:
    if way & 1:
        return min(chassis.sideways_g, BRAKING_G_IN_SEARCH)
    return BRAKING_G_IN_SEARCH if way == FORWARD else OTHER_G


@inner
def _stays(items: Table, k: int, batch: int) -> bool:
    """Whether item k is still there on the last leg of a batch."""
    return (items[k, ITEM_BATCH] <= batch) | (items[k, BLOCK] == NO_BLOCK)


@routine
def _ahead(road: Road, cell: Cell, way: int, batch: int, least_top: float, lean: float) -> float:
    """How far the box can go before something that reaches `least_top` stops it.

    With a `lean`, that share of the height at which they meet is taken off.
    """
    items, across = road.items, 1 - (way & 1)
    wall = 0.0 if way < REARWARD else road.chassis.length if way == REARWARD else road.chassis.width
    wall = 1e12 if way & 1 and not road.chassis.sides_hold else wall
    nearest, cover = wall - cell.front - lean * cell.top, COVER_IN_SEARCH * (cell.right - cell.left)
    for k in range(len(items)):
        shared = min(cell.right, items[k, across + HIGH]) - max(cell.left, items[k, across])
        if (shared >= cover) & (items[k, Z1] >= least_top) & (items[k, Z0] < cell.top):
            back, front = _leading(items, k, way)
            if front > cell.front and _stays(items, k, batch):
                gap = max(0.0, back - cell.front) + road.play[k, way]
                nearest = min(nearest, gap - lean * min(cell.top, items[k, Z1]))
    return nearest


@routine
def _under(road: Road, cell: Cell, way: int) -> Cell:
    """The box under this one's middle. Its item is -1 if that is the floor or something fixed."""
    items, axis = road.items, way & 1
    along, beside = cell.front - cell.depth / 2, (cell.left + cell.right) / 2
    for k in range(len(items) if cell.base > 0 else 0):
        back, front = _leading(items, k, way)
        holds = back <= along < front and items[k, 1 - axis] <= beside < items[k, 1 - axis + HIGH]
        if holds and items[k, Z0] < cell.base <= items[k, Z1] and items[k, BLOCK] != NO_BLOCK:
            x, y, height = _units(road, k)
            depth, breadth = (float(y), float(x)) if axis else (float(x), float(y))
            left = beside - (beside - items[k, 1 - axis]) % breadth
            ahead = along - (along - back) % depth + depth
            return Cell(k, ahead, depth, left, left + breadth, cell.base - height, cell.base)
    return Cell(-1, cell.front, cell.depth, cell.left, cell.right, cell.base, cell.top)


@inner
def _between(value: float, none: float, all: float) -> float:
    return min(1.0, max(0.0, (value - none) / (all - none)))


@routine
def _tipping(road: Road, top: Cell, way: int, batch: int) -> float:
    """How many boxes of the stack under a box tip over."""
    cell, push = top, _push(road.chassis, way)
    mass = height = along = boxes = worst = 0.0
    held = 1e18
    while cell.item >= 0:
        weight = _box_weight(road, cell.item)
        mass, boxes = mass + weight, boxes + 1
        height += weight * (cell.base + cell.top) / 2
        along += weight * (cell.front - cell.depth / 2)
        foot = max(cell.front - along / mass, 0.01 * cell.depth)
        least_top = max(height / mass - foot / push, cell.base + PROP * (height / mass - cell.base))
        held = min(held, _ahead(road, cell, way, batch, least_top, STACK_LEAN_IN_SEARCH))
        gap = held + STACK_LEAN_IN_SEARCH * cell.base
        if gap <= 0:
            break
        risk = _between(push * (height / mass - cell.base) / foot, 0.8, 1.05)
        worst = max(worst, boxes * risk * _between(gap, 0.0, 0.08 * (top.top - cell.base)))
        lower = _under(road, cell, way)
        if lower.front < cell.front:  # it bridges to another box, which makes a long foot
            break
        cell = lower
    return worst


@inner
def _edge(road: Road, cell: Cell, way: int, batch: int) -> float:
    """How far ahead the tops under a box, and those level with them, go on."""
    items, edge, middle = road.items, cell.front, (cell.left + cell.right) / 2
    across = 1 - (way & 1)
    lowest, highest = (
        cell.base - DROP_IN_SEARCH * road.chassis.metre,
        cell.base + LEDGE * road.chassis.metre,
    )
    for k in range(len(items)):
        is_level = (items[k, Z1] >= lowest) & (items[k, Z1] < highest)
        is_level &= (items[k, across] < middle) & (middle < items[k, across + HIGH])
        back, front = _leading(items, k, way)
        if is_level and back <= edge + 0.3 * cell.depth and _stays(items, k, batch):
            edge = max(edge, front)
    return edge


@routine
def _sliding(
    road: Road, foot: Cell, way: int, layers: int, rows: int, batch: int
) -> tuple[float, float]:
    """How many boxes slide off a column of the front face and those behind it, and how far they go."""
    metre, height, lower = road.chassis.metre, foot.top - foot.base, _under(road, foot, way)
    carried = road.play[lower.item, way] if lower.item >= 0 else 0.0
    falling = travelled = 0.0
    for layer in range(layers):
        base = foot.base + layer * height
        cell = Cell(foot.item, foot.front, foot.depth, foot.left, foot.right, base, base + height)
        travel = min(
            SLIDE_IN_SEARCH * metre, _ahead(road, cell, way, batch, base + LEDGE * metre, 0.0)
        )
        if base > 0 and travel > 0.25 * cell.depth:
            margin = _edge(road, cell, way, batch) - cell.front + cell.depth / 2
            past = (travel - 0.5 * carried - margin) / cell.depth
            falling += _between(past, -0.2, 0.1) * min(rows, 1 + max(0.0, past))
        falling += LOOSE * min(rows, 3) * travel / (SLIDE_IN_SEARCH * metre)
        carried, travelled = travel, travelled + travel / layers
    return falling, travelled


@routine
def at_risk(road: Road, k: int) -> float:
    """The boxes that item k is likely to lose or bring down. Writes its row of `play`."""
    item, units = road.items[k], _units(road, k)
    batch, layers, total = item[ITEM_BATCH], (item[Z1] - item[Z0]) // units[2], 0.0
    metre = road.chassis.metre
    for way in range(RIGHTWARD + 1):
        axis, (back, front) = way & 1, _leading(road.items, k, way)
        depth, breadth = units[axis], units[1 - axis]
        rows, columns = (front - back) // depth, (item[1 - axis + HIGH] - item[1 - axis]) // breadth
        stride, give = 1 + columns // 12, 0.0
        for column in range(0, columns, stride):
            left, weight = float(item[1 - axis] + column * breadth), min(stride, columns - column)
            top = Cell(
                k,
                float(front),
                float(depth),
                left,
                left + breadth,
                float(item[Z1] - units[2]),
                float(item[Z1]),
            )
            falling = _tipping(road, top, way, batch) * min(rows, 3)
            if _push(road.chassis, way) > FRICTION:
                foot = Cell(
                    k,
                    top.front,
                    top.depth,
                    left,
                    top.right,
                    float(item[Z0]),
                    float(item[Z0] + units[2]),
                )
                sliding, travel = _sliding(road, foot, way, layers, rows, batch)
                falling = max(falling, sliding)
            else:
                free = _ahead(road, top, way, batch, top.base + LEDGE * metre, 0.0)
                travel = min(free, (SLIDE_IN_SEARCH if falling else SHOVED / rows**2) * metre)
            total, give = total + weight * falling, give + weight * travel / columns
        road.play[k, way] = give
    return total * (A_HEAVY_BOX if _box_weight(road, k) > HEAVY else 1.0)


@routine
def unsteadiness(road: Road) -> float:
    """The boxes that the whole load is likely to lose."""
    total = 0.0
    for k in range(len(road.items)):
        for column in range(RIGHTWARD + 1):
            road.play[k, column] = 0.0
    for k in range(len(road.items)):
        total += at_risk(road, k) if road.items[k, BLOCK] != NO_BLOCK else 0.0
    return total
