"""All text over the 3D picture. Qt paints it, so any script shows and nothing is read as markup."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QLinearGradient, QPainter

from engine.checks.summary import STALE, verdict
from gui.scene import colours
from gui.scene.colours import Colour
from gui.scene.scene import Scene

CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
LEFT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft
MOST_ENTRIES = 10


def _readable_on(ground: Colour) -> Colour:
    return (20, 22, 28) if np.dot(ground, (0.3, 0.59, 0.11)) > 140 else (255, 255, 255)


class Lettering:
    def __init__(
        self, painter: QPainter, scene: Scene, width: float, height: float, pixels: int
    ) -> None:
        """`pixels` is the height of the type."""
        self.painter, self.scene, self.look = painter, scene, scene.look
        self.width, self.height, self.gap = width, height, pixels * 0.5
        font = QFont()
        font.setPixelSize(pixels)
        painter.setFont(font)
        painter.setRenderHint(QPainter.RenderHint.TextAntialiasing)
        self.metrics = painter.fontMetrics()
        self.line = self.metrics.height()

    def paint_all(self, hint: str = "") -> None:
        stage = self.scene.stage
        self.paint_labels()
        top = self.gap
        if stage.report.light != "green" and stage.plan.loads:
            top = self._banner(verdict(stage.report), top, colours.LIGHTS[stage.report.light])
        if stage.plan.is_stale(stage.job):
            top = self._banner(
                STALE + " It is judged by the job as it is now.", top, colours.IN_THE_WAY
            )
        self._keys(self._legend(top) if stage.load.boxes else top)
        if text := self.scene.caption or hint:
            box = self._wrapped(text)
            box.moveBottom(
                self.height - self.gap if self.scene.caption else (self.height + box.height()) / 2
            )
            self._tag(box, text, self.look.background, 225)

    def paint_labels(self) -> None:
        """A label that would cover another moves down out of its way."""
        taken: list[QRectF] = []
        for label in self.scene.sketch.labels:
            if (at := self.scene.lens.project(label.at)) and min(at) > -0.05 and max(at) < 1.05:
                box = QRectF(
                    0, 0, self.metrics.horizontalAdvance(label.text) + 1.2 * self.gap, self.line + 2
                )
                box.moveCenter(QPointF(at[0] * self.width, at[1] * self.height))
                box.moveLeft(max(0.0, min(box.left(), self.width - box.width())))
                box.moveTop(max(0.0, min(box.top(), self.height - box.height())))
                for _ in range(3):
                    if clash := next((other for other in taken if other.intersects(box)), None):
                        box.moveTop(clash.bottom() + 1)
                taken.append(box)
                self._tag(
                    box,
                    label.text,
                    label.colour or self.look.background,
                    255 if label.colour else 170,
                )

    def _tag(self, box: QRectF, text: str, ground: Colour, alpha: int = 255) -> None:
        self.painter.fillRect(box.toRect(), QColor(*ground, alpha))
        self.painter.setPen(QColor(*_readable_on(ground)))
        self.painter.drawText(box, CENTRED, text)

    def _wrapped(self, text: str) -> QRectF:
        box = self.painter.boundingRect(
            QRectF(3 * self.gap, 0, self.width - 6 * self.gap, 0), CENTRED, text
        )
        return box.adjusted(-self.gap, -self.gap / 2, self.gap, self.gap / 2)

    def _banner(self, text: str, top: float, ground: Colour) -> float:
        box = self._wrapped(text)
        box.moveTop(top)
        self._tag(box, text, ground)
        return box.bottom() + self.gap / 2

    def _entry(self, left: float, top: float, text: str, colour: Colour | None) -> float:
        """Returns where it ends."""
        text = self.metrics.elidedText(
            text.replace("\n", " "), Qt.TextElideMode.ElideRight, int(self.width / 3)
        )
        swatch = self.line * 0.95 * (colour is not None)
        box = QRectF(left, top, swatch + self.metrics.horizontalAdvance(text) + self.gap, self.line)
        self.painter.fillRect(box.toRect(), QColor(*self.look.background, 200))
        if colour:
            self.painter.fillRect(
                QRectF(left, top + self.line * 0.15, self.line * 0.7, self.line * 0.7).toRect(),
                QColor(*colour),
            )
        self.painter.setPen(QColor(*self.look.ink))
        self.painter.drawText(box.adjusted(swatch, 0, 0, 0), LEFT, text)
        return box.right()

    def _legend(self, top: float) -> float:
        legend = self.scene.legend
        left = self._entry(self.gap, top, f"{legend.title}:", None)
        if legend.ramp:
            left = self._entry(left, top, legend.entries[0][0], None)
            bar = QRectF(left, top + self.line * 0.15, self.line * 6, self.line * 0.7)
            gradient = QLinearGradient(bar.topLeft(), bar.topRight())
            for k, colour in enumerate(colours.RAMP.tolist()):
                gradient.setColorAt(k / (len(colours.RAMP) - 1), QColor(*colour))
            self.painter.fillRect(bar, gradient)
            self._entry(bar.right() + self.gap, top, legend.entries[1][0], None)
            return top + self.line * 1.15
        for k, (text, colour) in enumerate(legend.entries):
            if (
                k == MOST_ENTRIES
                or left + self.metrics.horizontalAdvance(text[:30]) + 6 * self.line > self.width
            ):
                self._entry(left, top, f"and {len(legend.entries) - k:,} more", None)
                break
            left = self._entry(left, top, text, colour)
        return top + self.line * 1.15

    def _keys(self, top: float) -> None:
        left = self.gap
        for text, colour in self.scene.sketch.keys:
            if left + self.metrics.horizontalAdvance(text) + 2 * self.line > self.width:
                left, top = self.gap, top + self.line * 1.15
            left = self._entry(left, top, text, colour)
