"""Takes boxes out of a plan. What stood on them loses its pin, and drops until it rests."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.checks.contacts import find_contacts
from engine.checks.pairs import PairFinder
from engine.checks.report import Flags, Ints
from engine.checks.stowage import Stowage, triples
from engine.model import Box, BuiltPallet, Job, Load, Obstacle, Plan, Vehicle
from engine.model.parts import deck_of, usable_pallets, vehicle_of


def solids(vehicle: Vehicle, boxes: Sequence[Box]) -> tuple[Ints, Ints]:
    """The lowest and the highest corners of the boxes, and then of the obstacles."""
    things: list[Box | Obstacle] = [*boxes, *vehicle.obstacles]
    low = triples(thing.position for thing in things)
    return low, low + triples(thing.size for thing in things)


def settled(vehicle: Vehicle, boxes: Sequence[Box], gone: Sequence[Box]) -> tuple[Box, ...]:
    """The boxes, once those that are `gone` from among them hold nothing up."""
    if not gone:
        return tuple(boxes)
    low, high = solids(vehicle, (*gone, *boxes))
    start, is_loose = low[:, 2].copy(), np.arange(len(low)) < len(gone)
    may_drop = ~is_loose & (np.arange(len(low)) < len(gone) + len(boxes))
    if not (may_drop & _over(low, high, len(gone))).any():
        return tuple(boxes)
    upper, lower = _columns(low, high, may_drop & (start >= high[: len(gone), 2].min()))
    touching, is_there = high[lower, 2] == start[upper], lower >= len(gone)
    has_moved, rest = is_loose.copy(), np.zeros(len(low), np.int64)
    for level in np.split(np.arange(len(upper)), np.flatnonzero(np.diff(start[upper])) + 1):
        loose = np.unique(upper[level[touching[level] & has_moved[lower[level]]]])
        holding = level[is_there[level]]
        np.maximum.at(rest, upper[holding], high[lower[holding], 2])
        high[loose, 2] -= start[loose] - rest[loose]
        low[loose, 2], is_loose[loose] = rest[loose], True
        has_moved[loose] = rest[loose] < start[loose]
    after = list(boxes)
    for k in np.flatnonzero(is_loose & may_drop).tolist():
        step = k - len(gone)
        after[step] = after[step]._replace(position=tuple(low[k].tolist()), pinned=False)
    return tuple(after)


def _over(low: Ints, high: Ints, first: int) -> Flags:
    """A quick first look: what is level with a top of the `first` cuboids, and within their bounds."""
    within = (low[:, :2] < high[:first, :2].max(0)) & (high[:, :2] > low[:first, :2].min(0))
    return within.all(1) & np.isin(low[:, 2], high[:first, 2])


def _columns(low: Ints, high: Ints, uppers: Flags) -> tuple[Ints, Ints]:
    """Each pair of one of the `uppers` and a cuboid anywhere below it, the lowest uppers first."""
    foot, head = low * (1, 1, 0), np.column_stack([high[:, :2], low[:, 2] * uppers])
    found = PairFinder(low, high).meeting(foot, head, low, high)
    upper, lower = np.hstack([np.empty((2, 0), np.int64), *map(np.array, found)])
    below = np.flatnonzero(high[lower, 2] <= low[upper, 2])
    below = below[np.argsort(low[upper[below], 2], kind="stable")]
    return upper[below], lower[below]


def without(vehicle: Vehicle, boxes: Sequence[Box], steps: set[int]) -> tuple[Box, ...]:
    kept = [box for step, box in enumerate(boxes) if step not in steps]
    return settled(vehicle, kept, [boxes[step] for step in steps])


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
