"""Enters a truck, or a tractor and trailer, from its papers, and shows what they leave for cargo."""

from dataclasses import replace
from decimal import Decimal

from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from engine.formats.loadbay_reader import validate_job
from engine.model import InputError, Job, Papers, Tractor, Vehicle
from engine.model.axle_loads import axle_names, spare_gross, with_papers
from engine.model.display import Display
from engine.model.limits import MAX_LENGTH
from gui.dialogs.base import TypingDialog
from gui.state.document.fleet import with_type
from gui.state.document.session import Session
from gui.widgets.amounts import LengthBox, WeightBox
from gui.widgets.layouts import column, having, holding, row
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label
from gui.widgets.theme import paint_text

KINDS = ("Truck or van", "Tractor and trailer")
NAMES = (("Front axle", "Rear axle"), ("Kingpin", "Trailer axles"))
ABOUT = (
    "Distances run back from the front wall of the load space; one ahead of it is below 0. "
    "Take a group of axles as one, at its middle."
)
ABOUT_TRACTOR = " Weigh the tractor and the trailer apart. The kingpin needs no limit of its own."
COLUMN_LETTERS = 15


def _needed(field: NumberBox) -> InputError:
    return InputError(f"{field.label}: a number is needed.")


def _weight(field: WeightBox) -> Decimal:
    if (kilograms := field.kilograms()) is None:
        raise _needed(field)
    return kilograms


def _length(field: LengthBox) -> int:
    if (ticks := field.ticks()) is None:
        raise _needed(field)
    return ticks


class AxleRow:
    """Where an axle is, what it bears when the vehicle is empty, and what it may bear."""

    def __init__(
        self,
        name: str,
        display: Display,
        place: int | None,
        weights: tuple[Decimal | None, Decimal | None],
        least: float = -MAX_LENGTH,
    ) -> None:
        self.title = plain_label(wrap=False)
        self.place = LengthBox("", display, place, least)
        self.empty, self.limit = (WeightBox("", display, weight) for weight in weights)
        self.fields = (self.place, self.empty, self.limit)
        self.rename(name)

    def rename(self, name: str) -> None:
        self.title.setText(name)
        columns = "distance", "empty weight", "legal limit"
        for field, what in zip(self.fields, columns, strict=True):
            field.label = f"{name}, {what}"
            field.setAccessibleName(field.label)


def _grid(headings: tuple[str, ...], *rows: tuple[QWidget | None, ...]) -> QWidget:
    """The columns of all grids are equally wide, so that they line up."""
    grid, titles = QGridLayout(), [plain_label(text, quiet=True) for text in headings]
    grid.setContentsMargins(0, 0, 0, 0)
    for r, widgets in enumerate((titles, *rows) if titles else rows):
        for c, widget in enumerate(widgets):
            if widget:
                grid.addWidget(widget, r, c)
    made = holding(grid)
    for c in range(4):
        grid.setColumnMinimumWidth(c, made.fontMetrics().horizontalAdvance("0" * COLUMN_LETTERS))
        grid.setColumnStretch(c, 1)
    return made


