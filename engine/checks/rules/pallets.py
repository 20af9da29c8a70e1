"""Judges the built pallets, and that cargo which is marked for a pallet travels on one.

A finding about a pallet names the box that the pallet is in its load.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator

from engine.checks.report import BoxRef, Finding, box_name
from engine.model import Box, BuiltPallet, Job, Plan, Rule
from engine.model.names import isolated
from engine.model.parts import opened_pallet, usable_pallets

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
        name, more = box_name(job, key, places[key][0].step), len(places[key]) - 1
        message = f"{name[0].upper()}{name[1:]} is loose, but travels only on {_type_of(job, key)}."
        message += f" The same goes for {more:,} more." * bool(more)
        yield None, Finding(Rule.PALLET, message, tuple(places[key]))

    usable = usable_pallets(job, plan.units)
    judged: dict[tuple[str, tuple[Box, ...]], list[tuple[Rule, str]]] = {}
    for unit in plan.units:
        faults = [(Rule.PALLET, "its id is in use already.")]
        if unit.pallet not in job.pallets_by_id:
            faults = [(Rule.PALLET, f"the job has no type of pallet {unit.pallet!r}.")]
        elif usable.get(unit.id) is unit:
            if (pattern := (unit.pallet, unit.boxes)) not in judged:
                judged[pattern] = list(_faults(job, unit, judge))
            faults = judged[pattern]
            if (times := len(places.get(unit.id, ()))) > 1:
                faults = [*faults, (Rule.QUANTITY, f"it is loaded {times} times.")]
        for rule, sentence in faults:
            boxes = tuple(places.get(unit.id, ()))
            yield unit.id, Finding(rule, f"Pallet {isolated(unit.id)}: {sentence}", boxes)


def _type_of(job: Job, cargo: str) -> str:
    key = job.cargo_by_id[cargo].pallet
    return f"a pallet of the type {job.pallets_by_id[key].mention if key in job.pallets_by_id else key}"


def _faults(job: Job, unit: BuiltPallet, judge: Judge) -> Iterator[tuple[Rule, str]]:
    own, plan = opened_pallet(job, unit)
    for finding in judge(own, plan):
        yield finding.rule, finding.message[0].lower() + finding.message[1:]
    if len(own.stops) > 1:
        yield Rule.PALLET, f"it holds stops {own.stops[0]} and {own.stops[1]}, and may hold one."
    for line in own.cargo:
        if (wanted := job.cargo_by_id[line.id].pallet) is None:
            yield Rule.PALLET, f"{line.mention} is not marked for a pallet."
        elif wanted != unit.pallet:
            yield Rule.PALLET, f"{line.mention} travels only on {_type_of(job, line.id)}."
