"""The layout of the arrays that the kernels of `auto` share. Lengths are grid steps.

docs/architecture.md defines kind, batch, block, item, space and shade.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.int32]
Figures = NDArray[np.float64]
Bits = NDArray[np.int64]

FAR = 2**31 - 1
ROUNDING = 1 + 1e-11  # how far a sum of floats may pass its limit

# Items and spaces. Adding HIGH to a low column gives the high one.
X0, Y0, Z0, X1, Y1, Z1 = range(6)
HIGH = 3
BLOCK, ITEM_BATCH, ANCHOR = range(6, 9)
ITEM_COLUMNS = 9
NO_BLOCK = -1
OBSTACLE_BATCH = FAR

# LANE: how far toward the door, at most, the boxes of earlier batches reach in the space's lane.
# TRIED: the last batch of which nothing fitted, or NEW, or PROBED once some box is known to fit.
# GROUND: it lies on the floor or on an obstacle.
DOOR, LANE, TRIED, GROUND = range(6, 10)
SPACE_COLUMNS = 10
NEW, PROBED = -1, -2
IS_NEW = SPACE_COLUMNS  # of a piece of a space: it is not among the spaces yet

# A block. Its flat top, TOP_LENGTH by TOP_WIDTH, lies in its anchored corner. TOP_BASE is the
# base of its highest box. UNIT_X and UNIT_Y are the least sizes of any box in it. DOORS has a bit
# for each door that all its boxes pass. A grid of one kind has FIRST = NO_BLOCK; any other block
# is block FIRST and block SECOND, joined along the axis JOINT, or with FIRST = PATTERN a stack of
# layers: the patches from row SECOND up to row JOINT, each of which becomes an item of its own.
LENGTH, WIDTH, HEIGHT, TOP_LENGTH, TOP_WIDTH, TOP_BASE, UNIT_X, UNIT_Y = range(8)
DOORS, BLOCK_BATCH, COUNT, FIRST, SECOND, JOINT, PART_COUNT, PARTS = range(8, 16)
MAX_PARTS = 8  # pairs of a kind and a number, from column PARTS on
BLOCK_COLUMNS = PARTS + 2 * MAX_PARTS
PATTERN = -2

# A patch is the grid PATCH_BLOCK, at X0 and Y0 from the anchored corner of its pattern.
PATCH_BLOCK = 2

# The figures of a block. LEVER is its weight times the distance of its centre of gravity from its
# anchored end, and SIDE_LEVER from its anchored side. SPARE is the weight that each column of a
# grid can still bear. Under `heavy_below`, PRESSES is the weight of the heaviest box in its bottom
# layer, and TAKES that of the heaviest which may stand on it; below 0, none may. Its base goes no
# higher than HIGHEST_BASE. FLOOR_SPARE is what the floor bears on top of each of its columns, and
# is below 0 if they are too heavy by themselves. With LIKE_ON_TOP it carries only its own kind, of
# which a stack has MOST_LAYERS.
VOLUME, VALUE, WEIGHT, LEVER, SIDE_LEVER, SPARE, PRESSES, TAKES = range(8)
HIGHEST_BASE, FLOOR_SPARE, LIKE_ON_TOP, MOST_LAYERS = range(8, 12)
FIGURE_COLUMNS = 12

# A door. Boxes leave along AXIS in the direction SIGN, and only from x between START and END.
# ANCHOR_X and ANCHOR_Y say against which side of a space its blocks are put.
AXIS, SIGN, START, END, ANCHOR_X, ANCHOR_Y = range(6)
LOW_SIDE, HIGH_SIDE, EITHER_SIDE = range(3)

# A zone is a cuboid that must stay clear of batches before ZONE_BATCH: a pinned box needs it.
ZONE_BATCH = 6

# What an item bears. Its most loaded column carries at most BORNE, and at most PEAK pressure.
# PASSED is the pressure under it, spread over SEAT.
BORNE, PEAK, PASSED, LIMIT, COLUMN_WEIGHT, COLUMN_AREA, SEAT = range(7)
BEARING_COLUMNS = 7

# A move: a block, the row of its space and its anchor. A chosen one also has its parent state.
MOVE_BLOCK, MOVE_SPACE, MOVE_ANCHOR, MOVE_PARENT = range(4)
NO_SPACE = -1

# The counters and the sums of a state. KEPT is its value when the current batch began.
ITEMS, SPACES, BATCH, BATCH_LEFT, BATCH_FIRST, FIXED = range(6)
TOTAL, KEPT, TOTAL_WEIGHT, MOMENT, SIDE_MOMENT = range(5)
SUMS = 5


class Limits(NamedTuple):
    """The vehicle and the rules.

    With `grounded`, spaces are the largest rectangles on level tops, and a box needs `support` of
    its base on one. Otherwise they are the largest empty cuboids anywhere. With `shading`, a space
    keeps only the part that no earlier batch hides from its door. With a `wheelbase`, the axle
    limits hold after every block. With `bearing`, some box or the floor could be overloaded. With
    `picky_tops`, some box may not rest on some other.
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
    picky_tops: bool
    handling: bool
    support: float
    payload: float
    front_axle: float
    wheelbase: float
    front_limit: float
    rear_limit: float


class Chassis(NamedTuple):
    """Where the weight of a finished load must lie. What does not apply is infinite.

    The centre of gravity, with the `tare` in the middle, stays within `along` and `across` of the
    middle. With `movable`, the load may be pushed about the `length` and `width` as a whole. A pallet
    has no `walls`. Cargo is pushed with `sideways_g`, against sides that may not hold.

    For the drive axle, the centre of W kg of cargo stays ahead of `drive_at + drive_moment / W` if
    `drive_side` is 1, and behind it if that is -1.
    """

    length: float
    width: float
    metre: float
    along: float
    across: float
    tare: float
    front_axle: float
    rear_axle: float
    front_limit: float
    rear_limit: float
    drive_side: int
    drive_at: float
    drive_moment: float
    sideways_g: float
    sides_hold: bool
    every_leg: bool
    movable: bool
    weight_matters: bool
    walls: bool


class Tables(NamedTuple):
    """What does not change during a search. Batch g has kinds `kinds[g]` to `kinds[g + 1]`.

    `fixed_takes` is TAKES for the obstacles and pinned boxes, and below 0 if they take nothing.
    """

    blocks: Table
    figures: Figures
    doors: Table
    zones: Table
    kinds: Table
    fixed_takes: Figures
    patches: Table


class State(NamedTuple):
    """A partial load. With one more leading axis on each array, a pool of them."""

    counters: Table
    sums: Figures
    left: Table
    items: Table
    bearing: Figures
    spaces: Table


class Scratch(NamedTuple):
    """One thread's working memory. `pieces[side]` are spaces that end where a cut was made.

    `play` has, for each item, how far it gives way in each of four directions.
    """

    pieces: Table
    piece_counts: Table
    bearing: Figures
    play: Figures


class Level(NamedTuple):
    """One level of a beam. State k of `beam` is made from a state of `before` by `chosen[k]`.

    The moves that it could make next go to `moves[k]`, and what they promise to `scores[k]`.
    """

    before: State
    beam: State
    chosen: Table
    moves: Table
    scores: Figures
