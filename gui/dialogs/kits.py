"""Edits the kits: sets of boxes that travel only whole."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QAbstractItemView, QListWidget, QWidget

from engine.model import InputError, Job
from engine.model.limits import MAX_BOXES
from gui.dialogs.base import TypingDialog
from gui.state.document.session import Session
from gui.widgets.layouts import button, column, having, row
from gui.widgets.tables import Index, LazyModel, Role, Table
from gui.widgets.text import plain_label
from gui.widgets.typed_numbers import Wanted

EXPLANATION = (
    "Each vehicle carries a whole number of each kit. Say how many of each box make one kit; "
    "leave the others empty."
)
IN_KIT = 2


class _Kit(LazyModel):
    def __init__(self, job: Job) -> None:
        super().__init__(("Box", "Quantity", "In one kit"), self._row_cells, editable=[IN_KIT])
        self.job, self.kit = job, dict[str, int]()

    def _row_cells(self, row: int) -> tuple[str, ...]:
        line = self.job.cargo[row]
        return (
            line.mention + (f", stop {line.stop}" if len(self.job.stops) > 1 else ""),
            str(line.quantity),
            str(self.kit.get(line.id, "")),
        )

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        try:
            count = int(Wanted(0, MAX_BOXES, 0).read(str(value).strip() or "0"))
        except InputError as error:
            return self.refuse(index, error)
        self.refused.emit("")
        self.kit[self.job.cargo[index.row()].id] = count
        if not count:
            del self.kit[self.job.cargo[index.row()].id]
        self.dataChanged.emit(index, index)
        return True


class KitsDialog(TypingDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Kits")
        self.session, self.kits = session, [dict(kit) for kit in session.job.rules.kits] or [{}]
        self.list = having(QListWidget(), accessibleName="Kits", maximumWidth=130)
        self.model = _Kit(session.job)
        self.table = Table(
            self.model, "Boxes in the kit", 0, "Add a kit, and some cargo to make it of."
        )
        self.table.setEditTriggers(QAbstractItemView.EditTrigger.AllEditTriggers)
        self.list.currentRowChanged.connect(self._show)
        side = column(
            self.list, button("&Add a kit", self._add), button("&Remove it", self._remove)
        )
        note, kits = plain_label(EXPLANATION, quiet=True), row(side, self.table, grow=self.table)
        self.setLayout(column(self.notice, note, kits, self.buttons, margin=10))
        self.resize(560, 420)
        self._relist(0)

    def _relist(self, current: int) -> None:
        self.list.clear()
        self.list.addItems([f"Kit {k + 1}" for k in range(len(self.kits))])
        self.list.setCurrentRow(min(current, len(self.kits) - 1))

    def _show(self, number: int) -> None:
        self.model.kit = self.kits[number] if 0 <= number < len(self.kits) else {}
        self.model.reload(len(self.session.job.cargo) if number >= 0 else 0)

    def _add(self) -> None:
        self.kits.append({})
        self._relist(len(self.kits))

    def _remove(self) -> None:
        if (number := self.list.currentRow()) >= 0:
            del self.kits[number]
            self._relist(number)

    def apply(self) -> bool:
        job, kits = self.session.job, tuple(tuple(kit.items()) for kit in self.kits if kit)
        self.session.edit_job("edit kits", replace(job, rules=replace(job.rules, kits=kits)))
        return True
