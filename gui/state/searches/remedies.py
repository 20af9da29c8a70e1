"""Looks for the one thing to do about an amber plan, and does it."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from engine.checks import Report
from engine.checks.securing.remedy import Remedy, remedy
from gui.state.backstage import Backstage
from gui.state.searches.solving import Solving


class Remedies(QObject):
    """`found` is for the plan on stage. There is none in a lesson, a search or a drag."""

    changed = Signal()

    def __init__(self, solving: Solving, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.solving, self.session, self.stage = solving, solving.session, solving.session.stage
        self.found: Remedy | None = None
        self._about: Report | None = None
        self._search = Backstage(self, only_computes=True)
        for signal in (self.stage.changed, self.stage.behind_changed, solving.busy_changed):
            signal.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        stage, session = self.stage, self.session
        is_due = stage.is_final and stage.planned and stage.report.light == "amber"
        is_due &= session.desk is session.own_desk and not self.solving.busy
        if (about := stage.report if is_due else None) is not self._about:
            self._about = about
            self._search.cancel()
            self._take(None)
            if about:
                self._search.run(partial(remedy, stage.job, stage.plan, about), self._take)

    def _take(self, found: Remedy | None) -> None:
        self.found = found
        self.changed.emit()

    def carry_out(self) -> None:
        """It is one undo step, with its search. What is left to people selects its boxes."""
        if not (found := self.found):
            return
        if is_edit := bool(found.job or found.plan):
            self.session.follow(found)
        if found.needs_search:
            self.solving.solve(completes=self.session.work if is_edit else None)
        elif not is_edit:
            self.stage.select_boxes(found.boxes)

    def close(self) -> None:
        self._search.cancel()
