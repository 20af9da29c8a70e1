"""The sheet's proposal for securing one vehicle: pictures of the departure, and a list."""

import numpy as np
from PySide6.QtCore import QRectF

from engine.checks.on_the_road.securing import PLANNING_AID, Device, in_place
from gui.export.drawing.flat_view import FROM_ABOVE, FROM_THE_LEFT, FlatView, View
from gui.export.drawing.sight import seen_boxes
from gui.export.sheet.pages import CENTRED, MILLIMETRE, POINT, Pages
from gui.export.sheet.paint import paint
from gui.export.sheet.table import TICK_BOX, Row, Table
from gui.export.shown import ShownLoad

HEADINGS = (
    *("", "No.", "Device", "Holds cargo from moving", "Along × across × up"),
    *("From front", "From left", "Above floor", "Fit", "Take out"),
)
SHARES = (2.5, 4, 10, 13, 17, 7, 7, 7, 14, 14)
TALLEST_PICTURE = 42  # millimetres
ASSUMPTIONS = f"{PLANNING_AID} It assumes anti-slip mats, and says nothing of strength."
HOW_TO_FIT = (
    "Lead each strap back to lashing points on both sides. "
    "Fit a device while its place can still be reached."
)


def write_securing(pages: Pages, shown: ShownLoad) -> None:
    if not shown.devices:
        return
    pages.heading("Securing", TALLEST_PICTURE + 45)
    pages.text(ASSUMPTIONS, 9, True)
    departure = in_place(shown.devices, shown.stowage.route[0])
    if departure:
        _pictures(pages, shown, departure)
    pages.text(
        "A place is that of the device's lowest corner toward the front and the left, in "
        f"{shown.tape.units}. {HOW_TO_FIT}",
        8,
    )
    rows = (_row(shown, number, device) for number, device in enumerate(shown.devices, 1))
    Table(pages, HEADINGS, SHARES, 7.5).write(rows)


def _pictures(pages: Pages, shown: ShownLoad, devices: tuple[Device, ...]) -> None:
    """Side by side, unless the vehicle is long. Devices are drawn in front of all cargo."""
    vehicle = shown.load_job.vehicle
    abreast = FROM_ABOVE.shape(vehicle) > 0.3
    width = pages.width * (0.48 if abreast else 1)
    shape = max(view.shape(vehicle) for view in (FROM_ABOVE, FROM_THE_LEFT))
    height = min(TALLEST_PICTURE, width * shape / MILLIMETRE)
    for k, (view, title) in enumerate(((FROM_ABOVE, "above"), (FROM_THE_LEFT, "the left"))):
        if not (k and abreast):
            pages.need(height + 8)
            top = pages.strip(height + 8).top()
        left = (pages.width - width) * k
        pages.font(8, bold=True)
        caption = f"At departure, from {title}. The front is on the left"
        pages.line(QRectF(left, top, width, 5 * MILLIMETRE), caption, CENTRED)
        room = QRectF(left, top + 5 * MILLIMETRE, width, height * MILLIMETRE)
        _picture(pages, shown, devices, view, room)


def _picture(
    pages: Pages, shown: ShownLoad, devices: tuple[Device, ...], view: View, room: QRectF
) -> None:
    drawing, stowage = FlatView(shown.load_job.vehicle, view, room), shown.stowage
    seen, _ = seen_boxes(stowage, view)
    drawing.patches(stowage.low[seen], stowage.high[seen])
    for number, device in sorted(enumerate(devices, 1), key=lambda pair: pair[1].kind != "filler"):
        low, high = device.position, np.add(device.position, device.size)
        drawing.patches(low, high, "filler" if device.kind == "filler" else "dark")
        drawing.number(low, high, number, 5 * POINT)
    paint(pages, drawing.picture())


def stop_before(shown: ShownLoad, device: Device) -> int | None:
    """The stop after which it is fitted. None if it is fitted when loading."""
    route = shown.stowage.route
    return None if device.first_leg == route[0] else route[route.index(device.first_leg) - 1]


def when_fitted(shown: ShownLoad, device: Device) -> str:
    stop = stop_before(shown, device)
    return "when loading" if stop is None else f"after {shown.job.stop_label(stop)}"


def _row(shown: ShownLoad, number: int, device: Device) -> Row:
    job, display = shown.load_job, shown.tape
    return (
        TICK_BOX,
        str(number),
        device.kind.capitalize(),
        f"to the {device.toward}",
        " × ".join(map(display.number, device.size)),
        *map(display.number, device.position),
        when_fitted(shown, device),
        f"at {job.stop_label(device.last_leg)}",
    )