class PapersDialog(TypingDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "The vehicle's papers")
        self.session, self.display = session, session.stage.display
        self.kind = having(QComboBox(), accessibleName="Kind of vehicle")
        self.kind.addItems(KINDS)
        self.about, self.outcome = plain_label(quiet=True), plain_label()
        self.outcome.setObjectName("outcome")
        self.outcome.setMinimumHeight(4 * self.fontMetrics().lineSpacing() + 16)
        self.number = session.chosen_type
        vehicle = session.job.vehicle_types[self.number]
        papers = vehicle.papers
        self.tractor_part = self._tractor_part(papers.tractor if papers else None)
        parts = (self.tractor_part, self._body_part(vehicle), self.about, self.outcome, None)
        self.setLayout(column(self.notice, row(self.kind, None), *parts, self.buttons, margin=10))
        for field in self.findChildren(NumberBox):
            field.edited.connect(self._preview)
            field.lineEdit().textEdited.connect(self._preview)
        self.kind.setCurrentIndex(bool(papers and papers.tractor))
        self.kind.currentIndexChanged.connect(self._arrange)
        self.setTabOrder(self.gross, self.ok)
        self._arrange()
        self.kind.setFocus()

    def _tractor_part(self, tractor: Tractor | None) -> QWidget:
        display, least = self.display, 0.01
        empty, limits = (tractor.empty, tractor.limits) if tractor else ((None, None),) * 2
        wheelbase, kingpin = (tractor.wheelbase, tractor.kingpin) if tractor else (None, None)
        self.steering = AxleRow("Steering axle", display, 0, (empty[0], limits[0]))
        self.steering.place.setEnabled(False)
        self.drive = AxleRow("Drive axle", display, wheelbase, (empty[1], limits[1]), least)
        self.fifth_wheel = LengthBox("Fifth wheel, distance", display, kingpin, least)
        self.fifth_wheel.setAccessibleName(self.fifth_wheel.label)
        return _grid(
            ("Tractor", "From steering axle", "Empty weight", "Legal limit"),
            *((axle.title, *axle.fields) for axle in (self.steering, self.drive)),
            (plain_label("Fifth wheel"), self.fifth_wheel),
        )

    def _body_part(self, vehicle: Vehicle) -> QWidget:
        papers = vehicle.papers
        places = [*sorted(axle.x for axle in vehicle.axles), None, None]
        empty, limits = (papers.empty, papers.limits) if papers else ((None, None),) * 2
        self.front, self.rear = (
            AxleRow(NAMES[0][k], self.display, places[k], (empty[k], limits[k])) for k in range(2)
        )
        self.gross = WeightBox("Gross weight", self.display, papers.gross if papers else None)
        self.gross.setAccessibleName(self.gross.label)
        self.gross.setToolTip(
            "The most that vehicle and cargo may weigh together, if there is a limit"
        )
        return _grid(
            ("Load space", "From front wall", "Empty weight", "Legal limit"),
            *((axle.title, *axle.fields) for axle in (self.front, self.rear)),
            (plain_label("Gross weight"), None, None, self.gross),
        )

    @property
    def _towed(self) -> bool:
        return self.kind.currentIndex() == 1

    def _arrange(self) -> None:
        self.tractor_part.setVisible(self._towed)
        for axle, name in zip((self.front, self.rear), NAMES[self._towed], strict=True):
            axle.rename(name)
        self.about.setText(ABOUT + ABOUT_TRACTOR if self._towed else ABOUT)
        self.notice.hide()
        self._preview()
        self.adjustSize()

    def _tractor(self) -> Tractor:
        steering = _weight(self.steering.empty), _weight(self.steering.limit)
        wheelbase = _length(self.drive.place)
        drive = _weight(self.drive.empty), _weight(self.drive.limit)
        if (kingpin := _length(self.fifth_wheel)) > wheelbase:
            raise InputError("The fifth wheel must lie between the steering and the drive axle.")
        return Tractor(wheelbase, kingpin, (steering[0], drive[0]), (steering[1], drive[1]))

    def _job(self) -> Job:
        """Raises `InputError` at the first thing that is missing or cannot be."""
        job, tractor = self.session.job, self._tractor() if self._towed else None
        front, on_front = _length(self.front.place), _weight(self.front.empty)
        front_limit = self.front.limit.kilograms() if tractor else _weight(self.front.limit)
        rear, on_rear = _length(self.rear.place), _weight(self.rear.empty)
        limits = front_limit, _weight(self.rear.limit)
        papers = Papers((on_front, on_rear), limits, self.gross.kilograms(), tractor)
        old = job.vehicle_types[self.number]
        vehicle = with_papers(old, papers, front, rear)
        if papers == old.papers:
            vehicle = replace(vehicle, tare=old.tare)
        if _keeps_its_payload(old, papers):
            vehicle = replace(vehicle, payload=old.payload)
        validate_job(Job(vehicle, unit=job.unit))
        return with_type(job, self.number, vehicle)

    def _preview(self) -> None:
        if self.notice.label.text() == self.outcome.text():  # OK's complaint may be out of date
            self.notice.hide()
        try:
            vehicle = self._job().vehicle_types[self.number]
        except InputError as error:
            self.outcome.setText(str(error))
            paint_text(self.outcome, "amber")
            return
        weight = self.display.weight
        lines = [
            f"{weight(axle.max_load)} on the {name}"
            for name, axle in zip(axle_names(vehicle), vehicle.axles, strict=True)
        ]
        lines += [] if vehicle.payload is None else [f"{weight(vehicle.payload)} in all"]
        self.outcome.setText("\n".join(["The cargo may weigh up to", *lines]))
        paint_text(self.outcome, "green")

    def apply(self) -> bool:
        return self.session.edit_job("enter papers", self._job())


def _keeps_its_payload(vehicle: Vehicle, papers: Papers) -> bool:
    """A payload below what the gross weight leaves was meant, and stays until that changes."""
    spare = spare_gross(papers)
    if vehicle.papers is None or vehicle.payload is None or spare is None:
        return False
    return vehicle.payload <= spare == spare_gross(vehicle.papers)
