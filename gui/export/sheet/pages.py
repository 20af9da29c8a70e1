"""Sets text on pages, in black on white."""

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPageSize, QPainter, QPdfWriter, QPen, QTextOption

from gui.export.paper import PAPERS
from gui.export.sheet.searchable import with_typed_characters

DOTS_AN_INCH = 300
MILLIMETRE, POINT = DOTS_AN_INCH / 25.4, DOTS_AN_INCH / 72
CENTRED = Qt.AlignmentFlag.AlignCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
WRAPPED = QTextOption()
WRAPPED.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
WRAPPED.setTextDirection(Qt.LayoutDirection.LeftToRight)


class Pages:
    """Content flows down from `y`. Every page carries `footer` and its number."""

    def __init__(self, title: str, footer: str, paper: str) -> None:
        self._buffer = QBuffer()
        self._buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        self._writer = QPdfWriter(self._buffer)
        self._writer.setPageSize(QPageSize(PAPERS[paper]))
        self._writer.setPageMargins(QMarginsF(14, 12, 14, 8))
        self._writer.setResolution(DOTS_AN_INCH)
        self._writer.setTitle(title)
        self._writer.setCreator("Loadbay")
        self.paper, self.painter = paper, QPainter(self._writer)
        self.width = float(self._writer.width())
        self.bottom = self._writer.height() - 8 * MILLIMETRE
        self.y, self.number, self._footer = 0.0, 1, footer
        self._characters = set(footer)
        self._sign()

    def font(self, points: float, bold: bool = False) -> None:
        font = QFont()
        font.setPointSizeF(points)
        font.setBold(bold)
        font.setFeature(QFont.Tag("liga"), 0)  # a search for "fi" would not find the ligature
        self.painter.setFont(font)
        self.painter.setPen(QPen(QColor("black"), 0.15 * MILLIMETRE))

    def _sign(self) -> None:
        self.font(8)
        line = QRectF(0, self.bottom + 3 * MILLIMETRE, self.width, 5 * MILLIMETRE)
        footer = self.painter.fontMetrics().elidedText(
            self._footer, Qt.TextElideMode.ElideMiddle, int(self.width * 0.88)
        )
        self.painter.drawText(line, Qt.AlignmentFlag.AlignLeft, footer)
        self.painter.drawText(line, Qt.AlignmentFlag.AlignRight, f"Page {self.number}")

    def new_page(self) -> None:
        self._writer.newPage()
        self.y, self.number = 0.0, self.number + 1
        self._sign()

    def need(self, millimetres: float) -> bool:
        """Starts a new page unless this much room is left. Returns whether it did."""
        full = self.y > 0 and self.y + millimetres * MILLIMETRE > self.bottom
        if full:
            self.new_page()
        return full

    def measure(self, text: str, width: float) -> float:
        """The height of wrapped text in the present font."""
        metrics = self.painter.fontMetrics()
        if "\n" not in text and metrics.horizontalAdvance(text) < width:
            return metrics.height()
        return self.painter.boundingRect(QRectF(0, 0, width, self.bottom), text, WRAPPED).height()

    def wrap(self, box: QRectF, text: str) -> None:
        """Only a word that is wider than the box is broken."""
        self._characters.update(text)
        self.painter.drawText(box.adjusted(0, 0, 0, MILLIMETRE), text, WRAPPED)

    def strip(self, millimetres: float) -> QRectF:
        """Takes this much of the page's height."""
        self.y += millimetres * MILLIMETRE
        return QRectF(0, self.y - millimetres * MILLIMETRE, self.width, millimetres * MILLIMETRE)

    def frame(self, top: float) -> None:
        """Draws a heavy line round all that was set since `top`."""
        self.painter.setPen(QPen(QColor("black"), 0.5 * MILLIMETRE))
        self.painter.drawRect(QRectF(0, top, self.width, self.y - top))
        self.y += 1.5 * MILLIMETRE

    def rule(self) -> None:
        """A line across the page, that sets off what follows. None is needed at the top."""
        if self.y:
            self.painter.fillRect(self.strip(0.4), QColor("black"))
            self.y += 1.5 * MILLIMETRE

    def line(self, box: QRectF, text: str, align: Qt.AlignmentFlag = LEFT) -> None:
        """One line in the present font. What does not fit the box is left out of its middle."""
        self._characters.update(text)
        fitted = self.painter.fontMetrics().elidedText(
            " ".join(text.split()), Qt.TextElideMode.ElideMiddle, int(box.width())
        )
        self.painter.drawText(box, align | Qt.TextFlag.TextDontClip, fitted)

    def text(
        self,
        text: str,
        points: float = 9.5,
        bold: bool = False,
        inverted: bool = False,
        inset: bool = False,
    ) -> None:
        self.font(points, bold)
        pad, side = 2 * MILLIMETRE * inverted, 2 * MILLIMETRE * (inverted or inset)
        height = self.measure(text, self.width - 2 * side)
        if self.need((height + 2 * pad) / MILLIMETRE):
            self.font(points, bold)
        if inverted:
            self.painter.fillRect(QRectF(0, self.y, self.width, height + 2 * pad), QColor("black"))
            self.painter.setPen(QColor("white"))
        self.wrap(QRectF(side, self.y + pad, self.width - 2 * side, height), text)
        self.y += height + 2 * pad + 1.2 * MILLIMETRE

    def heading(self, text: str, room: float = 25) -> None:
        self.y += 3 * MILLIMETRE * (self.y > 0)
        self.need(room)
        self.text(text, 12.5, bold=True)

    def finish(self) -> bytes:
        self.painter.end()
        return with_typed_characters(bytes(self._buffer.data().data()), self._characters)
