"""The vehicle, and the marks that go with a whole load: used length, sections, centre of gravity."""

import numpy as np

from engine.model import Door, Triple, Vehicle
from engine.model.pallet import standard_pallets
from gui.scene.bodies import deck_boards
from gui.scene.colours import BROKEN, DOOR, WOOD, Look
from gui.scene.sketch import Label, Sketch
from gui.state.stage import Stage

MOST_NAMED_SECTIONS = 12
LEAF_DEGREES = 100


def door_frame(vehicle: Vehicle, door: Door) -> np.ndarray:
    """Its four corners: along the sill, then back along the top."""
    start, end, height = vehicle.opening(door)
    start, end = max(start, 0), min(end, vehicle.width if door.side == "rear" else vehicle.length)
    corners = (
        (start, 0),
        (end, 0),
        (end, min(height, vehicle.height)),
        (start, min(height, vehicle.height)),
    )
    if door.side == "rear":
        return np.array([(vehicle.length, along, z) for along, z in corners], float)
    return np.array(
        [(along, vehicle.width * (door.side == "right"), z) for along, z in corners], float
    )


def outward(side: str) -> np.ndarray:
    return np.array({"rear": (1, 0, 0), "right": (0, 1, 0), "left": (0, -1, 0)}[side], float)


def sketch_vehicle(vehicle: Vehicle, look: Look) -> Sketch:
    sketch, (length, width, height) = Sketch(), vehicle.size
    colour, sill = DOOR, 0.07 * width
    sketch.outline((0, 0, 0), vehicle.size, look.line)
    sketch.labels.append(Label((0, width / 2, height), "Front"))
    for obstacle in vehicle.obstacles:
        sketch.solids.append(
            (obstacle.position, np.add(obstacle.position, obstacle.size), look.obstacle)
        )
    for door in vehicle.doors:
        frame, out = door_frame(vehicle, door), outward(door.side)
        sketch.loop(frame, colour, bold=True)
        step = np.array([frame[0], frame[1] + sill * out - (0, 0, sill / 8)])
        sketch.solids.append((step.min(0), step.max(0), colour))
        sketch.labels.append(
            Label(
                (frame[0] + frame[1]) / 2 + 2.2 * sill * out - (0, 0, sill),
                f"{door.side.capitalize()} door",
                colour,
            )
        )
        if door.side == "rear":
            angle, leaf = np.radians(LEAF_DEGREES), (frame[1, 1] - frame[0, 1]) / 2
            for bottom, top, inward in ((frame[0], frame[3], 1), (frame[1], frame[2], -1)):
                swing = leaf * np.array([np.sin(angle), inward * np.cos(angle), 0])
                sketch.loop([bottom, bottom + swing, top + swing, top], colour)
    for axle in vehicle.axles:
        turn, radius = np.linspace(0, 2 * np.pi, 20, endpoint=False), 0.13 * width
        for y in (0, width) if 0 <= axle.x <= length else ():
            sketch.loop(
                np.column_stack(
                    [axle.x + radius * np.cos(turn), np.full(20, y), radius * (np.sin(turn) - 1)]
                ),
                look.line,
                bold=True,
            )
    return sketch


def deck_size(stage: Stage) -> Triple:
    """For a stage that shows a pallet. A preset's deck is as thick as a Euro pallet."""
    if stage.opened:
        return stage.job.pallets_by_id[stage.opened.pallet].size
    length, width, _ = stage.load_job.vehicle.size
    return length, width, standard_pallets(stage.job.unit)[0].size[2]


def sketch_deck(stage: Stage, height: int, look: Look) -> Sketch:
    """`height` is that of the room drawn. The deck of a broken pallet is red."""
    sketch, size, limit = Sketch(), deck_size(stage), stage.load_job.vehicle.height
    is_broken = stage.opened and stage.opened.id in stage.report.findings_by_pallet
    lows, highs = (corner - (0, 0, size[2]) for corner in deck_boards(size))
    for low, high in zip(lows, highs, strict=True):
        sketch.solids.append((low, high, BROKEN if is_broken else WOOD))
    sketch.outline(lows, highs, look.edge)
    if limit <= height:
        sketch.outline((0, 0, 0), (*size[:2], limit), look.floor)
        sketch.outline((0, 0, limit), (*size[:2], limit), look.line)
        text = f"Limit: {stage.display.length(limit)} above the deck"
        sketch.labels.append(Label((size[0], size[1], limit * 0.94), text))
    return sketch


def sketch_marks(stage: Stage, look: Look) -> Sketch:
    sketch, job, facts, display = Sketch(), stage.load_job, stage.facts, stage.display
    if not facts or not facts.volume:
        return sketch
    _, width, height = job.vehicle.size
    x, y, z = facts.extent

    def divider(at: int, bold: bool) -> None:
        sketch.loop(
            [(at, 0, 0), (at, width, 0), (at, width, height), (at, 0, height)], look.ink, bold
        )

    if job.goal == "length":
        divider(x, bold=True)
        sketch.bold.append(([(0, width * 1.08, 0), (x, width * 1.08, 0)], look.ink))
        sketch.labels.append(
            Label((x / 2, width * 1.08, 0), f"Used length {display.length(x)}", look.ink)
        )
    if job.goal == "enclosure":
        sketch.outline((0, 0, 0), facts.extent, look.ink, bold=True)
        middles = ((x / 2, y, 0), (x, y / 2, 0), (x, 0, z / 2))
        sketch.labels += [
            Label(at, display.length(side), look.ink)
            for at, side in zip(middles, facts.extent, strict=True)
        ]
    if job.rules.sections:
        stowage, stops = stage.stowage, np.unique(stage.stowage.stop)
        for stop in stops[:200].tolist():
            start, end = (
                stowage.low[stowage.stop == stop, 0].min(),
                stowage.high[stowage.stop == stop, 0].max(),
            )
            divider(end, bold=False)
            if len(stops) <= MOST_NAMED_SECTIONS:
                sketch.labels.append(Label(((start + end) / 2, 0, height * 1.1), f"Stop {stop}"))
    return sketch


def sketch_centre_of_gravity(stage: Stage, look: Look) -> Sketch:
    """It lies inside the load, so it is a label, which nothing hides."""
    centre = stage.facts and stage.facts.centre_of_gravity
    if not centre or not stage.aboard.all():
        return Sketch()
    return Sketch(
        labels=[Label(centre, "CG", look.ink)], keys=[("CG: centre of gravity", look.ink)]
    )
