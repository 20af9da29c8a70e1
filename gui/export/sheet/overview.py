"""A whole load from above and from the side, with a mark on each box that can be seen."""

from collections.abc import Sequence
from itertools import cycle

from PySide6.QtCore import QPointF, QRectF, Qt

from engine.checks.report import Floats
from engine.model import TICKS, convert_ticks
from gui.export.drawing.flat_view import CENTRE_RADIUS, FROM_ABOVE, FROM_THE_LEFT, FlatView
from gui.export.drawing.sight import seen_boxes
from gui.export.sheet.pages import CENTRED, MILLIMETRE, POINT, Pages
from gui.export.sheet.paint import DARK_MARKS, MARKS, paint
from gui.export.shown import ShownLoad

TITLE, RULER = 5 * MILLIMETRE, 6 * MILLIMETRE
MARGINS = 2 * (TITLE + RULER)
LETTER_WIDTH, LINE_HEIGHT = 2.5 * MILLIMETRE, 3.5 * MILLIMETRE
MOST_TICKS = 16


def least_height(pages: Pages, shown: ShownLoad) -> float:
    """What the page must keep free for the two views."""
    shapes = sum(view.shape(shown.load_job.vehicle) for view in (FROM_ABOVE, FROM_THE_LEFT))
    return min(pages.width * shapes, 75 * MILLIMETRE) + MARGINS


def draw_overview(pages: Pages, shown: ShownLoad, marks: Sequence[str], key: str) -> None:
    """Fills the rest of the page. `marks` has a text for each step, and `key` says what they are."""
    vehicle, views = shown.load_job.vehicle, (FROM_ABOVE, FROM_THE_LEFT)
    above, side = (view.shape(vehicle) for view in views)
    height = pages.bottom - pages.y - MARGINS
    stacked = min(pages.width, height / (above + side))
    abreast = min(0.48 * pages.width, (height + TITLE + RULER) / max(above, side))
    width, top = max(stacked, abreast), pages.y
    fitted = shown.grouping.securing.on_leg(1)
    centre = ", and its centre of gravity by a disc" if shown.stowage.weight.any() else ""
    for k, (view, title) in enumerate(zip(views, ("From above", "From the left"), strict=True)):
        middle = pages.width * (0.5 if stacked >= abreast else 0.25 + 0.5 * k)
        room = QRectF(middle - width / 2, top + TITLE, width, width * view.shape(vehicle))
        drawing = FlatView(vehicle, view, room)
        _boxes(drawing, shown, marks)
        if view == FROM_ABOVE:
            drawing.devices(shown.load.securing, fitted, (), 6 * POINT, marks_all=True)
        paint(pages, drawing.picture())
        _titles(pages, room, title)
        _ruler(pages, drawing, shown)
        top += (TITLE + room.height() + RULER) * (stacked >= abreast)
        pages.y = max(pages.y, room.bottom() + RULER)
    pages.font(7.5)
    obstacle = ", and a cross an obstacle" if vehicle.obstacles else ""
    if any(box.cargo in shown.pallets for box in shown.load.boxes):
        key = f"pallet and {key}" if any(marks) else "pallet"
    legend = f"Cargo is marked by {key}{centre}. A broken line is a door{obstacle}."
    if fitted:
        legend += " Dotted lines marked S are securing."
    pages.line(QRectF(0, pages.y - 2 * MILLIMETRE, pages.width, 4 * MILLIMETRE), legend, CENTRED)


def _titles(pages: Pages, room: QRectF, title: str) -> None:
    line = QRectF(room.left(), room.top() - TITLE, room.width(), TITLE)
    pages.font(9, bold=True)
    pages.line(line, title, CENTRED)
    pages.font(8)
    pages.line(line, "Front")
    pages.line(line, "Rear", Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


def _ruler(pages: Pages, drawing: FlatView, shown: ShownLoad) -> None:
    """In metres, or in feet for those who work in inches."""
    imperial = shown.tape.unit == "in"
    one = convert_ticks(
        12 * TICKS if imperial else TICKS, "in" if imperial else "m", shown.job.unit
    )
    whole = shown.load_job.vehicle.length // one
    pages.font(6.5)
    for count in range(1, whole + 1, max(1, -(-whole // MOST_TICKS))):
        at = QPointF(*drawing.point((count * one, 0, 0)))
        pages.painter.drawLine(at, at + QPointF(0, MILLIMETRE))
        box = QRectF(at.x() - 8 * MILLIMETRE, at.y() + MILLIMETRE, 16 * MILLIMETRE, 3 * MILLIMETRE)
        pages.line(box, f"{count:,} {'ft' if imperial else 'm'}", CENTRED)


def _boxes(drawing: FlatView, shown: ShownLoad, marks: Sequence[str]) -> None:
    stowage, in_order = shown.stowage, sorted(set(marks), key=lambda mark: (len(mark), mark))
    styles = dict(zip(in_order, cycle(MARKS)))
    centre = shown.facts.centre_of_gravity if shown.facts else None
    for step, markable in zip(*seen_boxes(stowage, drawing.view), strict=True):
        low, high, style = stowage.low[step], stowage.high[step], styles[marks[step]]
        drawing.patches(low, high, style)
        if markable:
            box = drawing.rectangle(low, high)
            name = cargo if (cargo := stowage.boxes[step].cargo) in shown.pallets else ""
            lines = list(filter(None, (name, marks[step]))) or [""]
            if centre and (free := _clear_of(box, drawing.point(centre), lines)) != box:
                box = free
                lines = [", ".join(lines)] if box.width() > 2 * box.height() else lines
            drawing.letter(box, lines, "white" if style in DARK_MARKS else "")
    if centre:
        drawing.centre_of_gravity(centre)


def _clear_of(box: QRectF, centre: Floats, lines: list[str]) -> QRectF:
    """The box, or its larger part above or below the disc at `centre` if that would cover `lines`."""
    left, top = centre - CENTRE_RADIUS
    disc = QRectF(left, top, 2 * CENTRE_RADIUS, 2 * CENTRE_RADIUS)
    width, height = LETTER_WIDTH * max(map(len, lines)), LINE_HEIGHT * len(lines)
    middle = QRectF(0, 0, min(box.width(), width), min(box.height(), height))
    middle.moveCenter(box.center())
    if not middle.intersects(disc):
        return box
    above, below = QRectF(box), QRectF(box)
    above.setBottom(disc.top())
    below.setTop(disc.bottom())
    return max(above, below, key=QRectF.height)
