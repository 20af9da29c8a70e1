"""Text on a coloured ground. Qt paints it, so any script shows and nothing is read as markup."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter

from gui.scene.colours import Colour, readable_on

CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap


class Tags:
    """`taken` has the places that are covered."""

    def __init__(self, painter: QPainter, width: float, pixels: int) -> None:
        """`pixels` is the height of the type."""
        self.painter, self.width, self.gap, self.font = painter, width, pixels * 0.5, QFont()
        self.font.setPixelSize(pixels)
        painter.setFont(self.font)
        painter.setRenderHint(QPainter.RenderHint.TextAntialiasing)
        self.taken: list[QRectF] = []

    def tag(self, box: QRectF, text: str, ground: Colour, alpha: int = 255) -> None:
        self.taken.append(box)
        self.painter.fillRect(box.toRect(), QColor(*ground, alpha))
        self.painter.setPen(QColor(*readable_on(ground)))
        self.painter.drawText(box, CENTRED, text)

    def wrapped(self, text: str) -> QRectF:
        """The place of a text that is centred across the picture."""
        room = QRectF(3 * self.gap, 0, self.width - 6 * self.gap, 0)
        box = self.painter.boundingRect(room, CENTRED, text)
        return box.adjusted(-self.gap, -self.gap / 2, self.gap, self.gap / 2)
