"""Sets up a sweep, and plots it as it runs."""

from pathlib import Path
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QProgressBar, QWidget

from engine.model import InputError
from engine.solvers.registry import get_solver
from engine.wording.summary import headline, verdict
from gui.dialogs.base import TypingDialog, ask_save_path
from gui.scene.colours import BROKEN, SOUND
from gui.state.searches.solving import Solving
from gui.state.searches.sweep import Knob, Sweep, knobs
from gui.widgets.keys import is_enter
from gui.widgets.layouts import button, column, form_layout, having, row
from gui.widgets.numbers import NumberBox
from gui.widgets.plots import AMBER, BLUE, Plot, goal_axis
from gui.widgets.refusals import take_typing
from gui.widgets.tables import LazyModel, Role, Table
from gui.widgets.text import plain_label
from gui.widgets.theme import light_colour

# For each verdict: the colour, shape and name of its points.
MARKS = {
    "green": (SOUND, "o", "every rule holds"),
    "amber": (AMBER, "t1", "needs attention"),
    "red": (BROKEN, "x", "breaks a rule"),
}


class SweepWindow(TypingDialog):
    def __init__(self, parent: QWidget, solving: Solving) -> None:
        super().__init__(parent, "Sweep a parameter", ok="")
        self.solving, self.session, self.sweep = solving, solving.session, Sweep(solving, self)
        self._knobs, self._running = list[Knob](), False
        self.about, self.knob = plain_label(quiet=True), QComboBox()
        self.first, self.last = NumberBox(0, 1, 4, label="From"), NumberBox(0, 1, 4, label="To")
        self.steps, self.seeds = NumberBox(2, 100, label="Values"), NumberBox(1, 100, label="Seeds")
        self.steps.show_number(6)
        self.seeds.show_number(3)
        self.start_button = button("&Start", self.start)
        self.start_button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.cancel_button, self.plot = button("S&top", solving.stop), Plot("Sweep")
        self.bar = having(QProgressBar(format="%v of %m runs"), accessibleName="Progress")
        model = LazyModel(("Value", "Seed", "Result"), self._cells, self._extra)
        empty = "Click a point, or a row here, to open its plan."
        self.table = Table(model, "Runs of the sweep", 2, empty)
        self.table.activated.connect(lambda index: self.open_point(index.row()))
        side = QWidget(maximumWidth=320)
        ranges = ((box.label, box) for box in (self.first, self.last, self.steps, self.seeds))
        controls = row(self.start_button, self.cancel_button)
        form_layout(side, self.about, ("Vary", self.knob), *ranges, controls, self.bar, self.table)
        self.export_button = button("&Export data…", self._export)
        body = row(side, self.plot, grow=self.plot)
        bottom = row(self.export_button, None, self.buttons)
        self.setLayout(column(self.notice, body, bottom, grow=body, margin=8))
        self.start_button.setDefault(True)
        self.resize(940, 560)
        self.knob.currentIndexChanged.connect(self._suggest)
        self.sweep.grew.connect(self._draw)
        solving.choices_changed.connect(self._list_knobs)
        solving.busy_changed.connect(self._enable)
        self.session.opened.connect(self.close)
        self._list_knobs()
        self._enable()
        self._draw()

    def _list_knobs(self) -> None:
        choices = self.solving.choices
        self.about.setText(
            f"Runs {choices.solver} on the open job, with the time and parameters set in the main window."
        )
        self._knobs = knobs(self.session.job, get_solver(choices.solver))
        labels = [knob.label for knob in self._knobs]
        if labels != [self.knob.itemText(k) for k in range(self.knob.count())]:
            self.knob.clear()
            self.knob.addItems(labels)

    def _suggest(self, index: int) -> None:
        knob = self._knobs[index]
        for box, value in zip((self.first, self.last), knob.suggested, strict=True):
            box.setDecimals(0 if knob.whole else 4)
            box.setRange(knob.least, knob.most)
            box.show_number(value)

    def _enable(self) -> None:
        self._running &= self.solving.busy
        self.start_button.setEnabled(not self.solving.busy)
        self.cancel_button.setEnabled(self._running)

    def start(self) -> None:
        if not take_typing():
            return
        self.notify("")
        self._list_knobs()
        knob = self._knobs[self.knob.currentIndex()]
        steps, seeds = round(self.steps.value()), round(self.seeds.value())
        try:
            self.sweep.start(knob, self.first.value(), self.last.value(), steps, seeds)
        except InputError as error:
            self.notice.say(str(error))
            return
        self._running = True
        self._enable()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """On a row, Enter has opened its plan, and must not start the sweep again."""
        if not (is_enter(event) and self.table.hasFocus() and self.sweep.points):
            super().keyPressEvent(event)

    def _cells(self, number: int) -> tuple[str, ...]:
        point = self.sweep.points[number]
        report = point.result.report
        text = headline(point.job, report, self.session.stage.display)
        if report.light != "green":
            text += f". {verdict(report)}"
        return f"{point.value:g}", str(point.seed), text

    def _extra(self, row: int, column: int, role: int) -> Any:
        light = self.sweep.points[row].result.report.light
        return light_colour(light) if role == Role.ForegroundRole else None

    def _draw(self) -> None:
        points, plot = self.sweep.points, self.plot
        self.bar.setMaximum(max(1, self.sweep.total))
        self.bar.setValue(len(points))
        self.bar.setTextVisible(self.sweep.total > 0)
        self.table.rows.reload(len(points))
        self.export_button.setEnabled(bool(points))
        plot.start(self.sweep.label or "The value that is varied", goal_axis(self.session.job))
        if not points:
            return
        values, mean, least, most = self.sweep.summary().T
        ends = (pg.PlotDataItem(values, end) for end in (least, most))
        plot.addItem(pg.FillBetweenItem(*ends, brush=(*BLUE, 50)))
        plot.line(values, mean, BLUE, "mean and range")
        self.dots = plot.dots([p.value for p in points], [p.figure for p in points], AMBER, size=11)
        marks = [MARKS[point.result.report.light] for point in points]
        self.dots.setBrush([pg.mkBrush(colour) for colour, _, _ in marks])
        self.dots.setSymbol([symbol for _, symbol, _ in marks])
        for colour, symbol, name in (mark for mark in MARKS.values() if mark in marks):
            plot.dots([], [], colour, name, 11, symbol)
        self.dots.sigClicked.connect(self._on_click)

    def _on_click(self, _: Any, spots: Any) -> None:
        self.open_point(spots[0].data())

    def open_point(self, number: int) -> None:
        """The point's job comes with its plan, as one step that can be undone."""
        point = self.sweep.points[number]
        self.table.follow(number)
        self.session.add_run(point.result, point.job, adopt_job=True)

    def _export(self) -> None:
        if path := ask_save_path(self, "Export the sweep", Path("sweep.csv"), "CSV table"):
            try:
                self.sweep.export(path)
            except InputError as error:
                self.notice.say(str(error))

    def done(self, result: int) -> None:
        if self._running:
            self.solving.finish_now()
        super().done(result)
