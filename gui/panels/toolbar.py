"""The bar at the top, with the choice of solver and time, and the progress line at the bottom."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QProgressBar, QSizePolicy, QToolBar, QWidget

from engine.solvers.context import Progress
from engine.solvers.registry import SOLVERS
from gui.state.solving import Solving
from gui.widgets.layouts import having, row
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label, plain_tip

BAR_STEPS = 1000


class Toolbar(QToolBar):
    def __init__(self, solving: Solving, actions: Mapping[str, QAction]) -> None:
        super().__init__("Toolbar", movable=False, iconSize=QSize(18, 18))
        having(self, objectName="toolbar")
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggleViewAction().setVisible(False)
        self.solving = solving
        self.solver = having(QComboBox(maxVisibleItems=len(SOLVERS)), accessibleName="Solver")
        for k, solver in enumerate(SOLVERS):
            self.solver.addItem(solver.name)
            self.solver.setItemData(k, plain_tip(solver.summary), Qt.ItemDataRole.ToolTipRole)
        self.solver.currentTextChanged.connect(lambda name: solving.choose(solver=name))
        self.time = NumberBox(0.1, 86_400, 2, label="Time")
        self.time.setToolTip("The longest that the search may take")
        self.time.edited.connect(self._set_time)
        self.addActions([actions["open"], actions["save"]])
        self.addActions([actions["undo"], actions["redo"]])
        self.addSeparator()
        for text, field in ((" Solver ", self.solver), (" Time ", self.time)):
            self.addWidget(QLabel(text))
            self.addWidget(field)
        self.addActions([actions["solve"], actions["stop"]])
        self.addSeparator()
        self.addActions([actions["compare"], actions["export"]])
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self.addActions([actions[name] for name in ("overlay", "iso", "rear", "side", "top")])
        self.widgetForAction(actions["solve"]).setObjectName("solve")
        for name in ("undo", "redo"):
            self.widgetForAction(actions[name]).setProperty(
                "toolButtonStyle", Qt.ToolButtonStyle.ToolButtonIconOnly
            )
        solving.choices_changed.connect(self._follow)
        self._follow()

    def _set_time(self, seconds: float) -> None:
        self.solving.choices.times[self.solving.choices.solver] = seconds

    def _follow(self) -> None:
        choices = self.solving.choices
        self.solver.setCurrentText(choices.solver)
        self.time.show_number(choices.times[choices.solver], "s")


class ProgressLine(QWidget):
    def __init__(self, solving: Solving) -> None:
        super().__init__()
        having(self, visible=False)
        self.solving, self.text = solving, plain_label(wrap=False)
        self.bar = having(
            QProgressBar(textVisible=False),
            maximumWidth=180,
            maximumHeight=12,
            accessibleName="Progress",
        )
        self.setLayout(row(self.text, self.bar))
        solving.progressed.connect(self._show)

    def _show(self, progress: Progress | None) -> None:
        self.setVisible(progress is not None)
        if progress:
            task = self.solving.task
            plain = task and not progress.compiling and progress.fraction is not None
            if task and task.found and not progress.compiling:
                self.text.setText("Finding a vehicle…")
            elif progress.text or not self.text.text().startswith(
                f"{task and task.request.solver}:"
            ):
                self.text.setText(
                    f"{task.request.solver}: {progress.text or 'searching'}"
                    if task and plain
                    else progress.text
                )
            self.bar.setRange(0, 0 if progress.fraction is None else BAR_STEPS)
            self.bar.setValue(int(BAR_STEPS * (progress.fraction or 0)))
