"""The part of a plan that a stage shows: one vehicle, or one built pallet in it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from engine.checks import BoxRef, Finding, LoadReport, Report, check
from engine.checks.geometry.floor import loading_metres
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Flags
from engine.checks.securing.renewal import is_securable, renewed
from engine.model import BuiltPallet, Job, Load, Note, Plan, Rule
from engine.model.parts import job_of_load, opened_pallet, usable_pallets
from gui.state.backstage import FEW_BOXES
from gui.state.view.running_order import RunningOrder

# These are about a load as a whole, and would paint every box in it red.
WHOLE_LOAD_RULES = (Rule.PAYLOAD, Rule.AXLES, Rule.BALANCE)


@dataclass(frozen=True)
class DeviceRef:
    """`plan.loads[load].securing[number]`"""

    load: int
    number: int


Selection = BoxRef | DeviceRef


class ShownPart(NamedTuple):
    """`job` has a single vehicle. `pallets` has the built pallets of the load, by id."""

    job: Job
    load: Load
    facts: LoadReport | None
    at_fault: Flags
    pallets: dict[str, BuiltPallet]


Staged = tuple[ShownPart, RunningOrder]


def _at_fault(report: Report, index: int, count: int) -> Flags:
    """A pallet that carries too much is named by a finding of one box, and is at fault."""
    at_fault = np.zeros(count, bool)
    of_pallets = {finding for own in report.findings_by_pallet.values() for finding in own}
    steps = list[int]()
    for finding in report.findings:
        rule, _, boxes = finding
        if rule not in WHOLE_LOAD_RULES or (of_pallets and finding in of_pallets):
            blamed = boxes[:1] if rule in (Rule.UNLOADING_COST, Rule.LOADABLE) else boxes
            steps += (step for load, step in blamed if load == index)
    at_fault[steps] = True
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


def with_orders(
    part: ShownPart, index: int, notes: Sequence[Note] = (), is_stale: bool = False
) -> Staged:
    own = [note for note in notes if note.load == index]
    return part, RunningOrder(Stowage(part.job, part.load, index), part.facts, own, is_stale)


def staged(job: Job, plan: Plan, report: Report, index: int) -> Staged:
    part = vehicle_part(job, plan, report, index)
    return with_orders(part, index, plan.notes, plan.is_stale(job))


class Judged(NamedTuple):
    """What a stage shows. `ready` has, by index, the loads that are slow to put on stage.

    Where the securing is yet to be made, `secured` gives the same with that, which takes a while.
    """

    job: Job
    plan: Plan
    report: Report
    ready: Mapping[int, Staged]
    secured: "Callable[[], Judged] | None" = None


def judge(job: Job, plan: Plan, report: Report | None = None) -> Judged:
    """Does all that takes long for a large plan. Any thread may."""
    report = report or check(job, plan)
    large = (k for k, load in enumerate(plan.loads) if len(load.boxes) > FEW_BOXES)
    ready = {index: staged(job, plan, report, index) for index in large}
    for _, orders in ready.values():
        orders.group_ends("load", inside_the_method=False)
        loading_metres(orders.stowage)
    return Judged(job, plan, report, ready)


def unsecured(job: Job, plan: Plan, report: Report, up_to_date: Collection[Load] = ()) -> Judged:
    """The same for a plan of a drag or a search, which has no securing of its own so far."""

    def secured() -> Judged:
        return judge(job, renewed(job, plan, up_to_date))

    return judge(job, plan, report)._replace(secured=secured if is_securable(job, plan) else None)


def has_same_boxes(one: Plan, other: Plan) -> bool:
    """Whether one came from the other with no change but to the securing."""
    pairs = zip(one.loads, other.loads, strict=False)
    return len(one.loads) == len(other.loads) and all(a.boxes is b.boxes for a, b in pairs)


def pallet_part(job: Job, unit: BuiltPallet) -> ShownPart:
    own, plan = opened_pallet(job, unit)
    report = check(own, plan)
    findings = tuple(finding for finding in report.findings if finding.rule != Rule.DOOR)
    at_fault = _at_fault(replace(report, findings=findings), 0, len(unit.boxes))
    return ShownPart(own, plan.loads[0], report.loads[0], at_fault, {})


def articles_of(
    job: Job, stowage: Stowage, pallets: Mapping[str, BuiltPallet]
) -> dict[str, set[str]]:
    """By id, the article of each line aboard. For a built pallet, those of its cartons."""
    lines = job.cargo_by_id
    names = {line.id: {line.label} for line in stowage.lines}
    for key, unit in pallets.items():
        names[key] = {lines[box.cargo].label for box in unit.boxes if box.cargo in lines}
    return names


def device_of(finding: Finding) -> DeviceRef | None:
    """The device that breaks a rule, if the finding is about one."""
    figures = finding.message.figures if finding.rule == Rule.SECURING else {}
    device = figures.get("device")
    return device and DeviceRef(figures.get("in_vehicle", 1) - 1, device.place)


def broken_loads(report: Report) -> set[int]:
    """The indices of the loads that a finding names."""
    by_box = {box.load for finding in report.findings for box in finding.boxes}
    securing = (own for own in report.findings if own.rule in (Rule.SECURING, Rule.KIT))
    return by_box | {own.message.figures.get("in_vehicle", 1) - 1 for own in securing}
