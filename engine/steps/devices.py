"""How a device lies in the vehicle, and against which boxes, as a crew would tell it."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Flags
from engine.checks.rules.devices import passes_through, plane_of
from engine.checks.securing.access import LEANING, Access, is_at_a_side_door
from engine.model import TICKS, Device, Triple, Vehicle, convert_ticks
from engine.model.securing import WALLS, Wall

ALONG, ACROSS, UP = range(3)
ELBOW_ROOM = 30  # cm beside a lashing point, to work with ease
SIDES: dict[tuple[int, int], Wall] = {place: wall for wall, place in WALLS.items()}


class Form(Enum):
    """A bar or a strap that is `ASKEW` lies in no plane, which breaks a rule."""

    NET, BAR, UPRIGHT_BAR, FILLER, ASKEW = auto(), auto(), auto(), auto(), auto()
    OVER, LENGTHWISE, ACROSS, TO_WALL, INTO_CORNER = auto(), auto(), auto(), auto(), auto()


class Fitting(NamedTuple):
    """It holds the `boxes`, and is on this `side` of them if it does not go round them.

    A filler has the boxes `beyond` on its other side. With none, it has the wall of that `side`.
    """

    form: Form
    boxes: list[int]
    side: Wall = "rear"
    beyond: tuple[int, ...] = ()


def wall_at(vehicle: Vehicle, point: Triple) -> Wall | None:
    """In a corner, the wall at the end."""
    walls = WALLS.items()
    return next((wall for wall, (k, end) in walls if point[k] == vehicle.size[k] * (end > 0)), None)


def form_of(device: Device, vehicle: Vehicle) -> Form:
    start, end = device.points[0], device.points[-1]
    if device.kind in ("net", "filler"):
        return Form.NET if device.kind == "net" else Form.FILLER
    if (plane := plane_of(device)) is None:
        return Form.ASKEW
    if device.kind == "bar":
        return Form.BAR if plane == UP else Form.UPRIGHT_BAR
    if plane != UP:
        return Form.OVER if plane == ALONG else Form.LENGTHWISE
    if walls_of_both(vehicle, device):
        return Form.TO_WALL
    is_across = abs(start[ACROSS] - end[ACROSS]) == vehicle.width
    return Form.ACROSS if is_across else Form.INTO_CORNER


def walls_of_both(vehicle: Vehicle, strap: Device) -> list[Wall]:
    """Those on which both of its ends are."""
    start, end = strap.points[0], strap.points[-1]
    return [
        wall
        for wall, (k, way) in WALLS.items()
        if start[k] == end[k] == vehicle.size[k] * (way > 0)
    ]


def fitting_of(access: Access, device: Device, aboard: Flags) -> Fitting:
    stowage, points = access.stowage, np.array(device.points)
    form = form_of(device, stowage.job.vehicle)
    if form is Form.ASKEW:
        return Fitting(form, [])
    touched, least, most = access.touched(device) & aboard, points.min(0), points.max(0)
    low, high = stowage.low, stowage.high
    middle = (low + high) // 2
    if form is Form.FILLER:
        return _wedged(stowage, device, touched)
    if form in (Form.OVER, Form.LENGTHWISE):
        plane = ALONG if form is Form.OVER else ACROSS
        under = touched & (low[:, plane] <= least[plane]) & (high[:, plane] >= least[plane])
        lids = np.column_stack([low[:, :UP], high[:, UP]])
        on_top = under & passes_through(
            device, lids - _ticks(stowage, 1), high + _ticks(stowage, 1)
        )
        return Fitting(form, _steps(on_top if on_top.any() else under))
    if form in (Form.TO_WALL, Form.INTO_CORNER):
        inside = ((middle >= least) & (middle <= most))[:, :UP].all(1)
        level = (low[:, UP] <= least[UP]) & (high[:, UP] >= least[UP]) & aboard
        return Fitting(form, _steps(level & inside if (level & inside).any() else touched))
    sides: dict[Wall, Flags] = {"rear": high[:, ALONG] <= most[ALONG]}
    sides["front"] = low[:, ALONG] >= least[ALONG]
    if form is Form.ACROSS and least[ALONG] < points[[0, -1], ALONG].min():
        del sides["rear"]
    if form is Form.UPRIGHT_BAR:
        sides |= {"right": high[:, ACROSS] <= most[ACROSS], "left": low[:, ACROSS] >= least[ACROSS]}
    side = next((own for own in sides if (sides[own] & touched).any()), None)
    return Fitting(form, _steps(touched & sides[side]), side) if side else Fitting(form, [])


def _wedged(stowage: Stowage, filler: Device, touched: Flags) -> Fitting:
    """Across the thinnest way in which it is wedged."""
    (start, end), size = filler.points, stowage.job.vehicle.size
    for axis in sorted((ALONG, ACROSS), key=lambda k: end[k] - start[k]):
        before = _steps(touched & (stowage.high[:, axis] == start[axis]))
        beyond = _steps(touched & (stowage.low[:, axis] == end[axis]))
        if before and (beyond or end[axis] == size[axis]):
            return Fitting(Form.FILLER, before, SIDES[axis, 1], tuple(beyond))
        if beyond and not start[axis]:
            return Fitting(Form.FILLER, beyond, SIDES[axis, -1])
    return Fitting(Form.FILLER, [])


def ends_of(strap: Device) -> set[Triple]:
    return {strap.points[0], strap.points[-1]}


def hiding(stowage: Stowage, point: Triple) -> Flags:
    """The boxes that make a lashing point hard to get at: those near it, and those far behind it."""
    (x, y, z), low, high, room = point, stowage.low, stowage.high, _ticks(stowage, ELBOW_ROOM)
    is_beside = (low[:, ACROSS] < y + room) & (high[:, ACROSS] > y - room)
    covers = (high[:, ALONG] > x) & (high[:, UP] > z) & (low[:, UP] < z + room)
    is_far = high[:, ALONG] > x + _ticks(stowage, LEANING)
    return is_beside & (covers | is_far) & (not is_at_a_side_door(stowage.job.vehicle, point))


def _ticks(stowage: Stowage, centimetres: int) -> int:
    return convert_ticks(centimetres * TICKS, "cm", stowage.job.unit)


def _steps(boxes: Flags) -> list[int]:
    return np.flatnonzero(boxes).tolist()
