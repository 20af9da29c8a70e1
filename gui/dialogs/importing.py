"""The preview of a cargo list: how each column was read, what is unclear, and what is wrong."""

from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from PySide6.QtWidgets import QComboBox, QPlainTextEdit, QTableWidget, QTableWidgetItem, QWidget

from engine.checks.report import counted
from engine.formats.cargo_list.options import ALL_SHEETS, ListOptions, Question
from engine.formats.cargo_list.reading import CargoList, Reading
from engine.formats.cargo_list.rows import text_of
from engine.formats.cargo_list.vocabulary import MEANINGS
from engine.formats.presets import Preset, presets
from engine.model import InputError
from engine.model.display import Display
from gui.dialogs.base import Dialog
from gui.panels.notices import Notice
from gui.panels.vehicle_panel import preset_text
from gui.widgets.layouts import button, column, having, holding, row
from gui.widgets.tables import LazyModel, Table
from gui.widgets.text import menu_text, plain_label

PREVIEW_ROWS = 50
ENCODINGS = (
    "utf-8",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp850",
    "mac_roman",
    "gb18030",
    "big5",
    "shift_jis",
)
ANSWERS = {"point": "Decimal point", "comma": "Decimal comma", ALL_SHEETS: "All of them"}
KEEP_VEHICLE = "The one that is open"


