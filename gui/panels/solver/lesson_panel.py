"""The side panel of a guided tour."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from engine.solvers.registry import get_solver
from gui.panels.solver.solver_panel import add_setting
from gui.state.searches.lessons import Tour
from gui.widgets.layouts import button, column, form_layout, holding, row, scrolling
from gui.widgets.text import plain_label, set_flag

WORKING = "Running the experiment for this step…"
STOPPED = "The run for this step was stopped. Go back or on to run it again."
TRY_IT = "Change it, and press Solve."
NOT_BORNE_OUT = "\n\nThis run did not bear the text out: "


class LessonPanel(QWidget):
    """Under the text are the `fields` of the parameters that the lesson sets."""

    def __init__(self, tour: Tour) -> None:
        super().__init__()
        self.tour = tour
        self.place, self.title, self.text = plain_label(quiet=True), plain_label(), plain_label()
        self.title.setObjectName("lessonTitle")
        self.text.setObjectName("lessonText")
        self.back = button("Back", lambda: tour.go(tour.number - 1))
        self.next = button("Next", self.advance)
        page = scrolling(holding(column(self.place, self.title, self.text, None, margin=4)))
        settings, buttons = QWidget(), row(button("Leave", tour.end), self.back, self.next)
        self._form, self.fields = form_layout(settings), dict[str, QWidget]()
        self.setLayout(column(page, settings, buttons, grow=page, margin=6))
        tour.solving.choices_changed.connect(self._offer_parameters)
        tour.changed.connect(self.refresh)
        tour.solving.busy_changed.connect(self.refresh)
        tour.session.stage.road.changed.connect(self.refresh)

    def _offer_parameters(self) -> None:
        while self._form.rowCount():
            self._form.removeRow(0)
        self.fields, choices = {}, self.tour.solving.choices
        varied = self.tour.lesson.varied(choices.solver) if self.tour.lesson else set()
        own = choices.parameters[choices.solver]
        for setting in get_solver(choices.solver).settings:
            if setting.key in varied:
                value, take = own.get(setting.key, setting.default), partial(self._set, setting.key)
                self.fields[setting.key] = add_setting(self._form, setting, value, take)
        if self.fields:
            self._form.addRow(plain_label(TRY_IT, quiet=True))

    def _set(self, key: str, value: object) -> None:
        choices = self.tour.solving.choices
        choices.parameters[choices.solver][key] = value

    def showEvent(self, event: QShowEvent) -> None:
        """The Solver tab may have changed them."""
        self._offer_parameters()

    def _is_last(self) -> bool:
        return self.tour.lesson is not None and self.tour.number + 1 == len(self.tour.lesson.steps)

    def advance(self) -> None:
        self.tour.end() if self._is_last() else self.tour.go(self.tour.number + 1)

    def set_large(self, large: bool) -> None:
        for label in (self.title, self.text):
            set_flag(label, "large", large)

    def refresh(self) -> None:
        tour = self.tour
        if not tour.lesson:
            return
        self.place.setText(f"{tour.lesson.title}: {tour.number + 1} of {len(tour.lesson.steps)}")
        self.title.setText(tour.step.title)
        if tour.ready:
            failed = "; ".join(tour.failed_claims())
            self.text.setText(tour.text() + NOT_BORNE_OUT + failed if failed else tour.text())
        else:
            self.text.setText(WORKING if tour.working else STOPPED)
        self.back.setEnabled(tour.number > 0)
        self.next.setText("Finish" if self._is_last() else "Next")
