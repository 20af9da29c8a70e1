"""Read-only tables whose cells are worked out only when they come into view."""

from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from gui.widgets.refusals import refuse
from gui.widgets.text import plain_tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
TOP = QModelIndex()


class LazyModel(QAbstractTableModel):
    """`cells(row)` gives a row's texts. `extra(row, column, role)` may give colours and icons."""

    refused = Signal(str)

    def __init__(
        self,
        headings: Sequence[str],
        cells: Callable[[int], Sequence[str]],
        extra: Callable[[int, int, int], Any] = lambda row, column, role: None,
        editable: Container[int] = (),
    ) -> None:
        super().__init__()
        self._editable = editable
        self.headings, self._cells, self._extra, self._count = list(headings), cells, extra, 0

    def reload(self, count: int) -> None:
        """The selection and the scroll position stay while the number of rows does."""
        if count != self._count:
            self.beginResetModel()
            self._count = count
            self.endResetModel()
        elif count:
            self.dataChanged.emit(self.index(0, 0), self.index(count - 1, len(self.headings) - 1))
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.headings) - 1)

    @contextmanager
    def remembering(self) -> Iterator[None]:
        """While nothing can change, each row is worked out once for all its cells."""
        cells, self._cells = self._cells, cache(self._cells)
        try:
            yield
        finally:
            self._cells = cells

    def refuse(self, index: Index, error: Exception) -> bool:
        """For the `setData` of a model that can be edited: says why the cell stays as it was."""
        place = f"Row {index.row() + 1}, {self.headings[index.column()]}"
        self.refused.emit(f"{place}: {error}. The cell is as it was.")
        return False

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else self._count

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() in self._editable else flags

    def columnCount(self, parent: Index = TOP) -> int:
        return len(self.headings)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if role != Role.DisplayRole:
            return None
        return self.headings[section] if orientation == Qt.Orientation.Horizontal else section + 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        try:
            if role in (Role.DisplayRole, Role.EditRole):
                return self._cells(index.row())[index.column()]
            if role == Role.ToolTipRole:
                return plain_tip(self._cells(index.row())[index.column()])
            return self._extra(index.row(), index.column(), role)
        except IndexError:  # asked between a change of the state and the signal that tells of it
            return None


class Table(QTableView):
    """`picked` is for the user's choice of a row alone. `empty` is shown while there are no rows."""

    picked = Signal(int)

    def __init__(self, model: LazyModel, name: str, stretch: int, empty: str = "") -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.rows, self.empty, self._following = model, empty, False
        model.setParent(self)
        model.refused.connect(self._on_refusal)
        self.setModel(model)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setResizeContentsPrecision(0)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setMinimumSectionSize(self.fontMetrics().horizontalAdvance("0000") + 8)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
        self.selectionModel().selectionChanged.connect(self._on_selection)

    def selected_rows(self) -> list[int]:
        return sorted({index.row() for index in self.selectionModel().selectedIndexes()})

    def _on_refusal(self, reason: str) -> None:
        refuse(self, reason)

    def _on_selection(self) -> None:
        if not self._following and len(rows := self.selected_rows()) == 1:
            self.picked.emit(rows[0])

    def follow(self, row: int | None) -> None:
        """Selects a row without reporting it."""
        self._following = True
        if row is None:
            self.clearSelection()
        elif self.selected_rows() != [row]:
            self.setCurrentIndex(self.rows.index(row, 0))
        self._following = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Space starts no edit, which would put a blank in the place of the cell's text."""
        is_editable = self.currentIndex().flags() & Qt.ItemFlag.ItemIsEditable
        if event.key() != Qt.Key.Key_Space or not is_editable:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with self.rows.remembering():
            super().paintEvent(event)
        if not self.rows.rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().color(QPalette.ColorRole.PlaceholderText))
                painter.drawText(
                    self.viewport().rect().adjusted(12, 4, -12, -4),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    self.empty,
                )
