"""A whole load from above and from the side, with a mark on each box that can be seen."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt

from engine.checks.geometry.stowage import Stowage
from engine.model import TICKS, convert_ticks
from gui.export.sheet.drawing import CENTRED, FROM_ABOVE, FROM_THE_LEFT, Drawing, View
from gui.export.sheet.pages import MILLIMETRE, Pages
from gui.export.shown import ShownLoad

TONES = (250, 190, 110, 222, 155, 70)
TITLE, RULER = 5 * MILLIMETRE, 6 * MILLIMETRE
MARGINS = 2 * (TITLE + RULER)
LETTER_WIDTH, LINE_HEIGHT = 2.5 * MILLIMETRE, 3.5 * MILLIMETRE
MOST_TICKS = 16
RASTER = 600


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
    centre = ", and its centre of gravity by a disc" * bool(shown.stowage.weight.any())
    titles = ("From above", "From the left")
    for k, (view, title) in enumerate(zip(views, titles, strict=True)):
        middle = pages.width * (0.5 if stacked >= abreast else 0.25 + 0.5 * k)
        room = QRectF(middle - width / 2, top + TITLE, width, width * view.shape(vehicle))
        drawing = Drawing(pages, vehicle, view, room)
        _boxes(drawing, shown, marks)
        _titles(pages, room, title)
        _ruler(drawing, shown)
        top += (TITLE + room.height() + RULER) * (stacked >= abreast)
        pages.y = max(pages.y, room.bottom() + RULER)
    pages.font(7.5)
    obstacle = ", and a cross an obstacle" * bool(vehicle.obstacles)
    if any(box.cargo in shown.pallets for box in shown.load.boxes):
        key = f"pallet and {key}" if any(marks) else "pallet"
    legend = f"Cargo is marked by {key}{centre}. A broken line is a door{obstacle}."
    pages.line(QRectF(0, pages.y - 2 * MILLIMETRE, pages.width, 4 * MILLIMETRE), legend, CENTRED)


def _titles(pages: Pages, room: QRectF, title: str) -> None:
    line = QRectF(room.left(), room.top() - TITLE, room.width(), TITLE)
    pages.font(9, bold=True)
    pages.line(line, title, CENTRED)
    pages.font(8)
    pages.line(line, "Front")
    pages.line(line, "Rear", Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


def _ruler(drawing: Drawing, shown: ShownLoad) -> None:
    """In metres, or in feet for those who work in inches."""
    imperial = shown.tape.unit == "in"
    one = convert_ticks(
        TICKS * (12 if imperial else 1), "in" if imperial else "m", shown.load_job.unit
    )
    whole, pages = shown.load_job.vehicle.length // one, drawing.pages
    pages.font(6.5)
    for count in range(1, whole + 1, max(1, -(-whole // MOST_TICKS))):
        at = drawing.point((count * one, 0, 0))
        pages.painter.drawLine(at, at + QPointF(0, MILLIMETRE))
        box = QRectF(at.x() - 8 * MILLIMETRE, at.y() + MILLIMETRE, 16 * MILLIMETRE, 3 * MILLIMETRE)
        pages.line(box, f"{count:,} {'ft' if imperial else 'm'}", CENTRED)


def _boxes(drawing: Drawing, shown: ShownLoad, marks: Sequence[str]) -> None:
    stowage, in_order = shown.stowage, sorted(set(marks), key=lambda mark: (len(mark), mark))
    tones = {mark: TONES[k % len(TONES)] for k, mark in enumerate(in_order)}
    centre = shown.facts.centre_of_gravity if shown.facts else None
    for step, markable in seen_boxes(stowage, drawing.view):
        box = drawing.rectangle(stowage.low[step], stowage.high[step])
        drawing.patch(box, tones[marks[step]])
        if markable:
            name = cargo if (cargo := stowage.boxes[step].cargo) in shown.pallets else ""
            text = f"{name}\n{marks[step]}".strip()
            if centre and (free := _clear_of(box, drawing.disc(centre), text)) != box:
                box = free
                text = text.replace("\n", ", ") if box.width() > 2 * box.height() else text
            drawing.letter(box, text, tones[marks[step]])
    drawing.walls()
    if centre:
        drawing.centre_of_gravity(centre)


def _clear_of(box: QRectF, disc: QRectF, text: str) -> QRectF:
    """The box, or its larger part above or below the disc if that would cover `text` in it."""
    lines = text.split("\n")
    width, height = LETTER_WIDTH * max(map(len, lines)), LINE_HEIGHT * len(lines)
    middle = QRectF(0, 0, min(box.width(), width), min(box.height(), height))
    middle.moveCenter(box.center())
    if not middle.intersects(disc):
        return box
    above, below = QRectF(box), QRectF(box)
    above.setBottom(disc.top())
    below.setTop(disc.bottom())
    return max(above, below, key=QRectF.height)


def seen_boxes(stowage: Stowage, view: View) -> list[tuple[int, bool]]:
    """The boxes that show, from far to near, and whether the middle of each does."""
    axes = [view.right, view.up]
    scale = RASTER / np.array(stowage.job.vehicle.size)[axes]
    starts = (stowage.low[:, axes] * scale).round().clip(0, RASTER - 1).astype(int)
    ends = (stowage.high[:, axes] * scale).round().clip(starts + 1, RASTER).astype(int)
    order = np.argsort(view.nearness(stowage.low, stowage.high), kind="stable")
    nearest = np.full((RASTER, RASTER), -1)
    for step, (x, y), (x_end, y_end) in zip(order, starts[order], ends[order], strict=True):
        nearest[x:x_end, y:y_end] = step
    markable = np.ones(stowage.count, bool)
    for share in (0.3, 0.7):
        markable &= nearest[*(starts + share * (ends - starts)).astype(int).T] == np.arange(
            stowage.count
        )
    seen = order[np.isin(order, nearest)]
    return list(zip(seen.tolist(), markable[seen].tolist(), strict=True))
