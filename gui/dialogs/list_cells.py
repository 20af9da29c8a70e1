"""A cargo list's cells, to be mended, under a row that says how each column is read."""

from functools import partial
from itertools import islice

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QTableWidget, QTableWidgetItem

from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.files.sheets import text_of
from engine.formats.cargo_list.language.vocabulary import MEANINGS
from engine.formats.cargo_list.reading import Edits, Reading
from gui.widgets.layouts import having
from gui.widgets.text import plain_tip
from gui.widgets.theme import broken_colour

FIRST_ROWS, MOST_BAD_ROWS = 50, 200
WIDEST_FOR_TEXT = 220


class ListCells(QTableWidget):
    """Shows the first rows, and every row that is bad, is asked about or was mended.

    `meaning_chosen` gives "C=length". `mended` gives the sheet, the row, the column and the text.
    """

    meaning_chosen = Signal(str)
    mended = Signal(str, int, int, str)

    def __init__(self) -> None:
        super().__init__()
        having(self, accessibleName="The list as it is in the file", wordWrap=False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self._sheet, self._rows, self._filling = "", list[int](), False
        self._first_fault: tuple[int, int] | None = None
        self.itemChanged.connect(self._on_typed)

    def finish_typing(self) -> None:
        for editor in self.viewport().findChildren(QLineEdit):
            if editor.isVisible():
                self.commitData(editor)

    def show_reading(self, reading: Reading, edits: Edits) -> None:
        """Of several sheets, it shows the first that has a bad row."""
        wanted = reading.bad_rows[0].sheet if reading.bad_rows else self._sheet
        layouts = sorted(reading.layouts, key=lambda layout: layout.sheet.name != wanted)
        self._filling = True
        if layouts:
            self._fill(layouts[0], reading, edits)
        else:
            self.setRowCount(0)
            self.setColumnCount(0)
        self._filling = False

    def _fill(self, layout: Layout, reading: Reading, edits: Edits) -> None:
        self._sheet = layout.sheet.name
        bad_rows = [row for row in reading.bad_rows if row.sheet == self._sheet][:MOST_BAD_ROWS]
        faults = {cell: "\n".join(row.faults) for row in bad_rows for cell in row.bad_cells}
        marked = (number for number, _ in (*faults, *edits.get(self._sheet, ())))
        doubted = (question.row for question in reading.questions if question.row is not None)
        self._rows = sorted({*islice(layout.data_rows(), FIRST_ROWS), *marked, *doubted})
        self.setRowCount(len(self._rows) + 1)
        self.setColumnCount(len(layout.columns))
        self.setHorizontalHeaderLabels(
            [f"{c.letter}: {c.heading[:30]}".rstrip(": ") for c in layout.columns]
        )
        hidden = layout.sheet.hidden_rows
        self.setVerticalHeaderLabels(
            ["Read as", *(f"{n + 1}{' (hidden)' if n in hidden else ''}" for n in self._rows)]
        )
        for column in layout.columns:
            for k, number in enumerate(self._rows, 1):
                fault = faults.get((number, column.index)) or faults.get((number, None), "")
                self._show_cell(k, column.index, layout, fault)
            self._show_meaning(column)
        self._first_fault = min(
            ((self._rows.index(number) + 1, index or 0) for number, index in faults), default=None
        )
        self._show_first_fault()

    def _show_first_fault(self) -> None:
        if self._first_fault:
            self.scrollTo(self.model().index(*self._first_fault))

    def showEvent(self, event: QShowEvent) -> None:
        """How far to scroll is known only once the dialog is laid out."""
        super().showEvent(event)
        QTimer.singleShot(0, self, self._show_first_fault)

    def _show_cell(self, row: int, column: int, layout: Layout, fault: str) -> None:
        if not (item := self.item(row, column)):
            self.setItem(row, column, item := QTableWidgetItem())
        place = self._rows[row - 1], column
        is_covered = place in layout.sheet.merged
        item.setText("" if is_covered else text_of(layout.sheet.cell(*place)))
        item.setToolTip(plain_tip(fault or ("Part of a merged cell" if is_covered else "")))
        tint = QColor(broken_colour() if fault else self.palette().mid().color())
        tint.setAlpha(80)
        item.setData(Qt.ItemDataRole.BackgroundRole, tint if fault or is_covered else None)

    def _show_meaning(self, column: Column) -> None:
        box = self.cellWidget(0, column.index)
        if not isinstance(box, QComboBox):
            box = having(
                QComboBox(maxVisibleItems=len(MEANINGS)),
                accessibleName=f"Meaning of column {column.letter}",
            )
            box.addItems(list(MEANINGS.values()))
            box.view().setMinimumWidth(box.sizeHint().width())
            box.activated.connect(partial(self._on_meaning, column.letter))
            self.setCellWidget(0, column.index, box)
        for k, (key, text) in enumerate(MEANINGS.items()):
            has_unit = key == column.meaning != "ignore" and bool(column.unit)
            box.setItemText(k, text + (f" ({column.unit})" if has_unit else ""))
        box.setCurrentIndex(list(MEANINGS).index(column.meaning))
        advance = self.fontMetrics().horizontalAdvance
        widest = max((advance(text[:60]) for text in column.texts[:FIRST_ROWS]), default=0)
        needed = max(
            advance(box.currentText()) + 40,
            self.horizontalHeader().sectionSizeHint(column.index),
            min(widest + 16, WIDEST_FOR_TEXT),
        )
        self.setColumnWidth(column.index, needed)

    def _on_meaning(self, letter: str, index: int) -> None:
        self.meaning_chosen.emit(f"{letter}={list(MEANINGS)[index]}")

    def _on_typed(self, item: QTableWidgetItem) -> None:
        if not self._filling and item.row():
            self.mended.emit(self._sheet, self._rows[item.row() - 1], item.column(), item.text())
