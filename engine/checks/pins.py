"""The part of a plan that must stay put when the rest is solved again."""

import numpy as np

from engine.checks.contacts import find_contacts
from engine.checks.stowage import Stowage
from engine.model import Job, Load, Plan


def pinned_part(job: Job, plan: Plan) -> Plan | None:
    """The pinned boxes and all that they rest on, or None if there are none.

    A box that the cargo list no longer has, in that size or number, is let go.
    """
    loads, left = [], {line.id: line.quantity for line in job.cargo}
    for load in plan.loads:
        kept = np.array([box.pinned for box in load.boxes], bool)
        if kept.any():
            kept = find_contacts(Stowage(job, load)).with_all_below(kept)
        boxes = []
        for box in (load.boxes[step] for step in np.flatnonzero(kept)):
            if left.get(box.cargo) and sorted(box.size) == sorted(job.cargo_by_id[box.cargo].size):
                left[box.cargo] -= 1
                boxes.append(box)
        loads += [Load(tuple(boxes))] * bool(boxes)
    return Plan(tuple(loads)) if loads else None
