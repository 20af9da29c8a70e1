"""The layout of the arrays that the pattern kernels share. Lengths are grid steps."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.int64]

# A pattern has a row for each box, in loading order: its type and which of its ways it stands.
TYPE, WAY = range(2)

X0, Y0, Z0, X1, Y1, Z1 = range(6)
HIGH = 3
UNPLACED = -1

# A corner is a point, the axis along which it adjoins its box, and the last box found in its way.
ATTACHED, BLOCKER = 3, 4

PLACEMENT, STRIP_LAYER, BLOCK_LAYER = range(3)


class Types(NamedTuple):
    """`sizes[type, way]`, of which there are `ways[type]`."""

    sizes: Table
    ways: Table


class Yard(NamedTuple):
    """One thread's boxes as a decoder leaves them, and its working memory.

    If `options` has rows, it gets each box's best corner along each axis. `halt` ends all work.
    """

    boxes: Table
    corners: Table
    spaces: Table
    options: Table
    halt: NDArray[np.int32]
