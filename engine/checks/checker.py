"""Judges a plan by every rule. It alone says whether a plan is good."""

from dataclasses import replace

from engine.checks import contacts, crew, doors, layout, unloading, weight
from engine.checks.dock import dock_findings
from engine.checks.leftovers import left_behind
from engine.checks.manifest import Manifest
from engine.checks.report import Finding, LoadReport, Report
from engine.checks.steadiness import steadiness
from engine.checks.stowage import Stowage
from engine.model import TICKS, Job, Plan
from engine.model.usual_rules import usual_crew


def check(job: Job, plan: Plan) -> Report:
    """Every broken rule of the plan, its figures, and all advice."""
    stowages = _stowages(job, plan)
    report = _judge(job, plan, stowages)
    on_the_road = [steadiness(stowage, len(stowages)) for stowage in stowages]
    return replace(
        report,
        advice=(*report.advice, *(finding for own in on_the_road for finding in own.advice)),
        hazards=tuple(hazard for own in on_the_road for hazard in own.hazards),
    )


def check_rules(job: Job, plan: Plan) -> Report:
    """The same without the advice on toppling and voids, for a search that checks many plans."""
    return _judge(job, plan, _stowages(job, plan))


def _stowages(job: Job, plan: Plan) -> list[Stowage]:
    return [Stowage(job, load, index) for index, load in enumerate(plan.loads)]


def _judge(job: Job, plan: Plan, stowages: list[Stowage]) -> Report:
    findings, advice = list[Finding](), list[Finding]()
    loads = tuple(_check_load(stowage, findings, advice) for stowage in stowages)

    allowed = job.rules.max_unloading_cost
    if allowed is not None and sum(load.unloading_cost for load in loads) > allowed:
        for stowage, load in zip(stowages, loads, strict=True):
            findings += unloading.cost_findings(stowage, load.costs, load.exit_doors)

    manifest = Manifest(job, plan)
    findings += manifest.findings()
    vehicles = sum(bool(load.boxes) for load in plan.loads)
    return Report(
        findings=tuple(findings),
        loads=loads,
        left_behind=left_behind(manifest, loads),
        boxes=plan.box_count,
        vehicles=vehicles,
        fill=100 * sum(load.volume for load in loads) / (job.vehicle.volume * max(vehicles, 1)),
        advice=tuple(advice),
    )


def objective(job: Job, report: Report) -> float:
    """The figure that the job's goal is about: fill in per cent, or what is to be least.

    That is the used length or the enclosing volume in the job's unit, or the number of vehicles.
    """
    x, y, z = report.extent
    return {
        "volume": report.fill * max(report.vehicles, 1) / job.vehicle.count,
        "length": x / TICKS,
        "enclosure": x * y * z / TICKS**3,
        "vehicles": report.vehicles,
    }[job.goal]


def _check_load(stowage: Stowage, findings: list[Finding], advice: list[Finding]) -> LoadReport:
    vehicle, rules = stowage.job.vehicle, stowage.job.rules
    touching = contacts.find_contacts(stowage)
    served = doors.serving(vehicle, stowage.low, stowage.high)
    costs, exits = unloading.unloading_costs(stowage, served)
    in_the_way = doors.path_blockers(stowage)
    entries = doors.entry_doors(served, in_the_way, exits)
    usable = served & (in_the_way < 0) if rules.loadable else served
    people = rules.crew or usual_crew(stowage.job.unit)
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
    if rules.loadable:
        findings += doors.loadable_findings(stowage, touching, in_the_way, entries)
    if rules.sections:
        findings += layout.section_findings(stowage)
    if rules.guillotine:
        findings += layout.guillotine_findings(stowage)
    broken, advised = dock_findings(stowage, touching, total, stranded)
    findings += broken
    advice += advised

    volume = sum(x * y * z for x, y, z in stowage.size.tolist())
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
    )
