"""Reorders and names the stops."""

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QListWidget, QListWidgetItem, QWidget

from engine.checks.report import counted
from gui.dialogs.base import Dialog
from gui.state.by_hand.editing import with_stops_in_order
from gui.state.document.session import Session
from gui.widgets.layouts import button, column, having, row
from gui.widgets.text import plain_label

STOP, NAME = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


class StopsDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Stops")
        self.session, job, self._boxes = session, session.job, Counter[int]()
        for line in job.cargo:
            self._boxes[line.stop] += line.quantity
        self.list = having(
            QListWidget(),
            accessibleName="Stops in delivery order",
            dragDropMode=QListWidget.DragDropMode.InternalMove,
        )
        names = dict(job.stop_names)
        for stop in sorted(self._boxes):
            item = QListWidgetItem(self.list)
            item.setData(STOP, stop)
            self._name(item, names.get(stop, ""))
        self.list.setCurrentRow(0)
        self.list.itemDoubleClicked.connect(self._rename)
        moves = column(
            button("&Earlier", lambda: self.move_by(-1)),
            button("&Later", lambda: self.move_by(1)),
            button("&Reverse all", self._reverse),
            button("&Name…", self._rename),
            None,
        )
        note = plain_label(
            "The top one is delivered first. Drag a stop, or move it with the buttons.", quiet=True
        )
        self.setLayout(column(note, row(self.list, moves), self.buttons, margin=10))
        self.resize(460, 420)

    def _name(self, item: QListWidgetItem, name: str) -> None:
        item.setData(NAME, name)
        stop = item.data(STOP)
        item.setText(f"{name or 'Stop'} (now {stop}), {counted(self._boxes[stop])}")

    def _rename(self) -> None:
        if item := self.list.currentItem():
            name, given = QInputDialog.getText(
                self, "Name the stop", "Customer or place", text=item.data(NAME)
            )
            self._name(item, name.strip() if given else item.data(NAME))

    def move_by(self, by: int) -> None:
        at = self.list.currentRow()
        if at >= 0 and 0 <= at + by < self.list.count():
            self.list.insertItem(at + by, self.list.takeItem(at))
            self.list.setCurrentRow(at + by)

    def _reverse(self) -> None:
        for at in range(1, self.list.count()):
            self.list.insertItem(0, self.list.takeItem(at))

    def accept(self) -> None:
        items = [self.list.item(k) for k in range(self.list.count())]
        stops, names = ([item.data(role) for item in items] for role in (STOP, NAME))
        self.session.edit_job("reorder stops", with_stops_in_order(self.session.job, stops, names))
        super().accept()
