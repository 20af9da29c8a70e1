"""The loading sheet: for each vehicle, a page for the driver, the groups, securing and unloading."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from engine.formats.files import write_bytes
from gui.export.drivers_page import write_drivers_page
from gui.export.group_pages import GroupPages
from gui.export.lists import write_boxes, write_unloading
from gui.export.pages import Pages
from gui.export.paper import usual_paper
from gui.export.reasons import write_reasons
from gui.export.securing import write_securing
from gui.export.table import Table
from gui.state.stage import Stage

WARNINGS = {
    "green": "",
    "amber": "Needs attention, see page 1. ",
    "red": "THIS PLAN BREAKS RULES, see page 1. ",
}


def write_sheet(
    stage: Stage,
    path: Path,
    progress: Callable[[float], None],
    paper: str | None = None,
    with_boxes: bool = False,
) -> None:
    title = stage.job.name or "Loading sheet"
    pages = Pages(title, WARNINGS[stage.report.light] + title, paper or usual_paper())
    used = [k for k, load in enumerate(stage.plan.loads) if load.boxes] or [0]
    try:
        for done, index in enumerate(used):
            if done:
                pages.new_page()
            stage.show_vehicle(index)
            _vehicle(pages, stage, title, partial(_report, progress, done, len(used)))
            if with_boxes and stage.stowage.count:
                write_boxes(pages, stage)
        write_reasons(pages, stage, in_full=with_boxes)
    finally:
        data = pages.finish()
    write_bytes(path, data)


def _report(progress: Callable[[float], None], done: int, vehicles: int, share: float) -> None:
    progress((done + share) / vehicles)


def _vehicle(pages: Pages, stage: Stage, title: str, progress: Callable[[float], None]) -> None:
    too_long = write_drivers_page(pages, stage, title)
    if not stage.stowage.count:
        return
    pages.new_page()
    groups = GroupPages(stage)
    groups.write(pages, groups.roomiest(pages.paper), progress)
    for totals in too_long:
        pages.heading(totals.title)
        Table(pages, totals.headings, totals.shares).write(totals.rows)
    write_securing(pages, stage)
    if len(stage.job.stops) > 1:
        write_unloading(pages, stage)
