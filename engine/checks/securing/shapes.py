"""The devices that a crew would think of, to keep one box from going one way."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine.checks.geometry.stowage import Stowage, solids
from engine.checks.report import Flags, Ints
from engine.checks.rules.devices import thickest_filler
from engine.model import TICKS, Device, Triple, convert_ticks
from engine.model.securing import WALLS, DeviceKind
from engine.model.usual_rules import BY_HAND

X, Y, Z = range(3)
HEIGHTS = (0.65, 0.3)  # the shares of a box's height at which a bar or a strap is tried
PLACES = (0.5, 0.25, 0.75)  # the shares of its length at which straps go over its top
# In cm. A strap across is led back this far. Heights are rounded to a grain. The largest air bag.
LED_BACK, GRAIN, THINNEST_FILLER, BAG_SHORT, BAG_LONG = 50, 5, 3, 120, 240
A_STRAP, MOST_OVER_ONE = 1000, 16  # a place for a strap is tried for each so many kg of a box
LONGEST = 1000  # cm of one strap

Point = tuple[int, int]


def taut(points: Sequence[Point], start: Point, end: Point) -> list[Point]:
    """The course of a strap from `start` to `end`, drawn tight over points on its greater side."""
    course = [start]
    for point in (*sorted(own for own in set(points) if start[0] <= own[0] <= end[0]), end):
        while len(course) > 1 and _bends_inward(course[-2], course[-1], point):
            course.pop()
        course.append(point)
    return list(dict.fromkeys(course))


def _bends_inward(a: Point, b: Point, c: Point) -> bool:
    return (b[0] - a[0]) * (c[1] - b[1]) >= (b[1] - a[1]) * (c[0] - b[0])


class Shapes:
    """Devices for the boxes that are aboard on one leg. Whether they fit is for `misfit` to say."""

    def __init__(self, stowage: Stowage, leg: int) -> None:
        self.stowage, self.vehicle = stowage, stowage.job.vehicle
        low, high = solids(self.vehicle, stowage.boxes)
        present = np.append(stowage.last_leg >= leg, np.ones(len(low) - stowage.count, bool))
        self.steps, self.low, self.high = np.flatnonzero(present), low[present], high[present]
        self.is_thorough = False  # whether it also thinks of the less usual ones
        self.is_box = self.steps < stowage.count
        self.bearing = {WALLS[wall] for wall in self.vehicle.bearing_walls}
        self.has_sides = {(Y, -1), (Y, 1)} <= self.bearing
        unit = stowage.job.unit  # in inches, the round figures are those of 0.4 in
        self._centimetre = TICKS * 2 // 5 if unit == "in" else convert_ticks(TICKS, "cm", unit)

    def of_kind(self, kind: DeviceKind, step: int, axis: int, sign: int) -> Iterator[Device]:
        box = int(np.searchsorted(self.steps, step))
        make = {
            "bar": self._bars,
            "strap": self._straps,
            "net": self._nets,
            "filler": self._fillers,
        }
        for points in make[kind](box, axis, sign):
            length = sum(map(math.dist, points, points[1:])) / self._centimetre
            if kind == "net" or 0 < length <= LONGEST:
                yield Device(kind, tuple((int(x), int(y), int(z)) for x, y, z in points))

    def _face(self, box: int, axis: int, sign: int) -> int:
        return int((self.high if sign > 0 else self.low)[box, axis])

    def _at_shares(self, box: int, axis: int, shares: Sequence[float]) -> list[int]:
        """Places on a box, in round figures where it is large enough for that."""
        start, size = int(self.low[box, axis]), int(self.high[box, axis] - self.low[box, axis])
        grain = GRAIN * self._centimetre if size > 4 * GRAIN * self._centimetre else 1
        return [round((start + share * size) / grain) * grain for share in shares]

    def _cut(self, axis: int, at: int) -> Flags:
        return self.is_box & (self.low[:, axis] < at) & (self.high[:, axis] > at)

    def _bars(self, box: int, axis: int, sign: int) -> Iterator[list[Triple]]:
        """A bar is no use against a box that weighs tonnes."""
        face, (_, width, height) = self._face(box, axis, sign), self.vehicle.size
        if self.stowage.weight[self.steps[box]] > 2 * A_STRAP:
            return
        for z in self._at_shares(box, Z, HEIGHTS) if axis == X and self.has_sides else ():
            x = self._clear_of(self._cut(Z, z), face, sign)
            yield [(x, 0, z), (x, width, z)]
        (middle,) = self._at_shares(box, 1 - axis, PLACES[:1])
        x, y = (face, middle) if axis == X else (middle, face)
        yield [(x, y, 0), (x, y, height)]

    def _nets(self, box: int, axis: int, sign: int) -> Iterator[list[Triple]]:
        """A net is for boxes that are lifted by hand."""
        if axis == X and self.stowage.weight[self.steps[box]] <= BY_HAND:
            yield [(self._clear_of(self.is_box, self._face(box, axis, sign), sign), 0, 0)]

    def _clear_of(self, boxes: Flags, x: int, sign: int) -> int:
        """The first plane across, from x on, that cuts none of these boxes."""
        while (cut := boxes & self._cut(X, x)).any():
            x = int(self.high[cut, X].max() if sign > 0 else self.low[cut, X].min())
        return x

    def _straps(self, box: int, axis: int, sign: int) -> Iterator[list[Triple]]:
        """Between curtains, pallets are only ever strapped over the top."""
        weight = self.stowage.weight[self.steps[box]]
        is_heavy, count = weight > BY_HAND, min(MOST_OVER_ONE, int(weight // A_STRAP))
        places = [*PLACES, *((k + 0.5) / count for k in range(count if count > 2 else 0))]
        for x in self._at_shares(box, X, places if is_heavy or self.is_thorough else places[:1]):
            yield self.over_the_top(x)
        heights = HEIGHTS if self.is_thorough else HEIGHTS[:1]
        for z in self._at_shares(box, Z, heights) if self.has_sides or not is_heavy else ():
            if axis == X and self.has_sides:
                yield self._across(box, sign, z)
            for wall in sorted(self.bearing - {(X, 1), (axis, sign)}):
                yield self._round_to_wall(box, z, *wall)

    def over_the_top(self, x: int) -> list[Triple]:
        """From the floor at one side to the floor at the other, or from the top of a wheel arch."""
        cut, width = self._cut(X, x), self.vehicle.width
        fixed = ~self.is_box & (self.low[:, X] <= x) & (self.high[:, X] >= x)
        left, right = (
            int(self.high[fixed & at_side, Z].max(initial=0))
            for at_side in (self.low[:, Y] <= 0, self.high[:, Y] >= width)
        )
        corners = self._corners(cut, Y, self.high[:, Z])
        return [(x, y, z) for y, z in taut(corners, (0, left), (width, right))]

    def _corners(self, boxes: Flags, along: int, outward: Ints) -> list[Point]:
        ends = np.append(self.low[boxes, along], self.high[boxes, along]).tolist()
        return list(zip(ends, outward[boxes].tolist() * 2, strict=True))

    def _across(self, box: int, sign: int, z: int) -> list[Triple]:
        """From wall to wall round the boxes' faces, and led back on both sides."""
        face, (length, width, _) = sign * self._face(box, X, sign), self.vehicle.size
        backs, fronts = (self.low[:, X], self.high[:, X])[::sign]
        held = self._cut(Z, z) & (sign * backs < face)
        anchor = sign * min(max(sign * (face - LED_BACK * self._centimetre), 0), length)
        course = taut(self._corners(held, Y, sign * fronts), (0, anchor), (width, anchor))
        return self._off_the_walls([(sign * x, y, z) for y, x in course])

    def _round_to_wall(self, box: int, z: int, axis: int, end: int) -> list[Triple]:
        """From one wall round the box, and round all that stands between, back to that wall."""
        along, wall, cut = 1 - axis, self.vehicle.size[axis] * (end > 0), self._cut(Z, z)
        inner, outer = (np.abs(own[:, axis] - wall) for own in (self.low, self.high)[::-end])
        group, more = np.zeros(len(cut), bool), np.arange(len(cut)) == box
        while (more != group).any():
            group = more
            first, last = int(self.low[group, along].min()), int(self.high[group, along].max())
            more = cut & (self.low[:, along] < last) & (self.high[:, along] > first)
            more = group | (more & (inner < outer[group].max()))
        course = taut(self._corners(group, along, outer), (first, 0), (last, 0))
        places = [(wall - end * out, at) for at, out in course]
        return self._off_the_walls([(a, b, z) if axis == X else (b, a, z) for a, b in places])

    def _off_the_walls(self, points: list[Triple]) -> list[Triple]:
        """A strap that would run along a wall ends where it meets that wall."""
        walls = [(axis, self.vehicle.size[axis] * (end > 0)) for axis, end in self.bearing]
        for _ in range(2):
            while len(points) > 2 and any(points[0][k] == points[1][k] == at for k, at in walls):
                points = points[1:]
            points = points[::-1]
        return points

    def _fillers(self, box: int, axis: int, sign: int) -> Iterator[list[Triple]]:
        """It spans the gap ahead of the box, and as much of that gap as one bag can."""
        along, face = 1 - axis, self._face(box, axis, sign)
        start, end = self.low[box].copy(), self.high[box].copy()
        in_line = ((self.low < end) & (self.high > start))[:, [along, Z]].all(1)
        gaps = self.low[:, axis] - face if sign > 0 else face - self.high[:, axis]
        to_wall = self.vehicle.size[axis] - face if sign > 0 else face
        gap = int(gaps[in_line & (gaps >= 0)].min(initial=to_wall))
        if not THINNEST_FILLER * self._centimetre <= gap <= thickest_filler(self.stowage.job):
            return
        start[axis], end[axis] = sorted((face, face + sign * gap))
        if self.is_thorough:
            yield [tuple(start), tuple(end)]
        in_gap = (self.low[:, axis] < end[axis]) & (self.high[:, axis] > start[axis])
        faces = (self.high if sign > 0 else self.low)[:, axis]
        beside = (
            self.is_box
            & (sign * (face - faces) >= 0)
            & (sign * (face - faces) <= 3 * GRAIN * self._centimetre)
        )
        short, long = BAG_SHORT * self._centimetre, BAG_LONG * self._centimetre
        for sides in (((Z, long), (along, short)), ((along, long), (Z, short))):
            low, high = start.copy(), end.copy()
            for k, most in sides:
                other = along + Z - k
                level = (self.low[:, other] < high[other]) & (self.high[:, other] > low[other])
                least = max(
                    self.high[level & in_gap & (self.high[:, k] <= low[k]), k].max(initial=0),
                    self.low[level & beside, k].min(),
                )
                utmost = min(
                    self.low[level & in_gap & (self.low[:, k] >= high[k]), k].min(initial=2**62),
                    self.high[level & beside, k].max(),
                )
                first = least if high[k] - least <= most else max(least, min(low[k], utmost - most))
                low[k], high[k] = first, min(utmost, first + most)
            yield [tuple(low), tuple(high)]
