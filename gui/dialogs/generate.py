"""Generates any BR instance, plain or as a delivery round."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from engine.benchmarks.generators import BOX_TYPES, NO_GRAVITY, br_job, delivery_job, spread_job
from engine.checks.report import counted
from engine.model import Job
from gui.dialogs.base import TypingDialog
from gui.widgets.job_form import form_layout
from gui.widgets.layouts import having
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label

KINDS = (
    "One stop, full support",
    "One stop, no support rule",
    "Home delivery: one box a stop",
    "Spread over several stops",
)
DENSE, HOME_DELIVERY, SPREAD = 1, 2, 3


class GenerateDialog(TypingDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Generate a BR instance", "Generate")
        self.group, self.kind = QComboBox(), QComboBox()
        self.group.addItems(
            [
                f"BR{k}: {counted(types, 'type', 'types')} of box"
                for k, types in enumerate(BOX_TYPES)
            ]
        )
        self.group.setCurrentIndex(7)
        self.kind.addItems(KINDS)
        self.problem = NumberBox(1, 10_000, label="Problem")
        self.stops = NumberBox(2, 100, label="Stops")
        self.stops.show_number(10)
        self.strict, self.side_door = (
            having(QCheckBox("Strict order"), checked=True),
            QCheckBox("A door on the right side too"),
        )
        form = form_layout(self)
        form.addRow(
            plain_label(
                "Bischoff and Ratcliff's container problems. Numbers 1 to 100 are the published ones.",
                quiet=True,
            )
        )
        for label, field in (
            ("Class", self.group),
            ("Problem", self.problem),
            ("As", self.kind),
            ("Stops", self.stops),
            ("", self.strict),
            ("", self.side_door),
        ):
            form.addRow(label, field)
        form.addRow(self.notice)
        form.addRow(self.buttons)
        self.kind.currentIndexChanged.connect(self._enable)
        self._enable(0)

    def _enable(self, kind: int) -> None:
        self.stops.setEnabled(kind == SPREAD)
        for box in (self.strict, self.side_door):
            box.setEnabled(kind >= HOME_DELIVERY)

    def job(self) -> Job:
        group, problem, kind = (
            self.group.currentIndex(),
            round(self.problem.value()),
            self.kind.currentIndex(),
        )
        side_door, strict = self.side_door.isChecked(), self.strict.isChecked()
        if kind == SPREAD:
            return spread_job(
                group, problem, round(self.stops.value()), "strict" if strict else "any", side_door
            )
        if kind == HOME_DELIVERY:
            return delivery_job(group, problem, "strict" if strict else "any", side_door)
        return (
            replace(br_job(group, problem), rules=NO_GRAVITY)
            if kind == DENSE
            else br_job(group, problem)
        )