class ImportDialog(Dialog):
    """With `new_job`, the list becomes a job of its own, and a vehicle is chosen for it."""

    def __init__(self, parent: QWidget, source: CargoList, name: str, new_job: bool) -> None:
        super().__init__(
            parent, f"Cargo list: {name}", "Open as a new job" if new_job else "Add to the cargo"
        )
        self.source, self.options, self.reading = source, ListOptions(), Reading()
        self.presets = presets()
        self.settings: dict[str, QComboBox] = {}
        sheets = [sheet.name for sheet in source.sheets]
        offered = {
            "sheet": ("Sheet", [*sheets, ALL_SHEETS] * (len(sheets) > 1)),
            "encoding": ("Encoding", list(ENCODINGS) * (not sheets)),
            "decimal": ("Decimal mark", ["point", "comma"]),
            "unit": ("Sizes", ["mm", "cm", "m", "in"]),
            "weight_unit": ("Weights", ["kg", "lb"]),
        }
        top = [
            part
            for option, (label, values) in offered.items()
            if values
            for part in (plain_label(label, wrap=False), self._setting(option, label, values))
        ]
        self.cells = having(
            QTableWidget(),
            accessibleName="The list as it is in the file",
            editTriggers=QTableWidget.EditTrigger.NoEditTriggers,
        )
        self.cells.setTabKeyNavigation(False)
        self.question, self.answers = Notice(closable=False), holding(row())
        self.cargo = Table(
            LazyModel(("Name", "Size", "Boxes", "Each", "Stop", "Care"), self._cargo_cells),
            "The cargo as it is read",
            0,
        )
        self.remarks = having(
            QPlainTextEdit(readOnly=True, tabChangesFocus=True),
            accessibleName="Problems and remarks",
            maximumHeight=96,
        )
        self.total, self.vehicle = plain_label(), having(QComboBox(self), accessibleName="Vehicle")
        self.vehicle.addItems([KEEP_VEHICLE, *map(preset_text, self.presets)])
        self.vehicle.setVisible(new_job)
        bottom = row(
            *([plain_label("Vehicle", wrap=False), self.vehicle] * new_job), None, self.buttons
        )
        heading = plain_label(
            "Each column is read as its first row says. Change any that is wrong.", quiet=True
        )
        self.setLayout(
            column(
                row(*top, None),
                heading,
                self.cells,
                self.question,
                self.answers,
                self.total,
                self.cargo,
                self.remarks,
                bottom,
                margin=10,
            )
        )
        self.resize(1000, 660)
        self._read()

    @property
    def preset(self) -> Preset | None:
        return (
            self.presets[self.vehicle.currentIndex() - 1] if self.vehicle.currentIndex() else None
        )

    def _setting(self, option: str, label: str, values: list[str]) -> QComboBox:
        box = self.settings[option] = having(QComboBox(), accessibleName=label)
        box.addItem("As the list shows", None)
        for value in values:
            box.addItem(value, value)
        box.activated.connect(lambda: self.answer(option, box.currentData()))
        return box

    def answer(self, option: str, choice: str | None) -> None:
        if option == "columns":
            letter, _, meaning = str(choice).partition("=")
            others = {
                key: old
                for key, old in self.options.columns.items()
                if old != meaning or old == "ignore"
            }
            self.options = replace(self.options, columns=others | {letter: meaning})
        else:
            changes: dict[str, Any] = {option: choice} | (
                {"columns": {}} if option == "sheet" else {}
            )
            self.options = replace(self.options, **changes)
            box = self.settings[option]
            if box.findData(choice) < 0:
                box.addItem(str(choice), choice)
            box.setCurrentIndex(box.findData(choice))
        self._read()

    def _read(self) -> None:
        try:
            self.reading = reading = self.source.read(self.options)
        except InputError as error:
            self.reading = reading = Reading(problems=[str(error)])
        self._show_cells()
        self._ask(reading.questions[0] if reading.questions else None)
        problems = [problem.partition(", as in --column")[0] for problem in reading.problems]
        self.remarks.setPlainText(
            "\n".join([*(f"To mend: {problem}" for problem in problems), *reading.remarks])
        )
        self.remarks.setVisible(bool(problems or reading.remarks))
        boxes, stops = (
            sum(line.quantity for line in reading.cargo),
            len({line.stop for line in reading.cargo}),
        )
        text = f"Read as {counted(boxes)} for {counted(stops, 'stop', 'stops')}:"
        self.total.setText(
            "Answer the question to see the cargo."
            if reading.questions
            else f"{counted(len(problems), 'problem', 'problems')} to mend in the list first:"
            if problems
            else text
        )
        self.cargo.rows.reload(0 if reading.questions else len(reading.cargo))
        self.ok.setEnabled(not reading.questions and not problems)

    def _ask(self, question: Question | None) -> None:
        self.question.say(question.text if question else "")
        choices = question.choices if question else ()
        fresh = holding(
            row(
                *(
                    button(menu_text(_worded(c)), partial(self.answer, question.option, c))
                    for c in choices
                    if question
                ),
                None,
            )
        )
        layout = self.layout()
        assert layout
        layout.replaceWidget(self.answers, fresh)
        self.answers.deleteLater()
        self.answers.hide()
        self.answers = fresh
        fresh.setVisible(bool(choices))

    def _show_cells(self) -> None:
        layout = self.reading.layouts[0] if self.reading.layouts else None
        rows = [] if layout is None else list(islice(layout.data_rows(), PREVIEW_ROWS))
        self.cells.setRowCount(len(rows) + bool(layout))
        self.cells.setColumnCount(len(layout.columns) if layout else 0)
        if layout is None:
            return
        self.cells.setHorizontalHeaderLabels(
            [f"{c.letter}: {c.heading[:30]}".rstrip(": ") for c in layout.columns]
        )
        self.cells.setVerticalHeaderLabels(["Read as", *(str(number + 1) for number in rows)])
        for own in layout.columns:
            box = having(
                QComboBox(maxVisibleItems=len(MEANINGS)),
                accessibleName=f"Meaning of column {own.letter}",
            )
            box.addItems(
                [
                    text + f" ({own.unit})" * (key == own.meaning != "ignore" and bool(own.unit))
                    for key, text in MEANINGS.items()
                ]
            )
            box.setCurrentIndex(list(MEANINGS).index(own.meaning))
            box.activated.connect(partial(self._mean, own.letter))
            self.cells.setCellWidget(0, own.index, box)
            for k, number in enumerate(rows, 1):
                self.cells.setItem(
                    k,
                    own.index,
                    QTableWidgetItem(text_of(layout.sheet.cell(number, own.index))[:100]),
                )
            needed = max(
                self.fontMetrics().horizontalAdvance(box.currentText()) + 40,
                self.cells.horizontalHeader().sectionSizeHint(own.index),
            )
            self.cells.setColumnWidth(own.index, needed)

    def _mean(self, letter: str, index: int) -> None:
        self.answer("columns", f"{letter}={list(MEANINGS)[index]}")

    def _cargo_cells(self, number: int) -> tuple[str, ...]:
        line, display = self.reading.cargo[number], Display(self.reading.unit, self.reading.unit)
        customer = dict(self.reading.stop_names).get(line.stop)
        care = ["this side up"] * (not all(line.upright))
        care += (
            []
            if line.max_load is None
            else [
                f"at most {display.weight(line.max_load)} on top"
                if line.max_load
                else "nothing on top"
            ]
        )
        return (
            line.label,
            display.size(line.size),
            str(line.quantity),
            display.weight(line.weight),
            f"{line.stop} {customer or ''}",
            ", ".join(care),
        )


def _worded(choice: str) -> str:
    letter, is_column, meaning = choice.partition("=")
    return (
        f"Column {letter}: {MEANINGS[meaning].lower()}"
        if is_column and meaning in MEANINGS
        else ANSWERS.get(choice, choice)
    )
