"""The constants by which the boxwise search judges a state. `RoomValue` and `fill_outlook` explain them."""

import math
from typing import NamedTuple


class Style(NamedTuple):
    """`floor` is a share of the height, `exposure` is for the whole arm, and `bend` for the whole room.

    Within a stop a box counts for `by_volume` times its volume, and `by_base` times the room over its
    base, more than it holds. That has the awkward ones placed first.
    """

    floor: float
    narrow: float
    exposure: float
    hidden: float
    bend: float
    chance: float
    patience: float
    beside: float
    memory: float
    standing: float
    by_volume: float
    by_base: float


# Tuned on BR problems above 20. Where a stop has many boxes, the best fitting of them can go next.
ONE_A_STOP = Style(0.47, 0.9, 0.7, 0.6, 0.0, 0.5, 0.96, 0.9, 0.9, 0.8, 0.0, 0.0)
MANY_A_STOP = Style(0.72, 0.95, 1.1, 1.2, 0.9, 0.25, 0.995, 1.04, 0.92, 0.7, -0.12, 0.18)
MANY = 10.0


def style_for(boxes_a_stop: float) -> Style:
    share = min(1.0, math.log(max(1.0, boxes_a_stop)) / math.log(MANY))
    return Style(
        *(one + share * (many - one) for one, many in zip(ONE_A_STOP, MANY_A_STOP, strict=True))
    )
