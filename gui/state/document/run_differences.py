"""What sets each run of a job apart from the others, in a few words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.formats.loadbay_writer import job_data
from engine.model import Job, Lift, Vehicle
from engine.model.display import Display
from engine.model.securing import DEVICE_KINDS, WALLS
from engine.solvers.registry import SOLVERS
from engine.wording.figures import devices
from engine.wording.marks import Mark, mark_of
from gui.state.document.runs import Run
from gui.state.phrasing import listed

FORCES = ("strap", "tension", "bar", "net", "filler", "front", "rear", "side")


def differences(runs: Sequence[Run]) -> list[str]:
    """For each run, its parameters off the default, and what in its job and seed sets it apart.

    Another vehicle differs in all its equipment, so that is named only among vehicles of one size.
    """
    defaults = {solver.name: {s.key: s.default for s in solver.settings} for solver in SOLVERS}
    jobs = {id(run.job): run.job for run in runs if run.job}
    same_space = len({tuple(own.size for own in j.vehicle_types) for j in jobs.values()}) == 1
    facts = {
        key: _job_facts(job_data(replace(job, cargo=())))
        | _road_rules(job)
        | (_fleet_equipment(job) if same_space else {})
        | {"boxes": job.box_count}
        for key, job in jobs.items()
    }
    settings = [facts.get(id(run.job), {}) | {"seed": run.plan.seed} for run in runs]
    known = [own for own, run in zip(settings, runs, strict=True) if run.job]
    varied = [
        key
        for key in dict.fromkeys(k for own in settings for k in own)
        if len({str(own.get(key)) for own in (settings if key == "seed" else known)}) > 1
    ]
    texts = []
    for run, own in zip(runs, settings, strict=True):
        usual = defaults.get(run.plan.solver, {})
        shown = {
            key: value for key, value in run.plan.parameters.items() if value != usual.get(key)
        }
        shown |= {key: own.get(key, "off") for key in varied if run.job or key == "seed"}
        parts = [
            f"{key.replace('_', ' ')} {'none' if value is None else value}"
            for key, value in shown.items()
        ]
        earlier = "an earlier job" if run.job is None else ""
        texts.append(listed(*parts, earlier, "edited" if mark_of(run.plan) is Mark.EDITED else ""))
    return texts


def _job_facts(data: dict[str, Any]) -> dict[str, Any]:
    vehicle, rules = data["vehicle"], data["rules"]
    types = vehicle, *(data.get("fleet") or ())
    in_parts = {
        name: "/".join(map(str, rule.values()))
        for name, rule in rules.items()
        if isinstance(rule, dict)
    }
    return {
        **rules,
        **in_parts,
        "kits": len(rules.get("kits", ())),
        "goal": data["goal"],
        "vehicle": "×".join(str(vehicle[side]) for side in ("length", "width", "height")),
        "vehicles": vehicle["count"],
        "types": len(types),
        "prices": "/".join(str(own.get("cost", 0)) for own in types),
        "payload": vehicle.get("payload"),
        "tare": vehicle.get("tare"),
        "axles": "/".join(str(axle["max_load"]) for axle in vehicle.get("axles") or ()) or None,
        "doors": "+".join(door["side"] for door in vehicle["doors"]),
    }


def _road_rules(job: Job) -> dict[str, Any]:
    """Those that would mean little as a file has them."""
    rules = job.rules
    return {
        "lift": _lift_text(rules.lift, Display(job.unit, job.shown_unit)) if rules.lift else "off",
        "drive_axle": f"{float(100 * rules.drive_axle):g} %" if rules.drive_axle else "off",
        "journey": f"by {rules.journey}",
    }


def _fleet_equipment(job: Job) -> dict[str, str]:
    types = [_equipment(own) for own in job.vehicle_types]
    return {key: " / ".join(own[key] for own in types) for key in types[0]}


def _lift_text(lift: Lift, display: Display) -> str:
    weight, length = display.weight, display.length
    limits = (f"over {weight(kg)} to {length(height)}" for kg, height in lift.limits)
    machine = f"by machine over {weight(lift.machine)} with {length(lift.headroom)} of headroom"
    return f"({'; '.join((*limits, machine))})"


def _equipment(vehicle: Vehicle) -> dict[str, str]:
    ratings, kit = vehicle.ratings, vehicle.kit and vars(vehicle.kit)
    counts = (devices(kind, kit[kind]) for kind in DEVICE_KINDS if kit and kit[kind])
    holding = [wall for wall in WALLS if wall in vehicle.bearing_walls]
    forces = {name: getattr(ratings, name) for name in FORCES}
    return {
        "securing kit": (" + ".join(counts) or "none") if kit else "unlimited",
        "sides that hold": "all" if len(holding) == len(WALLS) else "+".join(holding) or "none",
        "floor load": f"{vehicle.line_load:,.0f} kg/m" if vehicle.line_load else "unlimited",
        **{
            f"{name} rating": "unlimited" if force is None else f"{force:,.0f} daN"
            for name, force in forces.items()
        },
        "friction": str(ratings.friction),
        "mats": "on" if ratings.mats else "off",
        "reinforced curtains": "on" if ratings.curtains else "off",
    }
