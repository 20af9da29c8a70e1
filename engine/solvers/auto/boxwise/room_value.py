"""The volume that a partial load could still take: on its free floor, and on its reachable tops."""

from typing import NamedTuple

from engine.solvers.auto.boxwise.outlook import Outlook, share_fitting, top_worth
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Figures, Limits, Table
from engine.solvers.auto.kernels.spaces import toward
from engine.solvers.jit import inner

# How much of a rectangle of floor is of use, out of FULL_USE.
USE, FULL_USE = Z1, 4096
# A top's worth and the share of it that counts. On the floor, WORTH is the share that is of use.
WORTH, SHARE = range(2)


class RoomValue(NamedTuple):
    """How a state is judged.

    A unit of free floor is worth `floor`, less `narrow` of that if no coming box fits it. A top loses
    `exposure` of its worth for each step that the driver must reach over to get at it. Tops vie for
    the same boxes, so their sum flattens by `bend`. Room counts only as far as the `to_come` volume
    can use it. A guess takes `hidden` for each unit of floor that a box hides.
    """

    floor: float
    narrow: float
    exposure: float
    to_come: float
    bend: float
    hidden: float
    choices: int


@inner
def floor_use(outlook: Outlook, room_value: RoomValue, step: int, length: int, width: int) -> float:
    return 1 - room_value.narrow * (1 - share_fitting(outlook, step, length, width))


@inner
def _floor_worth(floor: Table, count: int, width: int) -> float:
    """The area that the rectangles cover, each part weighted by the best of them. Best come first."""
    worth, y = 0.0, 0
    while y < width:
        until, start, end, covered = width, c.FAR, 0, 0
        for k in range(count):
            if floor[k, Y0] > y:
                until = min(until, floor[k, Y0])
            elif floor[k, Y1] > y:
                until, x0, x1 = min(until, floor[k, Y1]), floor[k, X0], floor[k, X1]
                covered += (x1 - x0 - max(0, min(x1, end) - max(x0, start))) * floor[k, USE]
                start, end = min(start, x0), max(end, x1)
        worth, y = worth + float(covered) * (until - y), until
    return worth / FULL_USE


@inner
def room_left(
    limits: Limits,
    doors: Table,
    outlook: Outlook,
    room_value: RoomValue,
    state: c.State,
    floor: Table,
    parts: Figures,
    step: int,
) -> tuple[float, float]:
    """The volume that the tops and the floor could still take. Where spaces overlap, that counts once.

    Each space's own figures go to `parts`.
    """
    spaces, count, on_floor, room = state.spaces, state.counters[c.SPACES], 0, 0.0
    for row in range(count):
        own = spaces[row]
        x0, y0, x1, y1, z = own[X0], own[Y0], own[X1], own[Y1], own[Z0]
        if z == 0:
            slot, on_floor = on_floor, on_floor + 1
            parts[row, WORTH] = floor_use(outlook, room_value, step, x1 - x0, y1 - y0)
            use = int(FULL_USE * parts[row, WORTH])
            while slot and floor[slot - 1, USE] < use:
                for column in range(USE + 1):
                    floor[slot, column] = floor[slot - 1, column]
                slot -= 1
            floor[slot, X0], floor[slot, Y0], floor[slot, X1], floor[slot, Y1] = x0, y0, x1, y1
            floor[slot, USE] = use
            continue
        area, shared = (x1 - x0) * (y1 - y0), 0
        for other in range(count):
            if spaces[other, Z0] == z and other != row:
                r = spaces[other]
                if ((r[X1] - r[X0]) * (r[Y1] - r[Y0]), other) > (area, row):
                    along, across = min(x1, r[X1]) - max(x0, r[X0]), min(y1, r[Y1]) - max(y0, r[Y0])
                    shared += max(0, along) * max(0, across)
        door = doors[own[c.DOOR]]
        gap = max(0, own[c.LANE] - toward(spaces, row, door[c.AXIS], door[c.SIGN]))
        extra = limits.overhang >> 2
        worth = top_worth(outlook, step, x1 - x0 + extra, y1 - y0 + extra, spaces[row, Z1] - z)
        share = max(0.0, 1 - shared / area) * max(0.0, 1 - room_value.exposure * gap)
        parts[row, WORTH], parts[row, SHARE] = worth, share
        room += worth * share
    return room, room_value.floor * _floor_worth(floor, on_floor, limits.width)
