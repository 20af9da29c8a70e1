"""The part of a plan that a stage shows: one vehicle, or one built pallet in it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.checks import LoadReport, Report, check
from engine.checks.report import Flags
from engine.checks.stowage import Stowage
from engine.model import BuiltPallet, Job, Load, Plan, Rule
from engine.model.parts import job_of_load, opened_pallet, usable_pallets

# These are about a load as a whole, and would paint every box in it red.
WHOLE_LOAD_RULES = (Rule.PAYLOAD, Rule.AXLES, Rule.BALANCE)


class ShownPart(NamedTuple):
    """`job` has a single vehicle. `pallets` has the built pallets of the load, by id."""

    job: Job
    load: Load
    facts: LoadReport | None
    at_fault: Flags
    pallets: dict[str, BuiltPallet]


def _at_fault(report: Report, index: int, count: int) -> Flags:
    """A pallet that carries too much is named by a finding of one box, and is at fault."""
    at_fault = np.zeros(count, bool)
    of_pallets = {finding for own in report.findings_by_pallet.values() for finding in own}
    for finding in report.findings:
        rule, _, boxes = finding
        if rule not in WHOLE_LOAD_RULES or finding in of_pallets:
            blamed = boxes[:1] if rule in (Rule.UNLOADING_COST, Rule.LOADABLE) else boxes
            at_fault[[step for load, step in blamed if load == index]] = True
    return at_fault


def vehicle_part(job: Job, plan: Plan, report: Report, index: int) -> ShownPart:
    if not plan.loads:
        return ShownPart(job, Load(), None, np.zeros(0, bool), {})
    load = plan.loads[index]
    aboard = {box.cargo for box in load.boxes}
    pallets = usable_pallets(job, [unit for unit in plan.units if unit.id in aboard])
    return ShownPart(
        job_of_load(job, replace(plan, units=tuple(pallets.values())), index),
        load,
        report.loads[index],
        _at_fault(report, index, len(load.boxes)),
        pallets,
    )


def pallet_part(job: Job, unit: BuiltPallet) -> ShownPart:
    own, plan = opened_pallet(job, unit)
    report = check(own, plan)
    findings = tuple(finding for finding in report.findings if finding.rule != Rule.DOOR)
    at_fault = _at_fault(replace(report, findings=findings), 0, len(unit.boxes))
    return ShownPart(own, plan.loads[0], report.loads[0], at_fault, {})


def articles_of(job: Job, stowage: Stowage, pallets: Mapping[str, BuiltPallet]) -> list[set[str]]:
    """For each box, its article. For a built pallet, those of its cartons."""
    lines = job.cargo_by_id
    names = {line.id: {line.label} for line in stowage.cargo}
    for key, unit in pallets.items():
        names[key] = {lines[box.cargo].label for box in unit.boxes if box.cargo in lines}
    return [names[line.id] for line in stowage.cargo]


def broken_loads(report: Report) -> set[int]:
    """The indices of the loads that a finding names."""
    return {box.load for finding in report.findings for box in finding.boxes}
