"""Sets a table on pages."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from gui.export.pages import MILLIMETRE, Pages

TICK_BOX = "\0tick"
Row = Sequence[str]


class Table:
    """It spans `across`, as shares of the page's width. With `terse`, each cell keeps to one line."""

    def __init__(
        self,
        pages: Pages,
        headings: Row,
        shares: Sequence[float],
        points: float = 8.5,
        across: tuple[float, float] = (0, 1),
        terse: bool = False,
    ) -> None:
        self.pages, self.headings, self.points, self.terse = pages, headings, points, terse
        self.left, self.width = pages.width * across[0], pages.width * (across[1] - across[0])
        self.widths = [self.width * share / sum(shares) for share in shares]
        self.padding = 0.055 * points * MILLIMETRE

    def write(self, rows: Iterable[Row]) -> None:
        """The headings are repeated on each page."""
        if any(self.headings):
            self.row(self.headings, bold=True)
        for row in rows:
            self.row(row)
        self.pages.y += MILLIMETRE

    def height(self, cells: Row, bold: bool = False) -> float:
        self.pages.font(self.points, bold)
        heights = (
            self.pages.measure("" if self.terse or cell == TICK_BOX else cell, width - MILLIMETRE)[
                0
            ]
            for cell, width in zip(cells, self.widths, strict=True)
        )
        return max(heights) + 2 * self.padding

    def row(self, cells: Row, bold: bool = False) -> None:
        pages, height = self.pages, self.height(cells, bold)
        if pages.need(height / MILLIMETRE) and any(self.headings) and cells is not self.headings:
            self.row(self.headings, bold=True)
        pages.font(self.points, bold)
        x = self.left
        for cell, width in zip(cells, self.widths, strict=True):
            box = QRectF(x, pages.y + self.padding, width - MILLIMETRE, height - 2 * self.padding)
            self._cell(cell, box)
            x += width
        pages.y += height
        heavy = cells is self.headings
        pages.painter.fillRect(
            QRectF(self.left, pages.y, self.width, MILLIMETRE * (0.3 if heavy else 0.08)),
            QColor("black" if heavy else "gray"),
        )

    def _cell(self, text: str, box: QRectF) -> None:
        pages = self.pages
        if text == TICK_BOX:
            side = 0.36 * self.points * MILLIMETRE
            pages.painter.drawRect(QRectF(box.left(), box.top() + 0.2 * MILLIMETRE, side, side))
        elif self.terse:
            pages.line(box, text)
        elif text:
            pages.painter.drawText(box, pages.measure(text, box.width())[1], text)
