"""Lays out all text over the 3D picture, so that none of it covers any other."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QPainter

from gui.scene.drawing.sketch import Label
from gui.scene.scene import Scene
from gui.scene.text.heading import Heading
from gui.scene.text.tags import Tags

SMALL, BAR = (
    0.86,
    0.32,
)  # the type of what hangs under the vehicle, and the height of a bar in lines
STEEPEST = 0.7
FARTHEST = 1.5  # in its own widths: how far a hanging label steps aside


def _rank(label: Label) -> tuple[bool, bool, bool]:
    """Which label has the first choice of a place."""
    return label.spare, label.bar is None, not label.colour


class Lettering(Tags):
    """Afterwards, `placed` has the labels that were painted."""

    def __init__(
        self, painter: QPainter, scene: Scene, width: float, height: float, pixels: int
    ) -> None:
        super().__init__(painter, width, pixels)
        self.scene, self.look, self.height, self.small = scene, scene.look, height, QFont()
        self.small.setPixelSize(round(SMALL * pixels))
        self.placed: list[tuple[Label, QRectF]] = []

    def paint_all(self, heading: Heading, hint: str = "", at_rest: bool = True) -> None:
        """Spare labels wait until the view rests."""
        self.painter.drawImage(0, 0, heading.image)
        self.taken += heading.taken
        if text := self.scene.caption or hint:
            box = self.wrapped(text)
            box.moveBottom(
                self.height - self.gap if self.scene.caption else (self.height + box.height()) / 2
            )
            self.tag(box, text, self.look.background, 225)
        self.taken += map(self._round, self.scene.sketch.uncovered)
        for label in sorted(self.scene.sketch.labels, key=_rank):
            if at_rest or not label.spare:
                self._label(label)

    def _round(self, points: np.ndarray) -> QRectF:
        seen = self.scene.lens.project_all(points)[:, :2] * (self.width, self.height)
        return QRectF(*seen.min(0), *np.ptp(seen, axis=0))

    def _label(self, label: Label) -> None:
        at = self.scene.lens.project(label.at)
        if not at or min(at) < -0.05 or max(at) > 1.05:
            return
        if (label.spare or label.can_hide) and self.scene.hides(label.at):
            return
        self.painter.setFont(self.small if label.hangs else self.font)
        metrics = self.painter.fontMetrics()
        text, bar = metrics.size(0, label.text), BAR * metrics.height() * (label.bar is not None)
        box = QRectF(0, 0, text.width() + 1.2 * self.gap, text.height() + 2 + bar)
        box.moveCenter(QPointF(at[0] * self.width, at[1] * self.height))
        box.translate(0, box.height() / 2 * label.hangs)
        if label.edge is not None:
            box.translate(0, box.width() / 2 * self._slant(label))
        if not (place := self._free_place(box, label)):
            return
        self.placed.append((label, place))
        if label.bar is None:
            ground = label.colour or self.look.background
            self.tag(place, label.text, ground, 255 if label.colour else 230)
            return
        self.tag(place.adjusted(0, 0, 0, -bar), label.text, self.look.background, 215)
        self.taken[-1] = place
        track = QRectF(place.left() + 2, place.bottom() - bar, place.width() - 4, bar)
        self.painter.fillRect(track.toRect(), QColor(*self.look.floor))
        track.setWidth(track.width() * min(1.0, max(0.0, label.bar)))
        self.painter.fillRect(track.toRect(), QColor(*label.colour or self.look.ink))

    def _slant(self, label: Label) -> float:
        ends = self.scene.lens.project_all(
            np.outer((0, 1), np.eye(3)[label.edge]) + np.array(label.at)
        )
        across, down = np.abs(ends[1] - ends[0])[:2] * (self.width, self.height)
        return min(STEEPEST, down / max(across, 1e-12))

    def _free_place(self, box: QRectF, label: Label) -> QRectF | None:
        """A label that would cover something steps aside, the shortest way.

        A spare one gives up, and so does one that would end far from what it hangs under.
        """
        box.moveLeft(max(0.0, min(box.left(), self.width - box.width())))
        box.moveTop(max(0.0, min(box.top(), self.height - box.height() - 3)))
        gap = self.gap / 2
        taken = [other.adjusted(-gap, -gap, gap, gap) for other in self.taken]
        is_clear = not any(map(box.intersects, taken))
        if is_clear or label.spare:
            return box if is_clear else None
        across = [
            x for o in taken for x in (o.right() + 1 - box.left(), o.left() - 1 - box.right())
        ]
        down = [y for o in taken for y in (o.bottom() + 1 - box.top(), o.top() - 1 - box.bottom())]
        moves = [QPointF(x, 0) for x in across] + [QPointF(0, y) for y in down]
        if label.hangs:  # it may go both ways at once, but not up onto the load
            near = [y for y in down if abs(y) <= box.height()]
            moves += (
                QPointF(x, y) for x in across if abs(x) < FARTHEST * box.width() for y in near
            )
            moves = [move for move in moves if move.y() >= -box.height()]
        picture = QRectF(0, 0, self.width, self.height)
        for move in sorted(moves, key=QPointF.manhattanLength):
            moved = box.translated(move)
            if label.hangs and move.manhattanLength() > FARTHEST * box.width():
                return None
            if picture.contains(moved) and not any(map(moved.intersects, taken)):
                return moved
        return box
