"""Every run of the open job in one table, beside the plot of its search."""

from collections.abc import Sequence
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

from PySide6.QtGui import QAction, QColor, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QWidget

from engine.checks import Report
from engine.checks.report import counted
from engine.wording.summary import concerns, headline, mix_text
from gui.scene.colours import LIGHTS
from gui.state.backstage import Backstage, is_large
from gui.state.document.run_differences import differences
from gui.state.document.session import Run, Session
from gui.state.phrasing import listed
from gui.state.searches.solving import Solving
from gui.state.view.stage import Stage
from gui.widgets.keys import is_delete
from gui.widgets.layouts import action_button, holding, row, small_button
from gui.widgets.tables import LazyModel, Role, Table
from gui.widgets.theme import light_colour

HEADINGS = ("Run", "Result", "Boxes", "To move", "Verdict", "Time", "What differs")
VERDICT, DIFFERS = 4, 6


def run_title(number: int, run: Run) -> str:
    return f"{number + 1}. {run.plan.solver or 'by hand'}"


def result_text(stage: Stage, report: Report) -> str:
    """The goal's figure, with the fill and the pallets where it does not tell them."""
    return listed(
        headline(stage.job, report, stage.display),
        f"{report.fill:.1f} %" if stage.job.goal in ("length", "vehicles", "cost") else "",
        counted(report.pallets, "pallet", "pallets") if report.pallets else "",
    )


class RunsTable(Table):
    """Each run is judged by the job as it is now. That is done a run at a time, in a thread."""

    def __init__(self, session: Session) -> None:
        self.session, self._differences = session, list[str]()
        empty = "Each solve is kept here, to go back to and to compare."
        super().__init__(LazyModel(HEADINGS, self._cells, self._extra), "Runs", DIFFERS, empty)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self._judge = Backstage(self)
        session.changed.connect(self.refresh)

    def _cells(self, row: int) -> list[str]:
        run, stage = self.session.work.runs[row], self.session.stage
        job = self.session.job
        report, figures = self.session.known_report(run), ["…"] * 4
        if report:
            counts = f"{report.boxes:,}", f"{report.unloading_cost:,}"
            figures = [result_text(stage, report), *counts, _short_verdict(report)]
        time = "" if run.plan.seconds is None else f"{run.plan.seconds:.1f} s"
        mix = mix_text(job, run.listed) if report and job.goal == "cost" else ""
        differs = "; ".join(filter(None, (mix, self._differences[row])))
        return [run_title(row, run), *figures, time, differs]

    def _extra(self, row: int, column: int, role: int) -> Any:
        report = self.session.known_report(self.session.work.runs[row])
        if report and role == Role.DecorationRole and column == VERDICT:
            return QColor(*LIGHTS[report.light])
        if report and role == Role.ForegroundRole and (column == VERDICT or not report.ok):
            return light_colour(report.light)
        return None

    def refresh(self) -> None:
        self._judge.cancel()
        if self.isVisible():
            work = self.session.work
            self._differences = differences(work.runs)
            self._reload()
            self._judge_all()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _reload(self, _: object = None) -> None:
        self.rows.reload(len(self._differences))

    def _judge_all(self) -> None:
        session = self.session
        for run in session.work.runs:
            if not session.known_report(run):
                self._judge.run(
                    partial(session.report, run, session.job), self._reload, self._reload
                )


def _short_verdict(report: Report) -> str:
    reasons = [f"breaks {rule.label}" for rule in report.broken] or concerns(report)
    if not reasons:
        return "every rule holds"
    return f"{reasons[0]} (+{len(reasons) - 1})" if len(reasons) > 1 else reasons[0]


class Runs(QWidget):
    """`buttons` are for the window to place beside its tab."""

    def __init__(self, session: Session, solving: Solving, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.session, self.solving, self.table = session, solving, RunsTable(session)
        self.plot: QWidget | None = None
        self._importing = Backstage(self)
        self.table.picked.connect(self._show)
        remove = small_button("Remove", "Remove the selected runs (Del)", self._remove)
        shared = (action_button(action, with_text=True) for action in actions)
        self.buttons = holding(row(remove, *shared, margin=1))
        self._row = row()
        self._row.addWidget(self.table, 5)
        self.setLayout(self._row)
        session.changed.connect(self._follow)

    def chosen(self) -> list[Run]:
        """None while the table is out of sight, as it then does not follow the runs."""
        rows = self.table.selected_rows() if self.isVisible() else []
        return [self.session.work.runs[row] for row in rows]

    def _show(self, row: int) -> None:
        self.session.show_run(self.session.work.runs[row])

    def _remove(self) -> None:
        if doomed := self.chosen():
            self.session.remove_runs(doomed)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self._remove() if is_delete(event) else super().keyPressEvent(event)

    def _follow(self) -> None:
        work = self.session.work
        if self.isVisible():
            self.table.follow(work.runs.index(work.current) if work.current else None)

    def _add_plot(self, module: ModuleType) -> None:
        self.plot = plot = module.SearchPlot(self.session, self.solving)
        self._row.addWidget(plot, 4)

    def showEvent(self, event: QShowEvent) -> None:
        if self.plot is None and not self._importing.busy:
            module = partial(import_module, "gui.panels.solver.search_plot")
            self._importing.run(module, self._add_plot, slow=is_large(self.session.stage.plan))
        self.table.refresh()
        self._follow()
