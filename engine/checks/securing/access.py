"""When a crew can fit a device and take it out: no box may have to pass through it."""

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Flags, Ints, LoadReport
from engine.checks.rules.crew import standing_room
from engine.checks.rules.devices import passes_through
from engine.checks.rules.doors import ACROSS, OUT, facing
from engine.model import TICKS, Device, Triple, Vehicle, convert_ticks
from engine.model.securing import WALLS

# In cm: how far someone reaches who leans over the cargo, and the room that they stand in.
LEANING, STANDING = 100, 50
TOUCHING, A_HAND = 1, 10  # cm


class Access:
    """The ways of a load's boxes in and out, by the doors that its report gives them."""

    def __init__(self, stowage: Stowage, facts: LoadReport) -> None:
        self.stowage = stowage
        self._ways_in, self._ways_out = map(self._swept, (facts.entry_doors, facts.exit_doors))
        self._arm, self._room, self._touch = (
            convert_ticks(own * TICKS, "cm", stowage.job.unit)
            for own in (LEANING, STANDING, TOUCHING)
        )

    def _swept(self, doors: Ints) -> tuple[Ints, Ints]:
        vehicle = self.stowage.job.vehicle
        low, high = self.stowage.low.copy(), self.stowage.high.copy()
        for number, door in enumerate(vehicle.doors):
            axis, end = WALLS[door.side]
            (high if end > 0 else low)[doors == number, axis] = vehicle.size[axis] * (end > 0)
        return low, high

    def shuts_in(self, device: Device) -> Flags:
        """The boxes that cannot be delivered while it is in place."""
        return passes_through(device, *self._ways_out)

    def touched(self, device: Device) -> Flags:
        """The boxes that it lies against, and not those that are only pushed up to it from behind."""
        low, high = self.stowage.low, self.stowage.high
        if device.kind == "filler":
            start, end = np.array(device.points)
            return ((low <= end) & (high >= start)).all(1) & (
                ((low < end) & (high > start)).sum(1) > 1
            )
        touched = passes_through(device, low - self._touch, high + self._touch)
        ahead = touched & (low[:, 0] < max(device.points)[0])
        return ahead if ahead.any() else touched

    def step(self, device: Device) -> int:
        """How many boxes are aboard when a device of the departure is fitted.

        That is after all that it lies against and all that it would shut out. A filler with boxes
        behind it is stood in place before those, and blown up when they are in.
        """
        before = self.touched(device) | passes_through(device, *self._ways_in)
        if device.kind == "filler":
            before &= self.stowage.low[:, 0] < device.points[1][0]
        return int(np.flatnonzero(before).max(initial=-1)) + 1

    def is_on_a_door(self, device: Device) -> bool:
        """Whether an end of it is on a side door, which has to open. A whole side has posts."""
        vehicle = self.stowage.job.vehicle
        ends = (device.points[0], device.points[-1]) if device.kind in ("bar", "strap") else ()
        return any(
            start < x < end and 0 < z < top and y == vehicle.width * (door.side == "right")
            for door in vehicle.doors
            for start, end, top in [vehicle.opening(door)]
            if door.side != "rear" and end - start < vehicle.length
            for x, y, z in ends
        )

    def can_be_fitted(self, device: Device, leg: int) -> bool:
        """Whether hands reach it when it goes in for this leg: while loading, or at the stop before."""
        if leg == 1:
            return self.is_within_reach(device, np.arange(self.stowage.count) < self.step(device))
        return self.is_within_reach(device, self.stowage.last_leg >= leg)

    def is_within_reach(self, device: Device, aboard: Flags) -> bool:
        """Whether someone who comes in by a door gets near enough to it, straight on or beside it."""
        vehicle, points = self.stowage.job.vehicle, np.array(device.points)
        if device.kind == "net":
            points = points + np.array([(0, 0, 0), (0, vehicle.width, 0)])
        points = np.vstack([points, (points[1:] + points[:-1]) // 2])
        aside = np.repeat([0, self._room // 2, self._room], len(points))
        points = np.tile(points, (3, 1))
        for door in vehicle.doors:
            low, high = facing(door.side, self.stowage.low[aboard], self.stowage.high[aboard])
            places = facing(door.side, points, points)[0]
            start, end = standing_room(vehicle, door)
            left = (places[:, ACROSS] - aside).clip(start, max(start, end - self._room))
            is_near = np.abs(left + self._room // 2 - places[:, ACROSS]) <= self._arm
            in_the_way = (low[:, ACROSS] < left[:, None] + self._room) & (
                high[:, ACROSS] > left[:, None]
            )
            in_the_way &= high[:, OUT] > places[:, OUT, None] + self._arm
            if (is_near & ~in_the_way.any(1)).any():
                return True
        return False


def is_at_a_side_door(vehicle: Vehicle, point: Triple) -> bool:
    doors = (door for door in vehicle.doors if door.side != "rear")
    return any(
        point[1] == vehicle.width * (door.side == "right")
        and vehicle.opening(door)[0] <= point[0] <= vehicle.opening(door)[1]
        for door in doors
    )


def covering(stowage: Stowage, point: Triple) -> Flags:
    """The boxes that stand over a lashing point, or leave no room for a hand at it."""
    low, high = stowage.low - point, stowage.high - point
    room = convert_ticks(A_HAND * TICKS, "cm", stowage.job.unit)
    is_near: Flags = np.all((low < room) & (high > -room), axis=1)
    is_before = (high[:, 0] > 0) & (high[:, 2] > 0)
    return is_near & is_before & (not is_at_a_side_door(stowage.job.vehicle, point))
