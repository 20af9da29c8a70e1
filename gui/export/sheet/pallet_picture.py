"""A built pallet as seen from above one corner, in lines and greys."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QPen

from engine.checks.geometry.stowage import Stowage
from gui.export.sheet.drawing import BLACK, grey
from gui.export.sheet.pages import MILLIMETRE, Pages

# From x, y and z to the right and down the page. The eye is above the left rear corner, so that
# the pallet lies much as it does in a top view.
PROJECTION = np.array([[math.cos(math.pi / 6), 0.5], [math.cos(math.pi / 6), -0.5], [0, -1]])
# Each face that shows: its corners as shares of the box, and how much light it gets.
FACES = (
    (((0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)), 1.0),
    (((0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)), 0.88),
    (((1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1)), 0.74),
)
CORNERS = np.array([corners for corners, _ in FACES])
MOST_COMPARED = 2500
WOOD = 150


def draw_pallet(
    pages: Pages, room: QRectF, stowage: Stowage, deck: int, tones: Sequence[int]
) -> None:
    """As large as fits `room`. `deck` is the empty pallet's height, and each box has a tone."""
    length, width, _ = stowage.job.vehicle.size
    boards, order = _boards(length, width, deck), far_to_near(stowage.low, stowage.high)
    low = np.concatenate([boards[:, 0], stowage.low[order]])
    high = np.concatenate([boards[:, 1], stowage.high[order]])
    points = (low[:, None, None] + CORNERS * (high - low)[:, None, None]) @ PROJECTION
    least, most = points.min((0, 1, 2)), points.max((0, 1, 2))
    scale = float(min(np.divide((room.width(), room.height()), most - least)))
    points = (points - (least + most) / 2) * scale + (room.center().x(), room.center().y())
    pen = QPen(grey(BLACK), (0.15 if stowage.count < 400 else 0.06) * MILLIMETRE)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    pages.painter.setPen(pen)
    shades = [WOOD] * len(boards) + [tones[step] for step in order]
    for faces, tone in zip(points.round(1).tolist(), shades, strict=True):
        for corners, (_, light) in zip(faces, FACES, strict=True):
            pages.painter.setBrush(grey(round(tone * light)))
            pages.painter.drawPolygon([QPointF(x, y) for x, y in corners])
    pages.painter.setBrush(QBrush())


def _boards(length: int, width: int, deck: int) -> np.ndarray:
    """The corners of three runners and of the top, from far to near."""
    top, runner = -0.25 * deck, width / 8
    runners = [
        ((0, y, -deck), (length, y + runner, top)) for y in np.linspace(width - runner, 0, 3)
    ]
    return np.array([*runners, ((0, 0, top), (length, width, 0))])


def far_to_near(low: np.ndarray, high: np.ndarray) -> list[int]:
    """An order in which no box is drawn over one that is in front of it.

    Thousands of boxes lie in even layers, so those are simply taken layer by layer.
    """
    if len(low) > MOST_COMPARED:
        return np.lexsort((low[:, 0] - low[:, 1], low[:, 2])).tolist()
    far, near = low.copy(), high.copy()
    far[:, 1], near[:, 1] = -high[:, 1], -low[:, 1]
    behind, overlap = np.zeros((len(low),) * 2, bool), np.ones((len(low),) * 2, bool)
    for axis in range(3):
        behind |= near[:, None, axis] <= far[None, :, axis]
        start, end = far[:, axis] - near[:, axis - 1], near[:, axis] - far[:, axis - 1]
        overlap &= (start[:, None] < end) & (end[:, None] > start)
    behind &= overlap
    waits_for, order = behind.sum(0), list[int]()
    for _ in low:
        order.append(step := int(waits_for.argmin()))
        waits_for -= behind[step]
        waits_for[step] = 2 * len(low)
    return order
