"""The cargo list, as a table to edit."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QWidget

from engine.formats.cargo_list.vocabulary import KILOGRAMS, MILLIMETRES
from engine.model import TICKS, Cargo, InputError, to_ticks
from gui.state import editing
from gui.state.session import Session
from gui.widgets.job_form import with_part
from gui.widgets.layouts import action_button, button, column, row
from gui.widgets.tables import Index, LazyModel, Role, Table
from gui.widgets.typed_numbers import Wanted, in_locale

(
    NAME,
    LENGTH,
    WIDTH,
    HEIGHT,
    QUANTITY,
    STOP,
    WEIGHT,
    MAX_LOAD,
    UP_LENGTH,
    UP_WIDTH,
    UP_HEIGHT,
    LOADED,
) = range(12)
HEIGHT_UP = (False, False, True)
EMPTY = "No cargo yet. Open or drop a spreadsheet, paste rows with Ctrl+V, or press Add."
TIPS = {
    MAX_LOAD: "The most weight that one box can carry. 0: nothing on top. Empty: no limit.",
    **dict.fromkeys((UP_LENGTH, UP_WIDTH, UP_HEIGHT), "Whether this size may be the vertical one"),
    STOP: "Stop 1 is delivered first, and so loaded last",
}


class CargoModel(LazyModel):
    def __init__(self, session: Session) -> None:
        super().__init__([""] * (LOADED + 1), self._row_cells, self._ticks)
        self.session, self._left = session, dict[str, int]()
        session.stage.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        stage = self.session.stage
        unit, weight_unit = stage.display.unit, stage.display.weight_unit
        sizes = [f"{side} ({unit})" for side in ("Length", "Width", "Height")]
        self.headings = [
            "Name",
            *sizes,
            "Quantity",
            "Stop",
            f"Each ({weight_unit})",
            f"On top ({weight_unit})",
            "L up",
            "W up",
            "H up",
            "Loaded",
        ]
        self._left = {left.cargo: left.quantity for left in stage.report.left_behind}
        self.reload(len(stage.job.cargo))

    def _row_cells(self, row: int) -> list[str]:
        line, display = self.session.stage.job.cargo[row], self.session.stage.display
        weights = (
            "" if kg is None else in_locale(display.weight_number(kg))
            for kg in (line.weight, line.max_load)
        )
        loaded = line.quantity - self._left.get(line.id, 0)
        return [
            line.label,
            *(in_locale(display.number(side)) for side in line.size),
            str(line.quantity),
            str(line.stop),
            *weights,
            "",
            "",
            "",
            str(loaded),
        ]

    def _ticks(self, row: int, column: int, role: int) -> Any:
        if role == Role.CheckStateRole and UP_LENGTH <= column <= UP_HEIGHT:
            allowed = self.session.stage.job.cargo[row].upright[column - UP_LENGTH]
            return Qt.CheckState.Checked if allowed else Qt.CheckState.Unchecked
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        return (
            TIPS.get(section)
            if role == Role.ToolTipRole
            else super().headerData(section, orientation, role)
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.column() == LOADED:
            return super().flags(index)
        return super().flags(index) | (
            Qt.ItemFlag.ItemIsEditable
            if index.column() < UP_LENGTH
            else Qt.ItemFlag.ItemIsUserCheckable
        )

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == Role.EditRole and value == self.data(index):
            return True
        job = self.session.job
        try:
            line = self._changed(job.cargo[index.row()], index.column(), str(value))
        except InputError as error:
            return self.refuse(index, error)
        return self.session.edit_job("edit cargo", with_part(job, ("cargo", index.row()), line))

    def _changed(self, line: Cargo, column: int, text: str) -> Cargo:
        if column == NAME:
            return replace(line, name=text)
        if column >= UP_LENGTH:
            return with_part(
                line, ("upright", column - UP_LENGTH), not line.upright[column - UP_LENGTH]
            )
        if column in (WEIGHT, MAX_LOAD) and not text.strip():
            return (
                replace(line, weight=Decimal(0))
                if column == WEIGHT
                else replace(line, max_load=None)
            )
        display = self.session.stage.display
        if column <= HEIGHT:
            millimetres = Wanted(unit=display.unit).read(text) * MILLIMETRES[display.unit]
            length = millimetres / MILLIMETRES[display.job_unit]
            return with_part(line, ("size", column - LENGTH), to_ticks(f"{length:.4f}"))
        if column in (WEIGHT, MAX_LOAD):
            weight = Wanted(unit=display.weight_unit).read(text) * KILOGRAMS[display.weight_unit]
            return with_part(line, ("weight" if column == WEIGHT else "max_load",), weight)
        count = int(Wanted(decimals=0).read(text))
        return with_part(line, ("quantity" if column == QUANTITY else "stop",), count)


class CargoTable(QWidget):
    def __init__(self, session: Session, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.session = session
        self.table = Table(CargoModel(session), "Cargo", NAME, EMPTY)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.table.setShowGrid(True)
        self.table.verticalHeader().show()
        self.table.picked.connect(self._mark)
        own = (
            button("Add", self.add),
            button("Copy line", self.duplicate),
            button("Remove", self.remove),
        )
        shared = (action_button(action, with_text=True) for action in actions)
        self.setLayout(
            row(self.table, column(*own, None), column(*shared, None), grow=self.table, margin=4)
        )

    def _mark(self, row: int) -> None:
        stage = self.session.stage
        stage.select(
            None,
            tuple(
                k for k, box in enumerate(stage.load.boxes) if box.cargo == stage.job.cargo[row].id
            ),
        )

    def append(self, lines: tuple[Cargo, ...]) -> bool:
        job = editing.appended(self.session.job, lines, self.session.cargo_in_plans())
        return self.session.edit_job("add cargo", job)

    def add(self) -> None:
        job = self.session.job
        side = max(1, int(float(f"{job.vehicle.width / 5 / TICKS:.1g}") * TICKS))
        stop = job.cargo[-1].stop if job.cargo else 1
        if self.append((Cargo("", (side, side, side), "New box", HEIGHT_UP, stop=stop),)):
            self.table.setCurrentIndex(self.table.rows.index(len(job.cargo), NAME))
            self.table.setFocus()
            self.table.edit(self.table.currentIndex())

    def duplicate(self) -> None:
        lines = (self.session.job.cargo[k] for k in self.table.selected_rows())
        self.append(tuple(replace(line, name=line.label) for line in lines))

    def remove(self) -> None:
        job, rows = self.session.job, set(self.table.selected_rows())
        self.session.edit_job(
            "remove cargo",
            editing.with_cargo(job, tuple(c for k, c in enumerate(job.cargo) if k not in rows)),
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.remove() if event.key() == Qt.Key.Key_Delete else super().keyPressEvent(event)
