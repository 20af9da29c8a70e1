"""Flat drawings of a vehicle and the cuboids in it, as lines and greys that any printer keeps."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPen

from engine.model import Vehicle
from engine.steps import Grid
from gui.export.sheet.pages import MILLIMETRE, Pages

BLACK, WHITE = 0, 255
CENTRED = Qt.AlignmentFlag.AlignCenter


class View(NamedTuple):
    """The axes that run to the right, up the page, and toward the eye."""

    right: int
    up: int
    near: int
    nearer: int = 1

    def shape(self, vehicle: Vehicle) -> float:
        """Its height over its width. A very narrow or flat vehicle still gets room on the page."""
        return min(3.0, max(0.06, vehicle.size[self.up] / vehicle.size[self.right]))

    def nearness(self, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        return high[..., self.near] if self.nearer > 0 else -low[..., self.near]


# From above and from the left, the front is on the left of the page, and the left wall nearest.
FROM_THE_REAR, FROM_ABOVE, FROM_THE_LEFT = View(1, 2, 0), View(0, 1, 2), View(0, 2, 1, -1)


def grey(level: int) -> QColor:
    return QColor(level, level, level)


def blocks(grid: Grid) -> list[tuple[np.ndarray, np.ndarray]]:
    """The corners of the grid, and of its short row if it has one."""
    low, high = np.array(grid.low), np.array(grid.high)
    if not grid.extra:
        return [(low, high)]
    width = abs(grid.extra) * grid.size[1]
    left = low[1] if grid.extra > 0 else high[1] - width
    row = np.array([low[0], left, high[2]])
    return [(low, high), (row, row + np.array([grid.size[0], width, grid.size[2]]))]


class Drawing:
    """One view of the vehicle, as large as fits `room`, and centred at its top. Obstacles are crossed."""

    def __init__(self, pages: Pages, vehicle: Vehicle, view: View, room: QRectF) -> None:
        self.pages, self.painter, self.vehicle, self.view = pages, pages.painter, vehicle, view
        width, height = vehicle.size[view.right], vehicle.size[view.up]
        self.scale = min(room.width() / width, room.height() / height)
        self.frame = QRectF(0, room.top(), width * self.scale, height * self.scale)
        self.frame.moveLeft(room.center().x() - self.frame.width() / 2)
        self._discs: list[QRectF] = []
        for obstacle in vehicle.obstacles:
            box = self.rectangle(obstacle.position, np.add(obstacle.position, obstacle.size))
            self.patch(box, WHITE)
            self.painter.drawLine(box.topLeft(), box.bottomRight())
            self.painter.drawLine(box.bottomLeft(), box.topRight())

    def point(self, at: ArrayLike) -> QPointF:
        right, up = np.asarray(at)[[self.view.right, self.view.up]].tolist()
        return QPointF(
            self.frame.left() + right * self.scale, self.frame.bottom() - up * self.scale
        )

    def rectangle(self, low: ArrayLike, high: ArrayLike) -> QRectF:
        """Cut off just outside the walls, so that a box that sticks out covers no text."""
        around = self.frame.adjusted(-MILLIMETRE, -MILLIMETRE, MILLIMETRE, MILLIMETRE)
        return QRectF(self.point(low), self.point(high)).normalized() & around

    def _pen(self, level: int, millimetres: float, brush: QBrush | None = None) -> None:
        pen = QPen(grey(level), millimetres * MILLIMETRE)
        pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        self.painter.setPen(pen)
        self.painter.setBrush(brush or QBrush())

    def patch(self, box: QRectF, fill: int, edge: int = BLACK, millimetres: float = 0.15) -> None:
        self._pen(edge, millimetres, QBrush(grey(fill)))
        self.painter.drawRect(box)

    def grid(self, grid: Grid, fill: int) -> None:
        """Its boxes, within a heavy outline."""
        for low, high in blocks(grid):
            box = self.rectangle(low, high)
            self.patch(box, fill, millimetres=0.4)
            self._pen(BLACK, 0.1)
            across, up = (grid.size[axis] * self.scale for axis in self.view[:2])
            if min(across, up) > 0.4 * MILLIMETRE:
                xs = np.arange(box.left() + across, box.right() - across / 2, across).tolist()
                ys = np.arange(box.top() + up, box.bottom() - up / 2, up).tolist()
                self.painter.drawLines(
                    [QLineF(x, box.top(), x, box.bottom()) for x in xs]
                    + [QLineF(box.left(), y, box.right(), y) for y in ys]
                )

    def letter(self, box: QRectF, text: str, fill: int) -> None:
        """Writes in the box, if there is room."""
        lines = text.split("\n")
        room = min(box.height() / len(lines), box.width() / (0.8 * max(1, *map(len, lines))))
        points = min(9.0, 2.2 * room / MILLIMETRE)
        if points >= 4:
            self.pages.font(round(points))
            self.painter.setPen(grey(BLACK if fill > 128 else WHITE))
            self.painter.drawText(box, CENTRED | Qt.TextFlag.TextDontClip, text)

    def number(self, at: QPointF, number: int, points: float) -> None:
        """White on a black disc, which moves aside if it would cover another."""
        self.pages.font(points, bold=True)
        metrics = self.painter.fontMetrics()
        height = 1.2 * metrics.height()
        disc = QRectF(
            0, 0, max(height, metrics.horizontalAdvance(str(number)) + height / 3), height
        )
        for right, down in ((0, 0), (0, -0.5), (0, 0.5), (0.5, 0), (-0.5, 0), (0, -1), (1, 0)):
            disc.moveCenter(at + QPointF(right * disc.width(), down * height))
            if not any(disc.adjusted(3, 3, -3, -3).intersects(other) for other in self._discs):
                break
        self._discs.append(disc)
        self._pen(WHITE, 0.15, QBrush(grey(BLACK)))
        self.painter.drawRoundedRect(disc, height / 2, height / 2)
        self.painter.drawText(disc, CENTRED, str(number))
        self.painter.setBrush(QBrush())

    def disc(self, at: ArrayLike) -> QRectF:
        """What the sign for a centre of gravity covers."""
        disc = QRectF(0, 0, 4.5 * MILLIMETRE, 4.5 * MILLIMETRE)
        disc.moveCenter(self.point(at))
        return disc

    def centre_of_gravity(self, at: ArrayLike) -> None:
        disc = self.disc(at)
        self._pen(BLACK, 0.35, QBrush(grey(WHITE)))
        self.painter.drawEllipse(disc)
        self._pen(BLACK, 0.1, QBrush(grey(BLACK)))
        for quarter in (0, 2):
            self.painter.drawPie(disc, 16 * 90 * quarter, 16 * 90)
        self.painter.setBrush(QBrush())

    def walls(self) -> None:
        """Drawn last. From above, a door is a broken line."""
        self._pen(BLACK, 0.5)
        self.painter.drawRect(self.frame)
        length, width, _ = self.vehicle.size
        has_doors = self.view == FROM_ABOVE and self.vehicle.body != "pallet"
        for door in self.vehicle.doors if has_doors else ():
            start, end, _ = self.vehicle.opening(door)
            y = width * (door.side == "right")
            ends = [(length, at, 0) if door.side == "rear" else (at, y, 0) for at in (start, end)]
            pen = QPen(grey(WHITE), 0.6 * MILLIMETRE, c=Qt.PenCapStyle.FlatCap)
            pen.setDashPattern([2, 2])
            self.painter.setPen(pen)
            self.painter.drawLine(*map(self.point, ends))
