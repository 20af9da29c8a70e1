"""Paints what the colours mean, and knows which stop or article each part of that stands for."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter

from gui.scene.colours import RAMP, Colour, readable_on
from gui.scene.scene import Scene

LEFT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft
MOST_ROWS, HIDDEN = 2, 0.3

Target = tuple[QRectF, int | str]


class LegendPainter:
    """It writes in rows from `top` down. `targets` has each stop or article with its place."""

    def __init__(self, painter: QPainter, scene: Scene, width: float, top: float) -> None:
        self.painter, self.scene, self.width = painter, scene, width
        self.metrics = painter.fontMetrics()
        self.line = self.metrics.height()
        self.gap = 0.45 * self.line
        self.left, self.top, self.targets = self.gap, top, list[Target]()
        self.boxes: list[QRectF] = []

    def paint(self) -> None:
        legend = self.scene.legend
        if self.scene.stage.load.boxes:
            self._entry(f"{legend.title}:", None)
            if not legend.ramp:
                self._entries()
            elif legend.keys:
                self._stops()
            else:
                self._scale()
            self._new_row()
        for text, colour in self.scene.sketch.keys:
            if self.left > self.gap and not self._has_room(text):
                self._new_row()
            self._entry(text, colour)

    def _new_row(self) -> None:
        self.left, self.top = self.gap, self.top + 1.15 * self.line

    def _has_room(self, text: str, spare: float = 0) -> bool:
        needed = self.metrics.horizontalAdvance(text) + (2 + spare) * self.line
        return self.left + needed < self.width

    def _take(self, width: float) -> QRectF:
        self.boxes.append(QRectF(self.left, self.top, width, self.line))
        self.left += width
        return self.boxes[-1]

    def _entry(self, text: str, colour: Colour | None) -> QRectF:
        swatch, look = self.line * 0.95 * (colour is not None), self.scene.look
        box = self._take(swatch + self.metrics.horizontalAdvance(text) + self.gap)
        self.painter.fillRect(box.toRect(), QColor(*look.background, 200))
        if colour:
            patch = QRectF(box.left(), box.top() + self.line * 0.15, *[self.line * 0.7] * 2)
            self.painter.fillRect(patch.toRect(), QColor(*look.line))
            self.painter.fillRect(patch.toRect().adjusted(1, 1, -1, -1), QColor(*colour))
        self.painter.setPen(QColor(*look.ink))
        self.painter.drawText(box.adjusted(swatch, 0, 0, 0), LEFT, text)
        return box

    def _entries(self) -> None:
        legend, row = self.scene.legend, 1
        for k, ((name, colour), key) in enumerate(zip(legend.entries, legend.keys, strict=True)):
            text = self.metrics.elidedText(
                name.replace("\n", " "), Qt.TextElideMode.ElideRight, int(self.width / 3)
            )
            if row == MOST_ROWS and not self._has_room(text, 5 * (k + 1 < len(legend.keys))):
                self._entry(f"and {len(legend.entries) - k:,} more", None)
                return
            if not self._has_room(text):
                self._new_row()
                row += 1
            self.painter.setOpacity(HIDDEN if self.scene.stage.options.hides(key) else 1)
            self.targets.append((self._entry(text, colour), key))
            self.painter.setOpacity(1)

    def _stops(self) -> None:
        """A strip with a cell for each, numbered if there is room, and else at its ends."""
        legend, painter = self.scene.legend, self.painter
        (first, _), (last, _) = legend.entries[0], legend.entries[-1]
        cell, count = self.metrics.horizontalAdvance(last) + self.gap, len(legend.keys)
        is_numbered = self.left + cell * count < self.width - self.gap
        if not is_numbered:
            self._entry(f"{first} (first out)", None)
            cell = min(self.line * 14, self.width / 2) / count
        strip, stride = self._take(cell * count), math.ceil(2 / cell)
        for k in range(0, count, stride):
            (text, colour), key = legend.entries[k], legend.keys[k]
            box = QRectF(strip.left() + k * cell, strip.top(), cell * stride, self.line) & strip
            self.targets.append((box, key))
            painter.setOpacity(HIDDEN if self.scene.stage.options.hides(key) else 1)
            painter.fillRect(box.toAlignedRect(), QColor(*colour))
            if is_numbered:
                painter.setPen(QColor(*readable_on(colour)))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        painter.setOpacity(1)
        if not is_numbered:
            self._entry(f" {last}", None)

    def _scale(self) -> None:
        (low, _), (high, _) = self.scene.legend.entries
        self._entry(low, None)
        bar = self._take(self.line * 6).adjusted(0, self.line * 0.15, 0, -self.line * 0.15)
        gradient = QLinearGradient(bar.topLeft(), bar.topRight())
        for k, colour in enumerate(RAMP.tolist()):
            gradient.setColorAt(k / (len(RAMP) - 1), QColor(*colour))
        self.painter.fillRect(bar, gradient)
        self._entry(f" {high}", None)
