"""A scrolling form that follows the open job."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from gui.state.document.session import Session
from gui.widgets.fold import Fold
from gui.widgets.job_form import JobForm
from gui.widgets.layouts import having


class JobPanel(QScrollArea):
    """The form is built anew when the job gains or loses a part that has fields of its own.

    So it is when a section opens or folds: only those that are `opened` have fields.
    """

    def __init__(self, session: Session, opened: tuple[str, ...] = ()) -> None:
        super().__init__(widgetResizable=True)
        having(self, frameShape=QFrame.Shape.NoFrame)
        self.session, self._shape, self.form = session, object(), JobForm(session)
        self.opened = frozenset(opened)
        session.changed.connect(self.refresh)
        self._staged: object = None
        session.stage.changed.connect(self._follow_stage)

    def _follow_stage(self) -> None:
        """A plan or its securing may arrive at any time, and must not wipe what is being typed."""
        stage = self.session.stage
        if self._staged != (staged := (stage.job, stage.display)):
            self._staged = staged
            self.refresh()

    def shape(self) -> object:
        raise NotImplementedError

    def build(self, form: JobForm) -> None:
        raise NotImplementedError

    def section(
        self, title: str, summary: Callable[[], Sequence[str]], fill: Callable[[JobForm], None]
    ) -> None:
        heading = self.form.fold(title, title in self.opened, summary)
        heading.clicked.connect(partial(self._turn, title))
        if title in self.opened:
            fill(self.form)

    def _turn(self, title: str, *_: object) -> None:
        self.opened ^= {title}
        self.refresh()
        QTimer.singleShot(0, self, partial(self._bring_into_view, title))

    def _bring_into_view(self, title: str) -> None:
        """As much of the section as can be shown without losing its heading."""
        top, bar = self.form.fields[title].y(), self.verticalScrollBar()
        tops = (heading.y() for heading in self.form.findChildren(Fold))
        end = min((y for y in tops if y > top), default=self.form.height())
        bar.setValue(min(top, max(bar.value(), end - self.viewport().height())))

    def refresh(self) -> None:
        if self._shape != (shape := (self.shape(), self.opened)):
            self._shape = shape
            self._rebuild()
        self.form.refresh()

    def _rebuild(self) -> None:
        position, focus = self.verticalScrollBar().value(), self.window().focusWidget()
        focused = next((key for key, field in self.form.fields.items() if field is focus), None)
        if focus and self.form.isAncestorOf(focus):
            self.setFocus()
        if old := self.takeWidget():
            old.deleteLater()
        self.form = JobForm(self.session)
        self.build(self.form)
        self.setWidget(self.form)
        self._mend_tab_order()
        self.verticalScrollBar().setValue(position)
        if focused in self.form.fields and self.isVisible():
            self.form.fields[focused].setFocus()

    def _mend_tab_order(self) -> None:
        """Qt puts new fields after all else in the window."""
        parts = self.form.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly)
        stops = (part for part in parts if part.focusPolicy() & Qt.FocusPolicy.TabFocus)
        for before, after in pairwise((self, *stops)):
            QWidget.setTabOrder(before, after)
