"""Sets text, tables and pictures on pages, in black on white."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPageSize, QPainter, QPdfWriter, QPen

from gui.export.paper import PAPERS
from gui.export.searchable import with_typed_characters

DOTS_AN_INCH = 300
MILLIMETRE = DOTS_AN_INCH / 25.4
WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop
ANYWHERE = Qt.TextFlag.TextWrapAnywhere | Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop
PICTURE_SHARE = 0.286  # of the height, so that two fit with their tables on any paper
TICK_BOX = "\0tick"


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
        self.painter = QPainter(self._writer)
        self.width, self.bottom = (
            float(self._writer.width()),
            self._writer.height() - 8 * MILLIMETRE,
        )
        self.picture_millimetres = PICTURE_SHARE * self.bottom / MILLIMETRE
        self.y, self._number, self._footer = 0.0, 1, footer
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
        self.painter.drawText(line, Qt.AlignmentFlag.AlignRight, f"Page {self._number}")

    def new_page(self) -> None:
        self._writer.newPage()
        self.y, self._number = 0.0, self._number + 1
        self._sign()

    def need(self, millimetres: float) -> bool:
        """Starts a new page unless this much room is left. Returns whether it did."""
        full = self.y > 0 and self.y + millimetres * MILLIMETRE > self.bottom
        if full:
            self.new_page()
        return full

    def _measure(self, text: str, width: float) -> tuple[float, int]:
        """The height of wrapped text. A word too long for the width is broken."""
        metrics = self.painter.fontMetrics()
        self._characters.update(text)
        if "\n" not in text and metrics.horizontalAdvance(text) < width:
            return metrics.height(), WRAPPED
        box = self.painter.boundingRect(QRectF(0, 0, width, 0), WRAPPED, text)
        if box.width() <= width:
            return box.height(), WRAPPED
        return self.painter.boundingRect(QRectF(0, 0, width, 0), ANYWHERE, text).height(), ANYWHERE

    def text(
        self, text: str, points: float = 9.5, bold: bool = False, inverted: bool = False
    ) -> None:
        self.font(points, bold)
        pad = 2 * MILLIMETRE * inverted
        height, flags = self._measure(text, self.width - 2 * pad)
        if self.need((height + 2 * pad) / MILLIMETRE):
            self.font(points, bold)
        if inverted:
            self.painter.fillRect(QRectF(0, self.y, self.width, height + 2 * pad), QColor("black"))
            self.painter.setPen(QColor("white"))
        self.painter.drawText(QRectF(pad, self.y + pad, self.width - 2 * pad, height), flags, text)
        self.y += height + 2 * pad + 1.2 * MILLIMETRE

    def heading(self, text: str, room: float = 25) -> None:
        self.y += 3 * MILLIMETRE * (self.y > 0)
        self.need(room)
        self.text(text, 12.5, bold=True)

    def table(
        self, headings: Sequence[str], shares: Sequence[float], rows: Iterable[Sequence[str]]
    ) -> None:
        """The headings are repeated on each page."""
        widths = [self.width * share / sum(shares) for share in shares]
        self._row(headings, widths, (), bold=True)
        for row in rows:
            self._row(row, widths, headings)
        self.y += MILLIMETRE

    def _row(
        self, cells: Sequence[str], widths: list[float], headings: Sequence[str], bold: bool = False
    ) -> None:
        if not any(cells):
            return
        self.font(8.5, bold)
        sizes = [
            self._measure(cell.replace(TICK_BOX, ""), width - MILLIMETRE)
            for cell, width in zip(cells, widths, strict=True)
        ]
        height = max(own for own, _ in sizes) + 1.2 * MILLIMETRE
        if self.need(height / MILLIMETRE):
            self._row(headings, widths, (), bold=True)
            self.font(8.5, bold)
        x = 0.0
        for cell, width, (_, flags) in zip(cells, widths, sizes, strict=True):
            if cell == TICK_BOX:
                self.painter.drawRect(
                    QRectF(x, self.y + 0.9 * MILLIMETRE, 3 * MILLIMETRE, 3 * MILLIMETRE)
                )
            else:
                self.painter.drawText(
                    QRectF(x, self.y + 0.6 * MILLIMETRE, width - MILLIMETRE, height), flags, cell
                )
            x += width
        self.y += height
        self.painter.fillRect(
            QRectF(0, self.y, self.width, MILLIMETRE * (0.3 if bold else 0.08)),
            QColor("black" if bold else "gray"),
        )

    def picture(self, image: QImage, left: float, width: float) -> float:
        """Draws at `y`, within shares of the page's width. Returns its height; `y` stays."""
        shape = image.width() / image.height()
        height = min(self.width * width / shape, self.picture_millimetres * MILLIMETRE)
        x = self.width * (left + width / 2) - height * shape / 2
        grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
        self.painter.drawImage(QRectF(x, self.y, height * shape, height), grey)
        return height

    def finish(self) -> bytes:
        self.painter.end()
        return with_typed_characters(bytes(self._buffer.data().data()), self._characters)
