"""The preview of a cargo list: how each column was read, what is unclear, and what is wrong."""

from dataclasses import replace
from functools import partial
from typing import Any, get_args

from PySide6.QtWidgets import QCheckBox, QComboBox, QPlainTextEdit, QWidget

from engine.checks.report import counted
from engine.formats.cargo_list.columns.handling import HANDLING
from engine.formats.cargo_list.files.encodings import ENCODINGS
from engine.formats.cargo_list.files.sheets import Place
from engine.formats.cargo_list.language.vocabulary import KILOGRAMS, MEANINGS, MILLIMETRES
from engine.formats.cargo_list.options import ALL_SHEETS, ListOptions, Question, ReadAs
from engine.formats.cargo_list.reading import CargoList, Reading
from engine.formats.presets import Preset, presets
from engine.model import InputError, Job
from engine.model.display import Display
from engine.wording.flag_hints import without_hint
from gui.dialogs.base import Dialog
from gui.dialogs.list_cells import ListCells
from gui.panels.cargo.cargo_words import handling_words
from gui.panels.job.vehicle_panel import preset_text
from gui.panels.notices import Notice
from gui.widgets.layouts import button, column, having, holding, row
from gui.widgets.tables import LazyModel, Table
from gui.widgets.text import menu_text, plain_label

ANSWERS = {
    ("decimal", "point"): "Decimal point",
    ("decimal", "comma"): "Decimal comma",
    ("sheet", ALL_SHEETS): "All of them",
    ("rows", "visible"): "The visible rows",
    ("rows", "all"): "All rows",
    ("notes", "obey"): "Obey",
    ("notes", "ignore"): "Do not apply",
    ("read_as", "written"): "As it is written",
    **{("read_as", unit): f"Sizes are in {unit}" for unit in MILLIMETRES},
    **{("read_as", unit): f"Weights are in {unit}" for unit in KILOGRAMS},
}
# These settings show once a question has set them, so that the answer can be taken back.
ON_DEMAND = ("rows", "read_as", "notes")
KEEP_VEHICLE = "The one that is open"


