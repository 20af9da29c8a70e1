"""A scrolling form that follows the open job."""

from PySide6.QtWidgets import QFrame, QScrollArea

from gui.state.session import Session
from gui.widgets.job_form import JobForm
from gui.widgets.layouts import having


class JobPanel(QScrollArea):
    """The form is built anew when the job gains or loses a part that has fields of its own."""

    def __init__(self, session: Session) -> None:
        super().__init__(widgetResizable=True)
        having(self, frameShape=QFrame.Shape.NoFrame)
        self.session, self._shape, self.form = session, object(), JobForm(session)
        session.changed.connect(self.refresh)
        session.stage.changed.connect(self.refresh)

    def shape(self) -> object:
        raise NotImplementedError

    def build(self, form: JobForm) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        if self._shape != (shape := self.shape()):
            position, old, focused = self.verticalScrollBar().value(), self.takeWidget(), None
            if old:
                focused = next(
                    (
                        key
                        for key, field in self.form.fields.items()
                        if field is self.window().focusWidget() or field is old.focusWidget()
                    ),
                    None,
                )
                old.deleteLater()
            self._shape, self.form = shape, JobForm(self.session)
            self.build(self.form)
            self.setWidget(self.form)
            self.verticalScrollBar().setValue(position)
            if focused in self.form.fields and self.isVisible():
                self.form.fields[focused].setFocus()
        self.form.refresh()
