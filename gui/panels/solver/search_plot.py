"""The plot of a search, from the samples that the solver sent while it ran."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QEvent, QPointF
from PySide6.QtWidgets import QComboBox, QWidget

from engine.solvers.context import Sample
from engine.wording.phrases import Kind
from engine.wording.solvers import Series
from gui.state.document.session import Session
from gui.state.searches.solving import Solving
from gui.widgets.layouts import column, having, row
from gui.widgets.plots import AMBER, BLUE, GREY, Plot, goal_axis
from gui.widgets.text import OneLine

OVER_TIME, GRID = "Best so far", "(r, s) subproblems"


class SearchPlot(QWidget):
    def __init__(self, session: Session, solving: Solving) -> None:
        super().__init__()
        having(self, minimumWidth=330)
        self.session, self.solving = session, solving
        self.series: dict[tuple[Kind, int | None], list[Sample]] = {}  # by kind and wall
        self.plot, self.note = Plot("Search"), OneLine()
        self.choice = having(
            QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents),
            accessibleName="What to plot",
        )
        self.setLayout(
            column(row(self.choice, self.note, grow=self.note), self.plot, grow=self.plot)
        )
        self.choice.activated.connect(self._draw)
        self.plot.scene().sigMouseMoved.connect(self._point_at)
        for signal in (session.changed, solving.sampled):
            signal.connect(self.refresh)
        self._display = session.stage.display
        session.stage.changed.connect(self._follow_units)
        self.refresh()

    def _follow_units(self) -> None:
        if self._display != self.session.stage.display:
            self._display = self.session.stage.display
            self._draw()

    def _samples(self) -> Sequence[Sample]:
        task, run = self.solving.task, self.session.work.current
        kept = run.samples if run else ()
        if task and task.live and task.samples and kept[:1] != tuple(task.samples[:1]):
            return task.samples
        return kept

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.choice.count():
            self._draw()

    def refresh(self) -> None:
        self.series = defaultdict(list)
        for sample in self._samples():
            self.series[sample.series.kind, sample.series.figures.get("wall")].append(sample)
        has_cells = any(kind in (Series.CELL_SOLVED, Series.CELL_PRUNED) for kind, _ in self.series)
        views: dict[str, int | None] = {GRID: None} if has_cells else {}
        views |= {f"Wall {wall}: tabu search": wall for _, wall in self.series if wall}
        views[OVER_TIME] = None
        if list(views) != [self.choice.itemText(k) for k in range(self.choice.count())]:
            self.choice.clear()
            for title, wall in views.items():
                self.choice.addItem(title, wall)
        self._draw()

    def _shown(self, kind: Series) -> list[Sample]:
        """The samples of this kind, of the chosen wall if there is one."""
        return self.series.get((kind, self.choice.currentData()), [])

    def _points(self, kind: Series) -> tuple[list[float], list[float]]:
        return [s.x for s in self._shown(kind)], [s.y for s in self._shown(kind)]

    def _draw(self) -> None:
        plot, view = self.plot, self.choice.currentText()
        self.note.say("")
        if view == GRID:
            plot.start("r = x − y + z", "s = x − z")
            plot.dots(*self._points(Series.CELL_PRUNED), (*GREY, 150), "pruned", 4, "s")
            plot.dots(*self._points(Series.CELL_SOLVED), BLUE, "solved", 5, "s")
        elif view != OVER_TIME:
            plot.start("Iteration", "Wall fill %")
            plot.line(*self._points(Series.WALL_CURRENT), BLUE, "current")
            plot.line(*self._points(Series.WALL_BEST), AMBER, "best")
            self.note.say(self._shown(Series.WALL_CURRENT)[-1].text)
        else:
            plot.start("Seconds", goal_axis(self.session.job))
            end = max(self._points(Series.BEST)[0] + self._points(Series.BOUND)[0], default=0)
            for kind, colour, name in ((Series.BEST, BLUE, "best"), (Series.BOUND, AMBER, "bound")):
                xs, ys = self._points(kind)
                if xs:
                    plot.line(np.repeat([*xs, end], 2)[1:-1], np.repeat(ys, 2), colour, name)
            plot.dots(*self._points(Series.BEST), BLUE, size=5)
            self.note.say("" if self._shown(Series.BEST) else "Solve to see the search here.")

    def _point_at(self, position: QPointF) -> None:
        """Under the mouse, a wall's plot gives the tabu list as it was at that iteration."""
        if samples := self._shown(Series.WALL_CURRENT):
            at = round(self.plot.getViewBox().mapSceneToView(position).x())
            iteration = max(0, min(len(samples) - 1, at))
            self.note.say(f"At {iteration}: {samples[iteration].text}")
