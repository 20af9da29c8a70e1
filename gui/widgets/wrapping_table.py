"""A table of sentences. Only the rows that come into view are measured."""

from PySide6.QtCore import QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView

from gui.widgets.keys import is_enter
from gui.widgets.tables import Index, LazyModel, Table

Scroll = QAbstractItemView.ScrollHint

PADDING = 6


class WrappingTable(Table):
    """Its rows grow to fit their text as they come into view. `opened`: Enter, or a double click."""

    opened = Signal(int)

    def __init__(self, model: LazyModel, name: str, stretch: int, empty: str = "") -> None:
        super().__init__(model, name, stretch, empty)
        self.setWordWrap(True)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._fitted = set[int]()
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._fit_rows_in_view)
        self.verticalScrollBar().valueChanged.connect(lambda: self._soon.start())
        self.horizontalHeader().sectionResized.connect(self._refit)
        self.doubleClicked.connect(self._on_double_click)

    def reload(self, count: int) -> None:
        """The row at the top stays there."""
        top = self.rowAt(0)
        offset = self.rowViewportPosition(top)
        self.rows.reload(count)
        self._fitted.clear()
        if 0 <= top < count:
            self.updateGeometries()
            self.verticalScrollBar().setValue(self.verticalHeader().sectionPosition(top) - offset)
        self._fit_rows_in_view()

    def scrollTo(self, index: Index, hint: Scroll = Scroll.EnsureVisible) -> None:
        """The rows above it are fitted first, or they would then push it out of view."""
        row, height = index.row(), 0
        while row >= 0 and height < self.viewport().height() and self.isVisible():
            self._fit(row)
            row, height = row - 1, height + self.rowHeight(row)
        self.updateGeometries()
        super().scrollTo(index, hint)

    def _fit(self, row: int) -> None:
        if row not in self._fitted:
            self._fitted.add(row)
            self.setRowHeight(row, self.sizeHintForRow(row) + PADDING)

    def _refit(self) -> None:
        self._fitted.clear()
        self._soon.start()

    def _fit_rows_in_view(self) -> None:
        row = self.rowAt(0)
        while 0 <= row < self.rows.rowCount() and self.rowViewportPosition(row) < self.height():
            self._fit(row)
            row += 1

    def _on_double_click(self, index: QModelIndex) -> None:
        if index.column():
            self.opened.emit(index.row())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._soon.start()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event) and self.selected_rows():
            self.opened.emit(self.selected_rows()[0])
        else:
            super().keyPressEvent(event)
