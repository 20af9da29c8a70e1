"""Judges a plan by every rule. It alone says whether a plan is good."""

from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

import numpy as np

from engine.checks.geometry import contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.left_behind.added import since_the_plan
from engine.checks.left_behind.kept_out import explained
from engine.checks.left_behind.overlooked import with_overlooked
from engine.checks.left_behind.reasons import left_behind
from engine.checks.on_the_road.steadiness import steadiness
from engine.checks.report import Finding, LoadReport, Report
from engine.checks.rules import crew, doors, layout, unloading, weight
from engine.checks.rules.balance import drive_axle_findings
from engine.checks.rules.devices import device_findings
from engine.checks.rules.dock import dock_findings
from engine.checks.rules.handling import firm_base_findings, handling_findings
from engine.checks.rules.lifting import lift_findings
from engine.checks.rules.manifest import Manifest
from engine.checks.rules.pallets import pallet_findings
from engine.model import TICKS, Job, Load, Plan, Rule
from engine.model.parts import jobs_of_loads, usable_pallets
from engine.model.usual_rules import usual_crew

MOST_PALLETS_REMEMBERED = 1024


def check(job: Job, plan: Plan) -> Report:
    """Every rule of the `job` that the `plan` breaks, the plan's figures, and all advice.

    >>> check(replace(br_job(1, 1), goal="length"), Plan()).broken
    (<Rule.COMPLETE: 'complete'>,)
    """
    stowages = _stowages(job, plan)
    report = _judge(job, plan, stowages)
    on_the_road = [steadiness(own, len(stowages)) for own in stowages if own.has_walls]
    report = replace(
        report, left_behind=since_the_plan(job, plan, explained(job, stowages, report))
    )
    return replace(
        report,
        left_behind=with_overlooked(plan, stowages, report, lambda own: check_rules(job, own)),
        advice=(*report.advice, *(finding for own in on_the_road for finding in own.advice)),
        hazards=tuple(hazard for own in on_the_road for hazard in own.hazards),
        mats=tuple(box for own in on_the_road for box in own.mats),
        devices=sum(len(own.securing) for own in stowages) if on_the_road else None,
    )


def check_rules(job: Job, plan: Plan) -> Report:
    """The same for a search that checks many plans: no toppling or voids, and plainer reasons."""
    return _judge(job, plan, _stowages(job, plan))


def check_without_advice(job: Job, plan: Plan) -> Report:
    """The same for a box that is being dragged: only the rules that are on."""
    return _judge(job, plan, _stowages(job, plan), advise=False)


def _stowages(job: Job, plan: Plan) -> list[Stowage]:
    parts = zip(jobs_of_loads(job, plan), plan.loads, strict=True)
    return [Stowage(own, load, index) for index, (own, load) in enumerate(parts)]


def _judge(job: Job, plan: Plan, stowages: list[Stowage], advise: bool = True) -> Report:
    findings, advice = list[Finding](), list[Finding]()
    goods = {key: unit.volume for key, unit in usable_pallets(job, plan.units).items()}
    faultless: dict[Load, LoadReport] = {}

    def checked(stowage: Stowage) -> LoadReport:
        """A large fleet has many equal loads. Findings name their vehicle, so are not shared."""
        key, said = plan.loads[stowage.index], len(findings) + len(advice)
        report = faultless.get(key) or _check_load(
            stowage, goods, findings, advice if advise else None
        )
        if said == len(findings) + len(advice):
            faultless[key] = report
        return report

    loads = tuple(map(checked, stowages))

    allowed = job.rules.max_unloading_cost
    if allowed is not None and sum(load.unloading_cost for load in loads) > allowed:
        for stowage, load in zip(stowages, loads, strict=True):
            findings += unloading.cost_findings(stowage, load.costs, load.exit_doors)

    manifest = Manifest(job, plan)
    findings += manifest.findings()
    by_pallet: dict[str, list[Finding]] = {}
    for unit, finding in pallet_findings(job, plan, _on_deck):
        findings.append(finding)
        if unit is not None:
            by_pallet.setdefault(unit, []).append(finding)
    used = [stowage.job.vehicle for stowage in stowages if stowage.count]
    room = sum(vehicle.volume for vehicle in used)
    return Report(
        findings=tuple(findings),
        loads=loads,
        left_behind=left_behind(manifest, loads),
        boxes=sum(manifest.loaded.values()),
        vehicles=len(used),
        fill=100 * sum(load.volume for load in loads) / max(room, 1),
        advice=tuple(advice),
        cost=sum((vehicle.cost for vehicle in used), Decimal(0)),
        room=room,
        pallets=manifest.pallets,
        findings_by_pallet={unit: tuple(own) for unit, own in by_pallet.items()},
    )


