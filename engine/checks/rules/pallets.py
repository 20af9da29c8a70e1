"""Judges the built pallets, and that cargo which is marked for a pallet travels on one.

A finding about a pallet names the box that the pallet is in its load.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator

from engine.checks.report import BoxRef, Finding, named_box
from engine.model import Box, BuiltPallet, Job, Plan, Rule
from engine.model.names import isolated
from engine.model.parts import opened_pallet, usable_pallets
from engine.wording.findings import Fault

# Gives the findings of a plan with one load.
Judge = Callable[[Job, Plan], list[Finding]]


def pallet_findings(job: Job, plan: Plan, judge: Judge) -> Iterator[tuple[str | None, Finding]]:
    """Each with the id of the built pallet that it is about, or None for loose cargo."""
    marked = {line.id for line in job.cargo if line.pallet is not None}
    if not (marked or plan.units):
        return
    places: dict[str, list[BoxRef]] = defaultdict(list)
    for k, load in enumerate(plan.loads):
        for step, box in enumerate(load.boxes):
            places[box.cargo].append(BoxRef(k, step))
    for key in (key for key in places if key in marked):
        first, more = named_box(job, key, places[key][0].step), len(places[key]) - 1
        message = Fault.LOOSE(box=first, type=_type_of(job, key), likewise=more)
        yield None, Finding(Rule.PALLET, message, tuple(places[key]))

    usable = usable_pallets(job, plan.units)
    judged: dict[tuple[str, tuple[Box, ...]], list[Finding]] = {}
    for unit in plan.units:
        faults = [Finding(Rule.PALLET, Fault.ID_IN_USE())]
        if unit.pallet not in job.pallets_by_id:
            faults = [Finding(Rule.PALLET, Fault.UNKNOWN_PALLET(type=unit.pallet))]
        elif usable.get(unit.id) is unit:
            if (pattern := (unit.pallet, unit.boxes)) not in judged:
                judged[pattern] = list(_faults(job, unit, judge))
            faults = judged[pattern]
            if (times := len(places.get(unit.id, ()))) > 1:
                faults = [*faults, Finding(Rule.QUANTITY, Fault.LOADED_AGAIN(times=times))]
        for fault in faults:
            boxes = tuple(places.get(unit.id, ()))
            yield unit.id, fault.amended(on_pallet=isolated(unit.id))._replace(boxes=boxes)


def _type_of(job: Job, cargo: str) -> str | None:
    key = job.cargo_by_id[cargo].pallet
    return job.pallets_by_id[key].mention if key in job.pallets_by_id else key


def _faults(job: Job, unit: BuiltPallet, judge: Judge) -> Iterator[Finding]:
    own, plan = opened_pallet(job, unit)
    yield from judge(own, plan)
    if len(own.stops) > 1:
        yield Finding(Rule.PALLET, Fault.MIXED_STOPS(first=own.stops[0], second=own.stops[1]))
    for line in own.cargo:
        if (wanted := job.cargo_by_id[line.id].pallet) != unit.pallet:
            fault = Fault.NOT_FOR_PALLET if wanted is None else Fault.WRONG_PALLET
            yield Finding(Rule.PALLET, fault(cargo=line.mention, type=_type_of(job, line.id)))
