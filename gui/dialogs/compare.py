"""Two runs side by side, with one camera and one playback, over the table of all runs."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QWidget

from engine.model import Plan
from engine.wording.summary import mix_text
from gui.dialogs.base import Dialog
from gui.panels.solver.runs import RunsTable, result_text, run_title
from gui.panels.view.playback_bar import PlaybackBar
from gui.panels.view.vehicle_strip import VehicleStrip
from gui.panels.view.viewport import LAG_MILLISECONDS, Viewport
from gui.state.backstage import is_large
from gui.state.document.session import Run, Session
from gui.state.view.camera import VIEWS
from gui.state.view.stage import Stage
from gui.widgets.actions import PLAYBACK, make_actions, playback_handlers
from gui.widgets.layouts import action_button, button, column, having, row
from gui.widgets.text import plain_label
from gui.widgets.verdict import Verdict


class Side(QWidget):
    def __init__(self, session: Session, run: Run | None) -> None:
        super().__init__()
        self.session, self.run = session, run
        self.stage = Stage(session.job, parent=self)
        self.stage.options, self.stage.camera = session.stage.options, session.stage.camera
        self.view, self.figures, self.verdict = Viewport(self.stage), plain_label(), Verdict()
        self.view.hint = lambda: "" if self.run else "Solve twice, or press Run all solvers."
        self.choice = having(QComboBox(), accessibleName="Run to show", minimumWidth=150)
        self.strip = VehicleStrip(self.stage)
        self.choice.activated.connect(self._choose)
        self.setLayout(
            column(
                row(self.choice, self.figures, grow=self.figures),
                self.verdict,
                self.strip,
                self.view,
                grow=self.view,
            )
        )
        for signal in (self.stage.changed, self.stage.behind_changed):
            signal.connect(self._show_figures)
        session.changed.connect(self.refresh)
        self.refresh()

    def _choose(self, number: int) -> None:
        self.run = self.session.work.runs[number]
        self.refresh()

    def refresh(self) -> None:
        runs = self.session.work.runs
        if self.run not in runs:  # an edit leaves a run in its place in the list
            place = self.choice.currentIndex() if self.choice.count() == len(runs) else -1
            self.run = runs[place] if runs else None
        self.choice.clear()
        self.choice.addItems([run_title(number, run) for number, run in enumerate(runs)])
        run = self.run or Run(Plan())
        self.choice.setCurrentIndex(runs.index(run) if self.run else -1)
        self.stage.show_soon(self.session.judging(run), slow=is_large(run.plan))

    def _show_figures(self) -> None:
        job, plan, report = self.stage.job, self.stage.plan, self.stage.report
        facts = (
            f"{result_text(self.stage, report)}, {report.boxes:,} boxes, "
            f"{report.unloading_cost:,} to move"
        )
        facts += f"\n{mix_text(job, plan)[:120]}" if job.goal == "cost" else ""
        self.figures.setText(facts * bool(self.run))
        self.verdict.follow(self.stage)
        self.verdict.setVisible(bool(self.run))


class CompareWindow(Dialog):
    def __init__(
        self, parent: QWidget, session: Session, chosen: list[Run], run_all: QAction
    ) -> None:
        super().__init__(parent, "Compare runs", ok="")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        runs = [*dict.fromkeys([*chosen, *reversed(session.work.runs)])][:2]
        runs.sort(key=session.work.runs.index)
        self.sides = [
            Side(session, runs[min(k, len(runs) - 1)] if runs else None) for k in range(2)
        ]
        # The controls drive a stage of their own, which shows the longer of the two loads.
        # It counts only boxes, as each side has its own devices.
        self.lead = Stage(session.job, parent=self)
        self.lead.playback.pace, self.lead.plays_securing = "box", False
        for side in self.sides:
            side.stage.camera_changed.connect(partial(self._link_cameras, side.stage))
            side.stage.changed.connect(self._choose_lead)
        self.lead.playback.stepped.connect(partial(self._link_playback, True))
        self.lead.playback.slid.connect(partial(self._link_playback, False))
        self.commands = make_actions(self, PLAYBACK, playback_handlers(self.lead))
        self.addActions(list(self.commands.values()))
        self.table = RunsTable(session)
        self.table.setMaximumHeight(150)
        views = (
            button(name.capitalize(), partial(self.sides[0].stage.look, camera))
            for name, camera in VIEWS.items()
        )
        pair, self.bar = row(*self.sides), PlaybackBar(self.lead, self.commands)
        bottom = row(action_button(run_all, with_text=True), None, self.buttons)
        self.setLayout(
            column(
                pair, row(self.bar, *views, grow=self.bar), self.table, bottom, grow=pair, margin=8
            )
        )
        self.resize(parent.size() * 0.96)
        self._choose_lead()

    def show_soon(self) -> None:
        """Making it is slow, and so is showing it. While plans are judged, each takes a turn."""
        if any(side.stage.is_behind for side in self.sides):
            QTimer.singleShot(LAG_MILLISECONDS, self, self.show)
        else:
            self.show()

    def _link_cameras(self, moved: Stage) -> None:
        for side in self.sides:
            side.stage.look(moved.camera)

    def _choose_lead(self) -> None:
        longer = max((side.stage for side in self.sides), key=lambda stage: stage.stowage.count)
        self.lead.show(longer.job, longer.plan, longer.report, ready=longer.ready)
        lead = self.lead.playback
        moments = (
            (side.stage.playback, min(lead.position, side.stage.stowage.count))
            for side in self.sides
        )
        if any((own.mode, own.position) != (lead.mode, position) for own, position in moments):
            self._link_playback(True)

    def _link_playback(self, stepped: bool) -> None:
        lead = self.lead.playback
        for side in self.sides:
            own = side.stage.playback
            own.mode, own.position = lead.mode, min(lead.position, own.count)
            own.pace, own.stride = lead.pace, lead.stride
            own.phase = lead.phase if lead.position <= own.count else 1.0
            (own.stepped if stepped else own.slid).emit()

    def done(self, result: int) -> None:
        self.lead.playback.seek(0)
        for side in self.sides:
            side.session.changed.disconnect(side.refresh)
            side.stage.close()
            side.view.close()
        super().done(result)
