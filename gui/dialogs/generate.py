"""Generates any BR instance, plain or as a delivery round."""

from dataclasses import replace
from typing import Literal

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from engine.benchmarks.generators import BOX_TYPES, NO_GRAVITY, br_job, delivery_job, spread_job
from engine.checks.report import counted
from engine.model import Job
from gui.dialogs.base import TypingDialog
from gui.widgets.layouts import form_layout, having
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label

KINDS = (
    "One stop, full support",
    "One stop, no support rule",
    "Home delivery: one box a stop",
    "Spread over several stops",
)
DENSE, HOME_DELIVERY, SPREAD = 1, 2, 3
ABOUT = "Bischoff and Ratcliff's container problems. Numbers 1 to 100 are the published ones."


class GenerateDialog(TypingDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Generate a BR instance", "Generate")
        self.group, self.kind = QComboBox(), QComboBox()
        for number, types in enumerate(BOX_TYPES):
            self.group.addItem(f"BR{number}: {counted(types, 'type', 'types')} of box")
        self.group.setCurrentIndex(7)
        self.kind.addItems(KINDS)
        self.problem = NumberBox(1, 10_000, label="Problem")
        self.stops = NumberBox(2, 100, label="Stops")
        self.stops.show_number(10)
        self.strict = having(QCheckBox("Strict order"), checked=True)
        self.side_door = QCheckBox("A door on the right side too")
        form_layout(
            self,
            plain_label(ABOUT, quiet=True),
            ("Class", self.group),
            ("Problem", self.problem),
            ("As", self.kind),
            ("Stops", self.stops),
            ("", self.strict),
            ("", self.side_door),
            self.notice,
            self.buttons,
        )
        self.kind.currentIndexChanged.connect(self._enable)
        self._enable(0)

    def _enable(self, kind: int) -> None:
        self.stops.setEnabled(kind == SPREAD)
        for box in (self.strict, self.side_door):
            box.setEnabled(kind >= HOME_DELIVERY)

    def job(self) -> Job:
        group, problem = self.group.currentIndex(), round(self.problem.value())
        kind, side_door = self.kind.currentIndex(), self.side_door.isChecked()
        order: Literal["strict", "any"] = "strict" if self.strict.isChecked() else "any"
        if kind == SPREAD:
            return spread_job(group, problem, round(self.stops.value()), order, side_door)
        if kind == HOME_DELIVERY:
            return delivery_job(group, problem, order, side_door)
        job = br_job(group, problem)
        return replace(job, rules=NO_GRAVITY) if kind == DENSE else job
