"""Whether someone standing on the floor can put each box in its place."""

from collections.abc import Iterator

import numpy as np

from engine.checks.geometry.pairs import FAR
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding, Flags, Ints
from engine.checks.rules.doors import ACROSS, OUT, facing
from engine.model import Crew, Door, Rule, Vehicle
from engine.wording.findings import Fault


def standing_room(vehicle: Vehicle, door: Door) -> tuple[int, int]:
    """From where to where along its wall an aisle may run in from a door."""
    return (0, vehicle.width) if door.side == "rear" else vehicle.opening(door)[:2]


def within_reach(stowage: Stowage, door: Door, crew: Crew, asked: Flags) -> Flags:
    """Which of the asked boxes have an aisle from this door at their step.

    The wall is cut into lanes at every box's edges, and each lane knows how far its boxes come
    toward the door. A box needs neighbouring lanes, near it, that are clear to within an arm.
    """
    start, end = standing_room(stowage.job.vehicle, door)
    aisle = min(crew.aisle, end - start)
    low, high = facing(door.side, stowage.low, stowage.high)
    left = (low[:, ACROSS] - crew.arm - aisle).clip(start, end)
    right = (high[:, ACROSS] + crew.arm + aisle).clip(start, end)
    asked = asked & (right - left >= aisle)
    furthest = np.maximum.accumulate(np.append(-FAR, high[:, OUT]))[:-1]
    doubtful = asked & (furthest > high[:, OUT] + crew.arm)
    if not doubtful.any():
        return asked
    edges, lanes = np.unique([low[:, ACROSS], high[:, ACROSS], left, right], return_inverse=True)
    depths, reached = np.full(len(edges), -FAR), asked.copy()
    # Only a box that is beyond the reach of a later one can be in its way.
    limits = np.where(doubtful, high[:, OUT] + crew.arm, FAR)
    is_out = high[:, OUT] > np.minimum.accumulate(limits[::-1])[::-1]
    steps = np.flatnonzero(doubtful | is_out)
    columns = (*lanes.reshape(4, -1), high[:, OUT], doubtful)
    rows = zip(steps.tolist(), *(own[steps].tolist() for own in columns), strict=True)
    for step, first, last, near_first, near_last, depth, is_doubtful in rows:
        if is_doubtful:
            blocked = near_first + (depths[near_first:near_last] > depth + crew.arm).nonzero()[0]
            if len(blocked):
                inner = (edges[blocked[1:]] - edges[blocked[:-1] + 1]).max(initial=0)
                outer = edges[blocked[0]] - left[step], right[step] - edges[blocked[-1] + 1]
                reached[step] = max(inner, *outer) >= aisle
        own = depths[first:last]
        np.maximum(own, depth, out=own)
    return reached


def crew_doors(stowage: Stowage, crew: Crew, usable: Flags, entries: Ints) -> tuple[Ints, Flags]:
    """Each box's way in, changed where only another door has an aisle; and the boxes that have none.

    `usable` is [door, box]: whether the box may come in that way. One with no way in at all is
    left to the rules that say so.
    """
    entries, stranded = entries.copy(), usable.sum(0) > 0
    doors = stowage.job.vehicle.doors
    chosen = np.arange(len(doors))[:, None] == entries
    for candidates in (chosen, usable & ~chosen):
        for number, door in enumerate(doors):
            if (asked := stranded & candidates[number]).any():
                reached = within_reach(stowage, door, crew, asked)
                entries[reached], stranded[reached] = number, False
    return entries, stranded


def crew_findings(stowage: Stowage, stranded: Flags) -> Iterator[Finding]:
    for i in np.flatnonzero(stranded).tolist():
        yield stowage.finding(Rule.CREW, Fault.NO_AISLE, [i])
