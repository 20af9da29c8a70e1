"""The layout of the arrays that the subvolume kernels share. Lengths are grid steps."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.int32]

# A subvolume is a rectangle at height Z0 that reaches to the roof. A box also has Z1.
X0, Y0, X1, Y1, Z0, Z1, STOP, LINE = range(8)
FRESH = Z1  # of a subvolume: not yet tried for combining and repartitioning
SUBVOLUME_COLUMNS, BOX_COLUMNS = 6, 8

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

    height: int
    highest_base: int
    reach_height: int
    arm: int
    allowed_cost: int
    strict: bool
    loadable: bool
    random_subvolume: bool
    mind_cost: bool
    repartition: float


class Work(NamedTuple):
    """The job's tables, and one thread's scratch space.

    `boxes` is [column, box], so that scans over all boxes compile to vector instructions.
    `sides` has a row for each wall with a door: the stretch that its doors span.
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
    dice: NDArray[Any]
