"""Turns the rows of one sheet into lines of cargo."""

import re
from collections.abc import Callable
from typing import TypeVar

from xlsxwriter.utility import xl_rowcol_to_cell

from engine.formats.cargo_list.columns.column import BLANKS, Column
from engine.formats.cargo_list.columns.handling import Care, strictest, understood_in
from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.columns.shapes import lies_on_its_side, sides_of_round
from engine.formats.cargo_list.files.sheets import is_error, text_of
from engine.formats.cargo_list.language.numbers import read_amount, read_range
from engine.formats.cargo_list.language.vocabulary import MEANINGS, SIDES
from engine.formats.cargo_list.language.words import plain
from engine.formats.cargo_list.options import ListOptions, Question, quoted
from engine.formats.cargo_list.rows import care_cells
from engine.formats.cargo_list.rows.amounts import Amounts, BadCell
from engine.formats.cargo_list.rows.cross_checks import cross_check
from engine.formats.cargo_list.rows.lines import Row, listed, rows_named
from engine.formats.cargo_list.rows.merges import Merges
from engine.formats.cargo_list.rows.notes import Notes
from engine.formats.cargo_list.rows.row_kinds import RowKinds
from engine.formats.cargo_list.rows.totals import Totals
from engine.model import InputError, limits

Value = TypeVar("Value")
Reader = Callable[[int, Column], Value]

_SHORT_NAMES = {"size": "size", "rank": "priority", "priority": "priority"}
_NUMBERED_STOP = re.compile(
    r"(?:(?:stop+|drop|halt|arret|parada|#|no\.?|nr\.?) *)?(\d{1,7})(?:[.,]0*)?(?:st|nd|rd|th)?"
)


