"""The job's types of pallet: the standard ones, changed or not, and the user's own."""

from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import count

from PySide6.QtWidgets import QLineEdit, QListWidget, QMenu, QPushButton, QStackedWidget, QWidget

from engine.checks.report import counted
from engine.model import InputError, limits
from engine.model.display import Display
from engine.model.names import isolated
from engine.model.pallet import Pallet, standard_pallets
from gui.dialogs.base import TypingDialog
from gui.panels.cargo.cargo_words import misfit
from gui.state.document.session import Session
from gui.widgets.amounts import LengthBox, WeightBox
from gui.widgets.layouts import button, column, form_layout, having, row
from gui.widgets.text import Button, ButtonRole, ask, plain_label

SIDES = ("Deck length", "Deck width", "Deck height")


class PalletForm(QWidget):
    def __init__(self, pallet: Pallet, display: Display, lines: int) -> None:
        super().__init__()
        self.given, self.name = pallet, QLineEdit(pallet.label, maxLength=limits.MAX_TEXT)
        self.sides = [
            LengthBox(label, display, side, 0.0001)
            for label, side in zip(SIDES, pallet.size, strict=True)
        ]
        self.weight = WeightBox("Own weight", display, pallet.weight)
        self.max_height = LengthBox("Max height, with the deck", display, pallet.max_height, 0.0001)
        self.max_weight = WeightBox("Max weight of the boxes", display, pallet.max_weight)
        boxes = (*self.sides, self.weight, self.max_height, self.max_weight)
        use = f"Used by {counted(lines, 'cargo line', 'cargo lines')}." if lines else "Not in use."
        rows = ((box.label, box) for box in boxes)
        form_layout(self, ("&Name", self.name), *rows, plain_label(use, quiet=True))

    def pallet(self) -> Pallet:
        """Raises `InputError` if the fields make no pallet."""
        name, most = self.name.text().strip(), self.max_height.ticks()
        length, width, height = (box.ticks() for box in self.sides)
        if not name:
            raise InputError("A type of pallet needs a name.")
        if not (length and width and height):
            raise InputError(f"{name}: the deck needs a length, a width and a height.")
        if most is not None and most <= height:
            raise InputError(
                f"{name}: the max height includes the deck, so it must be more than that."
            )
        return Pallet(
            self.given.id,
            (length, width, height),
            self.weight.kilograms() or Decimal(0),
            most,
            self.max_weight.kilograms(),
            self.given.name if name == self.given.label else name,
        )


class PalletTypesDialog(TypingDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Pallet types")
        self.session, self.forms, self._removed = session, list[PalletForm](), set[str]()
        self.list, self.pages = having(QListWidget(), accessibleName="Types"), QStackedWidget()
        self.pages.addWidget(
            plain_label("The job has no types of pallet yet. Add one.", quiet=True)
        )
        self.list.currentRowChanged.connect(self._show_current)
        self.add_menu, adder = QMenu(self), QPushButton("&Add", autoDefault=False)
        self.add_menu.aboutToShow.connect(self._offer_types)
        adder.setMenu(self.add_menu)
        self.remover = button("&Remove", self.remove)
        for pallet in session.job.pallets:
            self.add(pallet)
        self.list.setCurrentRow(0)
        self._show_current()
        types = row(column(self.list, row(adder, self.remover)), self.pages, grow=self.pages)
        note = plain_label(
            "Choose a line's type in the column Pallet of the cargo table.", quiet=True
        )
        self.setLayout(column(types, note, self.notice, self.buttons, grow=types, margin=10))
        self.list.setMaximumWidth(self.fontMetrics().averageCharWidth() * 30)
        self.resize(580, 360)

    def _show_current(self) -> None:
        self.pages.setCurrentIndex(self.list.currentRow() + 1)
        self.remover.setEnabled(self.list.currentRow() >= 0)

    def _offer_types(self) -> None:
        self.add_menu.clear()
        taken, has_room = {form.given.id for form in self.forms}, len(self.forms) < limits.MAX_TYPES
        for pallet in standard_pallets(self.session.job.unit):
            action = self.add_menu.addAction(pallet.label, partial(self.add, pallet))
            action.setEnabled(has_room and pallet.id not in taken)
        self.add_menu.addAction("Your own", self.add_own).setEnabled(has_room)

    def _users(self, key: str) -> list[str]:
        lines = () if key in self._removed else self.session.job.cargo
        return [line.mention for line in lines if line.pallet == key]

    def add(self, pallet: Pallet) -> None:
        form = PalletForm(pallet, self.session.stage.display, len(self._users(pallet.id)))
        self.forms.append(form)
        self.pages.addWidget(form)
        self.list.addItem(pallet.label)
        form.name.textChanged.connect(self.list.item(self.list.count() - 1).setText)
        self.list.setCurrentRow(self.list.count() - 1)

    def add_own(self) -> None:
        """It starts with a Euro pallet's figures."""
        taken = {form.given.id for form in self.forms} | self.session.job.pallets_by_id.keys()
        number = next(n for n in count(1) if f"OWN{n}" not in taken)
        euro = standard_pallets(self.session.job.unit)[0]
        self.add(replace(euro, id=f"OWN{number}", name=f"Own pallet {number}"))
        self.forms[-1].name.setFocus()
        self.forms[-1].name.selectAll()

    def remove(self) -> None:
        form = self.forms[at := self.list.currentRow()]
        if users := self._users(form.given.id):
            names = ", ".join(name[:40] for name in users[:5]) + (", …" if len(users) > 5 else "")
            question = (
                f"{isolated(form.name.text())} is used by "
                f"{counted(len(users), 'cargo line', 'cargo lines')}: "
                f"{names}. Without it, those boxes are loaded loose."
            )
            removing = "Remove, and load loose", ButtonRole.DestructiveRole
            if ask(self, "Remove the type", question, Button.Cancel, removing) != removing:
                return
        self._removed.add(form.given.id)
        self.pages.removeWidget(self.forms.pop(at))
        form.deleteLater()
        self.list.takeItem(at)
        self._show_current()

    def _pallet(self, at: int) -> Pallet:
        """One that cannot be taken is brought on show."""
        try:
            return self.forms[at].pallet()
        except InputError:
            self.list.setCurrentRow(at)
            raise

    def apply(self) -> bool:
        job, pallets = self.session.job, tuple(map(self._pallet, range(len(self.forms))))
        cargo = tuple(
            replace(line, pallet=None) if line.pallet in self._removed else line
            for line in job.cargo
        )
        job = replace(job, pallets=pallets, cargo=cargo)
        if not self.session.edit_job("edit pallet types", job):
            raise InputError("The types were not taken. The main window says why.")
        if reason := next(filter(None, (misfit(job, k) for k in range(len(cargo)))), None):
            self.session.refused.emit(reason)
        return True
