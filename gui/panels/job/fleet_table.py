"""The job's types of vehicle, each with its price and the number available."""

from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from engine.formats.presets import Preset, presets
from engine.model import InputError
from engine.model.limits import MAX_VEHICLES
from engine.wording.summary import price_text
from gui.panels.job.rules_panel import GOALS
from gui.panels.job.vehicle_panel import BLANK, preset_text
from gui.state.document import fleet
from gui.state.document.session import Session
from gui.widgets.layouts import action_button, column, row, small_button
from gui.widgets.tables import Index, LazyModel, Role, Table
from gui.widgets.text import menu_text, plain_label, say
from gui.widgets.typed_numbers import Wanted, written

NAME, PRICE = 0, 1
NO_LIMIT = "no limit"
MOST_PRICE = 10**12
ROWS_IN_VIEW = 4


class FleetModel(LazyModel):
    def __init__(self, session: Session) -> None:
        super().__init__(("Type", "Price", "Available"), self._texts, editable=range(3))
        self.session = session

    def _texts(self, number: int) -> tuple[str, str, str]:
        vehicle = self.session.job.vehicle_types[number]
        return (
            fleet.type_name(self.session.job, number),
            price_text(vehicle.cost) if vehicle.cost else "none",
            NO_LIMIT if vehicle.available is None else f"{vehicle.available:,}",
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        types = self.session.job.vehicle_types
        if role != Role.EditRole or index.row() >= len(types):
            return super().data(index, role)
        own = types[index.row()]
        price = written(float(own.cost)) if own.cost else ""
        texts = own.name, price, "" if own.available is None else str(own.available)
        return texts[index.column()]

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        job, text = self.session.job, str(value).strip()
        if value == self.data(index, Role.EditRole):
            return True
        vehicle = job.vehicle_types[index.row()]
        try:
            if index.column() == NAME:
                vehicle = replace(vehicle, name=text)
            elif index.column() == PRICE:
                price = Wanted(0, MOST_PRICE, 2).read(text) if text else 0
                vehicle = replace(vehicle, cost=Decimal(str(price)))
            else:
                is_blank = text in ("", NO_LIMIT)
                most = None if is_blank else int(Wanted(0, MAX_VEHICLES, 0).read(text))
                vehicle = replace(vehicle, available=most)
        except InputError as error:
            return self.refuse(index, error)
        return self.session.edit_job("change fleet", fleet.with_type(job, index.row(), vehicle))


class FleetTable(QWidget):
    """The chosen row is the type that the vehicle form edits. One type alone needs no table."""

    def __init__(self, session: Session, find: QAction) -> None:
        super().__init__()
        self.session, self.table = session, Table(FleetModel(session), "Fleet", NAME)
        triggers = Table.EditTrigger
        self.table.setEditTriggers(
            triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed
        )
        self.table.picked.connect(session.choose_type)
        self.preset_menu = QMenu(self)
        self.preset_menu.aboutToShow.connect(self.list_presets)
        add = small_button("Add type  ", "Add a type of vehicle to choose from", self.preset_menu)
        self.remove = small_button("Remove", "Remove the chosen type", self._remove)
        self.note = plain_label(quiet=True)
        buttons = row(add, self.remove, None, action_button(find, with_text=True))
        self.setLayout(column(self.table, self.note, buttons, margin=4))
        session.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        job, table = self.session.job, self.table
        count = len(job.vehicle_types)
        table.rows.reload(count)
        if table.selected_rows() != [self.session.chosen_type]:
            table.follow(self.session.chosen_type)
        rows = min(count, ROWS_IN_VIEW) * table.verticalHeader().defaultSectionSize()
        table.setFixedHeight(rows + table.horizontalHeader().sizeHint().height() + 4)
        table.setVisible(bool(job.fleet) or job.goal == "cost")
        self.remove.setVisible(bool(job.fleet))
        say(self.note, self._note())

    def _note(self) -> str:
        job = self.session.job
        if job.goal != "cost":
            return "With this goal, only the first type is used." if job.fleet else ""
        if not job.has_prices:
            return "With no prices, the fewest vehicles win, and then the least room."
        has_free = not all(vehicle.cost for vehicle in job.vehicle_types)
        return "A type with no price counts as free." if has_free else ""

    def list_presets(self) -> None:
        self.preset_menu.clear()
        self.preset_menu.addAction(BLANK, partial(self.add, fleet.blank_like(self.session.job, 0)))
        for preset in presets():
            if preset.vehicle.body != "pallet":
                text = menu_text(preset_text(preset))
                self.preset_menu.addAction(text, partial(self.add, preset))

    def add(self, preset: Preset) -> None:
        session, before = self.session, self.session.job
        if session.edit_job("add vehicle type", fleet.with_type_added(before, preset)):
            session.choose_type(len(session.job.fleet))
            if before.goal != "cost":
                session.remarked.emit(
                    f"The goal is now “{GOALS['cost']}”: Solve chooses among the types. "
                    "Double-click a price in the table to set it."
                )

    def _remove(self) -> None:
        session = self.session
        session.change_types(
            "remove vehicle type", *fleet.without_type(session.job, session.chosen_type)
        )
