"""How one vehicle's weight lies, in words: its axle loads and its centre of gravity."""

import math

from engine.checks.report import LoadReport, Report
from engine.model import Job, Vehicle
from engine.model.axle_loads import papers_conflict, weighbridge
from engine.model.display import Display


def off_centre(vehicle: Vehicle, load: LoadReport) -> tuple[float, float] | None:
    """As `balance` counts it: shares of the length and width, to the rear and to the right."""
    if not load.centre_of_gravity:
        return None
    x, y, _ = load.centre_of_gravity
    cargos_part = float(load.weight / (load.weight + (vehicle.tare or 0)))
    return (x / vehicle.length - 0.5) * cargos_part, (y / vehicle.width - 0.5) * cargos_part


def _offset_text(share: float, sides: tuple[str, str]) -> str:
    """Rounded up, so that a load over its limit never seems to be on it."""
    tenths = math.ceil(round(1000 * abs(share), 6))
    return f"{tenths / 10:g} % to the {sides[share > 0]}" if tenths else ""


def centre_text(job: Job, load: LoadReport) -> str:
    """Where the centre of gravity lies, and how far out it may. Empty for a weightless load."""
    if not (shares := off_centre(load.vehicle, load)):
        return ""
    offsets = map(_offset_text, shares, (("front", "rear"), ("left", "right")))
    place = " and ".join(filter(None, offsets))
    text = f"{place} of the middle" if place else "in the middle"
    text += ", tare included" * bool(load.vehicle.tare)
    if balance := job.rules.balance:
        along, across = float(100 * balance.along), float(100 * balance.across)
        text += f" (limit {along:g} % along, {across:g} % across)"
    return text


def axles_text(vehicle: Vehicle, load: LoadReport, display: Display) -> str:
    """At departure, each against its limit."""
    text = ", ".join(
        f"{name} {display.weight(kilograms)} of {display.weight(limit)}"
        for name, kilograms, limit in weighbridge(vehicle, load.axle_loads)
    )
    return text + " (the cargo's share only)" * (vehicle.papers is None)


def weight_figures(job: Job, report: Report, display: Display) -> list[tuple[str, str]]:
    """Pairs of a label and its value, for each vehicle whose cargo weighs something."""
    rows, conflicts = [], dict[str | None, None]()
    for number, load in enumerate(report.loads, 1):
        vehicle, which = load.vehicle, f", vehicle {number}" * (len(report.loads) > 1)
        conflicts[papers_conflict(vehicle, display)] = None
        if load.centre_of_gravity and vehicle.axles:
            rows.append((f"Axle loads{which}", axles_text(vehicle, load, display)))
        if load.centre_of_gravity and (job.rules.balance or not vehicle.axles):
            rows.append((f"Centre of gravity{which}", centre_text(job, load)))
    return [("Papers", conflict) for conflict in conflicts if conflict and rows] + rows
