"""What breaks a rule, and then the advice."""

from typing import Any

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from engine.checks import Finding
from engine.checks.securing.remedy import with_rule_on
from gui.panels.job.rules_panel import SWITCHES
from gui.scene.colours import ATTENTION, BROKEN
from gui.state.document.session import Session
from gui.state.view.shown_part import device_of
from gui.state.view.stage import Stage
from gui.widgets.layouts import button, column
from gui.widgets.tables import LazyModel, Role
from gui.widgets.wrapping_table import WrappingTable


class Findings(WrappingTable):
    """Picking one selects the device or the boxes that it names."""

    def __init__(self, stage: Stage) -> None:
        self.stage, self.listed = stage, tuple[Finding, ...]()
        super().__init__(
            LazyModel(("Finding",), self._cells, self._extra), "Findings and advice", 0
        )
        self.horizontalHeader().hide()
        self.picked.connect(self._pick)
        self.clicked.connect(lambda index: self._pick(index.row()))
        stage.changed.connect(self.refresh)
        self.refresh()

    def is_advice(self, row: int) -> bool:
        return row >= len(self.stage.report.findings)

    def _cells(self, row: int) -> tuple[str]:
        return (("Advice: " if self.is_advice(row) else "") + self.listed[row].message,)

    def _extra(self, row: int, column: int, role: int) -> Any:
        if role != Role.DecorationRole:
            return None
        return QColor(*(ATTENTION if self.is_advice(row) else BROKEN))

    def _pick(self, row: int) -> None:
        if device := device_of(self.listed[row]):
            self.stage.select_device(device)
        else:
            self.stage.select_boxes(self.listed[row].boxes)

    def refresh(self) -> None:
        report, planned = self.stage.report, self.stage.planned
        self.listed = (*report.findings, *report.advice) if planned else ()
        self.empty = "There are no findings." if planned else "There is no plan to judge yet."
        self.reload(len(self.listed))
        self.viewport().update()


class FindingsPage(QWidget):
    """Its button turns on the rule behind the chosen advice."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.table = session, Findings(session.stage)
        self.turn_on = button("", self._turn_on)
        self.turn_on.setToolTip("Make this advice a rule of the job. Then solve again to meet it.")
        self.setLayout(column(self.table, self.turn_on, margin=4))
        self.table.selectionModel().selectionChanged.connect(self._offer)
        session.stage.changed.connect(self._offer)
        self._offer()

    def _advice(self) -> Finding | None:
        table = self.table
        rows = table.selected_rows()
        advice = (table.listed[k] for k in rows if table.is_advice(k) and k < len(table.listed))
        return first if (first := next(advice, None)) and first.rule in SWITCHES else None

    def _offer(self) -> None:
        if advice := self._advice():
            self.turn_on.setText(f"Turn on “{SWITCHES[advice.rule]}”")
        self.turn_on.setVisible(advice is not None)

    def _turn_on(self) -> None:
        if advice := self._advice():
            self.session.edit_job("turn on a rule", with_rule_on(self.session.job, advice.rule))
