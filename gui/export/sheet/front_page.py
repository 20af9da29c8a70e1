"""What leads a sheet of several vehicles, or one with pallets: the verdict and the whole fleet."""

from PySide6.QtCore import QRectF

from engine.checks.report import counted
from engine.model.names import isolated
from engine.steps.fleet import fleet_table
from engine.wording.summary import mix_text
from gui.export.drawing.flat_view import FROM_ABOVE, FlatView
from gui.export.drawing.sight import seen_boxes
from gui.export.sheet.pages import MILLIMETRE, Pages
from gui.export.sheet.paint import paint
from gui.export.sheet.reasons import write_verdict
from gui.export.sheet.table import Row, Table
from gui.export.shown import ShownPlan

SHARES = {"Vehicle": 10, "Type": 30, "Weight": 25}
MOST_PICTURED = 12
CAPTION, GAP, DEEPEST = 4.5 * MILLIMETRE, 3 * MILLIMETRE, 32 * MILLIMETRE


def write_front_page(
    pages: Pages, shown: ShownPlan, title: str, vehicles: list[int], price: list[Row]
) -> None:
    """`vehicles` are the loads that are not a pallet. With the total `price`, each has its own."""
    pages.text(title, 16, bold=True)
    write_verdict(pages, shown, shown.report)
    Table(pages, ("", ""), (1, 5), 9).write([*plan_figures(shown, bool(vehicles)), *price])
    if len(vehicles) > 1:
        headings, *rows, total = fleet_table(
            shown.job, shown.plan, shown.report, shown.tape, bool(price)
        )
        pages.heading("The fleet")
        table = Table(pages, headings, [SHARES.get(name, 10) for name in headings], 9)
        table.fit([*rows, total], bold=True)
        for row in (headings, *rows, total):
            table.row(row, bold=row is headings or row is total)
        if len(vehicles) <= MOST_PICTURED:
            _top_views(pages, shown, vehicles)


def plan_figures(shown: ShownPlan, has_vehicles: bool) -> list[Row]:
    job, report = shown.job, shown.report
    cargo = f"{report.boxes:,} of {counted(job.box_count)}"
    if report.pallets:
        cargo += f", with {counted(report.pallets, 'pallet', 'pallets')} to build"
    rows: list[Row] = [("Cargo", cargo)]
    if not has_vehicles:
        return [*rows, ("Fill", f"{report.fill:.1f} %")] if report.boxes else rows
    return [*rows, ("Vehicles", mix_text(job, shown.plan))]


def _top_views(pages: Pages, shown: ShownPlan, vehicles: list[int]) -> None:
    """All to one scale, in rows."""
    loads = list(map(shown.vehicle, vehicles))
    length, width = (max(own.load_job.vehicle.size[axis] for own in loads) for axis in (0, 1))
    abreast = 1 if len(vehicles) <= 5 else 2
    across = (pages.width + GAP) / abreast - GAP
    scale = min(across / length, DEEPEST / width)
    pages.y += GAP
    pages.need((CAPTION + width * scale) / MILLIMETRE + 6)
    pages.text("From above, all to one scale, with the front on the left.", 8)
    for place, own in enumerate(loads):
        if not place % abreast:
            pages.need((CAPTION + width * scale) / MILLIMETRE)
            top = pages.strip((CAPTION + width * scale + GAP) / MILLIMETRE).top()
        left, vehicle = place % abreast * (across + GAP), own.load_job.vehicle
        pages.font(8, bold=True)
        caption = f"Vehicle {own.index + 1}: {isolated(shown.job.type_label(own.load.vehicle))}"
        pages.line(QRectF(left, top, across, CAPTION), caption)
        room = QRectF(left, top + CAPTION, vehicle.length * scale, vehicle.width * scale)
        above, stowage = FlatView(vehicle, room=room), own.stowage
        seen, _ = seen_boxes(stowage, FROM_ABOVE)
        above.patches(stowage.low[seen], stowage.high[seen], "cargo")
        paint(pages, above.picture())
