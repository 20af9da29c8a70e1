"""How one vehicle's weight lies, for those who read it: its axle loads and its centre of gravity."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.checks.report import Light, LoadReport, Report
from engine.checks.rules.balance import drive_axle_limit
from engine.model import Job, Vehicle
from engine.model.axle_loads import (
    axles_conflict,
    drive_axle_share,
    papers_conflict,
    weighbridge,
)
from engine.model.display import Display
from engine.model.usual_rules import ACROSS_ONLY, USUAL_BALANCE
from engine.wording.language import _

ROUNDING = 1e-9
NO_LIMIT = ACROSS_ONLY.along  # no centre of gravity lies further from the middle


def off_centre(vehicle: Vehicle, load: LoadReport) -> tuple[float, float] | None:
    """As `balance` counts it: shares of the length and width, to the rear and to the right."""
    if not load.centre_of_gravity:
        return None
    x, y, _z = load.centre_of_gravity
    cargos_part = float(load.weight / (load.weight + (vehicle.tare or 0)))
    return (x / vehicle.length - 0.5) * cargos_part, (y / vehicle.width - 0.5) * cargos_part


def centre_zone(job: Job, load: LoadReport) -> list[tuple[float, float]]:
    """From where to where the cargo's centre of gravity may lie, along and across, at departure.

    Where nothing would do, the first pair is the wrong way round.
    """
    vehicle, weight = load.vehicle, float(load.weight)
    balance = job.rules.balance or (None if vehicle.axles else USUAL_BALANCE)
    lever = 1 + float(vehicle.tare or 0) / weight
    plays = [float(own) * lever for own in (balance.along, balance.across)] if balance else [1, 1]
    (start, end), across = (
        (side * max(0, 0.5 - play), side * min(1, 0.5 + play))
        for side, play in zip(vehicle.size, plays, strict=False)
    )
    if vehicle.axles:
        front, rear = sorted(vehicle.axles, key=lambda axle: axle.x)
        a_kilogram = (rear.x - front.x) / weight
        start = max(start, rear.x - float(front.max_load) * a_kilogram)
        end = min(end, front.x + float(rear.max_load) * a_kilogram)
    if drive := drive_axle_limit(replace(job, vehicle=vehicle)):
        edge = drive.line(weight)
        start, end = (start, min(end, edge)) if drive.side > 0 else (max(start, edge), end)
    return [(start, end), across]


def axle_lights(vehicle: Vehicle, shares: Sequence[float], in_force: bool) -> list[Light]:
    """For each axle of the weighbridge. Over a limit, it is red if the rule is `in_force`."""
    loads = weighbridge(vehicle, shares)
    lights: list[Light] = [
        "amber" if load.kilograms > load.limit + ROUNDING else "green" for load in loads
    ]
    by_place = sorted(zip(vehicle.axles, shares, strict=True), key=lambda pair: pair[0].x)
    # All but the last of the real axles carry the front of the load space.
    carriers = (range(len(loads) - 1), range(len(loads) - 1, len(loads)))
    for (axle, share), real in zip(by_place, carriers, strict=False):
        if share > float(axle.max_load) + ROUNDING:
            fullest = max(real, key=lambda k: loads[k].kilograms - loads[k].limit)
            for k in (fullest, *(k for k in real if lights[k] == "amber")):
                lights[k] = "red" if in_force else "amber"
    return lights


def _offset_text(share: float, sides: tuple[str, str]) -> str:
    """Rounded up, so that a load over its limit never seems to be on it."""
    tenths = math.ceil(round(1000 * abs(share), 6))
    return f"{tenths / 10:g} % to the {sides[share > 0]}" if tenths else ""


def centre_text(job: Job, load: LoadReport) -> str:
    """Where the centre of gravity lies, and how far out it may. Empty for a weightless load.

    Where `balance` leaves the length to the axles, their loads say how the weight lies along it.
    """
    if not (shares := off_centre(load.vehicle, load)):
        return ""
    balance = job.rules.balance
    along, across = map(_offset_text, shares, (("front", "rear"), ("left", "right")))
    if balance and balance.along >= NO_LIMIT and load.vehicle.axles:
        text = f"{across} of the centre line" if across else "on the centre line"
    else:
        place = " and ".join(filter(None, (along, across)))
        text = f"{place} of the middle" if place else "in the middle"
    if load.vehicle.tare:
        text += ", tare included"
    plays = {"along": balance.along, "across": balance.across} if balance else {}
    limits = [f"{float(100 * play):g} % {way}" for way, play in plays.items() if play < NO_LIMIT]
    return f"{text} (limit {', '.join(limits)})" if limits else text


def drive_axle_text(job: Job, vehicle: Vehicle, shares: Sequence[float]) -> str:
    """Its share against its least, rounded down. Empty where the rule is off or cannot apply."""
    share, least = drive_axle_share(vehicle, shares), job.rules.drive_axle
    if share is None or not least:
        return ""
    return _(
        "{share:g} % of the whole weight (at least {least:g} %)",
        share=math.floor(round(1000 * share, 6)) / 10,
        least=float(100 * least),
    )


def axles_text(vehicle: Vehicle, load: LoadReport, display: Display) -> str:
    """At departure, each against its limit."""
    text = ", ".join(
        f"{name} {display.weight(kilograms)} of {display.weight(limit)}"
        for name, kilograms, limit in weighbridge(vehicle, load.axle_loads)
    )
    return text if vehicle.papers else f"{text} (the cargo's share only)"


def weight_figures(job: Job, report: Report, display: Display) -> list[tuple[str, str]]:
    """Pairs of a label and its value, for each vehicle whose cargo weighs something."""
    rows, conflicts = [], dict[tuple[str, str], None]()
    for number, load in enumerate(report.loads, 1):
        vehicle, which = load.vehicle, f", vehicle {number}" if len(report.loads) > 1 else ""
        conflicts["Papers", papers_conflict(vehicle, display)] = None
        conflicts["Axle limits", axles_conflict(vehicle, display)] = None
        if load.centre_of_gravity and vehicle.axles:
            rows.append((f"Axle loads{which}", axles_text(vehicle, load, display)))
            if drive := drive_axle_text(job, vehicle, load.axle_loads):
                rows.append((f"Drive axle{which}", drive))
        if load.centre_of_gravity and (job.rules.balance or not vehicle.axles):
            rows.append((f"Centre of gravity{which}", centre_text(job, load)))
    return [(label, text) for label, text in conflicts if text and rows] + rows