@lru_cache(MOST_PALLETS_REMEMBERED)
def _on_deck(job: Job, plan: Plan) -> list[Finding]:
    """Pallets stay as they are while a search or a hand moves them about, so verdicts are kept."""
    findings = list[Finding]()
    _check_load(Stowage(job, plan.loads[0]), {}, findings, None)
    return [finding for finding in findings if finding.rule != Rule.DOOR]


def objective(job: Job, report: Report) -> float:
    """The figure that the job's goal is about: fill in per cent, or what is to be least.

    That is the used length or the enclosing volume in the job's unit, the number of vehicles, or
    their cost. Where no vehicle has a price, their number stands for the cost.
    """
    x, y, z = report.extent
    return {
        "volume": report.fill * max(report.vehicles, 1) / job.vehicle.count,
        "length": x / TICKS,
        "enclosure": x * y * z / TICKS**3,
        "vehicles": report.vehicles,
        "cost": float(report.cost) if job.has_prices else report.vehicles,
    }[job.goal]


def _check_load(
    stowage: Stowage, goods: dict[str, int], findings: list[Finding], advice: list[Finding] | None
) -> LoadReport:
    """`goods` has the volume of the boxes on each built pallet. With no `advice`, none is sought."""
    vehicle, rules = stowage.job.vehicle, stowage.job.rules
    touching = contacts.find_contacts(stowage)
    served = doors.usable_doors(stowage)
    costs, exits = unloading.unloading_costs(stowage, served)
    in_the_way = doors.path_blockers(stowage)
    entries = doors.entry_doors(served, in_the_way, exits)
    usable = served & (in_the_way < 0) if rules.loadable else served
    people = rules.crew or usual_crew(stowage.job.unit)
    crew_entries, stranded = entries, np.zeros(stowage.count, bool)
    if rules.crew or (stowage.has_walls and advice is not None):
        crew_entries, stranded = crew.crew_doors(stowage, people, usable, entries)
    carried = weight.carried_weights(stowage, touching)
    total = weight.total_weight(stowage)
    on_axles = weight.axle_loads(stowage, total)

    findings += layout.box_findings(stowage)
    findings += contacts.overlap_findings(stowage, touching)
    findings += contacts.support_findings(stowage, touching)
    findings += doors.door_findings(stowage, served)
    findings += unloading.reach_findings(stowage)
    findings += weight.max_load_findings(stowage, touching, carried)
    findings += weight.vehicle_findings(stowage, total, on_axles)
    findings += handling_findings(stowage, touching)
    findings += weight.line_load_findings(stowage, touching, carried)
    findings += device_findings(stowage)
    if rules.firm_base:
        findings += firm_base_findings(stowage, touching, rules.firm_base)
    if rules.lift:
        findings += lift_findings(stowage, rules.lift, served)
    if rules.drive_axle:
        findings += drive_axle_findings(stowage, rules.drive_axle)
    if rules.loadable:
        findings += doors.loadable_findings(stowage, touching, in_the_way, entries)
    if rules.sections:
        findings += layout.section_findings(stowage)
    if rules.guillotine:
        findings += layout.guillotine_findings(stowage)
    broken, advised = dock_findings(stowage, touching, total, stranded, advice is not None)
    findings += broken
    if advice is not None:
        advice += [own for own in advised if stowage.has_walls or own.rule == Rule.HEAVY_BELOW]

    volume = sum(goods.get(key, x * y * z) for key, _, (x, y, z), _ in stowage.boxes)
    x, y, z = stowage.high.max(0, initial=0).tolist()
    return LoadReport(
        volume=volume,
        fill=100 * volume / vehicle.volume,
        extent=(x, y, z),
        weight=total,
        centre_of_gravity=weight.centre_of_gravity(stowage),
        axle_loads=tuple(map(float, on_axles)),
        costs=costs,
        entry_doors=crew_entries,
        exit_doors=exits,
        carried=carried,
        vehicle=vehicle,
    )
