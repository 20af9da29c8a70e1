"""The layout of the arrays that the kernels of `auto` share. Lengths are grid steps.

A *kind* is a set of boxes that are alike in all that matters. A *group* is a stop, or several that
need not be told apart; group 0 is loaded first. A *block* is a cuboid of boxes of one group. An
*item* is a block, an obstacle or a pinned box in its place. A *space* is an empty cuboid, from
which boxes can leave by one door.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.int32]
Figures = NDArray[np.float64]
Bits = NDArray[np.int64]

FAR = 2**31 - 1

# Items and spaces. Adding HIGH to a low column gives the high one.
X0, Y0, Z0, X1, Y1, Z1 = range(6)
HIGH = 3
BLOCK, ITEM_GROUP, ANCHOR = range(6, 9)
ITEM_COLUMNS = 9
NO_BLOCK = -1
OBSTACLE_GROUP = FAR

# LANE: how far toward the door, at most, the boxes of earlier groups reach in the space's lane.
# TRIED: the last group of which nothing fitted, or NEW, or PROBED once some box is known to fit.
# GROUND: it lies on the floor or on an obstacle.
DOOR, LANE, TRIED, GROUND = range(6, 10)
SPACE_COLUMNS = 10
NEW, PROBED = -1, -2
IS_NEW = SPACE_COLUMNS  # of a piece of a space: it is not among the spaces yet

# A block. Its flat top, TOP_LENGTH by TOP_WIDTH, lies in its anchored corner. TOP_BASE is the
# base of its highest box. UNIT_X and UNIT_Y are the least sizes of any box in it. DOORS has a bit
# for each door that all its boxes pass. A grid of one kind has FIRST = NO_BLOCK; any other block
# is block FIRST and block SECOND, joined along the axis JOINT.
LENGTH, WIDTH, HEIGHT, TOP_LENGTH, TOP_WIDTH, TOP_BASE, UNIT_X, UNIT_Y = range(8)
DOORS, BLOCK_GROUP, COUNT, FIRST, SECOND, JOINT, PART_COUNT, PARTS = range(8, 16)
MAX_PARTS = 8  # pairs of a kind and a number, from column PARTS on
BLOCK_COLUMNS = PARTS + 2 * MAX_PARTS

# The figures of a block. LEVER is its weight times the distance of its centre of gravity from its
# anchored end. SPARE is the weight that each column of a grid can still bear.
VOLUME, VALUE, WEIGHT, LEVER, SPARE = range(5)
FIGURE_COLUMNS = 5

# A door. Boxes leave along AXIS in the direction SIGN, and only from x between START and END.
# ANCHOR_X and ANCHOR_Y say against which side of a space its blocks are put.
AXIS, SIGN, START, END, ANCHOR_X, ANCHOR_Y = range(6)
LOW_SIDE, HIGH_SIDE, EITHER_SIDE = range(3)

# A zone is a cuboid that must stay clear of groups before ZONE_GROUP: a pinned box needs it.
ZONE_GROUP = 6

# What an item bears. Its most loaded column carries at most BORNE, and at most PEAK pressure.
# PASSED is the pressure under it, spread over SEAT.
BORNE, PEAK, PASSED, LIMIT, COLUMN_WEIGHT, COLUMN_AREA, SEAT = range(7)
BEARING_COLUMNS = 7

# The counters and the sums of a state. KEPT is its value when the current group began.
ITEMS, SPACES, GROUP, GROUP_LEFT, GROUP_FIRST, FIXED = range(6)
TOTAL, KEPT, TOTAL_WEIGHT, MOMENT = range(4)


class Limits(NamedTuple):
    """The vehicle and the rules.

    With `grounded`, spaces are the largest rectangles on level tops, and a box needs `support` of
    its base on one. Otherwise they are the largest empty cuboids anywhere. With `shading`, a space
    keeps only the part that no earlier group hides from its door.
    """

    length: int
    width: int
    height: int
    least_side: int
    least_height: int
    overhang: int
    reach_height: int
    arm: int
    grounded: bool
    shading: bool
    strict: bool
    whole_stops: bool
    sections: bool
    guillotine: bool
    bearing: bool
    support: float
    payload: float
    front_axle: float
    wheelbase: float
    front_limit: float
    rear_limit: float


class Tables(NamedTuple):
    """What does not change during a search. Group g has kinds `kinds[g]` to `kinds[g + 1]`."""

    blocks: Table
    figures: Figures
    doors: Table
    zones: Table
    kinds: Table


class State(NamedTuple):
    """A partial load. With one more leading axis on each array, a pool of them."""

    counters: Table
    sums: Figures
    left: Table
    items: Table
    bearing: Figures
    spaces: Table


class Scratch(NamedTuple):
    """One thread's working memory. `pieces[side]` are spaces that end where a cut was made."""

    pieces: Table
    piece_counts: Table
    bearing: Figures


class Index(NamedTuple):
    """Finds the blocks that fit, best first. Each bit of a bit set stands for one block.

    Bit k is block `order[k]`, whose sizes and rank are `sizes[k]` and `ranks[k]`. Group g has words
    `words[2g]` to `words[2g + 1]`, and its single boxes stand again in the words from there to
    `words[2g + 2]`, to tell quickly whether anything fits.

    `fitting[axis, length >> shift]` holds the blocks no longer than that, and `usable` the part of
    such a length that boxes can fill. The blocks that need exactly n boxes of a kind are the
    `need_bits` of the `need_words` from `needs[need_rows[kind] + n]` on.
    """

    order: Table
    sizes: Table
    ranks: Figures
    words: Table
    fitting: Bits
    usable: Table
    shift: int
    need_rows: Table
    needs: Table
    need_words: Table
    need_bits: Bits
    all_bits: Bits


class Taste(NamedTuple):
    """How the dense search ranks spaces and blocks. The curves are tables of powers.

    Once a block is found for a space, only `patience` more are looked at.
    """

    pull_x: float
    pull_y: float
    pull_z: float
    slack: float
    patience: int
    contact_curve: Figures
    usable_curve: Figures


class Choices(NamedTuple):
    """One thread's candidate blocks for a space, and what it needs to rank them."""

    available: Bits
    faces: NDArray[Any]
    face_counts: Table
    blocks: Table
    scores: Figures