class Rows:
    """Every row ends up as a line, sound or with its faults, or in a remark."""

    def __init__(self, layout: Layout, options: ListOptions, several_sheets: bool) -> None:
        self.layout, self.sheet, self.has = layout, layout.sheet, layout.by_meaning
        self._options, self._several_sheets = options, several_sheets
        numbers = list(layout.data_rows())
        if len(numbers) > limits.MAX_CARGO_LINES * 2:
            raise InputError(
                f"the list has {len(numbers):,} rows, over the limit of "
                f"{limits.MAX_CARGO_LINES:,} cargo lines"
            )
        self.amounts, self._merges = Amounts(layout, numbers, options), Merges(layout)
        self.rows, self.questions, self.remarks = list[Row](), list[Question](), list[str]()
        self._totals, self._texts, self._unheeded = list[int](), list[int](), dict[int, str]()
        self._kinds = RowKinds(layout, self._merges, self.rows)
        self._handling = {
            c: care_cells.CareCells(c) for c in layout.columns if c.meaning in care_cells.MEANINGS
        }
        widths = (len(self.sheet.rows[row]) for row in layout.header.rows)
        self._width = max(max(widths, default=10**9), *(c.index + 1 for c in self.has.values()))
        for number in numbers:
            self._sort(number)
        self.rows = self._merges.lines(self.rows)
        self._settle_hidden(options)
        free = {*self._texts, *self._totals}
        notes = Notes(layout, self.rows, free, self._totals, options.notes)
        self.questions += [*self.amounts.questions.values(), *self._merges.questions]
        self._ask(notes.questions)
        self.remarks += map(self._placed, notes.remarks)
        self._remark()

    def cross_check(self, kept: list[Row]) -> list[str]:
        """Holds the lines that are `kept` against the list's totals, volumes and weights.

        Where they disagree, it asks. It returns the differences that need no question, or no more.
        """
        lines = [row for row in kept if row.sheet == self.sheet.name]
        totals = Totals(self.amounts, lines, self._totals)
        self.questions += totals.questions
        differences = totals.differences
        if not (self.questions or self.layout.questions):
            is_whole = len(lines) == len(self.rows) and self._options.rows != "visible"
            question, answered = cross_check(
                self.amounts, lines, totals.far_off if is_whole else []
            )
            self._ask([question] if question else [])
            differences += answered
        return [self._placed(text) for text in differences]

    def _sort(self, number: int) -> None:
        shares = bool(self.rows) and self._merges.shares_box_above(number)
        if not shares and self._kinds.is_totals(number):
            self._totals.append(number)
        elif shares or not self._kinds.is_text(number):
            self.rows.append(self._read(number, shares))
        elif self.sheet.rows[number]:
            self._texts.append(number)

    def _settle_hidden(self, options: ListOptions) -> None:
        hidden = [row.number for row in self.rows if row.hidden]
        if hidden and options.rows is None:
            text = f"{rows_named(hidden)}: hidden, or filtered out. Read the visible rows, or all?"
            self._ask([Question("rows", text, ("visible", "all"))])
        if options.rows == "all":
            self._remark_on(hidden, "hidden, but read")
        else:
            self.rows = [row for row in self.rows if not row.hidden]
            self._remark_on(hidden if options.rows else [], "hidden, so left out")

    def _remark(self) -> None:
        self.remarks += map(self._placed, self._merges.remarks)
        self._remark_on(self._totals, "read as a total, and not as cargo")
        self._quote(self._unheeded, "words on handling that are not applied to the plan")
        for index, column in enumerate(self.layout.columns):
            rough = {r: text for (r, k), text in self.amounts.estimates.items() if k == index}
            end = "lower" if column.meaning == "max_load" else "upper"
            self._quote(rough, f"column {column} is not exact, so the {end} figure is taken")
        for column, cells in self._handling.items():
            if cells.scale and cells.scale.explanation:
                self.remarks.append(self._placed(f"Column {column}: {cells.scale.explanation}."))
        sound = [row for row in self.rows if not row.faults]
        lying = [r for r in sound if r.care.is_round and lies_on_its_side(r.millimetres)]
        self._remark_on(
            [row.number for row in lying if not row.care.lengthwise],
            "round and lying, so the size along its axis is given as the height",
        )
        self._remark_on(
            [row.number for row in lying if row.care.lengthwise],
            "round, but drawn as a box, so that it can be kept lengthwise",
        )
        self._remark_on([row.number for row in sound if not row.quantity], "a quantity of 0")
        if self.has.keys() & {"weight", "total_weight"}:
            unweighed = [row.number for row in sound if row.each is None and row.total is None]
            self._remark_on(unweighed, "no weight, so 0 is taken")
        if self.amounts.assumed_kilograms:
            self.remarks.append("The list names no unit of weight. It is read as kg.")

    def _placed(self, text: str) -> str:
        placed = f"Sheet {self.sheet.name}, {text[0].lower()}{text[1:]}"
        return placed if self._several_sheets else text

    def _ask(self, questions: list[Question]) -> None:
        self.questions += [own._replace(text=self._placed(own.text)) for own in questions]

    def _remark_on(self, rows: list[int], what: str) -> None:
        if rows:
            self.remarks.append(self._placed(f"{rows_named(rows)}: {what}."))

    def _quote(self, texts: dict[int, str], what: str) -> None:
        distinct = [quoted(text, 60) for text in dict.fromkeys(texts.values())]
        self._remark_on(list(texts), f"{what}: {listed(distinct)}")

    def _cell(
        self, row: Row, column: Column | None, reader: Reader[Value], optional: bool = False
    ) -> Value | None:
        if column is None or (optional and plain(self._written(row.number, column)) in BLANKS):
            return None
        try:
            if (origin := self.sheet.origin(row.number, column.index)) in self.sheet.uncalculated:
                raise BadCell(
                    f"{xl_rowcol_to_cell(*origin)} is a formula that was never calculated. Open the file "
                    "in a spreadsheet, and save it from there"
                )
            if is_error(text := self._written(row.number, column)):
                raise BadCell(f"{xl_rowcol_to_cell(*origin)} holds the error {text}, and no value")
            return reader(row.number, column)
        except BadCell as error:
            what = _SHORT_NAMES.get(column.meaning) or MEANINGS[column.meaning].lower()
            row.fault(f", {what} (column {column.letter}): {error}", column.index)
            return None

    def _read(self, number: int, in_box_above: bool) -> Row:
        row = Row(self.sheet.name, number, self._several_sheets)
        row.hidden, row.in_box_above = number in self.sheet.hidden_rows, in_box_above
        row.id = (
            self._cell(row, self.has.get("id") or self.has.get("box_numbers"), self._written) or ""
        )
        row.name = self._cell(row, self.has.get("name"), self._written) or ""
        self._check_quoting(row)
        for meaning in ("unit", "weight_unit"):
            self._cell(row, self.has.get(meaning), self._written)
        if not in_box_above:
            self._read_sizes(row)
            self._read_count(row)
        self._read_weights(row)
        self._read_stop(row)
        self._read_care(row)
        return row

    def _read_sizes(self, row: Row) -> None:
        millimetres, column = self.amounts.millimetres, self.has.get("diameter")
        has_all_sides = "size" in self.has or self.has.keys() >= set(SIDES)
        diameter = self._cell(row, column, millimetres, optional=has_all_sides)
        if column and diameter and "size" not in self.has:
            given = [self._cell(row, self.has.get(side), millimetres, True) for side in SIDES]
            sides = sides_of_round([side[0] if side else None for side in given], diameter[0])
            row.millimetres = sides or []
            if not sides and not row.faults:
                fault = "needs a height or a length beside it, and no other size"
                row.fault(f", diameter (column {column.letter}): {fault}", column.index)
        else:
            for meaning in (*SIDES, "size"):
                row.millimetres += self._cell(row, self.has.get(meaning), millimetres) or []
        if diameter and row.millimetres.count(diameter[0]) > 1:
            row.care = Care(is_round=True)

    def _read_care(self, row: Row) -> None:
        """A column for priorities or pallets counts before what remarks say of them."""
        cares = {
            column: care
            for column in sorted(self._handling, key=lambda column: column.meaning == "handling")
            if (care := self._cell(row, column, self._care, optional=True))
        }
        priority = next((c.priority for c in cares.values() if c.priority is not None), None)
        row.pallet_column, pallet = next(
            ((column.index, c.pallet) for column, c in cares.items() if c.pallet), (None, None)
        )
        row.care = strictest([row.care, *cares.values()])._replace(priority=priority, pallet=pallet)

    def _check_quoting(self, row: Row) -> None:
        if not (separator := self.sheet.separator):
            return
        if len(self.sheet.rows[row.number]) > self._width:
            row.fault(f" has more cells than the header; is a {separator!r} in a cell not quoted?")
        if "\n" in row.name + row.id and (row.name + row.id).count(separator) > 2:
            row.fault(" runs over several lines; is a quotation mark left open?")

    def _read_count(self, row: Row) -> None:
        has, count = self.has, self.amounts.count
        if "box_numbers" in has:
            row.quantity = self._cell(row, has["box_numbers"], self._boxes_numbered) or 1
            return
        found = self._cell(row, has.get("quantity") or has.get("pieces"), count)
        per_box = self._cell(row, has.get("pieces_per_box"), count) if "pieces" in has else None
        row.quantity = 1 if found is None else -(-found // (per_box or 1))

    def _read_weights(self, row: Row) -> None:
        kilograms, total = self.amounts.kilograms, self.has.get("total_weight")
        row.each = self._cell(row, self.has.get("weight"), kilograms, optional=True)
        # Beside a weight each, the total only serves as a check, and only an error in it counts.
        is_check = row.each and not is_error(self.layout.text(row.number, "total_weight"))
        holder = Row(row.sheet, row.number) if is_check else row
        row.total = self._cell(holder, total, kilograms, optional=True)
        row.max_load = self._cell(row, self.has.get("max_load"), kilograms, optional=True)

    def _read_stop(self, row: Row) -> None:
        row.customer = self._cell(row, self.has.get("customer"), self._written) or ""
        column = self.has.get("stop") or self.has.get("customer")
        if not column or (row.number, column.index) not in row.bad_cells:
            row.stop = self._cell(row, column, self._stop, optional=row.in_box_above)
        if row.in_box_above and row.stop is None:
            row.stop = self.rows[-1].stop

    def _written(self, row: int, column: Column) -> str:
        return text_of(self.sheet.cell(row, column.index))

    def _boxes_numbered(self, row: int, column: Column) -> int:
        if not (text := self._written(row, column)):
            raise BadCell("is empty")
        return len(read_range(text) or [text])

    def _stop(self, row: int, column: Column) -> int | str:
        if not (text := self._written(row, column)):
            raise BadCell("is empty")
        numbered = _NUMBERED_STOP.fullmatch(plain(text)) if column.meaning == "stop" else None
        if numbered and 1 <= int(numbered[1]) <= limits.MAX_STOP:
            return int(numbered[1])
        if column.meaning == "stop" and read_amount(text):
            raise BadCell(f"{text} is not a whole number from 1 to {limits.MAX_STOP:,}")
        return text

    def _care(self, row: int, column: Column) -> Care:
        """Free remarks need not all be understood."""
        text, are_words = self._written(row, column), column.meaning == "handling"
        try:
            care = self._handling[column].read(text)
        except BadCell:
            if not (are_words and column.chosen):
                raise
            care = understood_in(text)
            self._unheeded[row] = text
        if care == Care() and are_words:
            self._unheeded[row] = text
        return care
