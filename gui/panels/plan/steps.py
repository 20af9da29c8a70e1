"""The list of steps: a sentence for each device, and for each group, which opens into its boxes."""

from typing import Any

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QColor, QFont, qGray
from PySide6.QtWidgets import QHeaderView, QWidget

from engine.wording.securing import mark
from gui.scene.colours import colouring
from gui.state.view.stage import Stage
from gui.state.view.step_rows import StepRows
from gui.widgets.layouts import column, search_field
from gui.widgets.tables import LazyModel, Role
from gui.widgets.theme import broken_colour
from gui.widgets.wrapping_table import Scroll, WrappingTable

NO_PLAN = "Press Solve to get a plan."
NO_MATCH = "No box in this vehicle matches. Press Enter to try the next."


class Steps(QWidget):
    """The groups in the order of playback. Typing a name leaves only those that match."""

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self.stage, self.rows, self._mode = stage, StepRows(stage), ""
        self.search = search_field("Find a box by name", "Find a box")
        self.table = WrappingTable(
            LazyModel(("Group", "What and where"), self.rows.cells, self._extra), "Steps", 1
        )
        self.table.horizontalHeader().hide()
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        self.table.horizontalHeader().setMinimumSectionSize(1)
        self.setLayout(column(self.search, self.table, margin=4))
        self.search.textChanged.connect(self._on_search)
        self.search.returnPressed.connect(self._next_match)
        self.table.picked.connect(self._pick)
        self.table.clicked.connect(self._on_click)
        self.table.opened.connect(self._toggle)
        stage.changed.connect(self.refresh)
        stage.moment_changed.connect(self._follow)
        self.refresh()

    def _extra(self, row: int, column: int, role: int) -> Any:
        entry = self.rows.entries[row]
        if entry.lead or entry.securing:
            return _bold(self.font()) if role == Role.FontRole else None
        if column == 0 and entry.step is None:
            return _badge(QColor(*self._colours[entry.group.first].tolist()), role)
        if role == Role.ForegroundRole and self.stage.at_fault[entry.steps].any():
            return broken_colour()
        return None

    @property
    def _wanted(self) -> str:
        return self.search.text().strip()

    def refresh(self) -> None:
        self._mode, self._colours = self.stage.playback.mode, colouring(self.stage)[0]
        self.rows.find(self._wanted)
        devices = len(self.stage.load.securing)
        texts = f"0{len(self.stage.grouping.groups)}", f"0{mark(devices - 1)}" if devices else ""
        self.table.setColumnWidth(0, max(map(self.fontMetrics().horizontalAdvance, texts)) + 4)
        self.table.empty = NO_MATCH if self._wanted else NO_PLAN
        self.table.reload(len(self.rows.entries))
        self._follow()

    def _follow(self) -> None:
        if self._mode != self.stage.playback.mode:
            self.refresh()
            return
        if self.rows.reveal(self.stage.focus):
            self.table.reload(len(self.rows.entries))
        self.table.follow(self.rows.row_in_focus())

    def _marked(self) -> tuple[int, ...]:
        return tuple(self.rows.steps()) if self._wanted else ()

    def _pick(self, row: int) -> None:
        entry = self.rows.pick(row)
        if entry.securing:
            self.stage.select_securing(entry.securing)
        elif entry.step is None:
            self.stage.select_group(entry.group)
        else:
            self.stage.select(entry.step, self._marked())

    def _on_click(self, index: QModelIndex) -> None:
        if index.column() == 0:
            self._toggle(index.row())

    def _toggle(self, row: int) -> None:
        if group := self.rows.toggle(row):
            self.table.reload(len(self.rows.entries))
            self.stage.select_group(group)
            if (top := self.rows.row_in_focus()) is not None:
                self.table.scrollTo(self.table.rows.index(top, 0), Scroll.PositionAtTop)

    def _on_search(self) -> None:
        self.refresh()
        self.stage.select(None, self._marked())

    def _next_match(self) -> None:
        stage, steps = self.stage, self.rows.steps()
        if stage.selected in steps[:-1]:
            stage.select(steps[steps.index(stage.selected) + 1], self._marked())
            return
        vehicles = len(stage.plan.loads)
        for _ in range(vehicles * (vehicles > 1 and (not steps or stage.selected in steps))):
            stage.show_vehicle((stage.index + 1) % vehicles)
            if steps := self.rows.steps():
                break
        if steps:
            stage.select(steps[0], self._marked())


def _badge(colour: QColor, role: int) -> Any:
    """A group's number stands on the colour of its boxes."""
    looks: dict[int, Any] = {
        Role.BackgroundRole: colour,
        Role.ForegroundRole: QColor("black" if qGray(colour.rgb()) > 125 else "white"),
        Role.TextAlignmentRole: Qt.AlignmentFlag.AlignCenter,
    }
    return looks.get(role)


def _bold(font: QFont) -> QFont:
    font.setBold(True)
    return font
