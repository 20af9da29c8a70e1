"""The small popup in which a cell of the column Stacking is edited."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QRadioButton,
    QWidget,
)

from engine.model import Cargo, limits
from engine.model.display import Display
from gui.panels.cargo.cargo_words import Change
from gui.panels.notices import Notice
from gui.widgets.amounts import typed_kilograms
from gui.widgets.layouts import column, having
from gui.widgets.numbers import NumberBox
from gui.widgets.refusals import take_typing
from gui.widgets.text import plain_label

ON_TOP = ANYTHING, ITS_LIKE, NOTHING = "&Anything on top", "Only its &like", "&Nothing on top"
NO_LIMIT, VARIES = "no limit", "varies"
Buttons = QDialogButtonBox.StandardButton


def _on_top(line: Cargo) -> str:
    return NOTHING if line.max_load == 0 else ITS_LIKE if line.like_on_top else ANYTHING


class StackingEditor(QDialog):
    """What the user leaves alone stays as each line has it. `chosen` gives a change for each line."""

    chosen = Signal(list)

    def __init__(self, parent: QWidget, lines: Sequence[Cargo], display: Display) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAccessibleName("Stacking")
        self._lines, self._display, self._touched = lines, display, set[QWidget]()
        self.on_top = {words: QRadioButton(words) for words in ON_TOP}
        loads = {line.max_load or None for line in lines}
        self.weight = self._number("Weight on top", 0, limits.MAX_WEIGHT, 3, len(loads) > 1)
        load = loads.pop() if len(loads) == 1 else None
        self.weight.show_number(load and float(display.weight_number(load)), display.weight_unit)
        layers = {line.max_layers for line in lines}
        self.layers = self._number("Layers", 1, limits.MAX_BOXES, 0, len(layers) > 1)
        self.layers.show_number(layers.pop() if len(layers) == 1 else None)
        self.weight.usual, self.layers.usual = 50, 2
        self.floor = QCheckBox("&Floor only")
        self._show_choices()
        self.notice = Notice(closable=False)
        self._lay_out()

    def _number(self, label: str, least: int, most: int, decimals: int, varies: bool) -> NumberBox:
        box = NumberBox(least, most, decimals, absent=VARIES if varies else NO_LIMIT, label=label)
        box.edited.connect(partial(self._set_for_all, box))
        box.lineEdit().textEdited.connect(partial(self._on_typing, box))
        return box

    def _set_for_all(self, box: NumberBox, *_: object) -> None:
        self._touched.add(box)
        if box.specialValueText() == VARIES:
            box.set_absent(NO_LIMIT)

    def _on_typing(self, box: NumberBox, text: str) -> None:
        """Emptying a field that says "varies" lifts the limit, though its value stays the same."""
        if box.specialValueText() == VARIES and not text.removesuffix(box.suffix()).strip():
            self._set_for_all(box)
            box.selectAll()

    def _show_choices(self) -> None:
        kinds, floors = set(map(_on_top, self._lines)), {line.floor_only for line in self._lines}
        for words, choice in self.on_top.items():
            choice.toggled.connect(self._offer_limits)
            choice.setChecked(kinds == {words})
            choice.toggled.connect(partial(self._touch, choice))
            choice.clicked.connect(partial(self._touch, choice))
        self.floor.setChecked(floors == {True})
        if len(floors) > 1:
            self.floor.setCheckState(Qt.CheckState.PartiallyChecked)

    def _touch(self, widget: QWidget, *_: object) -> None:
        self._touched.add(widget)

    def _offer_limits(self) -> None:
        self.weight.setEnabled(not self.on_top[NOTHING].isChecked())

    def _lay_out(self) -> None:
        buttons, form = QDialogButtonBox(Buttons.Ok | Buttons.Cancel), QFormLayout()
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        # A click on OK must find the typing still unfinished.
        buttons.button(Buttons.Ok).setFocusPolicy(Qt.FocusPolicy.TabFocus)
        form.addRow("&Weight on top, up to", self.weight)
        form.addRow("La&yers, at most", self.layers)
        frame, choices = having(QFrame(), frameShape=QFrame.Shape.StyledPanel), self.on_top.values()
        parts = column(*choices, form, self.floor, self.notice, buttons, margin=8)
        if (count := len(self._lines)) > 1:
            parts.insertWidget(0, plain_label(f"For the {count:,} selected lines", quiet=True))
        frame.setLayout(parts)
        self.setLayout(column(frame))
        next((c for c in choices if c.isChecked()), self.on_top[ANYTHING]).setFocus()

    def notify(self, text: str) -> None:
        self.notice.say(text)
        self.adjustSize()

    def _change(self, line: Cargo) -> Change:
        change: dict[str, Any] = {}
        if self.weight in self._touched:
            number = self.weight.typed_number()
            if number is not None:
                change["max_load"] = typed_kilograms(number, self._display)
            elif line.max_load:
                change["max_load"] = None
        if self.on_top[NOTHING].isChecked():
            change["max_load"] = Decimal(0)
        if not self._touched.isdisjoint(self.on_top.values()):
            change["like_on_top"] = self.on_top[ITS_LIKE].isChecked()
            if line.max_load == 0:
                change.setdefault("max_load", None)
        if self.layers in self._touched:
            change["max_layers"] = self.layers.typed_number()
        if self.floor.checkState() != Qt.CheckState.PartiallyChecked:
            change["floor_only"] = self.floor.isChecked()
        return change

    def accept(self) -> None:
        if take_typing():
            self.chosen.emit([self._change(line) for line in self._lines])
            super().accept()
