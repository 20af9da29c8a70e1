"""Sets a table on pages."""

import heapq
import re
from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from gui.export.sheet.pages import MILLIMETRE, Pages

TICK_BOX = "\0tick"
Row = Sequence[str]

FIGURE = re.compile(r"(?:[\d⅛¼⅜½⅝¾⅞ .,×/%-]|kg|lb|of){1,40}")
NARROWEST_TEXT = 16 * MILLIMETRE
MOST_MEASURED = 20  # the longest texts of a column


class Table:
    """It spans `across`, as shares of the page's width. Its columns start from their `shares`."""

    def __init__(
        self,
        pages: Pages,
        headings: Row,
        shares: Sequence[float],
        points: float = 8.5,
        across: tuple[float, float] = (0, 1),
    ) -> None:
        self.pages, self.headings, self.points = pages, headings, points
        self.left, self.width = pages.width * across[0], pages.width * (across[1] - across[0])
        self._usual = self.widths = [self.width * share / sum(shares) for share in shares]
        self.padding = 0.055 * points * MILLIMETRE

    def write(self, rows: Iterable[Row]) -> None:
        """The headings are repeated on each page."""
        rows = list(rows)
        self.fit(rows)
        if any(self.headings):
            self.row(self.headings, bold=True)
        for row in rows:
            self.row(row)
        self.pages.y += MILLIMETRE

    def fit(self, rows: Sequence[Row], bold: bool = False) -> None:
        """Shares out the width: figures get theirs first, and text wraps in what is left."""
        columns = zip(zip(self.headings, *rows, strict=True), self._usual, strict=True)
        wishes = np.array([self._wishes(*column, bold) for column in columns]).T
        widths = np.zeros(len(self._usual))
        for wish in wishes:
            lack = (wish - widths).clip(0)
            widths += lack * min(1, (self.width - widths.sum()) / max(1, lack.sum()))
        self.widths = widths.tolist()

    def _wishes(self, column: Row, usual: float, bold: bool) -> list[float]:
        """Widths for a column, the most needed first."""
        heading, cells = column[0], set(column[1:])
        if TICK_BOX in cells:
            return [usual] * 5
        figures = list(filter(FIGURE.fullmatch, cells))
        whole = self._widest(cells, bold)
        least = max(
            self._widest(heading.split(), bold=True),
            self._widest(" ".join(figures).split(), bold),
            min(whole, NARROWEST_TEXT) * (len(figures) < len(cells - {""})),
        )
        unwrapped = max(whole, self._widest([heading], bold=True))
        return [least, self._widest(figures, bold), min(unwrapped, usual), whole, usual]

    def _widest(self, texts: Iterable[str], bold: bool) -> float:
        """With the gap to the next column."""
        self.pages.font(self.points, bold)
        longest = heapq.nlargest(MOST_MEASURED, sorted(set(texts)), key=len)
        widths = map(self.pages.painter.fontMetrics().horizontalAdvance, longest)
        return min(self.width, max(widths, default=0) + 2 * MILLIMETRE)

    def height(self, cells: Row, bold: bool = False) -> float:
        self.pages.font(self.points, bold)
        heights = (
            self.pages.measure("" if cell == TICK_BOX else cell, width - MILLIMETRE)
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
        elif text:
            pages.wrap(box, text)
