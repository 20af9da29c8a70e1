"""Which doors serve a box, and whether it can slide in at its step."""

from collections.abc import Iterator

import numpy as np

from engine.checks.geometry.contacts import Contacts
from engine.checks.geometry.pairs import FAR
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import NO_DOOR, Finding, Flags, Ints
from engine.model import Rule, Side, Vehicle
from engine.wording.findings import Fault

OUT, ACROSS, UP = range(3)


def facing(side: Side, low: Ints, high: Ints) -> tuple[Ints, Ints]:
    """The same boxes with columns OUT (toward the door), ACROSS (the lane) and UP."""
    if side == "rear":
        return low, high
    low, high = low[:, [1, 0, 2]], high[:, [1, 0, 2]]
    if side == "left":
        low[:, OUT], high[:, OUT] = -high[:, OUT], -low[:, OUT]
    return low, high


def serving(vehicle: Vehicle, low: Ints, high: Ints) -> Flags:
    """[door, box]: whether the box, as and where it stands, goes through the door."""
    size = high - low
    served = np.ones((len(vehicle.doors), len(low)), bool)
    for row, door in zip(served, vehicle.doors, strict=True):
        start, end, _ = vehicle.opening(door)
        if door.height is not None:
            row &= size[:, 2] <= door.height
        if door.side != "rear":
            row &= (start <= low[:, 0]) & (high[:, 0] <= end)
        elif door.width is not None:
            row &= size[:, :2].min(1) <= door.width
    return served


def usable_doors(stowage: Stowage) -> Flags:
    """The same for a load. A machine takes a box only through doors with headroom, if any has it."""
    vehicle, lift = stowage.job.vehicle, stowage.job.rules.lift
    served = serving(vehicle, stowage.low, stowage.high)
    if not (lift and stowage.count):
        return served
    headroom = stowage.by_line(lambda line: lift.headroom_for(line.weight))
    roomy = serving(vehicle, stowage.low, stowage.high + np.outer(headroom, (0, 0, 1)))
    return np.where(roomy.any(0), roomy, served)


def path_blockers(stowage: Stowage) -> Ints:
    """[door, box]: a box already aboard that is in the way from that door, or -1."""
    doors = stowage.job.vehicle.doors
    step = np.arange(stowage.count)
    blockers = np.full((len(doors), stowage.count), -1)
    for side in {door.side for door in doors}:
        low, high = facing(side, stowage.low, stowage.high)
        far = np.full(stowage.count, FAR)
        path_low = np.column_stack([high[:, OUT], low[:, ACROSS:], -far])
        path_high = np.column_stack([far, high[:, ACROSS:], step])
        found = np.full(stowage.count, -1)
        for i, j in stowage.pairs.meeting(
            path_low, path_high, np.column_stack([low, step]), np.column_stack([high, step])
        ):
            found[i] = j
        blockers[[door.side == side for door in doors]] = found
    return blockers


def entry_doors(served: Flags, blockers: Ints, exits: Ints) -> Ints:
    """The door that each box comes in by: one with a clear path, and by choice its way out."""
    merit = served * (1 + 2 * (blockers < 0) + (np.arange(len(served))[:, None] == exits))
    return np.where(served.any(0), merit.argmax(0), NO_DOOR)


def door_findings(stowage: Stowage, served: Flags) -> Iterator[Finding]:
    for i in np.flatnonzero(~served.any(0)).tolist():
        yield stowage.finding(Rule.DOOR, Fault.NO_DOOR, [i])


def loadable_findings(
    stowage: Stowage, contacts: Contacts, blockers: Ints, entries: Ints
) -> Iterator[Finding]:
    """A box that no door serves is reported under the door rule alone."""
    has_door = entries != NO_DOOR
    early = (contacts.lower > contacts.upper) & has_door[contacts.upper]
    missing = dict(zip(contacts.upper[early].tolist(), contacts.lower[early].tolist(), strict=True))
    for i, j in sorted(missing.items()):
        yield stowage.finding(Rule.LOADABLE, Fault.TOO_EARLY, (i, j))
    in_the_way = blockers[entries, np.arange(stowage.count)]
    for i in np.flatnonzero(has_door & (in_the_way >= 0)).tolist():
        yield stowage.finding(Rule.LOADABLE, Fault.PATH_BLOCKED, (i, in_the_way[i]))
