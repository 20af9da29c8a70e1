"""loadbay-cli check"""

import json
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from engine.checks import Finding, Report
from engine.checks import check as judge
from engine.checks.securing.remedy import remedy
from engine.cli.output import say, show_report
from engine.cli.road import drive, road_json, show_road
from engine.formats.opening import load
from engine.model import TICKS, Device, InputError, Job, Plan
from engine.road import DIRECTIONS, Manoeuvre
from engine.road.manoeuvre import FRICTION
from engine.wording.summary import PLANNING_AID, mix_text

_road = partial(typer.Option, rich_help_panel="The road test")


def check(
    file: Annotated[
        Path, typer.Argument(metavar="PLAN.json", help="A Loadbay file with one plan or more.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print the verdicts as JSON.")] = False,
    road: Annotated[
        bool,
        _road(
            "--road",
            help="Also brake, pull away and corner on every leg, and say which boxes fall or are harmed.",
        ),
    ] = False,
    secured: Annotated[
        bool, _road("--secured", help="Also secure a load that has no securing of its own.")
    ] = False,
    bare: Annotated[bool, _road("--bare", help="With no securing fitted.")] = False,
    leg: Annotated[int | None, _road(metavar="STOP", help="Only the leg to this stop.")] = None,
    g: Annotated[
        float | None,
        _road("--g", help="For every direction. Default: 0.8 braking or sideways at sea, or 0.5."),
    ] = None,
    friction: Annotated[float | None, _road(help=f"Default: {FRICTION}.")] = None,
) -> int:
    """Judge every plan in a file by every rule."""
    if not road and (secured, bare, leg, g, friction) != (False, False, None, None, None):
        raise InputError("--secured, --bare, --leg, --g and --friction need --road")
    if secured and bare:
        raise InputError("--secured and --bare contradict each other")
    fitted = secured if secured or bare else None
    grip = FRICTION if friction is None else friction
    manoeuvres = [Manoeuvre(direction, g, grip) for direction in DIRECTIONS]
    document = load(file)
    if not document.plans:
        raise InputError(f"{file.name}: plans: the file has no plan to check")
    job = document.job
    if leg is not None and leg not in job.stops:
        raise InputError(f"--leg: the job has no cargo for stop {leg}")
    judged = [(plan, judge(job, plan)) for plan in document.plans]
    ok = all(report.ok for _, report in judged)
    if as_json:
        verdicts = [
            _verdict(job, plan, report)
            | {"remedy": _remedy(job, plan, report) if number == len(judged) else None}
            | ({"road": road_json(drive(job, plan, manoeuvres, leg, fitted))} if road else {})
            for number, (plan, report) in enumerate(judged, 1)
        ]
        print(json.dumps({"ok": ok, "plans": verdicts}))
    else:
        for number, (plan, report) in enumerate(judged, 1):
            if number > 1:
                say("")
            say(f"Plan {number} of {len(judged)}", "bold")
            show_report(job, plan, report, file if number == len(judged) else None)
            if road:
                show_road(plan, drive(job, plan, manoeuvres, leg, fitted))
        say(PLANNING_AID)
    return int(not ok)


def _verdict(job: Job, plan: Plan, report: Report) -> dict[str, Any]:
    return {
        "ok": report.ok,
        "light": report.light,
        "solver": plan.solver,
        "stale": plan.is_stale(job),
        "boxes": report.boxes,
        "loads": report.vehicles,
        "mix": mix_text(job, plan),
        "cost": float(report.cost),
        "pallets": report.pallets,
        "vehicles": _vehicles(job, plan, report),
        "utilization": round(report.fill, 4),
        "extent": [side / TICKS for side in report.extent],
        "unloading_cost": report.unloading_cost,
        "broken": Counter(finding.rule for finding in report.findings),
        "findings": list(map(_finding, report.findings)),
        "advice": list(map(_finding, report.advice)),
        "left_behind": [left._asdict() for left in report.left_behind],
        "securing": [
            _device(number, device)
            for number, load in enumerate(plan.loads)
            for device in load.securing
        ],
        "mats": [ref._asdict() for ref in report.mats],
    }


def _device(load: int, device: Device) -> dict[str, Any]:
    points = [[side / TICKS for side in point] for point in device.points]
    return {"load": load, "kind": device.kind, "points": points, "legs": device.legs}


def _remedy(job: Job, plan: Plan, report: Report) -> dict[str, Any] | None:
    if not (to_do := remedy(job, plan, report)):
        return None
    boxes = [ref._asdict() for ref in to_do.boxes]
    return {"kind": to_do.words.kind.name.lower(), "message": to_do.words, "boxes": boxes}


def _vehicles(job: Job, plan: Plan, report: Report) -> list[dict[str, Any]]:
    carried = {unit.id: len(unit.boxes) for unit in plan.units}
    return [
        {
            "type": load.vehicle,
            "name": job.type_label(load.vehicle),
            "boxes": sum(carried.get(box.cargo, 1) for box in load.boxes),
            "pallets": [box.cargo for box in load.boxes if box.cargo in carried],
            "utilization": round(facts.fill, 4),
            "weight": float(facts.weight),
            "cost": float(facts.vehicle.cost) if load.boxes else 0.0,
        }
        for load, facts in zip(plan.loads, report.loads, strict=True)
    ]


def _finding(finding: Finding) -> dict[str, Any]:
    boxes = [ref._asdict() for ref in finding.boxes]
    return {"rule": finding.rule, "message": finding.message, "boxes": boxes}