class ImportDialog(Dialog):
    """With `new_job`, the list becomes a job of its own, and a vehicle is chosen for it.

    Either way, it may name the types of pallet that `open_job` has.
    """

    def __init__(
        self, parent: QWidget, source: CargoList, name: str, new_job: bool, open_job: Job
    ) -> None:
        super().__init__(
            parent, f"Cargo list: {name}", "Open as a new job" if new_job else "Add to the cargo"
        )
        self.source, self.reading = source, Reading()
        self.options = ListOptions(pallets=open_job.pallets, pallets_unit=open_job.unit)
        self.presets = presets()
        self.edits: dict[str, dict[Place, str]] = {}
        self.settings: dict[str, QComboBox] = {}
        sheets = [sheet.name for sheet in source.sheets]
        offered = {
            "sheet": ("Sheet", [*sheets, ALL_SHEETS] if len(sheets) > 1 else []),
            "encoding": ("Encoding", [] if sheets else list(ENCODINGS)),
            "decimal": ("Decimal mark", ["point", "comma"]),
            "unit": ("Sizes", ["mm", "cm", "m", "in"]),
            "weight_unit": ("Weights", ["kg", "lb"]),
            "rows": ("Rows", ["visible", "all"]),
            "read_as": ("Figures", list(get_args(ReadAs))),
            "notes": ("Notes", ["obey", "ignore"]),
        }
        self.settings_labels, top = dict[str, QWidget](), list[QWidget]()
        for option, (label, values) in offered.items():
            if values:
                self.settings_labels[option] = plain_label(label, wrap=False)
                top += self.settings_labels[option], self._setting(option, label, values)
        self.cells = ListCells()
        self.cells.meaning_chosen.connect(partial(self.answer, "columns"))
        self.cells.mended.connect(self._mend)
        self.lay_down = self._tick(
            "lay_down", "Boxes may be &laid down where the list does not say which way is up"
        )
        self.skip_bad_rows = self._tick("skip_bad_rows", "Leave out the &bad rows")
        self.difference = Notice(closable=False)
        self.question, self.answers = Notice(closable=False), holding(row())
        headings = "Name", "Size", "Boxes", "Each", "Stop", "Handling"
        self.cargo = Table(LazyModel(headings, self._cargo_cells), "The cargo as it is read", 0)
        self.remarks = having(
            QPlainTextEdit(readOnly=True, tabChangesFocus=True),
            accessibleName="Problems and remarks",
            maximumHeight=96,
        )
        self.total, self.vehicle = plain_label(), having(QComboBox(self), accessibleName="Vehicle")
        self.vehicle.addItems([KEEP_VEHICLE, *map(preset_text, self.presets)])
        self.vehicle.setVisible(new_job)
        choice = (plain_label("Vehicle", wrap=False), self.vehicle) if new_job else ()
        heading = plain_label(
            "Each column is read as its first row says. Change any that is wrong, or type over a cell. "
            "The file stays as it is.",
            quiet=True,
        )
        total = row(self.total, self.skip_bad_rows, grow=self.total)
        as_written = row(*top, None), heading, self.cells
        doubts = self.question, self.answers, self.difference
        as_read = total, self.cargo, self.lay_down, self.remarks
        bottom = row(*choice, None, self.buttons)
        self.setLayout(column(*as_written, *doubts, *as_read, bottom, margin=10))
        self.resize(1000, 680)
        self._read()

    @property
    def preset(self) -> Preset | None:
        number = self.vehicle.currentIndex()
        return self.presets[number - 1] if number else None

    def _setting(self, option: str, label: str, values: list[str]) -> QComboBox:
        box = self.settings[option] = having(QComboBox(), accessibleName=label)
        box.addItem("As the list shows", None)
        for value in values:
            box.addItem(_worded(option, value) if option in ON_DEMAND else value, value)
        box.activated.connect(lambda: self.answer(option, box.currentData()))
        return box

    def answer(self, option: str, choice: str | None) -> None:
        if option == "columns":
            letter, _, meaning = str(choice).partition("=")
            others = {
                key: old
                for key, old in self.options.columns.items()
                if old != meaning or old in ("ignore", "volume", *HANDLING)
            }
            self._change(columns=others | {letter: meaning})
            return
        box = self.settings[option]
        if box.findData(choice) < 0:
            box.addItem(str(choice), choice)
        box.setCurrentIndex(box.findData(choice))
        self._change(columns={} if option == "sheet" else self.options.columns, **{option: choice})

    def _change(self, **options: Any) -> None:
        self.options = replace(self.options, **options)
        self._read()

    def _tick(self, option: str, text: str) -> QCheckBox:
        tick = QCheckBox(text)
        tick.toggled.connect(lambda on: self._change(**{option: on}))
        return tick

    def _mend(self, sheet: str, row: int, column: int, text: str) -> None:
        self.edits.setdefault(sheet, {})[row, column] = text
        self._read()

    def accept(self) -> None:
        """A cell that is still being typed in counts, and may raise a new doubt."""
        self.cells.finish_typing()
        if self.ok.isEnabled():
            super().accept()

    def _read(self) -> None:
        try:
            self.reading = reading = self.source.read(self.options, self.edits)
        except InputError as error:
            self.reading = reading = Reading(problems=[str(error)])
        self.cells.show_reading(reading, self.edits)
        self._ask(reading.questions[0] if reading.questions else None)
        self.difference.say("" if reading.questions else " ".join(reading.differences))
        others = reading.remarks[len(reading.differences) :]
        notes = [f"To mend: {without_hint(problem)}" for problem in reading.problems]
        notes += map(without_hint, others)
        self.remarks.setPlainText("\n".join(notes))
        self.remarks.setVisible(bool(notes))
        self.skip_bad_rows.setVisible(bool(reading.bad_rows))
        for option in ON_DEMAND:
            for widget in (self.settings_labels[option], self.settings[option]):
                widget.setVisible(getattr(self.options, option) is not None)
        self.total.setText(_outcome(reading))
        self.cargo.rows.reload(0 if reading.questions else len(reading.cargo))
        self.ok.setEnabled(not reading.questions and not reading.problems)

    def _ask(self, question: Question | None) -> None:
        self.question.say(question.text if question else "")
        option, choices = (question.option, question.choices) if question else ("", ())
        buttons = (
            button(menu_text(_worded(option, choice)), partial(self.answer, option, choice))
            for choice in choices
        )
        fresh = holding(row(*buttons, None))
        layout = self.layout()
        assert layout
        layout.replaceWidget(self.answers, fresh)
        self.answers.deleteLater()
        self.answers.hide()
        self.answers = fresh
        fresh.setVisible(bool(choices))

    def _cargo_cells(self, number: int) -> tuple[str, ...]:
        line, display = self.reading.cargo[number], Display(self.reading.unit, self.reading.unit)
        customer = dict(self.reading.stop_names).get(line.stop)
        pallets = {pallet.id: pallet for pallet in self.reading.pallets}
        return (
            line.label,
            display.size(line.size),
            str(line.quantity),
            display.weight(line.weight),
            f"{line.stop} {customer or ''}",
            handling_words(line, display, pallets),
        )


def _outcome(reading: Reading) -> str:
    if reading.questions:
        return "Answer the question to see the cargo."
    if reading.problems:
        return f"{counted(len(reading.problems), 'problem', 'problems')} to mend first."
    boxes = counted(sum(line.quantity for line in reading.cargo))
    stops = counted(len({line.stop for line in reading.cargo}), "stop", "stops")
    kilograms = sum(line.weight * line.quantity for line in reading.cargo)
    weight = Display(reading.unit, reading.unit).weight(kilograms)
    text = f"Read as {boxes} for {stops}, {weight} in all"
    if reading.bad_rows:
        text += f", with {counted(len(reading.bad_rows), 'row', 'rows')} left out"
    return f"{text}:"


def _worded(option: str, choice: str) -> str:
    letter, is_column, meaning = choice.partition("=")
    return (
        f"Column {letter}: {MEANINGS[meaning].lower()}"
        if is_column and meaning in MEANINGS
        else ANSWERS.get((option, choice), choice)
    )
