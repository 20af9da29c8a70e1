"""What is measured on the vehicle itself: a ruler, the axle loads, and the centre of gravity."""

import math

import numpy as np

from engine.checks.geometry.floor import loading_metres
from engine.checks.rules.weighing import axle_lights, centre_zone
from engine.checks.rules.weight import axle_shares
from engine.model import TICKS, Rule, convert_ticks
from engine.model.axle_loads import weighbridge
from gui.scene.colours import LIGHTS, Colour, Look
from gui.scene.drawing.facing import Facing
from gui.scene.drawing.sketch import Label, Sketch
from gui.scene.vehicle.chassis import FLOOR, Chassis
from gui.state.view.stage import Stage

RULER, DASH = 0.07, 0.035  # in widths: how far the ruler juts out, and a dash of the zone
MOST_MARKS = 15
NARROWEST_ON_THE_ROAD = 100  # cm


def _marks(stage: Stage) -> list[tuple[float, str]]:
    """Round lengths in metres, or in feet for those who work in inches."""
    imperial, job = stage.display.unit == "in", stage.load_job
    one = convert_ticks(TICKS * (12 if imperial else 1), "in" if imperial else "m", job.unit)
    length = job.vehicle.length / one
    power = 10 ** math.floor(math.log10(length / MOST_MARKS))
    step = next(k * power for k in (1, 2, 5, 10) if length / (k * power) <= MOST_MARKS)
    values = step * np.arange(1, int(length / step) + 1)
    return [(value * one, f"{value:g} {'ft' if imperial else 'm'}") for value in values]


def sketch_ruler(stage: Stage, chassis: Chassis, facing: Facing, look: Look) -> Sketch:
    """Along the near edge of the floor, dark as far as the load reaches."""
    sketch, job, display = Sketch(), stage.load_job, stage.display
    length, width, _ = job.vehicle.size
    used = min(length, stage.facts.extent[0]) if stage.facts else 0
    inner, outer, depth = facing.beside(width, 0), facing.beside(width, RULER), FLOOR * width
    left, right = sorted((inner, outer))
    for start, end, colour in ((0, used, look.used), (used, length, look.free)):
        if end > start:
            sketch.solids.append(((start, left, -depth), (end, right, -0.1 * depth), colour))
    marks, proud = _marks(stage), facing.beside(width, 1.03 * RULER)
    strokes = [
        (((x, inner, 0), (x, proud, 0)), ((x, proud, 0), (x, proud, -depth))) for x, _ in marks
    ]
    sketch.thin.append((strokes, look.edge))
    if facing.end_on:
        return sketch

    sketch.uncovered += chassis.running_gear(facing.right)

    def hang(x: float, text: str, colour: Colour | None = None) -> None:
        """The totals hang at the road, which leaves the edge to the marks."""
        z = chassis.ground if colour else -depth
        label = Label((x, proud, z), text, colour, hangs=True, edge=0, spare=not colour)
        sketch.labels.append(label)

    if used:
        text = f"Used {display.length(used)}"
        if width >= convert_ticks(NARROWEST_ON_THE_ROAD * TICKS, "cm", job.unit):
            text += f"\n{loading_metres(stage.stowage):.1f} loading metres"
        hang(used / 2, text, look.used)
    if 0 < used < length:
        hang((used + length) / 2, f"Free {display.length(length - used)}", look.free)
    for x, text in marks:
        hang(x, text)
    return sketch


def sketch_axles(stage: Stage, chassis: Chassis, facing: Facing) -> Sketch:
    """For what is aboard just now. A bar is red only where the checker has found against the axles."""
    sketch, vehicle, stowage = Sketch(), stage.load_job.vehicle, stage.stowage
    if facing.end_on or not (vehicle.axles and stowage.weight.any()):
        return sketch
    shares, display = axle_shares(stowage, stage.aboard), stage.display
    lights = axle_lights(vehicle, shares, in_force=_is_named(stage, Rule.AXLES))
    y = facing.beside(vehicle.width, 0.12)
    for (name, kilograms, limit), light in zip(weighbridge(vehicle, shares), lights, strict=True):
        amounts = f"{display.rounded_weight(round(kilograms))} of {display.weight(limit)}"
        sketch.labels.append(
            Label(
                (chassis.place_of(name), y, chassis.ground),
                f"{name.capitalize()}{', cargo' * (not vehicle.papers)}\n{amounts}",
                LIGHTS[light],
                hangs=True,
                bar=kilograms / limit if limit else float(kilograms > 0),
            )
        )
    return sketch


def sketch_centre_of_gravity(stage: Stage, look: Look) -> Sketch:
    """It lies inside the load, so its mark and its zone hover over it, with a plumb line."""
    sketch, facts = Sketch(), stage.facts
    if not (facts and facts.centre_of_gravity and stage.aboard.all()):
        return sketch
    (x, y, z), (length, width, _) = facts.centre_of_gravity, stage.load_job.vehicle.size
    top = facts.extent[2] + 0.03 * width
    sketch.bold.append(([(x, y, z), (x, y, top)], look.ink))
    sketch.labels.append(Label((x, y, top), "CG", look.ink, can_hide=True))
    (x0, x1), (y0, y1) = centre_zone(stage.load_job, facts)
    if not stage.stowage.has_walls or (x1 - x0, y1 - y0) == (length, width):
        sketch.key("CG: centre of gravity", look.ink)
        return sketch
    is_inside, colour = x0 <= x <= x1 and y0 <= y <= y1, look.ink
    if not is_inside:
        colour = LIGHTS[
            "red" if _is_named(stage, Rule.AXLES, Rule.BALANCE, Rule.DRIVE_AXLE) else "amber"
        ]
    if x0 > x1:
        sketch.key("CG: centre of gravity. No place for it meets the limits", colour)
        return sketch
    zone = [(x0, y0, top), (x1, y0, top), (x1, y1, top), (x0, y1, top)]
    sketch.dashed_loop(zone, DASH * width, colour)
    sketch.key(f"CG: centre of gravity, {'in' if is_inside else 'outside'} its dashed zone", colour)
    return sketch


def _is_named(stage: Stage, *rules: Rule) -> bool:
    return any(
        finding.rule in rules and any(box.load == stage.index for box in finding.boxes[:1])
        for finding in stage.report.findings
    )
