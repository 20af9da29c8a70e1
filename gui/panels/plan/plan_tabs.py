"""The lists that go with the plan on stage: its steps, what is left, what is broken, its weight."""

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QHeaderView, QTabWidget, QWidget

from engine.wording.marks import Mark, mark_of
from engine.wording.reasons import lacks_room
from gui.panels.plan.findings import FindingsPage
from gui.panels.plan.steps import Steps
from gui.panels.plan.weights import Weights
from gui.state.by_hand.hand import Hand
from gui.state.view.stage import Stage
from gui.widgets.layouts import button, column
from gui.widgets.tables import LazyModel
from gui.widgets.wrapping_table import WrappingTable


class LeftBehind(QWidget):
    def __init__(self, stage: Stage, hand: Hand) -> None:
        super().__init__()
        self.stage, self.hand = stage, hand
        model = LazyModel(("Box", "Left", "Why"), self._cells)
        self.table = WrappingTable(model, "Left behind", 2, "Nothing is left behind.")
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        self.table.setColumnWidth(0, 11 * self.fontMetrics().averageCharWidth())
        self.put_in = button("Put one in", self._put_in)
        self.setLayout(column(self.table, self.put_in, margin=4))
        self.table.doubleClicked.connect(self._put_in_by_name)
        self.table.opened.connect(self._put_in)
        stage.changed.connect(self.refresh)
        self.refresh()

    def _cells(self, row: int) -> tuple[str, ...]:
        cargo, quantity, reason = self.stage.report.left_behind[row]
        line = self.stage.job.cargo_by_id[cargo]
        return (
            f"{line.mention}, stop {line.stop}" if len(self.stage.job.stops) > 1 else line.mention,
            f"{quantity:,}",
            (lacks_room(reason) and self._why_untried()) or reason,
        )

    def _why_untried(self) -> str:
        """Only a solver that has looked for room in this very job can say that there is none."""
        plan = self.stage.plan
        if not self.stage.planned:
            return "not planned yet"
        return "" if plan.solver and mark_of(plan) is not Mark.EDITED else "not loaded"

    def refresh(self) -> None:
        self.table.reload(len(self.stage.report.left_behind))
        self.put_in.setEnabled(bool(self.stage.report.left_behind))

    def _put_in_by_name(self, index: QModelIndex) -> None:
        """`opened` leaves out a double click in the first column."""
        if not index.column():
            self._put_in()

    def _put_in(self) -> None:
        if left := self.stage.report.left_behind:
            self.hand.put_in(left[min(self.table.selected_rows(), default=0)].cargo)


class PlanTabs(QTabWidget):
    def __init__(self, stage: Stage, hand: Hand) -> None:
        super().__init__(documentMode=True, usesScrollButtons=False)
        self.stage = stage
        self.steps, self.left_behind = Steps(stage), LeftBehind(stage, hand)
        self.findings_page, self.weights = FindingsPage(hand.session), Weights(stage)
        self.findings = self.findings_page.table
        self.addTab(self.steps, "Steps")
        self.addTab(self.left_behind, "Left")
        self.addTab(self.findings_page, "Rules")
        self.addTab(self.weights, "Weight")
        self.setTabToolTip(2, "What breaks a rule, and advice")
        self.setTabToolTip(1, "Boxes left behind, and why")
        stage.changed.connect(self._count)
        self._count()

    def _count(self) -> None:
        left = sum(line.quantity for line in self.stage.report.left_behind)
        found = self.findings.rows.rowCount()
        for tab, title, count in ((1, "Left", left), (2, "Rules", found)):
            self.setTabText(tab, f"{title} {count if count < 100 else '99+'}" if count else title)

    def start_search(self) -> None:
        self.setCurrentWidget(self.steps)
        self.steps.search.setFocus()
        self.steps.search.selectAll()
