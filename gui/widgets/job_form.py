"""A form whose fields are bound to parts of the job. Each change is one undo step."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QWidget

from engine.model import TICKS, Job
from engine.model.display import Display
from engine.model.limits import MAX_LENGTH, MAX_TEXT, MAX_WEIGHT
from engine.model.usual_rules import with_fleet
from gui.state.document.session import Session
from gui.widgets.amounts import (
    LENGTH_STEPS,
    Scale,
    force_scale,
    line_load_scale,
    typed_kilograms,
    typed_ticks,
)
from gui.widgets.fold import Fold
from gui.widgets.layouts import form_layout, row, small_button
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label, plain_tip
from gui.widgets.theme import paint_text

# The way from a job to one of its parts, as in ("vehicle", "doors", 0, "width").
Place = tuple[str | int, ...]


def part_at(whole: Any, place: Place) -> Any:
    for key in place:
        whole = whole[key] if isinstance(key, int) else getattr(whole, key)
    return whole


def with_part(whole: Any, place: Place, value: Any) -> Any:
    if not place:
        return value
    key = place[0]
    part = with_part(part_at(whole, place[:1]), place[1:], value)
    if isinstance(key, int):
        return (*whole[:key], part, *whole[key + 1 :])
    return replace(whole, **{key: part})


class JobForm(QWidget):
    """`fields` finds a field by its place, joined with dots."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.form = session, form_layout(self)
        self.fields: dict[str, Any] = {}
        self._showers: list[Callable[[Job], object]] = []

    def refresh(self) -> None:
        for show in self._showers:
            show(self.session.job)

    def put(self, place: Place, value: Any) -> None:
        name = next(key for key in reversed(place) if isinstance(key, str)).replace("_", " ")
        job = with_part(self.session.job, place, value)
        if place[0] in ("vehicle", "fleet"):
            job = with_fleet(self.session.job, job.vehicle_types)
        self.session.edit_job(f"change {name}", job)

    def remover(self, what: str, place: Place) -> QWidget:
        """A button that takes one entry out of a list."""

        def remove() -> None:
            parts = part_at(self.session.job, place[:-1])
            self.put(place[:-1], tuple(part for k, part in enumerate(parts) if k != place[-1]))

        return small_button("Remove", f"Remove {what}", remove)

    def _bind(
        self,
        label: str,
        place: Place,
        tip: str,
        widget: QWidget,
        show: Callable[[Any], object],
        *beside: QWidget,
    ) -> None:
        self.fields[".".join(map(str, place))] = widget
        words = (*place[:-1], label.lower()) if isinstance(place[-1], int) else place
        widget.setAccessibleName(" ".join(map(str, words)).replace("_", " "))
        self._showers.append(lambda job: show(part_at(job, place)))
        self.add(label, widget, *beside, tip=tip)

    def add(self, label: str, *widgets: QWidget, tip: str = "") -> None:
        for widget in widgets:
            widget.setToolTip(widget.toolTip() or plain_tip(tip))
        name = plain_label(label, wrap=False)
        name.setToolTip(plain_tip(tip))
        self.form.addRow(name, row(*widgets)) if label else self.form.addRow(row(*widgets))

    def heading(self, text: str, *widgets: QWidget) -> None:
        """Of a part of a section."""
        self.form.addRow(row(plain_label(text, wrap=False, quiet=True), None, *widgets))

    def fold(self, title: str, is_open: bool, summary: Callable[[], Sequence[str]]) -> Fold:
        """`fields` has it under its title."""
        heading = self.fields[title] = Fold(title, is_open)
        self.form.addRow(heading)
        self._showers.append(lambda _: heading.summarise(summary()))
        return heading

    def _take(self, place: Place, box: NumberBox, value_of: Callable[[float], Any]) -> None:
        box.edited.connect(
            lambda typed: self.put(place, None if typed is None else value_of(typed))
        )

    def length(
        self, label: str, place: Place, tip: str = "", least: float = 0.0001, absent: str = ""
    ) -> None:
        box, stage = NumberBox(least, MAX_LENGTH, 4, 1, absent, label), self.session.stage

        def show(ticks: int | None) -> None:
            display = stage.display
            box.setSingleStep(LENGTH_STEPS[display.unit])
            box.usual = float(display.number(stage.job.vehicle.width // TICKS // 2 * TICKS))
            box.show_number(None if ticks is None else float(display.number(ticks)), display.unit)

        self._bind(label, place, tip, box, show)
        self._take(place, box, lambda number: typed_ticks(number, stage.display))

    def weight(
        self, label: str, place: Place, tip: str, absent: str = "", beside: Sequence[QWidget] = ()
    ) -> None:
        box, stage = NumberBox(0, MAX_WEIGHT, 3, 10, absent, label), self.session.stage
        box.usual = 1000

        def show(kilograms: Decimal | None) -> None:
            number = None if kilograms is None else float(stage.display.weight_number(kilograms))
            box.show_number(number, stage.display.weight_unit)

        self._bind(label, place, tip, box, show, *beside)
        self._take(place, box, lambda number: typed_kilograms(number, stage.display))

    def force(self, label: str, place: Place, tip: str, absent: str = "") -> None:
        self._scaled(place, tip, NumberBox(0, MAX_WEIGHT, 1, 50, absent, label), force_scale)

    def line_load(self, label: str, place: Place, tip: str) -> None:
        box = NumberBox(0.1, MAX_WEIGHT, 1, 100, "no limit", label)
        self._scaled(place, tip, box, line_load_scale)

    def _scaled(
        self, place: Place, tip: str, box: NumberBox, scale: Callable[[Display], Scale]
    ) -> None:
        stage, box.usual = self.session.stage, 3000

        def show(value: Decimal | None) -> None:
            unit, size = scale(stage.display)
            box.show_number(None if value is None else round(float(value / size), 1), unit)

        self._bind(box.label, place, tip, box, show)
        self._take(place, box, lambda n: round(Decimal(str(n)) * scale(stage.display).size, 4))

    def whole(
        self, label: str, place: Place, tip: str, least: int, most: int, absent: str = ""
    ) -> None:
        box = NumberBox(least, most, absent=absent, label=label)
        self._bind(label, place, tip, box, box.show_number)
        self._take(place, box, int)

    def percent(self, label: str, place: Place, tip: str, step: float = 5) -> None:
        box = NumberBox(0, 100, 2, step, label=label)
        self._bind(label, place, tip, box, lambda share: box.show_number(float(share * 100), "%"))
        self._take(place, box, lambda number: Decimal(str(number)) / 100)

    def factor(self, label: str, place: Place, tip: str, suffix: str, least: float = 1) -> None:
        self._decimal(place, tip, NumberBox(least, MAX_WEIGHT, 2, 0.5, label=label), suffix)

    def coefficient(self, label: str, place: Place, tip: str) -> None:
        self._decimal(place, tip, NumberBox(0, 1, 2, 0.05, label=label))

    def _decimal(self, place: Place, tip: str, box: NumberBox, suffix: str = "") -> None:
        self._bind(box.label, place, tip, box, lambda value: box.show_number(float(value), suffix))
        self._take(place, box, lambda number: Decimal(str(number)))

    def warning(self, text_for: Callable[[Job], str]) -> QLabel:
        """A row that is there only while it has something to say."""
        label = plain_label()
        self.form.addRow(label)

        def show(job: Job) -> None:
            label.setText(text_for(job))
            paint_text(label, "amber")
            self.form.setRowVisible(label, bool(label.text()))

        self._showers.append(show)
        return label

    def text(self, label: str, place: Place) -> None:
        line = QLineEdit(maxLength=MAX_TEXT)

        def show(text: str) -> None:
            if text != line.text() and not (line.hasFocus() and line.isModified()):
                line.setText(text)
                line.setCursorPosition(0)

        def take() -> None:
            if line.isModified():
                line.setModified(False)
                self.put(place, line.text())

        self._bind(label, place, "", line, show)
        line.editingFinished.connect(take)

    def switch(
        self,
        text: str,
        place: Place,
        tip: str = "",
        on: Callable[[Job], Any] = lambda _: True,
        off: Any = False,
    ) -> None:
        """It sets the part to what `on` gives for the job, or to `off`."""
        box = QCheckBox(text)
        self._bind("", place, tip, box, lambda value: box.setChecked(value != off))
        box.setAccessibleName(text)
        box.clicked.connect(lambda ticked: self.put(place, on(self.session.job) if ticked else off))

    def some_of(self, label: str, place: Place, tip: str, texts: Mapping[str, str]) -> None:
        """A tick for each, two to a row. `fields` has them after the place. None stands for all."""
        boxes = {value: QCheckBox(text) for value, text in texts.items()}

        def show(job: Job) -> None:
            chosen = part_at(job, place)
            for value, box in boxes.items():
                box.setChecked(chosen is None or value in chosen)

        def take() -> None:
            ticked = tuple(value for value, box in boxes.items() if box.isChecked())
            self.put(place, None if len(ticked) == len(boxes) else ticked)

        self.heading(label)
        for value, box in boxes.items():
            self.fields[".".join(map(str, (*place, value)))] = box
            box.setAccessibleName(f"{label}: {box.text()}")
            box.clicked.connect(take)
        ticks = list(boxes.values())
        for k in range(0, len(ticks), 2):
            self.add("", *ticks[k : k + 2], tip=tip)
        self._showers.append(show)

    def choice(self, label: str, place: Place, texts: Mapping[Any, str], tip: str = "") -> None:
        box, values = QComboBox(), list(texts)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.addItems(list(texts.values()))
        self._bind(label, place, tip, box, lambda value: box.setCurrentIndex(values.index(value)))
        box.activated.connect(lambda index: self.put(place, values[index]))
