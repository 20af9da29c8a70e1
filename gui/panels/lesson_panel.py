"""The side panel of a guided tour."""

from PySide6.QtWidgets import QWidget

from gui.state.lessons import Tour
from gui.widgets.layouts import button, column, holding, row, scrolling
from gui.widgets.text import plain_label, set_flag

WORKING = "Running the experiment for this step…"
STOPPED = "The run for this step was stopped. Go back or on to run it again."
NOT_BORNE_OUT = "\n\nThis run did not bear the text out: "


class LessonPanel(QWidget):
    def __init__(self, tour: Tour) -> None:
        super().__init__()
        self.tour = tour
        self.place, self.title, self.text = plain_label(quiet=True), plain_label(), plain_label()
        self.title.setObjectName("lessonTitle")
        self.text.setObjectName("lessonText")
        self.back = button("Back", lambda: tour.go(tour.number - 1))
        self.next = button("Next", self.advance)
        page = scrolling(holding(column(self.place, self.title, self.text, None, margin=4)))
        self.setLayout(
            column(page, row(button("Leave", tour.end), self.back, self.next), grow=page, margin=6)
        )
        tour.changed.connect(self.refresh)
        tour.solving.busy_changed.connect(self.refresh)
        tour.session.stage.road.changed.connect(self.refresh)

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
            failed = tour.failed_claims()
            self.text.setText(tour.text() + (NOT_BORNE_OUT + "; ".join(failed)) * bool(failed))
        else:
            self.text.setText(WORKING if tour.working else STOPPED)
        self.back.setEnabled(tour.number > 0)
        self.next.setText("Finish" if self._is_last() else "Next")
