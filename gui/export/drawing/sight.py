"""What hides what in a picture, and where the rest shows."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPolygonF

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Flags, Floats, Ints
from gui.export.drawing.flat_view import View

PIXELS, RASTER = 200, 600  # to a side of an oblique view, and of a flat one
MOST_COMPARED = 2500
MARGIN, LETTERS_MARGIN = 10, 3  # in pixels, round a point: what is sought, and what will do


class Window(NamedTuple):
    """The square of the page that a picture shows."""

    left: float
    top: float
    side: float

    def meets(self, outlines: Floats) -> Flags:
        corner = np.array([self.left, self.top])
        return ((outlines.max(1) > corner) & (outlines.min(1) < corner + self.side)).all(1)


def as_polygon(outline: Floats) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in outline.tolist()])


class Sight:
    """`polygons` are numbered, and go from far to near. `seen` has the numbers that show."""

    def __init__(self, window: Window, polygons: Iterable[tuple[int, QPolygonF]]) -> None:
        self._corner, self._scale = np.array(window[:2]), PIXELS / window.side
        image = QImage(PIXELS, PIXELS, QImage.Format.Format_RGB32)
        image.fill(QColor("black"))
        with QPainter(image) as painter:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.scale(self._scale, self._scale)
            painter.translate(-window.left, -window.top)
            for number, polygon in polygons:
                painter.setBrush(QColor.fromRgb(number + 1))
                painter.drawPolygon(polygon)
        colours = np.frombuffer(image.constBits(), np.int32).reshape(PIXELS, PIXELS)
        self._nearest = (colours & 0xFFFFFF) - 1
        self._areas = np.bincount(self._nearest.ravel() + 1)[1:]
        self.seen: Ints = np.flatnonzero(self._areas)

    def area(self, number: int) -> int:
        return int(self._areas[number]) if number < len(self._areas) else 0

    def within(self, corner: Floats, opposite: Floats) -> Ints:
        """The number at each pixel of a rectangle, or -1."""
        ends = (np.sort([corner, opposite], 0) - self._corner) * self._scale
        (left, top), (right, bottom) = ends.round().clip(0, PIXELS - 1).astype(int).tolist()
        return self._nearest[top : max(bottom, top + 1), left : max(right, left + 1)].ravel()

    def spot(self, number: int) -> tuple[Floats, bool]:
        """A point well inside what shows of a block, and whether a letter has room there."""
        inside, margin = np.pad(self._nearest == number, 1), 0
        while margin < MARGIN and (inner := _shrunk(inside)).any():
            inside, margin = inner, margin + 1
        pixels = np.argwhere(inside)[:, ::-1] - 1
        nearest = pixels[np.square(pixels - pixels.mean(0)).sum(1).argmin()]
        return self._corner + (nearest + 0.5) / self._scale, margin >= LETTERS_MARGIN


def _shrunk(area: Flags) -> Flags:
    """Without its outermost pixels. The area must not touch the array's edge."""
    tall = area[:-2] & area[1:-1] & area[2:]
    inner = np.zeros_like(area)
    inner[1:-1, 1:-1] = tall[:, :-2] & tall[:, 1:-1] & tall[:, 2:]
    return inner


def seen_boxes(stowage: Stowage, view: View) -> tuple[Ints, Flags]:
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
        points = (starts + share * (ends - starts)).astype(int)
        markable &= nearest[*points.T] == np.arange(stowage.count)
    seen = order[np.isin(order, nearest)]
    return seen, markable[seen]


def far_to_near(low: np.ndarray, high: np.ndarray) -> list[int]:
    """An order in which no box is drawn over one that is in front of it.

    The eye is on the diagonal above the left rear corner.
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
