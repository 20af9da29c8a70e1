"""What one device does for the bodies of a load, and what several do together."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.checks.on_the_road.neighbours import SIGHT, UP
from engine.checks.on_the_road.pushed import COLUMNS, LEDGE, PROPS, Pushed
from engine.checks.report import Flags, Floats, Ints
from engine.checks.rules.devices import plane_of
from engine.model import Device
from engine.model.securing import DeviceKind

OFF_CENTRE = 0.2  # what is within this share of a box's width from its side does not hold it
TOUCHING = 0.005  # metres
LEAST_SINE = 0.3  # a strap that comes down more flatly presses on nothing
LONGEST_RUN = 2.7  # metres of strap between two bends, beyond which it sags and holds nothing
HAIR = 1e-6


class Hold(NamedTuple):
    """The `rows` that meet a device after a `distance`, at a `height`.

    A filler has a `thickness`. A strap over the top presses rows down, which are `lashed`, and comes
    down at an angle with this `sine`.
    """

    kind: DeviceKind
    rows: Ints
    distance: Floats
    height: Floats
    thickness: Floats
    lashed: Ints
    sine: float


def hold_of(pushed: Pushed, device: Device) -> Hold:
    points = np.array(device.points) * pushed.bodies.scale
    low, high = points.min(0), points.max(0)
    if device.kind == "net":
        low[1:], high[1:] = 0, pushed.bodies.room[1:]
    first, last = device.legs or (0, math.inf)
    in_place = pushed.is_loose & (pushed.leg >= first) & (pushed.leg <= last)
    rows = np.flatnonzero(in_place & (pushed.top > low[UP]) & (pushed.base < high[UP]))
    axis, sign, front = pushed.axis[rows], pushed.sign[rows], pushed.front[rows]
    start, end = (
        np.where(sign > 0, low[axis], -high[axis]),
        np.where(sign > 0, high[axis], -low[axis]),
    )
    left, right, bottom, top = _middle_of_face(pushed, rows)
    faces = (left <= high[1 - axis]) & (right >= low[1 - axis]) & (start < front + SIGHT)
    faces &= (bottom <= high[UP]) & (top >= low[UP])
    if device.kind == "strap":
        rows = rows[faces & (end > front - HAIR)]
        distance, height = _to_strap(pushed, rows, points)
    else:
        faces &= start > front - HAIR
        rows, distance = rows[faces], (start - front)[faces]
        height = np.minimum(pushed.top[rows], high[UP])
    met = np.isfinite(distance)
    thickness = (high - low)[pushed.axis[rows[met]]]
    lashing = _lashing(pushed, device, points, in_place)
    return Hold(device.kind, rows[met], distance[met].clip(0), height[met], thickness, *lashing)


def _middle_of_face(pushed: Pushed, rows: Ints) -> tuple[Floats, ...]:
    """Its left, right, bottom and top."""
    left, right, base, top = (
        own[rows] for own in (pushed.left, pushed.right, pushed.base, pushed.top)
    )
    aside, rim = OFF_CENTRE * (right - left), np.minimum(LEDGE, (top - base) / 4)
    return left + aside, right - aside, base + rim, top - rim


def _to_strap(pushed: Pushed, rows: Ints, points: Floats) -> tuple[Floats, Floats]:
    """Each run of the strap is cut to what lies straight ahead of the middle of a face."""
    axis, (left, right, bottom, top) = pushed.axis[rows], _middle_of_face(pushed, rows)
    along = points[:, axis] * pushed.sign[rows] - pushed.front[rows]
    up = np.broadcast_to(points[:, UP:], along.shape)
    enter, leave = np.zeros(along[1:].shape), np.ones(along[1:].shape)
    for values, least, most in ((points[:, 1 - axis], left, right), (up, bottom, top)):
        run = np.diff(values, axis=0)
        run[run == 0] = HAIR**2
        one, other = (least - values[:-1]) / run, (most - values[:-1]) / run
        enter = np.maximum(enter, np.minimum(one, other))
        leave = np.minimum(leave, np.maximum(one, other))
    leave[np.linalg.norm(np.diff(points, axis=0), axis=1) > LONGEST_RUN] = -1
    shares = np.stack([enter, leave])
    distance, height = (own[:-1] + shares * np.diff(own, axis=0) for own in (along, up))
    distance = np.where((enter <= leave) & (distance > -HAIR), distance, np.inf)
    nearest = distance.min((0, 1), initial=np.inf)
    return nearest, np.where(distance <= nearest + TOUCHING, height, 0).max((0, 1), initial=0)


def _lashing(pushed: Pushed, device: Device, points: Floats, in_place: Flags) -> tuple[Ints, float]:
    """The rows whose tops a strap touches, with the stacks under them."""
    nothing = np.empty(0, np.int64), 0.0
    if device.kind != "strap" or (plane := plane_of(device)) in (UP, None) or len(points) < 3:
        return nothing
    assert plane is not None
    ends = points[[1, -2]] - points[[0, -1]]
    sine = min(float(end[UP]) / max(math.hypot(*end), HAIR) for end in ends)
    if sine < LEAST_SINE:
        return nothing
    bodies, across = pushed.bodies, 1 - plane
    is_under = np.abs(bodies.centre[:, plane] - points[0, plane]) < 0.45 * bodies.size[:, plane]
    rows = np.flatnonzero(is_under[pushed.body] & in_place)
    course = points[:: 1 if points[0, across] <= points[-1, across] else -1]
    sides = (
        bodies.low[pushed.body[rows], across] + HAIR,
        bodies.high[pushed.body[rows], across] - HAIR,
    )
    places, heights = course[:, across], course[:, UP]
    above = np.minimum(*(np.interp(side, places, heights, np.inf, np.inf) for side in sides))
    lashed = rows[np.abs(above - pushed.top[rows]) < TOUCHING]
    for jump in pushed.downward.jumps:
        lashed = np.union1d(lashed, jump[lashed])
    lashed = np.union1d(lashed, pushed.downward.end[lashed])
    return lashed[pushed.is_loose[lashed]], sine


class Held:
    """What holds each row, with a column for each of several choices of devices.

    `uses[device, choice]` says which devices a choice has. A row slides as far as `to_stop`, and leans
    as far as `to_prop`, before it meets a wall or a device. `slack` is the latter, less the lean that
    is allowed at that height. `gaps` are those to the rows ahead, less what fillers take up.
    """

    def __init__(self, pushed: Pushed, holds: Sequence[Hold], uses: Flags) -> None:
        self.holds, self.uses, shape = holds, uses, (pushed.count, uses.shape[1])
        self.is_lashed = np.zeros(shape, bool)
        self.to_stop, self.to_prop, self.slack = np.full((3, *shape), np.inf)
        packed = np.zeros((pushed.count, COLUMNS + 2, shape[1]))
        gaps = np.column_stack([pushed.gaps, pushed.to_wall, pushed.to_wall])
        is_for_props = np.zeros(COLUMNS + 2, bool)
        is_for_props[PROPS] = is_for_props[-1] = True
        for hold, used in zip(holds, uses, strict=True):
            rows, choices = hold.rows, np.flatnonzero(used)
            props, cells = hold.height >= pushed.least_prop[rows], (rows[:, None], choices)
            if hold.kind == "filler":
                closes = gaps[rows] >= (hold.distance + hold.thickness - HAIR)[:, None]
                closes &= props[:, None] | ~is_for_props
                taken = (closes * hold.thickness[:, None])[:, None]
                packed[cells[0], :, choices] = np.maximum(packed[cells[0], :, choices], taken)
                continue
            to_prop = np.where(props, hold.distance, np.inf)
            slack = to_prop - pushed.lean[rows] * hold.height
            for table, own in (
                (self.to_stop, hold.distance),
                (self.to_prop, to_prop),
                (self.slack, slack),
            ):
                table[cells] = np.minimum(table[cells], own[:, None])
            self.is_lashed[hold.lashed[:, None], choices] = True
        left = gaps[..., None] - packed
        self.gaps, self.to_wall = left[:, :-2], left[:, -2]
        self.to_stop = np.minimum(self.to_stop, self.to_wall)
        self.to_prop = np.minimum(self.to_prop, left[:, -1])
        self.slack = np.minimum(self.slack, left[:, -1] - (pushed.lean * pushed.top)[:, None])
        self.can_move = pushed.is_loose[:, None] & ~self.is_lashed
