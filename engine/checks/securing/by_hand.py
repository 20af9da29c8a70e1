"""Devices that a person adds or moves: where they go, and for which legs they can stay."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.geometry.stowage import Stowage, placed
from engine.checks.report import Floats, LoadReport
from engine.checks.rules.devices import misfit, passes_through, plane_of
from engine.checks.securing.access import Access
from engine.checks.securing.shapes import HEIGHTS, LONGEST, PLACES, Shapes, X, Y, Z
from engine.model import TICKS, Device, Load, Triple, Vehicle, convert_ticks
from engine.model.securing import WALLS, DeviceKind, Wall

STRIDE, FURTHEST_ASIDE = 5, 60  # cm that a nudge goes on, and that it may go aside to find a place
CLOSE_BEHIND = 30  # cm from its box to a new bar or net
NEAREST_TRIED = 5  # boxes, at which a device that is moved looks for its place
DRIFT = 0.5  # how much a nudge minds going aside, against going further


class Way(Enum):
    """The ways in which a device is fitted. One that is moved keeps its way."""

    TO_THE_LEFT_WALL = auto()
    TO_THE_RIGHT_WALL = auto()
    TO_THE_FRONT_WALL = auto()
    STRAP_ACROSS = auto()
    OVER_THE_TOP = auto()
    BAR_ACROSS = auto()
    UPRIGHT_BAR = auto()
    NET = auto()
    AIR_BAG = auto()


TIED_TO: dict[Way, Wall] = {
    Way.TO_THE_LEFT_WALL: "left",
    Way.TO_THE_RIGHT_WALL: "right",
    Way.TO_THE_FRONT_WALL: "front",
}
RIGID: dict[Way, DeviceKind] = {
    Way.BAR_ACROSS: "bar",
    Way.UPRIGHT_BAR: "bar",
    Way.NET: "net",
    Way.AIR_BAG: "filler",
}


def way_of(device: Device, vehicle: Vehicle) -> Way:
    """A strap across a corner counts as tied to its side wall."""
    start, end = device.points[0], device.points[-1]
    if device.kind == "bar":
        return Way.BAR_ACROSS if start[Z] == end[Z] else Way.UPRIGHT_BAR
    if device.kind != "strap":
        return Way.NET if device.kind == "net" else Way.AIR_BAG
    if plane_of(device) != Z:
        return Way.OVER_THE_TOP
    on_left, on_right = (side in (start[Y], end[Y]) for side in (0, vehicle.width))
    if on_left == on_right:
        return Way.STRAP_ACROSS if on_left else Way.TO_THE_FRONT_WALL
    return Way.TO_THE_LEFT_WALL if on_left else Way.TO_THE_RIGHT_WALL


def bounds_of(device: Device, vehicle: Vehicle) -> tuple[Floats, Floats]:
    """Its lowest and its highest corner."""
    points = np.array(device.points, float)
    if device.kind == "net":
        points = np.array([(points[0, X], 0, 0), (points[0, X], vehicle.width, vehicle.height)])
    return points.min(0), points.max(0)


class _Aimed(Shapes):
    """The shapes that come as near to a point as their box allows, where there is an `aim`."""

    aim: Floats | None = None

    def _at_shares(self, box: int, axis: int, shares: Sequence[float]) -> list[int]:
        if self.aim is None:
            return super()._at_shares(box, axis, shares)
        start, end = int(self.low[box, axis]), int(self.high[box, axis])
        rim = min(STRIDE * self._centimetre, (end - start) // 2) / (end - start)
        share = float(np.clip((self.aim[axis] - start) / (end - start), rim, 1 - rim))
        return super()._at_shares(box, axis, [share])

    def of_way(self, way: Way, step: int, sides: Sequence[tuple[int, int]]) -> list[Device]:
        """`sides` are those of the box at which it may be, each as an axis and a sign."""
        found = (own for own in self._tried(way, step, sides) if way_of(own, self.vehicle) is way)
        longest = LONGEST * self._centimetre
        return [own for own in found if sum(map(math.dist, own.points, own.points[1:])) <= longest]

    def _tried(self, way: Way, step: int, sides: Sequence[tuple[int, int]]) -> Iterator[Device]:
        box = int(np.searchsorted(self.steps, step))
        (x,), (z,) = self._at_shares(box, X, PLACES[:1]), self._at_shares(box, Z, HEIGHTS[:1])
        if way is Way.OVER_THE_TOP:
            yield from _straps([self.over_the_top(x)])
        elif way in TIED_TO:
            yield from _straps([self._round_to_wall(box, z, *WALLS[TIED_TO[way]])])
        elif way is Way.STRAP_ACROSS:
            yield from _straps([self._across(box, sign, z) for axis, sign in sides if axis == X])
        else:
            for side in sides:
                yield from self.of_kind(RIGID[way], step, *side)


def _straps(courses: list[list[Triple]]) -> Iterator[Device]:
    for points in courses:
        if len(points) > 1:
            yield Device("strap", tuple((int(x), int(y), int(z)) for x, y, z in points))


class Fitter:
    """Finds places for devices in one load, from a `leg` on. What it gives is pinned, and has legs."""

    def __init__(self, stowage: Stowage, facts: LoadReport, leg: int) -> None:
        self.stowage, self.vehicle, self.leg = stowage, stowage.job.vehicle, leg
        self._access, self._shapes = Access(stowage, facts), _Aimed(stowage, leg)
        self._aboard, self._legs = stowage.last_leg >= leg, len(stowage.route)
        self._centimetre = convert_ticks(TICKS, "cm", stowage.job.unit)

    def for_box(self, way: Way, step: int) -> Device | None:
        """A new device at that box, if one fits. Where no bar across does, it stands upright."""
        device = self.place_at(way, step)
        return device and self._lasting(device, self.stowage.securing)

    def place_at(self, way: Way, step: int) -> Device | None:
        """The same without its legs, which is quicker."""
        if not self._aboard[step]:
            return None
        self._shapes.aim = None
        sides = [(Y, -1), (Y, 1), (X, 1), (X, -1)] if way is Way.AIR_BAG else [(X, 1)]
        furthest = self.stowage.high[step, X] + CLOSE_BEHIND * self._centimetre
        for device in self._shapes.of_way(way, step, sides):
            is_close = device.kind not in ("bar", "net") or device.points[0][X] <= furthest
            if is_close and self._fits(device, self.stowage.securing):
                return device
        return self.place_at(Way.UPRIGHT_BAR, step) if way is Way.BAR_ACROSS else None

    def moved_to(self, number: int, point: ArrayLike) -> Device | None:
        """The load's device of that number, in the place nearest to a point at which it fits."""
        aim = np.asarray(point, float)

        def distance(device: Device) -> float:
            low, high = bounds_of(device, self.vehicle)
            outside = np.linalg.norm(aim - aim.clip(low, high))
            return float(outside + 0.01 * np.linalg.norm(aim - (low + high) / 2))

        found = self._near(number, aim, self._aboard)
        return self._first_that_fits(number, sorted(found, key=distance))

    def nudged(self, number: int, axis: int, sign: int) -> Device | None:
        """The same in the next place along an axis. If it fits a stride on as it is, it goes there."""
        old, stride = self.stowage.securing[number], np.eye(3, dtype=int)[axis] * sign * STRIDE
        middle = np.mean(bounds_of(old, self.vehicle), 0)
        aim = middle + stride * self._centimetre
        if old.kind in ("strap", "bar"):
            points = np.add(old.points, stride * self._centimetre).tolist()
            slid = Device(old.kind, tuple(map(tuple, points)))
            is_holding = (self._access.touched(slid) & self._aboard).any()
            if is_holding and (device := self._first_that_fits(number, [slid])):
                return device
        backs = (self.stowage.low if sign > 0 else self.stowage.high)[:, axis]
        found = self._near(number, aim, self._aboard)
        found += self._near(number, aim, self._aboard & (sign * (backs - middle[axis]) >= 0))
        shifts = {own: np.mean(bounds_of(own, self.vehicle), 0) - middle for own in found}
        onward = {
            own: sign * shift[axis] + DRIFT * np.abs(np.delete(shift, axis)).sum()
            for own, shift in shifts.items()
            if sign * shift[axis] > 0
            and np.abs(np.delete(shift, axis)).max() <= FURTHEST_ASIDE * self._centimetre
        }
        return self._first_that_fits(number, sorted(onward, key=onward.__getitem__))

    def _near(self, number: int, aim: Floats, among: np.ndarray) -> list[Device]:
        stowage, steps = self.stowage, np.flatnonzero(among)
        way, self._shapes.aim = way_of(stowage.securing[number], self.vehicle), aim
        away = np.linalg.norm(aim - aim.clip(stowage.low[steps], stowage.high[steps]), axis=1)
        nearest = steps[np.argsort(away, kind="stable")[:NEAREST_TRIED]].tolist()
        sides = list(WALLS.values())
        if way is Way.STRAP_ACROSS:  # it goes on holding toward the same end
            along = [point[X] for point in stowage.securing[number].points]
            sides = [(X, -1 if min(along) < min(along[0], along[-1]) else 1)]
        found = (own for step in nearest for own in self._shapes.of_way(way, step, sides))
        return list(dict.fromkeys(found))

    def _first_that_fits(self, number: int, devices: list[Device]) -> Device | None:
        others = [own for k, own in enumerate(self.stowage.securing) if k != number]
        device = next((own for own in devices if self._fits(own, others)), None)
        return device and self._lasting(device, others)

    def _fits(self, device: Device, others: Sequence[Device]) -> bool:
        low, size = placed(self.vehicle.obstacles)
        return not (
            any(_is_in_its_place(device, other) for other in others if other.is_on(self.leg))
            or (device.kind != "net" and passes_through(device, low, low + size).any())
            or misfit(self.stowage, device, self.leg, self.leg)
        ) and self._access.can_be_fitted(device, self.leg)

    def _lasting(self, device: Device, others: Sequence[Device]) -> Device:
        """It stays until it shuts a box in, holds nothing, or the kit needs it elsewhere."""
        last_leg, kit, last = self.stowage.last_leg, self.vehicle.kit, self.leg
        shut = last_leg[self._access.shuts_in(device) & self._aboard].min(initial=self._legs)
        while last < min(shut, last_leg[self._access.touched(device)].max(initial=0)):
            rivals = [own for own in others if own.kind == device.kind and own.is_on(last + 1)]
            if (
                (kit and len(rivals) >= getattr(kit, device.kind))
                or any(_is_in_its_place(device, own) for own in rivals)
                or misfit(self.stowage, device, self.leg, last + 1)
            ):
                break
            last += 1
        is_whole = (self.leg, last) == (1, self._legs)
        return device._replace(legs=None if is_whole else (self.leg, last), pinned=True)

    def load_with(self, load: Load, device: Device, replacing: int | None = None) -> Load:
        """The devices are in the order of fitting. The one replaced stays for the legs before."""
        devices = list(load.securing)
        if replacing is not None:
            old = devices.pop(replacing)
            if (first := old.span(self._legs)[0]) < self.leg:
                devices.insert(replacing, old._replace(legs=(first, self.leg - 1)))

        def order(own: Device) -> tuple[int, int]:
            return own.span(self._legs)[0], self._access.step(own)

        own = order(device)
        place = next((k for k, other in enumerate(devices) if order(other) > own), len(devices))
        return replace(load, securing=(*devices[:place], device, *devices[place:]))


def _is_in_its_place(device: Device, other: Device) -> bool:
    if device.kind == other.kind == "filler":
        corners = np.array(other.points)
        return bool(passes_through(device, corners[:1], corners[1:]).any())
    return (device.kind, device.points) == (other.kind, other.points)
