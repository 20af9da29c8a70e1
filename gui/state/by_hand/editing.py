"""Changes to a plan by hand. They keep boxes on the ground; the checker says if the result is good.

One that would take a box through a wall or the roof raises `InputError`.
The session renews the securing of a load whose boxes have changed.
Where a function takes a job, it is that of the load which changes, from `engine.model.parts`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import islice, product

import numpy as np

from engine.checks import BoxRef, check
from engine.checks.geometry.filling import careful
from engine.checks.geometry.places_left import PlacesLeft, loading_steps
from engine.checks.geometry.stowage import Stowage, solids
from engine.checks.removal import settle, without
from engine.checks.report import Ints
from engine.formats.cargo_list.reading import Reading
from engine.model import Box, Cargo, InputError, Job, Load, Plan, Rules, Triple
from engine.model.conversion import size_in_unit
from engine.model.parts import job_of_load
from engine.wording.marks import Mark

EDITED = Mark.EDITED()
PLACES_JUDGED = 12

Edit = tuple[Plan, BoxRef]


def with_load(plan: Plan, index: int, load: Load) -> Plan:
    return replace(plan, loads=(*plan.loads[:index], load, *plan.loads[index + 1 :]))


def _with_boxes(plan: Plan, index: int, boxes: Iterable[Box]) -> Plan:
    return with_load(plan, index, replace(plan.loads[index], boxes=tuple(boxes)))


def _edited(plan: Plan, index: int, boxes: Iterable[Box]) -> Plan:
    return replace(_with_boxes(plan, index, boxes), optimal=False, message=EDITED, notes=())


def _resting_place(job: Job, low: Ints, high: Ints, x: int, y: int, size: Triple) -> Triple:
    """Within the walls, at the lowest height at which the box meets nothing."""
    x, y = (
        max(0, min(at, room - side))
        for at, room, side in zip((x, y), job.vehicle.size, size, strict=False)
    )
    under = ((low[:, :2] < (x + size[0], y + size[1])) & (high[:, :2] > (x, y))).all(1)
    z = 0
    for bottom, top in sorted(zip(low[under, 2].tolist(), high[under, 2].tolist(), strict=True)):
        if bottom < z + size[2]:
            z = max(z, top)
    return x, y, z


def _snapped(at: int, side: int, room: int, starts: Ints, ends: Ints, within: int) -> int:
    stops = np.concatenate([[0, room - side], starts, ends, starts - side, ends - side])
    nearest = int(stops[np.abs(stops - at).argmin()])
    return nearest if abs(nearest - at) <= within else at


def _inserted(
    job: Job, plan: Plan, index: int, boxes: list[Box], low: Ints, high: Ints, step: int
) -> Edit:
    """The last of the boxes is loaded at `step` if it can be, and else as near to it as it can."""
    *others, box = boxes
    earliest, latest = loading_steps(job.vehicle, low, high)
    step = max(earliest, min(step, latest))
    return _edited(plan, index, [*others[:step], box, *others[step:]]), BoxRef(index, step)


def moved(job: Job, plan: Plan, ref: BoxRef, x: int, y: int, snap: int = 0) -> Edit:
    """`snap` is the distance within which the box's sides go to those of walls and other boxes."""
    return _placed(job, plan, ref, plan.loads[ref.load].boxes[ref.step].size, [(x, y)], snap)


def _placed(
    job: Job, plan: Plan, ref: BoxRef, size: Triple, corners: list[tuple[int, int]], snap: int = 0
) -> Edit:
    """The box goes to that one of the corners where it comes to rest lowest."""
    boxes = plan.loads[ref.load].boxes
    old, solid = boxes[ref.step], solids(job.vehicle, boxes)
    low, high = (np.delete(own, ref.step, 0) for own in solid)

    def place(x: int, y: int) -> Triple:
        close = (
            (low[:, :2] < (x + size[0] + snap, y + size[1] + snap))
            & (high[:, :2] > (x - snap, y - snap))
        ).all(1)
        x, y = (
            _snapped(at, size[k], job.vehicle.size[k], low[close, k], high[close, k], snap)
            for k, at in enumerate((x, y))
        )
        return _resting_place(job, low, high, x, y, size)

    position = min((place(*corner) for corner in corners), key=lambda at: at[2])
    if (box := old._replace(position=position, size=size)) == old:
        return plan, ref
    after, count = [*boxes[: ref.step], *boxes[ref.step + 1 :], box], len(boxes)
    low = np.vstack([low[: count - 1], position, low[count - 1 :], solid[0][ref.step]])
    end = np.add(position, size)
    high = np.vstack([high[: count - 1], end, high[count - 1 :], solid[1][ref.step]])
    settle(after, low, high, is_gone=np.arange(len(low)) == len(low) - 1)
    after[-1] = after[-1]._replace(pinned=old.pinned)
    reach, room = high[count - 1], high[-1].clip(job.vehicle.size)
    if (reach > room).any():
        part = "roof" if reach[2] > room[2] else "wall"
        raise InputError(f"There is no room for that: the box would go through the {part}.")
    return _inserted(job, plan, ref.load, after, low[:count], high[:count], ref.step)


def _stood(job: Job, plan: Plan, ref: BoxRef, size: Triple) -> Edit:
    """The box in another size, with one of its four corners where it was."""
    _, (x, y, _), (length, width, _), _ = plan.loads[ref.load].boxes[ref.step]
    corners = product((x, x + length - size[0]), (y, y + width - size[1]))
    return _placed(job, plan, ref, size, list(corners))


