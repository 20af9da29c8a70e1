"""The loading sheet: what a crew needs to load the vehicle and to unload it."""

from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path

import numpy as np

from engine.checks.report import counted
from engine.checks.summary import STALE, figures, verdict
from engine.formats.files import write_bytes
from gui.export.pages import MILLIMETRE, TICK_BOX, Pages
from gui.export.paper import usual_paper
from gui.export.studio import Studio
from gui.scene.colours import PAPER
from gui.scene.sketch import Label
from gui.scene.vehicle import sketch_vehicle
from gui.state.camera import Camera
from gui.state.stage import Stage

BOXES_A_PICTURE = 6
MOST_PICTURES = 80
MOST_NUMBERED = 30
MOST_FINDINGS_ON_TOP = 8
PICTURE = (900, 760)
NEW, EARLIER = (255, 255, 255), (165, 165, 165)
FROM_THE_REAR, FROM_ABOVE = Camera(24, 24), Camera(0, 90, flat=True)


def write_sheet(
    stage: Stage, path: Path, progress: Callable[[float], None], paper: str | None = None
) -> None:
    job, report = stage.job, stage.report
    title = job.name or "Loading sheet"
    footer = title if report.ok else f"THIS PLAN BREAKS RULES, see page 1. {title}"
    pages = Pages(title, footer, paper or usual_paper())
    per_picture = max(BOXES_A_PICTURE, -(-report.boxes // MOST_PICTURES))
    try:
        with closing(Studio(stage, PAPER, *PICTURE)) as studio:
            _summary(pages, stage, title)
            done = 0
            for index in (k for k, load in enumerate(stage.plan.loads) if load.boxes):
                stage.show_vehicle(index)
                studio.scene.rebuild()
                _overview(pages, stage, studio)
                for first in range(0, stage.stowage.count, per_picture):
                    _steps(pages, stage, studio, stage.steps[first : first + per_picture])
                    progress((done + first) / report.boxes)
                _unloading(pages, stage)
                done += stage.stowage.count
        _left_behind(pages, stage)
        if len(report.findings) > MOST_FINDINGS_ON_TOP:
            pages.heading("All that breaks a rule")
            pages.table(
                ("Rule", "What is wrong"),
                (1, 4),
                ((f.rule.label, f.message) for f in report.findings),
            )
    finally:
        data = pages.finish()
    write_bytes(path, data)


def _summary(pages: Pages, stage: Stage, title: str) -> None:
    job, plan, report, display = stage.job, stage.plan, stage.report, stage.display
    pages.text(title[:200], 18, bold=True)
    if not report.ok:
        pages.text(f"DO NOT LOAD AS SHOWN. {verdict(report)}.", 12, bold=True, inverted=True)
        for finding in report.findings[:MOST_FINDINGS_ON_TOP]:
            pages.text(f"• {finding.message[:300]}")
        if more := report.findings[MOST_FINDINGS_ON_TOP:]:
            pages.text(f"{len(more):,} more are listed on the last pages.")
    if plan.is_stale(job):
        pages.text(f"{STALE} It is judged here by the job as it is now.", bold=True)
    left = sum(line.quantity for line in report.left_behind)
    rows = [("Vehicle", f"{job.vehicle.name or 'Load space'}, {display.size(job.vehicle.size)}")]
    rows += [*figures(job, plan, report, display), ("Rules", verdict(report))]
    rows += [("Left behind", f"{counted(left)}, listed at the end")] * bool(left)
    pages.table(("", ""), (1, 4), rows)
    pages.y += 2 * MILLIMETRE
    pages.text(
        "Load in the order of the numbers. In each picture the new boxes are white, and those already "
        "aboard are grey. The second picture is from above. Left and right are as seen from "
        "the rear. A place is that of the box's lowest "
        f"corner toward the front and the left. Lengths are in {display.unit}."
    )


def _pictures(pages: Pages, stage: Stage, studio: Studio, new: np.ndarray, numbered: bool) -> None:
    """The load up to the new boxes, from the rear and from above, close up where they are few."""
    scene, stowage, vehicle = studio.scene, stage.stowage, stage.job.vehicle
    aboard = stage.steps[: new[-1] + 1]
    painted = np.where((aboard >= new[0])[:, None], NEW, EARLIER)
    low, high = np.zeros(3), np.array(vehicle.size, float)
    if numbered:
        middle = (stowage.low[new, 0].min() + stowage.high[new, 0].max()) / 2
        half = max(0.6 * vehicle.width, stowage.high[new, 0].max() - middle + 0.1 * vehicle.width)
        low[0] = max(0, min(middle - half, vehicle.length - 2 * half))
        high[0] = min(vehicle.length, low[0] + 2 * half)
    height = 0.0
    for left, camera, face in (
        (0.0, FROM_THE_REAR, (1, 0.5, 0.5)),
        (0.5, FROM_ABOVE, (0.5, 0.5, 1)),
    ):
        stage.camera, sketch = camera, sketch_vehicle(vehicle, PAPER)
        numbers = [
            Label(stowage.low[k] + stowage.size[k] * face, f" {k + 1} ", PAPER.ink)
            for k in new[::-1]
            if numbered
        ]
        sketch.labels = [*numbers, *(label._replace(colour=None) for label in sketch.labels)]
        scene.draw(aboard, painted, sketch)
        height = pages.picture(
            studio.picture(26, labels_only=True, bounds=(low, high) if numbered else None),
            left,
            0.5,
        )
    pages.y += height + MILLIMETRE


def _overview(pages: Pages, stage: Stage, studio: Studio) -> None:
    facts, display = stage.facts, stage.display
    assert facts
    several = stage.report.vehicles > 1
    if stage.index:
        pages.new_page()
    pages.heading(
        f"Vehicle {stage.index + 1} of {stage.report.vehicles}" if several else "The whole load",
        100,
    )
    parts = [
        counted(stage.stowage.count),
        f"{facts.fill:.1f} % full",
        *([display.weight(facts.weight)] * bool(facts.weight)),
    ]
    parts += [f"axle {k}: {display.weight(load)}" for k, load in enumerate(facts.axle_loads, 1)]
    pages.text(", ".join(parts) + ".")
    _pictures(pages, stage, studio, stage.steps, numbered=False)


def _label(stage: Stage, step: int) -> str:
    return stage.stowage.cargo[step].label or stage.load.boxes[step].cargo


def _door(stage: Stage, door: int) -> str:
    return stage.job.vehicle.doors[door].side if door >= 0 else "NONE"


def _steps(pages: Pages, stage: Stage, studio: Studio, new: np.ndarray) -> None:
    facts, display = stage.facts, stage.display
    assert facts
    pages.heading(
        f"Steps {new[0] + 1} to {new[-1] + 1}" if len(new) > 1 else f"Step {new[0] + 1}",
        pages.picture_millimetres + 19 + 5 * min(len(new), BOXES_A_PICTURE),
    )
    _pictures(pages, stage, studio, new, numbered=len(new) <= MOST_NUMBERED)

    def rows() -> Iterator[list[str]]:
        for step in new.tolist():
            box, line = stage.load.boxes[step], stage.stowage.cargo[step]
            care = ["nothing on top"] * (line.max_load == 0) + ["BREAKS A RULE"] * int(
                stage.at_fault[step]
            )
            yield [
                TICK_BOX,
                str(step + 1),
                _label(stage, step) + "".join(f" ({note})" for note in care),
                str(line.stop),
                _door(stage, facts.entry_doors[step]),
                " × ".join(map(display.number, box.size)),
                *map(display.number, box.position),
                display.weight(line.weight) if line.weight else "",
            ]

    headings = (
        "",
        "No.",
        "Box",
        "Stop",
        "Door",
        "Along × across × up",
        "From front",
        "From left",
        "Above floor",
        "Weight",
    )
    pages.table(headings, (2.5, 5, 23, 5, 5.5, 19, 7, 7, 7, 8.5), rows())


def _unloading(pages: Pages, stage: Stage) -> None:
    facts, job = stage.facts, stage.job
    assert facts

    def rows() -> Iterator[list[str]]:
        last, named = None, 0
        for step in stage.delivery_order.tolist():
            stop, first = (
                int(stage.stowage.stop[step]),
                counted(int(facts.costs[step])) * bool(facts.costs[step]),
            )
            if first and named < 2000 and (field := stage.takeout(step).best):
                first, named = (
                    ", ".join(f"no. {k + 1}" for k in field.blockers[:12])
                    + ", …" * (len(field.blockers) > 12),
                    named + 1,
                )
            heading, last = job.stop_label(stop).removeprefix("stop ") * (stop != last), stop
            yield [
                TICK_BOX,
                heading,
                _door(stage, facts.exit_doors[step]),
                str(step + 1),
                _label(stage, step),
                first,
            ]

    pages.heading("Unloading, stop by stop", 50)
    pages.table(("", "Stop", "Door", "No.", "Box", "Move first"), (2.5, 22, 7, 6, 30, 22), rows())


def _left_behind(pages: Pages, stage: Stage) -> None:
    pages.heading("Left behind")
    if not stage.report.left_behind:
        pages.text("Nothing.")
        return
    by_id = stage.job.cargo_by_id
    rows = (
        (by_id[cargo].label, str(by_id[cargo].stop), str(count), why)
        for cargo, count, why in stage.report.left_behind
    )
    pages.table(("Box", "Stop", "How many", "Why"), (4, 1, 1.5, 4), rows)
