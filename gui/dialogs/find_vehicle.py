"""Lists the vehicles that could carry the cargo, best first."""

from typing import Any

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QProgressBar, QWidget

from engine.checks.report import counted
from engine.running.vehicle_finder import VehicleOption
from engine.solvers.context import Progress
from engine.wording.summary import mix_text, price_text
from gui.dialogs.base import Dialog
from gui.panels.notices import Notice
from gui.scene.colours import BROKEN
from gui.state.phrasing import weight_or_blank
from gui.state.searches.vehicle_search import VehicleSearch, beyond_any_preset
from gui.widgets.layouts import column, having
from gui.widgets.room import room_text
from gui.widgets.tables import LazyModel, Role, Table
from gui.widgets.text import plain_label

HEADINGS = ("Vehicles", "Full", "Weight", "Room", "Price", "Left behind")
WEIGHT, PRICE, LEFT_BEHIND = 2, 4, 5
MOST_NAMED = 4


class FindVehicleDialog(Dialog):
    """It leaves the window free, and closes if the job changes."""

    def __init__(self, parent: QWidget, search: VehicleSearch) -> None:
        super().__init__(parent, "Find a vehicle", "Use these vehicles")
        self.search, self.session, self._picked = search, search.session, set[str]()
        self.options: tuple[VehicleOption, ...] = ()
        self.text, self.notice = plain_label(), Notice(closable=False)
        self.bar = having(QProgressBar(textVisible=False, maximum=0), maximumHeight=8)
        self.table = Table(LazyModel(HEADINGS, self._cells, self._extra), "Options", 0)
        self.table.picked.connect(self._pick)
        self.table.doubleClicked.connect(self.accept)
        self.table.horizontalHeader().hide()
        self.ok.setEnabled(False)
        note = plain_label("The presets hold typical values. Check them against yours.", quiet=True)
        parts = (self.text, self.bar, self.table, self.notice, note, self.buttons)
        self.setLayout(column(*parts, grow=self.table, margin=10))
        self.resize(40 * self.fontMetrics().height(), 20 * self.fontMetrics().height())
        search.listed.connect(self._list)
        search.solving.progressed.connect(self._show_progress)
        self.session.changed.connect(self._follow)
        search.start()

    def _show_progress(self, progress: Progress | None) -> None:
        if progress and self.search.running and not self.options:
            self.text.setText(progress.text if progress.compiling else "Trying the presets…")

    def _pick(self, row: int) -> None:
        self._picked = set(self.options[row].types)

    def _follow(self) -> None:
        if self.session.job is not self.search.job:
            self.reject()

    def _cells(self, row: int) -> list[str]:
        (job, plan, report), display = self.options[row], self.session.stage.display
        weight = sum(load.weight for load in report.loads)
        left = sum(line.quantity for line in report.left_behind)
        return [
            mix_text(job, plan),
            f"{report.fill:.0f} %",
            weight_or_blank(display, weight),
            room_text(report.room, display),
            price_text(price) if (price := self.options[row].price) else "no price",
            counted(left) if left else "",
        ]

    def _extra(self, row: int, column: int, role: int) -> Any:
        is_marked = role == Role.DecorationRole and not column and not self.options[row].report.ok
        return QColor(*BROKEN) if is_marked else None

    def _list(self) -> None:
        """The row that the user has picked stays picked, wherever a better list puts it."""
        found, table, is_first = self.search.options, self.table, not self.options
        self.options = found or ()
        self.bar.setVisible(self.search.running)
        has_pallets = any(own.report.pallets for own in self.options)
        table.rows.headings[WEIGHT] = "Gross" if has_pallets else "Weight"
        table.rows.reload(len(self.options))
        table.horizontalHeader().setVisible(bool(found))
        table.setColumnHidden(PRICE, not any(own.price for own in self.options))
        table.setColumnHidden(LEFT_BEHIND, not any(own.report.left_behind for own in self.options))
        if found is None:
            self.text.setText("The search ended before it had an answer.")
        elif not found:
            self.text.setText("No preset can carry the cargo.")
            self._name(beyond_any_preset(self.search.job))
        else:
            job, _, report = found[0]
            what = "the rest" if report.left_behind else "it all"
            trying = " Still trying to do with fewer…" if self.search.running else ""
            self.text.setText(f"These can take {what}, best first.{trying}")
            self._name(
                [f"{job.cargo_by_id[key].mention}: {why}" for key, _, why in report.left_behind]
            )
            table.follow(next((k for k, o in enumerate(found) if set(o.types) == self._picked), 0))
            if is_first:
                table.setFocus()
            self.ok.setEnabled(True)
            self.ok.setDefault(True)

    def _name(self, lines: list[str]) -> None:
        more = f" And {len(lines) - MOST_NAMED:,} more." if len(lines) > MOST_NAMED else ""
        names = "; ".join(lines[:MOST_NAMED])
        self.notice.say(f"Nothing can carry {names}.{more}" if lines else "")

    def accept(self) -> None:
        if rows := self.table.selected_rows():
            super().accept()
            self.search.adopt(self.options[rows[0]])

    def done(self, result: int) -> None:
        if self.isVisible():
            self.session.changed.disconnect(self._follow)
            self.search.listed.disconnect(self._list)
            self.search.stop()
        super().done(result)
