"""The cargo list, as a table to edit, with its buttons and its totals."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QWidget

from engine.model import Cargo
from gui.panels.cargo.cargo_model import NAME, CargoModel
from gui.panels.cargo.cargo_totals import CargoTotals
from gui.panels.cargo.cargo_view import CargoView
from gui.state.by_hand import editing
from gui.state.document.articles import Articles
from gui.state.document.new_lines import new_line
from gui.widgets.keys import is_delete
from gui.widgets.layouts import action_button, holding, row, small_button
from gui.widgets.refusals import take_typing


class CargoTable(QWidget):
    """`buttons` and `totals` are for the window to place where they take no room from the rows."""

    def __init__(self, articles: Articles, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.session, self.articles = articles.session, articles
        self.table = CargoView(CargoModel(articles), actions["pallet_types"])
        self.table.picked.connect(self._mark)
        self.totals = CargoTotals(self.session.stage, self.table)
        own = (
            small_button("Add", "Add a line (Ins)", self.add),
            small_button("Copy line", "Add a copy of each selected line", self.duplicate),
            small_button("Remove", "Remove the selected lines (Del)", self.remove),
        )
        shared = (
            action_button(actions[name], with_text=True)
            for name in ("paste", "add_list", "stops", "enlarge")
        )
        self.buttons = holding(row(*own, *shared, margin=1))
        self.setLayout(row(self.table))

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
        if take_typing() and self.append((new_line(self.session.job),)):
            cargo = self.session.job.cargo
            self.articles.new_lines.add(cargo[-1])
            self.table.setCurrentIndex(self.table.rows.index(len(cargo) - 1, NAME))
            self.table.setFocus()
            self.table.edit(self.table.currentIndex())

    def duplicate(self) -> None:
        if take_typing():
            lines = (self.session.job.cargo[k] for k in self.table.selected_rows())
            self.append(tuple(replace(line, name=line.label) for line in lines))

    def remove(self) -> None:
        take_typing()
        job, rows = self.session.job, set(self.table.selected_rows())
        kept = tuple(line for k, line in enumerate(job.cargo) if k not in rows)
        self.session.edit_job("remove cargo", editing.with_cargo(job, kept))

    def fill_in(self) -> None:
        if take_typing():
            self.table.lines.fill_in(self.table.selected_rows())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_delete(event):
            self.remove()
        elif event.key() == Qt.Key.Key_Insert:
            self.add()
        else:
            super().keyPressEvent(event)
