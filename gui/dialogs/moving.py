"""Asks to which vehicle a box or a stop is to go."""

from functools import partial

from PySide6.QtWidgets import QWidget

from engine.checks import BoxRef
from engine.model import Load, Plan
from engine.wording.summary import price_text
from gui.dialogs.base import Dialog
from gui.panels.notices import Notice
from gui.panels.view.vehicle_strip import load_figures, load_title
from gui.state.backstage import Backstage, is_large
from gui.state.by_hand.transfer import boxes_of_stop, transferred
from gui.state.document.fleet import spare_types, type_name
from gui.state.document.session import Session
from gui.state.view.shown_part import has_same_boxes
from gui.widgets.layouts import column
from gui.widgets.tables import LazyModel, Table
from gui.widgets.text import plain_label

FEW_MOVED = 50


class MoveDialog(Dialog):
    """Where there is no room it says so, and stays open for another choice."""

    def __init__(self, parent: QWidget, session: Session, ref: BoxRef, whole_stop: bool) -> None:
        super().__init__(parent, "Move to another vehicle", "Move")
        self.session, stage = session, session.stage
        job, self._plan, line = stage.job, stage.plan, stage.stowage.cargo[ref.step]
        self._undo_text = "move stop" if whole_stop else "move box"
        self.refs = (boxes_of_stop(job, stage.plan, line.stop) if whole_stop else []) or [ref]
        sources = {own.load for own in self.refs}
        self.targets: list[int | Load] = [
            *(k for k in range(len(stage.plan.loads)) if {k} != sources),
            *(Load(vehicle=number) for number in spare_types(job, stage.plan)),
        ]
        self.notice, self._search = Notice(closable=False), Backstage(self)
        model = LazyModel(("Vehicle", "Full", "Weight", "Price"), self._cells)
        empty = "The job has no other vehicle. Add one in the Vehicle tab."
        self.table = Table(model, "Vehicles", 0, empty)
        self.table.rows.reload(len(self.targets))
        self.table.follow(0 if self.targets else None)
        self.table.doubleClicked.connect(self.accept)
        self.ok.setEnabled(bool(self.targets))
        what = f"all of {job.stop_label(line.stop)}" if whole_stop else line.mention
        question = plain_label(f"Move {what[:200]} to:")
        self.setLayout(column(question, self.table, self.notice, self.buttons, margin=10))
        self.resize(30 * self.fontMetrics().height(), 18 * self.fontMetrics().height())
        self.table.setFocus()
        stage.changed.connect(self._follow)

    def _follow(self) -> None:
        """A solve that is under way may replace the plan that the choices are about."""
        if not has_same_boxes(self.session.stage.plan, self._plan) and self.isVisible():
            self.reject()

    def _cells(self, row: int) -> list[str]:
        stage, target = self.session.stage, self.targets[row]
        if isinstance(target, int):
            return [load_title(stage, target), *load_figures(stage, target)]
        price = stage.job.vehicle_types[target.vehicle].cost
        name = type_name(stage.job, target.vehicle)
        return [f"New: {name}", "", "", price_text(price) if price else ""]

    def accept(self) -> None:
        if (rows := self.table.selected_rows()) and not self._search.busy:
            job, plan, target = self.session.job, self._plan, self.targets[rows[0]]
            self.notice.say("Looking for room…")
            self._search.run(
                partial(transferred, job, plan, self.refs, target),
                lambda edit: self._take(target, *edit),
                lambda error: self.notice.say(str(error)),
                is_large(plan) or len(self.refs) > FEW_MOVED,
            )

    def _take(self, target: int | Load, plan: Plan, ref: BoxRef) -> None:
        super().accept()
        self.session.move_boxes(self._undo_text, plan, ref)
        before = self._plan.loads[target].boxes if isinstance(target, int) else ()
        if not set(before) <= set(plan.loads[ref.load].boxes):
            self.session.remarked.emit(
                f"Vehicle {ref.load + 1} was stowed afresh, as its free places broke a rule."
            )

    def done(self, result: int) -> None:
        self._search.cancel()
        super().done(result)
