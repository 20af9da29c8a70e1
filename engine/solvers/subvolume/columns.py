"""The layout of the arrays that the subvolume kernels share. Lengths are grid steps."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.int32]

# A subvolume is a rectangle at height Z0 that reaches to the roof. A box also has Z1, and
# REARMOST: the greatest X1 of it and the boxes before it.
X0, Y0, X1, Y1, Z0, Z1, STOP, LINE, REARMOST = range(9)

# A subvolume is alone on its level, or is not yet tried with its neighbours, or has met one.
# TOO_WIDE: the side of a square that is known to find no place at its origin.
STATE, TOO_WIDE = 5, 6
UNKNOWN = 2**31 - 1
ALONE, FRESH, SHARED = range(3)
SUBVOLUME_COLUMNS, BOX_COLUMNS = 7, 9

REAR, RIGHT, LEFT = range(3)
SIDE, DOOR_START, DOOR_END, DOOR_HEIGHT = range(4)

# The columns of a line of cargo; its orientations follow as triples from WAYS on.
LINE_STOP, WAY_COUNT, LEAST_SIDE, WAYS = range(4)

# A row of the trace is a subvolume, then the step and what it was at that step.
TRACE_STEP, TRACE_KIND = 5, 6
FREE, CHOSEN, HIDDEN = range(3)

SUBVOLUMES, BOXES, COST, TRACED = range(4)


class Setting(NamedTuple):
    """The job and the variant of the method."""

    width: int
    height: int
    highest_base: int
    least_side: int
    reach_height: int
    arm: int
    allowed_cost: int
    strict: bool
    loadable: bool
    random_subvolume: bool
    mind_cost: bool
    repartition: float
    repartition_to_fit: bool
    enlarge: bool


class Work(NamedTuple):
    """The job's tables, and one thread's scratch space.

    `boxes` is [column, box]. `sides` has a row for each wall with a door: the stretch that its doors span.
    """

    lines: Table
    sequence: Table
    doors: Table
    sides: Table
    obstacles: Table
    first_subvolumes: Table
    subvolumes: Table
    boxes: Table
    counts: NDArray[np.int64]
    trace: Table
    rng: NDArray[Any]
