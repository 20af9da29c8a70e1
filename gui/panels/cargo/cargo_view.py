"""How the cargo table is worked: popups, copy and paste, and edits to all the selected rows."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QAbstractItemModel, QEvent, QMimeData, QPoint, QRect, QSize, Qt
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QContextMenuEvent,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPalette,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QMenu,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from engine.checks.report import counted
from gui.panels.cargo import cargo_words
from gui.panels.cargo.article_completer import ArticleCompleter
from gui.panels.cargo.cargo_model import CHOSEN, NAME, PALLET, STACKING, WAY_UP, CargoModel
from gui.panels.cargo.cargo_words import Change
from gui.panels.cargo.stacking_editor import StackingEditor
from gui.widgets.tables import Index, Table
from gui.widgets.text import elided, menu_text

EMPTY = "No cargo yet. Open or drop a spreadsheet, paste rows with Ctrl+V, or press Add."
OWN_CELLS = "application/x-loadbay-cells"
OPENING_KEYS = (Qt.Key.Key_F2, Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
ARROW, PADDING = 14, 10
ROWS_MEASURED = 100
ROOM_TO_TYPE = 22  # letters of a name, where the other columns leave them
# Where room is short, the widest of these gives way first.
WORDY = (NAME, WAY_UP, STACKING, PALLET)


class _Cells(QStyledItemDelegate):
    def __init__(self, view: "CargoView") -> None:
        super().__init__(view)
        self._view = view

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if index.column() in CHOSEN:
            room = option.rect.width() - ARROW - PADDING // 2
            option.text = elided(option.fontMetrics, option.text, room)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """Whole rows are selected, so the cell that the keys act on gets a frame."""
        super().paint(painter, option, index)
        roles, is_selected = QPalette.ColorRole, option.state & QStyle.StateFlag.State_Selected
        colour = option.palette.color(
            roles.HighlightedText if is_selected else roles.PlaceholderText
        )
        painter.save()
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(colour)
            painter.drawRect(option.rect.adjusted(1, 1, -2, -2))
        if index.column() in CHOSEN:
            middle = _arrow(option.rect).center()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            painter.drawPolygon(
                [middle + QPoint(*corner) for corner in ((-3, -1), (3, -1), (0, 3))]
            )
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor, lines = super().createEditor(parent, option, index), self._view.lines
        if index.column() == NAME and isinstance(editor, QLineEdit):
            known = lines.known_beside(self._view.rows_with(index.row()))
            ArticleCompleter(editor, known.values(), lines.session.stage.display)
        return editor

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """An editor that was only opened and closed changes no other row."""
        if isinstance(editor, QLineEdit) and (editor.isModified() or editor.text() != index.data()):
            editor.setModified(False)
            texts = dict.fromkeys(self._view.rows_with(index.row()), editor.text())
            self._view.lines.set_texts(index.column(), texts)


def _arrow(cell: QRect) -> QRect:
    return cell.adjusted(cell.width() - ARROW, 0, 0, 0)


class CargoView(Table):
    def __init__(self, lines: CargoModel, pallet_types: QAction) -> None:
        super().__init__(lines, "Cargo", NAME, EMPTY)
        self.lines, self._pallet_types, self._measured = lines, pallet_types, object()
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setShowGrid(True)
        self.setItemDelegate(_Cells(self))
        self.verticalHeader().show()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        lines.headerDataChanged.connect(self._fit_columns)
        self.verticalScrollBar().valueChanged.connect(self._fit_columns)

    def rows_with(self, row: int) -> list[int]:
        """The rows that an edit in this one applies to."""
        selected = self.selected_rows()
        return selected if row in selected else [row]

    def _fit_columns(self) -> None:
        """Each column gets the room that its first rows and those in view need."""
        stage, room, top = self.lines.session.stage, self.viewport().width(), max(0, self.rowAt(0))
        state = stage.job.cargo, stage.job.pallets, stage.display, room, top
        if state == self._measured:
            return
        self._measured, count = state, min(self.lines.rowCount(), len(stage.job.cargo))
        rows = {*range(ROWS_MEASURED), *range(top, top + ROWS_MEASURED)}
        cells = [self.lines.row_cells(row) for row in rows if row < count]
        advance, widths = self.fontMetrics().horizontalAdvance, []
        for column in range(self.lines.columnCount()):
            widest = max((advance(text[:80]) for text in {own[column] for own in cells}), default=0)
            needed = widest + PADDING + ARROW * (column in CHOSEN)
            widths.append(max(needed, self.horizontalHeader().sectionSizeHint(column)))
        least = advance("This side up") + ARROW
        while sum(widths) > room and widths[wide := max(WORDY, key=widths.__getitem__)] > least:
            widths[wide] -= 1
        widths[NAME] += max(0, min(room - sum(widths), ROOM_TO_TYPE * advance("n") - widths[NAME]))
        share, rest = divmod(max(0, room - sum(widths)), len(widths))
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width + share + rest * (column == NAME))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def open_choices(self, index: Index) -> None:
        rows, column, session = self.rows_with(index.row()), index.column(), self.lines.session
        self.scrollTo(index)
        if column != STACKING:
            menu = self._menu(column, rows)
            menu.popup(self._beside(index, menu.sizeHint()))
            return
        lines = [session.job.cargo[row] for row in rows]
        editor = StackingEditor(self, lines, session.stage.display)
        editor.chosen.connect(lambda own: self.lines.change(dict(zip(rows, own, strict=True))))
        editor.move(self._beside(index, editor.sizeHint()))
        editor.show()

    def _beside(self, index: Index, size: QSize) -> QPoint:
        """Where a popup leaves the cell in view: below it, or else above."""
        corner = self.viewport().mapToGlobal(self.visualRect(index).bottomLeft())
        screen = self.screen().availableGeometry()
        if corner.y() + size.height() > screen.bottom():
            corner -= QPoint(0, size.height() + self.rowHeight(index.row()))
        return QPoint(min(corner.x(), screen.right() - size.width()), max(corner.y(), screen.top()))

    def _menu(self, column: int, rows: list[int]) -> QMenu:
        menu, choices = QMenu(self), self.lines.choices(column)
        menu.aboutToHide.connect(menu.deleteLater)
        shown, holder = {self.lines.row_cells(row)[column] for row in rows}, menu
        group = QActionGroup(menu)
        for number, (words, change) in enumerate(choices.items()):
            if column == WAY_UP and number == cargo_words.USUAL_WAYS_UP:
                holder = menu.addMenu("Other")
            action = group.addAction(holder.addAction(menu_text(words[:80])))
            action.triggered.connect(partial(self._choose, dict.fromkeys(rows, change)))
            action.setCheckable(True)
            action.setChecked(shown == {words})
        if column == PALLET:
            menu.addSeparator()
            menu.addAction("Edit types…", self._pallet_types.trigger)
        menu.setActiveAction(next((a for a in menu.actions() if a.isChecked()), menu.actions()[0]))
        return menu

    def _choose(self, changes: Mapping[int, Change], *_: object) -> None:
        self.lines.change(changes)

    def _make_current(self, index: Index) -> None:
        """A selection that includes the row stays."""
        if index.row() in self.selected_rows():
            selection = self.selectionModel()
            selection.setCurrentIndex(index, selection.SelectionFlag.NoUpdate)
        else:
            self.setCurrentIndex(index)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        index = self.indexAt(point)
        is_plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        if is_plain and index.column() in CHOSEN and _arrow(self.visualRect(index)).contains(point):
            self._make_current(index)
            self.open_choices(index)
        else:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index.column() in CHOSEN:
            self.open_choices(index)
        else:
            super().mouseDoubleClickEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        if (index := self.indexAt(event.pos()) if by_mouse else self.currentIndex()).isValid():
            self._make_current(index)
            self._open(index)

    def _open(self, index: Index) -> None:
        if index.column() in CHOSEN:
            self.open_choices(index)
        elif index.flags() & Qt.ItemFlag.ItemIsEditable:
            self.edit(index)

    def _takes(self, event: QKeyEvent) -> bool:
        """Whether the key is for the current cell, and not for one of the window's commands."""
        if not self.currentIndex().isValid() or self.state() == self.State.EditingState:
            return False
        if event.matches(QKeySequence.StandardKey.Paste):
            return bool(_cells_to_paste())
        is_plain = not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        is_chosen = self.currentIndex().column() in CHOSEN
        is_opening = is_plain and is_chosen and event.key() in OPENING_KEYS
        return is_opening or event.matches(QKeySequence.StandardKey.Copy)

    def event(self, event: QEvent) -> bool:
        is_offered = event.type() == QEvent.Type.ShortcutOverride
        if is_offered and isinstance(event, QKeyEvent) and self._takes(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._takes(event):
            super().keyPressEvent(event)
        elif event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self._paste(_cells_to_paste())
        else:
            self.open_choices(self.currentIndex())

    def _copy(self) -> None:
        index, data = self.currentIndex(), QMimeData()
        cells = (self.lines.row_cells(row)[index.column()] for row in self.rows_with(index.row()))
        data.setText("".join(" ".join(cell.splitlines()) + "\n" for cell in cells))
        data.setData(OWN_CELLS, b"1")
        QGuiApplication.clipboard().setMimeData(data)

    def _paste(self, cells: list[str]) -> None:
        """One cell fills the selected rows. Several go into as many, or down from a single one."""
        index = self.currentIndex()
        rows = self.rows_with(index.row())
        if len(rows) == 1:
            rows = list(range(rows[0], self.lines.rowCount()))[: len(cells)]
        if len(cells) in (1, len(rows)):
            texts = cells * len(rows) if len(cells) == 1 else cells
            self.lines.set_texts(index.column(), dict(zip(rows, texts, strict=True)))
        else:
            self.lines.refused.emit(
                f"Nothing was pasted: the clipboard has {len(cells):,} cells, for "
                f"{counted(len(rows), 'row', 'rows')}."
            )


def _cells_to_paste() -> list[str]:
    """The clipboard's one column. There is none if it holds a cargo list."""
    clipboard = QGuiApplication.clipboard()
    cells, data = clipboard.text().splitlines(), clipboard.mimeData()
    if data and data.hasFormat(OWN_CELLS):
        return cells
    has_columns = len(cells) > 1 and any(";" in cell or cell.count(",") > 1 for cell in cells)
    return [] if has_columns or "\t" in clipboard.text() else cells
