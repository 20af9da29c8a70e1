"""The part of a plan that must stay put when the rest is solved again."""

from collections import Counter

import numpy as np

from engine.checks.contacts import find_contacts
from engine.checks.stowage import Stowage
from engine.model import Job, Load, Plan
from engine.model.parts import jobs_of_loads, usable_pallets


def pinned_part(job: Job, plan: Plan) -> Plan | None:
    """The pinned boxes and all that they rest on, or None if there are none.

    A box that the cargo list no longer has, in that size or number, is let go. A pinned pallet stays
    as it was built.
    """
    loads, left = [], Counter({line.id: line.quantity for line in job.cargo})
    built, units = usable_pallets(job, plan.units), []
    for own, load in zip(jobs_of_loads(job, plan), plan.loads, strict=True):
        kept = np.array([box.pinned for box in load.boxes], bool)
        if kept.any():
            kept = find_contacts(Stowage(own, load)).with_all_below(kept)
        boxes = []
        for box in (load.boxes[step] for step in np.flatnonzero(kept)):
            unit = built.pop(box.cargo, None)
            inside = unit.boxes if unit else (box,)
            needed = Counter(part.cargo for part in inside)
            if all(left[key] >= count for key, count in needed.items()) and all(
                sorted(part.size) == sorted(job.cargo_by_id[part.cargo].size) for part in inside
            ):
                left.subtract(needed)
                boxes.append(box)
                units += [unit] if unit else []
        number = load.vehicle if load.vehicle < len(job.usable_types) else 0
        loads += [Load(tuple(boxes), number)] * bool(boxes)
    return Plan(tuple(loads), units=tuple(units)) if loads else None
