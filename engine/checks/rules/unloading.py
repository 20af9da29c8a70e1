"""Unloading cost: the boxes of later stops that lie in a box's untakeout field."""

from collections.abc import Iterator

import numpy as np

from engine.checks.geometry.pairs import FAR
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import NO_DOOR, Finding, Flags, Ints
from engine.checks.rules.doors import ACROSS, OUT, UP, facing
from engine.model import Reach, Rule, Side, from_ticks
from engine.wording.figures import Listing
from engine.wording.findings import Fault

MAX_NAMED_BLOCKED = 200


def arm_length(reach: Reach | None, base: Ints) -> Ints:
    """How far the driver reaches over other boxes for a box whose base is this high."""
    if reach is None:
        return np.full_like(base, 2 * FAR)
    return np.clip(reach.height - base, 0, reach.arm)


def in_field(
    low: Ints, high: Ints, arm: Ints, i: Ints | int, j: Ints
) -> tuple[Flags, Flags, Flags]:
    """Whether box j lies in F1, in F2 and in F3 of box i. They share a lane, and face the door."""
    past = high[j, OUT] - high[i, OUT]
    over = (low[j, OUT] < high[i, OUT]) & (high[j, OUT] > low[i, OUT]) & (high[j, UP] > high[i, UP])
    near = (past > 0) & (arm[i] > 0) & (low[j, OUT] - high[i, OUT] < arm[i])
    return over, near & (high[j, UP] > low[i, UP]), past > arm[i]


def blockers_by_part(stowage: Stowage, side: Side, step: int) -> tuple[Ints, Ints, Ints]:
    """The later stops' boxes in F1, in F2 and in F3 of one box. One box may be in several."""
    low, high = facing(side, stowage.low, stowage.high)
    lane = (low[:, ACROSS] < high[step, ACROSS]) & (high[:, ACROSS] > low[step, ACROSS])
    others = np.flatnonzero(lane & (stowage.rank > stowage.rank[step]))
    arm = arm_length(stowage.job.rules.reach, low[:, UP])
    over, hiding, distant = in_field(low, high, arm, step, others)
    return others[over], others[hiding], others[distant]


def unloading_costs(stowage: Stowage, served: Flags) -> tuple[Ints, Ints]:
    """Each box's cost, and the door that gives it."""
    doors = stowage.job.vehicle.doors
    costs = np.zeros(served.shape, np.int64)
    if len(stowage.route) > 1:
        for side in {door.side for door in doors}:
            costs[[door.side == side for door in doors]] = costs_toward(stowage, side)
    costs[~served] = FAR
    has_door = served.any(0)
    return np.where(has_door, costs.min(0), 0), np.where(has_door, costs.argmin(0), NO_DOOR)


def costs_toward(stowage: Stowage, side: Side) -> Ints:
    low, high = facing(side, stowage.low, stowage.high)
    arm = arm_length(stowage.job.rules.reach, low[:, UP])
    far, rank = np.full(stowage.count, FAR), stowage.rank
    costs = np.zeros(stowage.count, np.int64)
    for i, j in stowage.pairs.meeting(
        np.column_stack([low[:, :UP], rank]),
        np.column_stack([far, high[:, ACROSS], far]),
        np.column_stack([low[:, :UP], rank]),
        np.column_stack([high[:, :UP], rank]),
    ):
        over, hiding, distant = in_field(low, high, arm, i, j)
        costs += np.bincount(i[over | hiding | distant], minlength=stowage.count)
    return costs


def cost_findings(stowage: Stowage, costs: Ints, exits: Ints) -> Iterator[Finding]:
    """One finding for each blocked box. Past the first few, the rest share one."""
    blocked = np.flatnonzero(costs).tolist()
    for i, others in sorted(_blockers(stowage, np.array(blocked[:MAX_NAMED_BLOCKED], int), exits)):
        blockers = Listing([stowage.name(j) for j in others[:3]], len(others))
        yield stowage.finding(
            Rule.UNLOADING_COST, Fault.BLOCKED, [i, *others], count=len(others), blockers=blockers
        )
    if rest := blocked[MAX_NAMED_BLOCKED:]:
        yield stowage.finding(Rule.UNLOADING_COST, Fault.MORE_BLOCKED, rest, count=len(rest))


def _blockers(stowage: Stowage, steps: Ints, exits: Ints) -> Iterator[tuple[int, list[int]]]:
    """Each of these blocked boxes, with all that is in its way to its door."""
    for number in np.unique(exits[steps]).tolist():
        low, high = facing(stowage.job.vehicle.doors[number].side, stowage.low, stowage.high)
        own = steps[exits[steps] == number, None]
        may_block = (stowage.rank > stowage.rank[own]) & (high[:, OUT] > low[own, OUT])
        may_block &= (low[:, ACROSS] < high[own, ACROSS]) & (high[:, ACROSS] > low[own, ACROSS])
        rows, j = np.divmod(np.flatnonzero(may_block), stowage.count)
        arm = arm_length(stowage.job.rules.reach, low[:, UP])
        blocks = np.any(in_field(low, high, arm, own[rows, 0], j), axis=0)
        lists = np.split(j[blocks], np.flatnonzero(np.diff(rows[blocks])) + 1)
        yield from zip(own[:, 0].tolist(), (others.tolist() for others in lists), strict=True)


def reach_findings(stowage: Stowage) -> Iterator[Finding]:
    reach, unit = stowage.job.rules.reach, stowage.job.unit
    if reach is None:
        return
    for i in np.flatnonzero(stowage.low[:, UP] > reach.height).tolist():
        height, most = from_ticks(stowage.low[i, UP]), from_ticks(reach.height)
        yield stowage.finding(
            Rule.REACH, Fault.ABOVE_REACH, [i], height=height, reach=most, unit=unit
        )