def turned(job: Job, plan: Plan, ref: BoxRef) -> Edit:
    """A quarter turn about the vertical."""
    length, width, height = plan.loads[ref.load].boxes[ref.step].size
    return _stood(job, plan, ref, (width, length, height))


def tipped(job: Job, plan: Plan, ref: BoxRef) -> Edit:
    """On to the next face that the box may stand on, and has room to."""
    box = plan.loads[ref.load].boxes[ref.step]
    line = job.cargo_by_id.get(box.cargo)
    ways = [way for way in (line.orientations if line else ()) if way[2] != box.size[2]]
    refusal = InputError("This box may not stand on another face.")
    for way in sorted(ways, key=lambda way: way[2] < box.size[2]):
        try:
            return _stood(job, plan, ref, way)
        except InputError as error:
            refusal = error
    raise refusal


def taken_out(job: Job, plan: Plan, ref: BoxRef) -> Plan:
    return _edited(plan, ref.load, without(job.vehicle, plan.loads[ref.load].boxes, {ref.step}))


def pinned(plan: Plan, index: int, steps: set[int], pin: bool) -> Plan:
    boxes = (
        box._replace(pinned=pin) if k in steps else box
        for k, box in enumerate(plan.loads[index].boxes)
    )
    return _with_boxes(plan, index, boxes)


def _places(job: Job, load: Load, line: Cargo) -> Iterator[Box]:
    """The well seated first, then all that the job's rules allow, and last any with room for it."""
    for strict in dict.fromkeys((careful(job).rules, job.rules)):
        yield from PlacesLeft(Stowage(replace(job, rules=strict), load)).of(line)
    no_rules = Rules(support=Decimal(0), max_unloading_cost=None)
    by_shape = replace(job, cargo=(), vehicle=replace(job.vehicle, line_load=None), rules=no_rules)
    yield from PlacesLeft(Stowage(by_shape, load)).of(replace(line, floor_only=False))


def put_in(whole: Job, plan: Plan, index: int, line: Cargo) -> Edit:
    """Tries the first few free places, and takes the one where the checker finds least.

    Here the job is the whole one.
    """
    plan = plan if plan.loads else replace(plan, loads=(Load(),), made_for=whole.fingerprint)
    job, load = job_of_load(whole, plan, index), plan.loads[index]
    count, edits = len(load.boxes), []
    for box in islice(_places(job, load, line), PLACES_JUDGED if count < 2000 else 1):
        boxes = [*load.boxes, box]
        low, high = solids(job.vehicle, boxes)
        edits.append(_inserted(job, plan, index, boxes, low[: count + 1], high[: count + 1], count))
    if not edits:
        raise InputError(f"No room was found for {line.mention} in this vehicle.")
    if len(edits) == 1:
        return edits[0]
    return min(edits, key=lambda edit: len(check(whole, edit[0]).findings))


def with_stops_in_order(job: Job, stops: list[int], names: list[str]) -> Job:
    """The job with `stops[0]` delivered first. The stops keep the same set of numbers among them."""
    new = dict(zip(stops, sorted(stops), strict=True))
    named = {stop: name for stop, name in job.stop_names if stop not in new}
    named |= {new[stop]: name for stop, name in zip(stops, names, strict=True) if name}
    cargo = tuple(replace(line, stop=new.get(line.stop, line.stop)) for line in job.cargo)
    return replace(job, cargo=cargo, stop_names=tuple(sorted(named.items())))


def with_cargo(job: Job, cargo: tuple[Cargo, ...]) -> Job:
    """Kits lose the lines that are gone."""
    ids = {line.id for line in cargo}
    kits = (tuple(pair for pair in kit if pair[0] in ids) for kit in job.rules.kits)
    return replace(job, cargo=cargo, rules=replace(job.rules, kits=tuple(filter(None, kits))))


def appended(job: Job, lines: tuple[Cargo, ...], avoid: set[str]) -> Job:
    """New lines get ids that neither the job nor `avoid` has."""
    taken, added, number = {line.id for line in job.cargo} | avoid, [], len(job.cargo)
    for line in lines:
        while not line.id or line.id in taken:
            number += 1
            line = replace(line, id=str(number))
        taken.add(line.id)
        added.append(line)
    return replace(job, cargo=(*job.cargo, *added))


def with_list(job: Job, reading: Reading, avoid: set[str]) -> Job:
    """Adds a list's cargo. A customer that the job knows keeps its stop, and new ones come last."""
    known = {name.casefold(): stop for stop, name in job.stop_names}
    names, stops = dict(job.stop_names), {}
    last = max((*job.stops, *names), default=0)
    for stop, name in reading.stop_names:
        stops[stop] = known.get(name.casefold(), last + 1) if reading.stops_by_name else stop
        last = max(last, stops[stop])
        names.setdefault(stops[stop], name)
    lines = tuple(
        replace(
            line,
            size=size_in_unit(line.size, reading.unit, job.unit),
            stop=stops.get(line.stop, line.stop),
        )
        for line in reading.cargo
    )
    job, stop_names = appended(job, lines, avoid), tuple(sorted(names.items()))
    return replace(job, stop_names=stop_names, pallets=reading.pallets_with(job))
