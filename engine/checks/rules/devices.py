"""Whether each securing device fits where it is, and whether the vehicle's kit has them all."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding, Flags, Ints
from engine.model import TICKS, Device, Job, Rule, Triple, Vehicle, convert_ticks
from engine.model.securing import DEVICE_KINDS, WALLS, DeviceKind
from engine.wording.figures import NamedDevice, devices
from engine.wording.findings import Fault

THICKEST_FILLER = 45  # cm


def device_findings(stowage: Stowage) -> Iterator[Finding]:
    legs = len(stowage.route)
    if not stowage.count:
        return
    for number, device in enumerate(stowage.securing):
        first, last = device.span(legs)
        fault = misfit(stowage, device, first, last) if last <= legs else (Fault.ON_NO_LEG, [])
        if fault:
            name = NamedDevice(number, device.kind)
            yield stowage.finding(Rule.SECURING, *fault, device=name)
    if kit := stowage.job.vehicle.kit:
        for kind, used in most_in_place(stowage.securing, legs).items():
            if used > (has := getattr(kit, kind)):
                yield stowage.finding(
                    Rule.KIT, Fault.NOT_IN_KIT, [], used=devices(kind, used), has=has
                )


def most_in_place(securing: Sequence[Device], legs: int) -> Counter[DeviceKind]:
    """Of each kind, the most that are in place on one leg."""
    most = Counter[DeviceKind]()
    spans = [(device.kind, *device.span(legs)) for device in securing]
    for leg in {first for _, first, _ in spans}:
        most |= Counter(kind for kind, first, last in spans if first <= leg <= last)
    return Counter({kind: most[kind] for kind in DEVICE_KINDS if most[kind]})


def misfit(
    stowage: Stowage, device: Device, first: int, last: int
) -> tuple[Fault, list[int]] | None:
    """Why the device cannot be in place from one leg to another, with the box in its way if any."""
    vehicle, points = stowage.job.vehicle, np.array(device.points)
    if (points < 0).any() or (points > vehicle.size).any():
        return Fault.DEVICE_OUTSIDE, []
    if fault := _misshapen(vehicle, device):
        return fault, []
    is_near = (stowage.low[:, 0] <= points[:, 0].max()) & (stowage.high[:, 0] >= points[:, 0].min())
    steps = np.flatnonzero(is_near & (stowage.last_leg >= first))
    low, high = stowage.low[steps], stowage.high[steps]
    if (hit := passes_through(device, low, high)).any():
        return Fault.THROUGH_A_BOX, [int(steps[hit.argmax()])]
    staying = stowage.last_leg[steps] >= last
    low, high = low[staying], high[staying]
    if device.kind == "strap" and not all(on(bend, low, high).any() for bend in points[1:-1]):
        return Fault.BENDS_IN_THE_AIR, []
    if device.kind == "filler" and not _is_wedged(stowage.job, points, low, high):
        return Fault.FILLER_LOOSE, []
    return None


def on(point: Ints, low: Ints, high: Ints) -> Flags:
    return np.all((low <= point) & (point <= high), axis=1)


def plane_of(device: Device) -> int | None:
    """An axis on which all its points agree: the vertical one if that is such."""
    return next((k for k in (2, 0, 1) if len({point[k] for point in device.points}) == 1), None)


def passes_through(device: Device, low: Ints, high: Ints) -> Flags:
    """For each cuboid, whether the device enters it. A bar or a strap must lie in a plane."""
    points = np.array(device.points)
    if device.kind == "net":
        return (low[:, 0] < points[0, 0]) & (points[0, 0] < high[:, 0])
    near = ((low < points.max(0)) & (points.min(0) < high)).all(1)
    if device.kind == "filler" or not near.any():
        return near
    flat = [k for k in range(3) if k != plane_of(device)]
    start, end = points[:-1, None, flat], points[1:, None, flat]
    own_low, own_high = low[near][:, flat], high[near][:, flat]
    within = ((own_low < np.maximum(start, end)) & (np.minimum(start, end) < own_high)).all(2)
    normal = (end - start)[..., ::-1] * (1, -1)
    sides = normal * (own_low - start), normal * (own_high - start)
    straddles = (np.minimum(*sides).sum(2) < 0) & (np.maximum(*sides).sum(2) > 0)
    near[near] = (within & straddles).any(0)
    return near


def _misshapen(vehicle: Vehicle, device: Device) -> Fault | None:
    start, end = device.points[0], device.points[-1]
    if device.kind == "bar":
        moves = [k for k in range(3) if start[k] != end[k]]
        spans = moves in ([1], [2]) and abs(end[moves[0]] - start[moves[0]])
        return None if spans and spans == vehicle.size[moves[0]] else Fault.BAR_TOO_SHORT
    if device.kind != "strap":
        is_at_an_end = device.kind == "net" and start[0] in (0, vehicle.length)
        return Fault.DEVICE_OUTSIDE if is_at_an_end else None
    is_tied = _is_anchored(vehicle, start) and _is_anchored(vehicle, end)
    if not is_tied or len(set(device.points)) == 1:
        return Fault.LOOSE_END
    if (plane := plane_of(device)) is None:
        return Fault.STRAP_TWISTS
    u, v = (k for k in range(3) if k != plane)
    runs = [(b[u] - a[u], b[v] - a[v]) for a, b in pairwise(device.points)]
    turns = [a[0] * b[1] - a[1] * b[0] for a, b in pairwise(runs)]
    return Fault.STRAP_TWISTS if min(turns, default=0) < 0 < max(turns, default=0) else None


def _is_anchored(vehicle: Vehicle, point: Triple) -> bool:
    walls = (WALLS[wall] for wall in vehicle.bearing_walls)
    return point[2] == 0 or any(point[k] == vehicle.size[k] * (end > 0) for k, end in walls)


def thickest_filler(job: Job) -> int:
    return convert_ticks(THICKEST_FILLER * TICKS, "cm", job.unit)


def _is_wedged(job: Job, corners: Ints, low: Ints, high: Ints) -> bool:
    start, end = corners
    beside = (low < end) & (high > start)
    bearing = {WALLS[wall] for wall in job.vehicle.bearing_walls}
    for axis in (0, 1):
        in_line = beside[:, 1 - axis] & beside[:, 2]
        before = (in_line & (high[:, axis] == start[axis])).any()
        beyond = (in_line & (low[:, axis] == end[axis])).any()
        at_start = start[axis] == 0 and (axis, -1) in bearing
        at_end = end[axis] == job.vehicle.size[axis] and (axis, 1) in bearing
        is_thin = end[axis] - start[axis] <= thickest_filler(job)
        if is_thin and ((before and (beyond or at_end)) or (beyond and at_start)):
            return True
    return False
