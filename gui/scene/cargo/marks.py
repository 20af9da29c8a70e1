"""A pallet's deck, and the marks that go with a goal: the used length, the enclosure, sections."""

from engine.model import Triple
from engine.model.pallet import standard_pallets
from gui.scene.cargo.bodies import deck_boards
from gui.scene.colours import BROKEN, WOOD, Look
from gui.scene.drawing.sketch import Label, Sketch
from gui.state.view.stage import Stage

MOST_NAMED_SECTIONS = 12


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
        sketch.key(f"Limit: {stage.display.length(limit)} above the deck", look.line)
    return sketch


def sketch_marks(stage: Stage, look: Look) -> Sketch:
    sketch, job, facts, display = Sketch(), stage.load_job, stage.facts, stage.display
    if not facts or not facts.volume:
        return sketch
    _, width, height = job.vehicle.size
    x, y, z = facts.extent

    def divider(at: int, bold: bool) -> None:
        frame = (at, 0, 0), (at, width, 0), (at, width, height), (at, 0, height)
        sketch.loop(frame, look.ink, bold)

    if job.goal == "length":
        divider(x, bold=True)
    if job.goal == "enclosure":
        sketch.outline((0, 0, 0), facts.extent, look.ink, bold=True)
        middles = ((x / 2, y, 0), (x, y / 2, 0), (x, 0, z / 2))
        sketch.labels += [
            Label(at, display.length(side), look.ink)
            for at, side in zip(middles, facts.extent, strict=True)
        ]
    if job.rules.sections:
        stowage, stops = stage.stowage, stage.stowage.route
        for stop in stops[:200]:
            own = stowage.stop == stop
            start, end = stowage.low[own, 0].min(), stowage.high[own, 0].max()
            divider(end, bold=False)
            if len(stops) <= MOST_NAMED_SECTIONS:
                sketch.labels.append(Label(((start + end) / 2, 0, height * 1.1), f"Stop {stop}"))
    return sketch
