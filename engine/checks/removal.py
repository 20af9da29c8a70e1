"""Takes boxes out of a plan. What stood on them loses its pin, and drops until it rests."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.pairs import PairFinder
from engine.checks.geometry.stowage import Stowage, solids
from engine.checks.report import Flags, Ints
from engine.model import Box, BuiltPallet, Job, Load, Plan, Vehicle
from engine.model.parts import deck_of, usable_pallets, vehicle_of


def settle(boxes: list[Box], low: Ints, high: Ints, is_gone: Flags) -> None:
    """Lowers what stood on the cuboids that are gone, in the list and in the arrays.

    The arrays have the boxes first. The cuboids past them stay where they are.
    """
    is_box = np.arange(len(low)) < len(boxes)
    may_drop = _over(low, high, is_gone) & is_box & ~is_gone
    if not may_drop.any():
        return
    upper, lower = _columns(low, high, may_drop)
    start, touching = low[:, 2].copy(), high[lower, 2] == low[upper, 2]
    has_moved, rest = is_gone.copy(), np.zeros(len(low), np.int64)
    for level in np.split(np.arange(len(upper)), np.flatnonzero(np.diff(start[upper])) + 1):
        loose = np.unique(upper[level[touching[level] & has_moved[lower[level]]]])
        holding = level[~is_gone[lower[level]]]
        np.maximum.at(rest, upper[holding], high[lower[holding], 2])
        high[loose, 2] -= start[loose] - rest[loose]
        low[loose, 2], has_moved[loose] = rest[loose], rest[loose] < start[loose]
        for k, position in zip(loose.tolist(), low[loose].tolist(), strict=True):
            boxes[k] = Box(boxes[k].cargo, tuple(position), boxes[k].size)


def _within(low: Ints, high: Ints, some: Flags) -> Flags:
    """What lies over or under the bounds of some of the cuboids."""
    (x0, y0, _), (x1, y1, _) = low[some].min(0), high[some].max(0)
    return (low[:, 0] < x1) & (high[:, 0] > x0) & (low[:, 1] < y1) & (high[:, 1] > y0)


def _over(low: Ints, high: Ints, first: Flags) -> Flags:
    """A quick first look, which finds at least all that rests on the `first`."""
    found, new = first.copy(), first
    while new.any():
        new = _within(low, high, new) & np.isin(low[:, 2], high[new, 2]) & ~found
        found |= new
    return found


def _columns(low: Ints, high: Ints, uppers: Flags) -> tuple[Ints, Ints]:
    """Each pair of one of the `uppers` and a cuboid anywhere below it, the lowest uppers first."""
    near = np.flatnonzero(_within(low, high, uppers))
    head = np.column_stack([high[near, :2], low[near, 2] * uppers[near]])
    cuboids = low[near], high[near]
    found = PairFinder(*cuboids).meeting(low[near] * (1, 1, 0), head, *cuboids)
    upper, lower = near[np.hstack([np.empty((2, 0), np.int64), *map(np.array, found)])]
    below = np.flatnonzero(high[lower, 2] <= low[upper, 2])
    below = below[np.argsort(low[upper[below], 2], kind="stable")]
    return upper[below], lower[below]


def without(vehicle: Vehicle, boxes: Sequence[Box], steps: set[int]) -> tuple[Box, ...]:
    after, (low, high) = list(boxes), solids(vehicle, boxes)
    settle(after, low, high, np.isin(np.arange(len(low)), list(steps)))
    return tuple(box for step, box in enumerate(after) if step not in steps)


def surplus(
    job: Job, boxes: Sequence[Box], units: Mapping[str, BuiltPallet], extra: Counter[str]
) -> set[int]:
    """The steps of the boxes that are too many, or whose line has gone. They come off `extra`.

    Those that carry nothing go first, and of those the last to be loaded.
    """
    held = [units[box.cargo].contents if box.cargo in units else {box.cargo: 1} for box in boxes]
    steps = [step for step, own in enumerate(held) if any(extra[key] > 0 for key in own)]
    carrying = set(find_contacts(Stowage(job, Load(tuple(boxes)))).lower.tolist() if steps else ())
    chosen = set()
    for step in sorted(steps, key=lambda step: (step in carrying, -step)):
        if any(extra[key] > 0 for key in held[step]):
            extra.subtract(held[step])
            chosen.add(step)
    return chosen


def beyond_the_list(job: Job, plan: Plan) -> Counter[str]:
    """By id, how many more boxes are aboard than the cargo list has."""
    extra = Counter(box.cargo for load in plan.loads for box in load.boxes)
    for key, unit in usable_pallets(job, plan.units).items():
        if times := extra.pop(key, 0):
            extra.update({cargo: count * times for cargo, count in unit.contents.items()})
    return extra - Counter({line.id: line.quantity for line in job.cargo})


def cut_to_the_list(job: Job, plan: Plan) -> Plan:
    """The plan without the boxes that the job does not have. Emptied pallets and vehicles go too."""
    if not (extra := beyond_the_list(job, plan)):
        return plan
    units, loads = usable_pallets(job, plan.units), list[Load]()
    for load in reversed(plan.loads):
        boxes = list(load.boxes)
        gone = surplus(job, boxes, {}, extra)
        for step in reversed([k for k, box in enumerate(boxes) if box.cargo in units]):
            box, unit = boxes[step], units[boxes[step].cargo]
            if off := surplus(job, unit.boxes, {}, extra):
                deck = deck_of(job.pallets_by_id[unit.pallet])
                units[unit.id] = lower = replace(unit, boxes=without(deck, unit.boxes, off))
                boxes[step] = box._replace(size=(*box.size[:2], box.size[2] - unit.top + lower.top))
                gone |= set() if lower.boxes else {step}
        if kept := without(vehicle_of(job, load), boxes, gone):
            loads.insert(0, replace(load, boxes=kept))
    built = tuple(unit for unit in units.values() if unit.boxes)
    return replace(plan, loads=tuple(loads), units=built, optimal=False, notes=())
