"""The bar at the top, with Solve and its time, and the progress line at the bottom."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QProgressBar, QSizePolicy, QToolBar, QWidget

from engine.solvers.context import Progress
from engine.solvers.registry import DEFAULT_SOLVER
from gui.panels.solver.solver_panel import SolverChoice
from gui.state.searches.lessons import Tour
from gui.state.searches.solving import Solving
from gui.widgets.layouts import action_button, having, row
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label

BAR_STEPS = 1000


class Toolbar(QToolBar):
    """The controls of the papers' methods are there only while one is in use, or if asked for."""

    def __init__(self, tour: Tour, actions: Mapping[str, QAction]) -> None:
        super().__init__("Toolbar", movable=False, iconSize=QSize(18, 18))
        having(self, objectName="toolbar")
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggleViewAction().setVisible(False)
        self.tour, self.solving, self._pinned = tour, tour.solving, actions["methods"]
        self.solver = SolverChoice(self.solving)
        self.time = NumberBox(0.1, 86_400, 2, label="Time")
        self.time.setToolTip("The longest that the search may take")
        self.time.show_number(self.solving.choices.time, "s")
        self.time.edited.connect(self._set_time)
        self.addActions([actions[name] for name in ("open", "save", "undo", "redo")])
        self.addSeparator()
        self.addWidget(QLabel(" Time "))
        self.addWidget(self.time)
        self.addActions([actions["solve"], actions["stop"]])
        self.addSeparator()
        self.addAction(actions["export"])
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        tools = (
            having(action_button(actions[name], with_text=True), autoRaise=True)
            for name in ("compare", "overlay")
        )
        parts = (QLabel(" Solver "), self.solver, *tools)
        self._methods = [*map(self.addWidget, parts), self.addSeparator()]
        self.addActions([actions[name] for name in ("iso", "rear", "side", "top")])
        self.widgetForAction(actions["solve"]).setObjectName("solve")
        for name in ("undo", "redo"):
            tool = self.widgetForAction(actions[name])
            having(tool, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonIconOnly)
        for signal in (self.solving.choices_changed, tour.changed, tour.session.stage.changed):
            signal.connect(self.offer_methods)
        self.offer_methods()

    def _set_time(self, seconds: float) -> None:
        self.solving.choices.time = seconds

    def offer_methods(self) -> None:
        in_use = (
            self.solving.choices.solver != DEFAULT_SOLVER
            or self.tour.session.stage.options.overlay
            or self.tour.lesson is not None
        )
        for part in self._methods:
            part.setVisible(in_use or self._pinned.isChecked())


class ProgressLine(QWidget):
    def __init__(self, solving: Solving) -> None:
        super().__init__()
        having(self, visible=False)
        self.solving, self.text = solving, plain_label(wrap=False)
        self.bar = having(QProgressBar(textVisible=False), accessibleName="Progress")
        self.bar.setMaximumSize(180, 12)
        self._named: str | None = None  # the solver whose last words are on show
        self.setLayout(row(self.text, self.bar))
        solving.progressed.connect(self._show)

    def _show(self, progress: Progress | None) -> None:
        self.setVisible(progress is not None)
        if progress:
            task = self.solving.task
            solver = task.request.solver if task else None
            plain = task and not progress.compiling and progress.fraction is not None
            if task and task.found and not progress.compiling:
                self.text.setText("Finding a vehicle…")
                self._named = None
            elif progress.text or not solver or solver != self._named:
                self._named = solver if plain else None
                named = f"{solver}: {progress.text or 'searching'}"
                self.text.setText(named if plain else progress.text)
            self.bar.setUpdatesEnabled(False)  # or it paints at once, and the 3D view with it
            self.bar.setRange(0, 0 if progress.fraction is None else BAR_STEPS)
            self.bar.setValue(int(BAR_STEPS * (progress.fraction or 0)))
            self.bar.setUpdatesEnabled(True)
