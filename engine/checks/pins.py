"""The part of a plan that must stay put when the rest is solved again."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.removal import beyond_the_list, surplus
from engine.checks.report import counted
from engine.model import Box, BuiltPallet, Job, Load, Plan
from engine.model.parts import pallet_lines, usable_pallets, vehicle_of

MOST_NAMED = 4


def pinned_part(job: Job, plan: Plan) -> Plan | None:
    """The pinned boxes and all that they rest on, or None if there are none.

    A box is let go if the cargo list no longer has it, in that size or number, or if it rests on
    nothing. So is all that stood on it. A pinned pallet stays as it was built.
    """
    built = usable_pallets(job, plan.units)
    loads = [_held(job, load, built, Counter()) for load in plan.loads]
    extra = beyond_the_list(job, replace(plan, loads=tuple(loads)))
    loads = [_held(job, load, built, extra) for load in reversed(loads) if load.boxes][::-1]
    aboard = {box.cargo for load in loads for box in load.boxes}
    units = tuple(unit for unit in built.values() if unit.id in aboard)
    return Plan(tuple(load for load in loads if load.boxes), units=units) if aboard else None


def _held(job: Job, load: Load, built: Mapping[str, BuiltPallet], extra: Counter[str]) -> Load:
    """What stays of one load, if the `extra` boxes go."""
    is_pinned = np.array([box.pinned for box in load.boxes], bool)
    if not is_pinned.any():
        return Load()
    stowage = Stowage(replace(job, vehicle=vehicle_of(job, load)), load)
    contacts = find_contacts(stowage)
    is_lost = np.array([not _is_listed(job, box, built) for box in load.boxes])
    is_lost[list(surplus(job, load.boxes, built, extra))] = True
    is_lost |= (contacts.resting == 0) & (stowage.low[:, 2] > 0) & bool(job.rules.support)
    kept = contacts.with_all_below(is_pinned & ~contacts.with_all_above(is_lost))
    number = load.vehicle if load.vehicle < len(job.usable_types) else 0
    return Load(tuple(load.boxes[step] for step in np.flatnonzero(kept)), number)


def _is_listed(job: Job, box: Box, built: Mapping[str, BuiltPallet]) -> bool:
    lines = job.cargo_by_id
    return all(
        part.cargo in lines and sorted(part.size) == sorted(lines[part.cargo].size)
        for part in (built[box.cargo].boxes if box.cargo in built else (box,))
    )


def lost_pins(job: Job, before: Plan, after: Plan | None) -> str:
    """Tells of the pins of `before` that are not in `after`, if there are any."""
    if not (lost := pins_by_cargo(before) - pins_by_cargo(after or Plan())):
        return ""
    labels = {line.id: line.mention for line in (*job.cargo, *pallet_lines(job, before.units))}
    names = [f"{count:,} × {labels.get(key, key)}" for key, count in lost.most_common(MOST_NAMED)]
    return (
        f"{counted(lost.total(), 'box loses its pin', 'boxes lose their pins')}: "
        f"{', '.join(names)}{', …' * (len(lost) > MOST_NAMED)}. "
        "A pin holds only while its box, and all that the box stands on, can stay."
    )


def pins_by_cargo(plan: Plan) -> Counter[str]:
    return Counter(box.cargo for load in plan.loads for box in load.boxes if box.pinned)


def all_pinned(plan: Plan, pin: bool = True) -> Plan:
    def of(load: Load) -> Load:
        return replace(load, boxes=tuple(Box(*box[:3], pin) for box in load.boxes))

    return replace(plan, loads=tuple(map(of, plan.loads)))
