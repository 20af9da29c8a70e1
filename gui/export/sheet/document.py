"""The loading sheet: the fleet, the pallets to build, and then the pages of each vehicle."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from engine.formats.files import write_bytes
from engine.model.names import isolated
from engine.model.parts import vehicle_of
from engine.steps.patterns import find_patterns
from engine.wording.summary import price_text
from gui.export.paper import usual_paper
from gui.export.sheet.drivers_page import write_drivers_page
from gui.export.sheet.front_page import write_front_page
from gui.export.sheet.group_pages import GroupPages
from gui.export.sheet.lists import write_boxes, write_unloading
from gui.export.sheet.pages import Pages
from gui.export.sheet.pallet_pages import write_pallets
from gui.export.sheet.reasons import abridged, write_reasons
from gui.export.sheet.table import Row, Table
from gui.export.shown import ShownLoad, ShownPlan

WARNINGS = {
    "green": "",
    "amber": "Needs attention, see page 1. ",
    "red": "THIS PLAN BREAKS RULES, see page 1. ",
}


def write_sheet(
    shown: ShownPlan,
    path: Path,
    progress: Callable[[float], None],
    paper: str | None = None,
    with_boxes: bool = False,
    with_prices: bool = False,
) -> None:
    title = isolated(abridged(shown.job.name)) or "Loading sheet"
    pages = Pages(title, WARNINGS[shown.report.light] + title, paper or usual_paper())
    used, patterns = vehicles_used(shown), find_patterns(shown.job, shown.plan)
    parts = len(used) + bool(patterns)
    cost = shown.report.cost
    price: list[Row] = [("Price", price_text(cost))] if with_prices and used and cost else []
    try:
        if patterns or len(used) != 1:
            write_front_page(pages, shown, title, used, price)
            price = []
        if patterns:
            write_pallets(
                pages, shown, patterns, with_boxes, partial(report_share, progress, 0, parts)
            )
        for done, index in enumerate(used, bool(patterns)):
            if pages.y:
                pages.new_page()
            load = shown.vehicle(index)
            _vehicle(pages, load, title, price, partial(report_share, progress, done, parts))
            if with_boxes and load.stowage.count:
                write_boxes(pages, load)
        write_reasons(pages, shown, in_full=with_boxes)
    finally:
        data = pages.finish()
    write_bytes(path, data)


def vehicles_used(shown: ShownPlan) -> list[int]:
    """The loads that get a driver's page. An empty plan has one too, but a pallet has none."""
    job, loads = shown.job, shown.plan.loads
    used = {k: vehicle_of(job, load) for k, load in enumerate(loads) if load.boxes}
    return [k for k, vehicle in (used or {0: job.vehicle}).items() if vehicle.body != "pallet"]


def report_share(progress: Callable[[float], None], done: int, parts: int, share: float) -> None:
    progress((done + share) / parts)


def _vehicle(
    pages: Pages, shown: ShownLoad, title: str, price: list[Row], progress: Callable[[float], None]
) -> None:
    too_long = write_drivers_page(pages, shown, title, price)
    if not shown.stowage.count:
        return
    pages.new_page()
    groups = GroupPages(shown)
    groups.write(pages, groups.roomiest(pages.paper), progress)
    for totals in too_long:
        pages.heading(totals.title)
        Table(pages, totals.headings, totals.shares).write(totals.rows)
    if len(shown.job.stops) > 1:
        write_unloading(pages, shown)
