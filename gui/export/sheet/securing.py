"""Securing on the sheet: its rows among the groups, and pictures of the load as it leaves a stop."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF

from engine.steps.securing import SecuringStep
from gui.export.drawing.blocks import blocks_of
from gui.export.drawing.flat_view import FROM_ABOVE, FROM_THE_REAR, FlatView
from gui.export.sheet.group_pictures import MOST_EARLIER
from gui.export.sheet.pages import CENTRED, MILLIMETRE, POINT, Pages
from gui.export.sheet.paint import paint
from gui.export.sheet.table import TICK_BOX, Row
from gui.export.shown import ShownLoad

ABREAST, MOST_ABREAST = 5, 7
GAP, CAPTION = 3 * MILLIMETRE, 4 * MILLIMETRE


def fitting_rows(shown: ShownLoad, steps: Sequence[SecuringStep]) -> list[Row]:
    return [(TICK_BOX, *said) for said in shown.instructions.securing.together(steps)]


def draw_departures(pages: Pages, shown: ShownLoad) -> None:
    """For each stop at which something is fitted, what is left of the load: from the rear, and above."""
    securing, vehicle = shown.grouping.securing, shown.load_job.vehicle
    if not (legs := sorted({step.leg for step in securing.delivery if step.fit is not None})):
        return
    abreast = min(MOST_ABREAST, max(ABREAST, len(legs))) if FROM_ABOVE.shape(vehicle) > 0.3 else 2
    width, blocks = (pages.width + GAP) / abreast - GAP, blocks_of(shown)
    rear = QRectF(
        0, CAPTION, width, min(pages.width / ABREAST, width * FROM_THE_REAR.shape(vehicle))
    )
    above = QRectF(0, rear.bottom() + GAP / 2, width, width * min(0.6, FROM_ABOVE.shape(vehicle)))
    for place, leg in enumerate(legs):
        if not place % abreast:
            pages.need((above.bottom() + GAP) / MILLIMETRE)
            top = pages.strip((above.bottom() + GAP) / MILLIMETRE).top()
        left = place % abreast * (width + GAP)
        pages.font(7.5, bold=True)
        caption = f"Leaving stop {shown.stowage.route[leg - 1]}"
        pages.line(QRectF(left, top, width, CAPTION), caption, CENTRED)
        aboard = np.flatnonzero(shown.stowage.last_leg[blocks.first] > leg)
        aboard = aboard[np.argsort(blocks.high[aboard, 0], kind="stable")]
        new = set(securing.on_leg(leg + 1)) - set(securing.on_leg(leg))
        for view, room in ((FROM_THE_REAR, rear), (FROM_ABOVE, above)):
            drawing = FlatView(vehicle, view, room.translated(left, top))
            drawing.background(blocks.low[aboard], blocks.high[aboard], MOST_EARLIER, "cargo")
            drawing.devices(securing.devices, securing.on_leg(leg + 1), new, 6 * POINT)
            paint(pages, drawing.picture())
