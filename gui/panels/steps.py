"""The list of steps."""

from typing import Any

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLineEdit, QWidget

from gui.scene.colours import colouring
from gui.state.stage import Stage
from gui.widgets.layouts import column, having
from gui.widgets.tables import LazyModel, Role, Table
from gui.widgets.theme import broken_colour

NO_PLAN = "Press Solve to get a plan."


class Steps(QWidget):
    """The boxes in the order of playback. Typing a name leaves only those that match."""

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self.stage, self.steps, self._mode = stage, list[int](), ""
        self.search = having(
            QLineEdit(placeholderText="Find a box by name", clearButtonEnabled=True),
            accessibleName="Find a box",
        )
        self.table = Table(
            LazyModel(("No.", "Box", "Stop", "Move"), self._cells, self._extra), "Steps", 1
        )
        self.setLayout(column(self.search, self.table, margin=4))
        self.search.textChanged.connect(self._on_search)
        self.search.returnPressed.connect(self._next_match)
        self.table.picked.connect(self._pick)
        stage.changed.connect(self.refresh)
        stage.moment_changed.connect(self._follow)
        self.refresh()

    def _cells(self, row: int) -> tuple[str, ...]:
        step, facts = self.steps[row], self.stage.facts
        box, line = self.stage.load.boxes[step], self.stage.stowage.cargo[step]
        cost = facts.costs[step] if facts else 0
        return (
            str(step + 1),
            (line.label or box.cargo) + " (pinned)" * box.pinned,
            str(line.stop),
            str(cost or ""),
        )

    def _extra(self, row: int, column: int, role: int) -> Any:
        if role == Role.DecorationRole and column == 1:
            return QColor(*self._colours[self.steps[row]].tolist())
        return (
            broken_colour()
            if role == Role.ForegroundRole and self.stage.at_fault[self.steps[row]]
            else None
        )

    def refresh(self) -> None:
        stage, wanted = self.stage, self.search.text().strip().casefold()
        self._mode, self._colours = stage.playback.mode, colouring(stage)[0]
        self.steps = stage.order.tolist()
        if wanted:
            ids = {
                c.id
                for c in stage.job.cargo
                if wanted in f"{c.name}\n{c.id}\n{stage.job.stop_label(c.stop)}".casefold()
            }
            self.steps = [step for step in self.steps if stage.load.boxes[step].cargo in ids]
        self.table.empty = (
            "No box in this vehicle matches. Press Enter to try the next." if wanted else NO_PLAN
        )
        self.table.rows.reload(len(self.steps))
        self._follow()

    def _follow(self) -> None:
        if self._mode != self.stage.playback.mode:
            self.refresh()
            return
        focus = self.stage.focus
        self.table.follow(
            self.steps.index(focus) if focus is not None and focus in self.steps else None
        )

    def _pick(self, row: int) -> None:
        self.stage.select(self.steps[row], tuple(self.steps) if self.search.text().strip() else ())

    def _on_search(self) -> None:
        self.refresh()
        self.stage.select(None, tuple(self.steps) if self.search.text().strip() else ())

    def _next_match(self) -> None:
        stage = self.stage
        if stage.selected in self.steps[:-1]:
            self._pick(self.steps.index(stage.selected) + 1)
            return
        for _ in range(
            len(stage.plan.loads)
            * (len(stage.plan.loads) > 1 and (not self.steps or stage.selected in self.steps))
        ):
            stage.show_vehicle((stage.index + 1) % len(stage.plan.loads))
            if self.steps:
                break
        if self.steps:
            self._pick(0)
