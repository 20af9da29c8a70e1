"""The cargo list, as a table to edit, with its buttons."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QWidget

from engine.model import TICKS, Cargo
from gui.panels.cargo_model import NAME, CargoModel
from gui.panels.cargo_view import CargoView
from gui.panels.cargo_words import HEIGHT_UP
from gui.state import editing
from gui.state.session import Session
from gui.widgets.layouts import action_button, button, column, row


class CargoTable(QWidget):
    def __init__(self, session: Session, actions: Sequence[QAction], pallet_types: QAction) -> None:
        super().__init__()
        self.session = session
        self.table = CargoView(CargoModel(session), pallet_types)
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
        """The line's boxes, and the pallets that hold any."""
        stage = self.session.stage
        key = stage.job.cargo[row].id
        holders = {unit.id for unit in stage.plan.units if any(b.cargo == key for b in unit.boxes)}
        steps = (
            k for k, box in enumerate(stage.load.boxes) if box.cargo == key or box.cargo in holders
        )
        stage.select(None, tuple(steps))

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
