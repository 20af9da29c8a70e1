"""Moves boxes to another vehicle of a plan. The checker says if the result is good."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from engine.checks import BoxRef, LoadReport, Report
from engine.checks.checker import check_rules
from engine.checks.geometry.filling import Filling, careful, careless
from engine.checks.geometry.stowage import Stowage
from engine.checks.removal import without
from engine.checks.report import counted
from engine.checks.rules.doors import facing, serving
from engine.model import Box, InputError, Job, Load, Plan
from engine.model.parts import job_of_load, jobs_of_loads, vehicle_of
from gui.state.by_hand.editing import EDITED, Edit

NEXT_BEST_TRIED = 6
FEW = 300  # boxes, in a load that is quick enough to judge many times


class Attempt(NamedTuple):
    """A load in its order. `newcomer` is the step of a box that has been added."""

    faults: int
    boxes: tuple[Box, ...]
    newcomer: int


def boxes_of_stop(job: Job, plan: Plan, stop: int) -> list[BoxRef]:
    return [
        BoxRef(index, step)
        for index, (own, load) in enumerate(zip(jobs_of_loads(job, plan), plan.loads, strict=True))
        for step, box in enumerate(load.boxes)
        if box.cargo in own.cargo_by_id and own.cargo_by_id[box.cargo].stop == stop
    ]


def transferred(job: Job, plan: Plan, refs: Sequence[BoxRef], target: int | Load) -> Edit:
    """`target` is the index of a load, or an empty one to add. Vehicles that are emptied go.

    The edit names one of the boxes in its new place. Raises `InputError` if there is no room.
    """
    loads = [*plan.loads, target] if isinstance(target, Load) else list(plan.loads)
    index = len(plan.loads) if isinstance(target, Load) else target
    grown, taken = replace(plan, loads=tuple(loads)), defaultdict[int, set[int]](set)
    refs = [ref for ref in refs if ref.load != index]
    if not refs:
        raise InputError(f"That is in vehicle {index + 1} already.")
    boxes = [plan.loads[load].boxes[step] for load, step in refs]
    name = "the new vehicle" if isinstance(target, Load) else f"vehicle {index + 1}"
    stowed, step = _stowed(job_of_load(job, grown, index), loads[index].boxes, boxes, name)
    loads[index] = replace(loads[index], boxes=stowed)
    for load, own in refs:
        taken[load].add(own)
    for k, steps in taken.items():
        kept = without(vehicle_of(job, loads[k]), loads[k].boxes, steps)
        loads[k] = replace(loads[k], boxes=kept)
    index = sum(bool(load.boxes) for load in loads[:index])
    used = tuple(load for load in loads if load.boxes)
    return replace(plan, loads=used, optimal=False, message=EDITED, notes=()), BoxRef(index, step)


def _stowed(
    job: Job, aboard: tuple[Box, ...], boxes: Sequence[Box], name: str
) -> tuple[tuple[Box, ...], int]:
    """The new load, and the step of a newcomer in it.

    Where the free places break a rule, a small load with no pins is stowed afresh, if that mends it.
    """
    if any(box.cargo not in job.cargo_by_id for box in boxes):
        raise InputError("A box that is not in the cargo list can only be taken out.")
    before = check_rules(job, Plan((Load(aboard),)))
    facts, faults = before.loads[0], _faults(before)
    weight = facts.weight + sum(job.cargo_by_id[box.cargo].weight for box in boxes)
    what = job.cargo_by_id[boxes[0].cargo].mention if len(boxes) == 1 else counted(len(boxes))
    if job.vehicle.payload is not None and weight > job.vehicle.payload:
        raise InputError(f"With {what}, {name} would be over its payload. Nothing was moved.")
    best = _best_attempt(job, aboard, boxes, facts, faults)
    if not best:
        raise InputError(f"No room was found for {what} in {name}. Nothing was moved.")
    is_free = len(aboard) < FEW and all(not b.pinned and b.cargo in job.cargo_by_id for b in aboard)
    if best.faults > faults and aboard and is_free:
        empty = check_rules(job, Plan((Load(),))).loads[0]
        afresh = _best_attempt(job, (), (*aboard, *boxes), empty, faults)
        if afresh and afresh.faults <= faults:
            return afresh.boxes, [box.cargo for box in afresh.boxes].index(boxes[0].cargo)
    return best.boxes, best.newcomer


def _faults(report: Report) -> int:
    """Findings that name no box are about the rest of the job."""
    return sum(bool(finding.boxes) for finding in report.findings)


def _best_attempt(
    job: Job, aboard: tuple[Box, ...], boxes: Sequence[Box], facts: LoadReport, enough: int
) -> Attempt | None:
    """The first with at most `enough` faults, or else the one with the fewest."""
    attempts = []
    for placed in _attempts(job, aboard, boxes):
        together = (*aboard, *placed)
        order = _loading_order(Stowage(job, Load(together)), facts)
        load = Load(tuple(together[k] for k in order))
        faults = _faults(check_rules(job, Plan((load,))))
        attempts.append(Attempt(faults, load.boxes, order.index(len(aboard))))
        if faults <= enough:
            break
    return min(attempts, key=lambda attempt: attempt.faults, default=None)


def _attempts(job: Job, aboard: tuple[Box, ...], boxes: Sequence[Box]) -> Iterator[list[Box]]:
    counts = Counter(box.cargo for box in boxes)
    lines = sorted(
        (job.cargo_by_id[key] for key in counts),
        key=lambda own: (
            -job.delivery_order()(own.stop),
            not own.floor_only,
            own.max_load == 0,
            -own.weight,
            -own.volume,
        ),
    )
    tries = NEXT_BEST_TRIED if len(boxes) == 1 and len(aboard) < FEW else 1
    for manner, passed_over, floor_first in product(
        (careful, careless), range(tries), (False, True)
    ):
        filling, placed = Filling(Stowage(manner(job), Load(aboard)), floor_first), list[Box]()
        for line in lines:
            own = filling.put(filling.job.cargo_by_id[line.id], counts[line.id], passed_over)
            if len(own) < counts[line.id]:
                break
            placed += own
        else:
            yield placed
            if not (aboard or job.vehicle.obstacles):
                yield from _centred(job, placed)


def _centred(job: Job, boxes: list[Box]) -> Iterator[list[Box]]:
    """The whole load, moved to bring its weight as near to the middle as the walls allow."""
    own = Stowage(job, Load(tuple(boxes)))
    if own.weight.any():
        centre = np.average((own.low + own.high) / 2, 0, own.weight)
        room = np.array(job.vehicle.size)
        x, y, _ = (room / 2 - centre).clip(-own.low.min(0), room - own.high.max(0)).astype(int)
        for shift in ((x, 0, 0), (x, y, 0)):
            starts = (own.low + shift).tolist()
            yield [box._replace(position=tuple(at)) for box, at in zip(boxes, starts, strict=True)]


def _loading_order(stowage: Stowage, before: LoadReport) -> list[int]:
    """Each box comes before those above it and those between it and its door.

    The first boxes, which `before` is about, keep their order as far as that allows.
    """
    low, high, stop, old = stowage.low, stowage.high, stowage.rank, len(before.entry_doors)
    vehicle = stowage.job.vehicle
    views = [facing(door.side, low, high) for door in vehicle.doors]
    doors = np.append(before.entry_doors, serving(vehicle, low[old:], high[old:]).argmax(0))
    ranks, followers = list[tuple[float, ...]](), []
    for k in range(stowage.count):
        near, far = views[max(0, doors[k])]
        in_lane = ((near[:, 1:] < far[k, 1:]) & (far[:, 1:] > near[k, 1:])).all(1)
        over = ((low[:, :2] < high[k, :2]) & (high[:, :2] > low[k, :2])).all(1)
        after = in_lane & (near[:, 0] >= far[k, 0]) | over & (low[:, 2] >= high[k, 2])
        followers.append(np.flatnonzero(after))
        nearer = (stop < stop[k]) | (stop == stop[k]) & (near[:, 0] > near[k, 0])
        rank = k if k < old else np.flatnonzero(nearer[:old]).min(initial=old) - 0.5
        ranks.append((rank, -stop[k], near[k, 0], low[k, 2], k))
    waiting = np.bincount(np.concatenate(followers), minlength=stowage.count)
    ready, order = [ranks[k] for k in np.flatnonzero(waiting == 0)], list[int]()
    heapq.heapify(ready)
    while ready:
        order.append(k := int(heapq.heappop(ready)[-1]))
        waiting[followers[k]] -= 1
        for follower in followers[k][waiting[followers[k]] == 0]:
            heapq.heappush(ready, ranks[follower])
    return order + sorted(np.flatnonzero(waiting).tolist(), key=ranks.__getitem__)
