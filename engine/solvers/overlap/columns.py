"""The arrays that the kernels work on. Lengths are grid steps."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.random_numbers import RandomState

Table = NDArray[np.int64]
Figures = NDArray[np.float64]
Costs = NDArray[np.float32]
Flags = NDArray[np.bool_]

X, Y, Z = range(3)
# An item: its low and high corners, and the side of the door that it leaves by.
X0, Y0, Z0, X1, Y1, Z1, EXIT = range(7)
REAR, LEFT, RIGHT = range(3)
# A way for a box to stand: its size, its door's side, and the least and most of its low corner.
SIZE, SIDE, LEAST, MOST, WAY_COLUMNS = 0, 3, 4, 7, 10
# A zone, which the box in hand must keep out of: its corners, the most that an overlap with it
# counts along each axis, and the item that it is for.
DEEPEST, OWNER, ZONE_COLUMNS = 6, 9, 10
ZONES_AN_ITEM = 5
# A span: the axis along which a centre of gravity is limited, and its limits.
AXIS, FROM, TO = range(3)

FAR = 2**40
NO_STOP = -1
# How many positions one move tries along each axis. A plane has a cell for each on the floor.
ALONG, ACROSS, MOST_LEVELS = 16, 10, 14
CELLS = ALONG * ACROSS
SEEN_SLOTS = 251
# The planes that a move works in: each cell's position, and its costs and area of contact.
AT_X, AT_Y, LEANING, HELD, COST = range(5)


class Problem(NamedTuple):
    """Boxes that must all go in. They are the first items, and fixed things follow them.

    Box i has the `ways` from `first_way[i]` to `first_way[i + 1]`. `bans[i, j]`: i may not rest on j.
    `wary[i, j]`: nor may it while j stands over `firm_base` times as tall as its narrower side.
    `shares[k, i]` is item i's share of the weight whose centre must lie within `spans[k]`.
    `unloads` says whether a box must be free to leave at its stop. A `handy` box must lie within
    `crew_arm` of the edge of all that is under it. A clash weighs at least the product of its two `hefts`.
    """

    space: Table
    ways: Table
    first_way: Table
    stops: Table
    bans: Flags
    wary: Flags
    handy: Flags
    hefts: Figures
    spans: Figures
    shares: Figures
    support: float
    firm_base: float
    unloads: bool
    sections: bool
    reach_height: int
    reach_arm: int
    crew_arm: int


class State(NamedTuple):
    """Where the items are, what is wrong with that, and how much each fault weighs by now.

    `clashes[i, j]` is how far two items are in each other's way, and `clashes[i, i]` how much
    support box i lacks. `weights` is laid out in the same way. `resting` is each base's area of contact.
    """

    items: Table
    resting: Table
    clashes: Figures
    weights: Figures
    span_weights: Figures
    rng: RandomState


class Scratch(NamedTuple):
    """Room for one move. `bits` is the plane COST read as integers, whose minimum is faster."""

    zones: Table
    places: Table
    seen: Table
    leanings: Costs
    planes: Costs
    zone_planes: Costs
    bits: NDArray[np.int32]
    best: Table
    order: Table


def new_scratch(items: int) -> Scratch:
    zones, planes = ZONES_AN_ITEM * items, np.zeros((COST + 1, CELLS), np.float32)
    return Scratch(
        zones=np.zeros((zones, ZONE_COLUMNS), np.int64),
        places=np.zeros((3, ALONG), np.int64),
        seen=np.full(SEEN_SLOTS, -1, np.int64),
        leanings=np.zeros((2, ALONG), np.float32),
        planes=planes,
        zone_planes=np.zeros((zones, CELLS), np.float32),
        bits=planes[COST].view(np.int32),
        best=np.zeros(EXIT + 1, np.int64),
        order=np.arange(items),
    )
