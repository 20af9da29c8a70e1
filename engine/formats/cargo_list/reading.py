"""Reads a cargo list as far as it can, and says what is wrong or unclear about the rest."""

import math
from dataclasses import dataclass, field
from decimal import Decimal

from engine.formats.cargo_list.columns import SIDES, Layout
from engine.formats.cargo_list.encodings import decode_list
from engine.formats.cargo_list.options import ALL_SHEETS, Ambiguous, ListOptions, Question
from engine.formats.cargo_list.rows import Row, Rows
from engine.formats.cargo_list.sheets import Sheet, is_workbook, text_sheet, workbook_sheets
from engine.formats.cargo_list.vocabulary import MILLIMETRES
from engine.formats.problems import refusal
from engine.model import TICKS, Cargo, InputError, Unit, limits


@dataclass
class Reading:
    """The cargo can be used once there are no `questions` and no `problems`."""

    layouts: list[Layout] = field(default_factory=list)
    cargo: tuple[Cargo, ...] = ()
    unit: Unit = "cm"
    stop_names: tuple[tuple[int, str], ...] = ()
    stops_by_name: bool = False
    questions: list[Question] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def require_sound(self) -> None:
        if faults := [
            *(question.for_command_line() for question in self.questions),
            *self.problems,
        ]:
            raise refusal(faults, most=1000)


class CargoList:
    """The bytes of a file or of the clipboard, to be read again as the user answers questions."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self.sheets = workbook_sheets(data) if is_workbook(data) else []

    def read(self, options: ListOptions) -> Reading:
        reading = Reading()
        try:
            reading.layouts = self._layouts(options, reading)
        except Ambiguous as ambiguous:
            reading.questions.append(ambiguous.question)
        rows: list[Row] = []
        units: list[str] = []
        for layout in reading.layouts:
            reading.questions += layout.questions
            if not layout.has_sizes:
                missing = [side for side in SIDES if side not in layout.by_meaning]
                reading.problems.append(
                    f"no column is headed {', '.join(missing)}. Head the columns Length, Width and "
                    f"Height, or say which is which, as in --column B={missing[0]}"
                )
                continue
            found = Rows(layout, options, len(reading.layouts) > 1)
            rows, units = rows + found.rows, [*units, *found.amounts.units_seen]
            reading.questions += found.questions
            reading.problems += found.problems
            reading.remarks += found.remarks
            if unread := [
                str(c)
                for c in layout.columns
                if c.meaning == "ignore" and _has_content(layout, c.index)
            ]:
                reading.remarks.append(f"Columns not read: {', '.join(unread)}.")
            if not layout.by_meaning.keys() & {"quantity", "pieces"}:
                reading.remarks.append("No column gives a quantity, so each row is one box.")
        reading.unit = options.unit or _job_unit(units)
        _gather(rows, reading)
        if not (rows or reading.questions or reading.problems):
            reading.problems.append("the list has a header but no cargo")
        return reading

    def _layouts(self, options: ListOptions, reading: Reading) -> list[Layout]:
        if not is_workbook(self._data):
            text, remark = decode_list(self._data, options.encoding)
            reading.remarks += [remark] if remark else []
            if not text.strip():
                raise InputError("the file is empty")
            return [Layout(text_sheet(text), options.columns)]
        names = [sheet.name for sheet in self.sheets]
        if options.sheet in names:
            return [Layout(self.sheets[names.index(options.sheet)], options.columns)]
        if options.sheet not in (None, ALL_SHEETS):
            raise InputError(
                f"there is no sheet {options.sheet!r}. The sheets are {', '.join(names)}."
            )
        lists = [sheet for sheet in self.sheets if Layout(sheet, {}).has_sizes]
        lists = [sheet for sheet in lists if not sheet.hidden] or lists
        if len(lists) > 1 and options.sheet is None:
            choices = (*(sheet.name for sheet in lists), ALL_SHEETS)
            raise Ambiguous(Question("sheet", "Several sheets hold a cargo list.", choices))
        lists = lists or [
            max(self.sheets, key=lambda sheet: len(sheet.rows), default=Sheet("", []))
        ]
        if others := [
            sheet.name for sheet in self.sheets if sheet not in lists and any(sheet.rows)
        ]:
            reading.remarks.append(f"Sheets not read: {', '.join(others)}.")
        return [Layout(sheet, options.columns) for sheet in lists]


def _has_content(layout: Layout, index: int) -> bool:
    return any(
        len(row) > index and row[index] != ""
        for row in layout.sheet.rows[(layout.header_rows or [0])[0] :]
    )


def _job_unit(units: list[str]) -> Unit:
    """The list's own unit. Where it mixes them, mm holds every one of them exactly."""
    own: dict[str, Unit] = {"cm": "cm", "m": "m", "in": "in", "ft": "in"}
    distinct = {own.get(unit, "mm") for unit in units}
    return distinct.pop() if len(distinct) == 1 else "mm"


def _number_stops(rows: list[Row], reading: Reading) -> list[int]:
    """Customers are visited in the order in which the list first names them."""
    named = [row for row in rows if isinstance(row.stop, str)]
    if named and any(isinstance(row.stop, int) for row in rows):
        reading.problems += [
            f"{row.place}, stop: {str(row.stop)[:40]!r} is a name, but other rows have numbers"
            for row in named
        ]
    numbers: dict[str, int] = {}
    names: dict[int, str] = {}
    stops = []
    for row in rows:
        stop = row.stop or 1
        if isinstance(stop, str):
            row.customer, stop = (
                stop,
                numbers.setdefault(" ".join(stop.casefold().split()), len(numbers) + 1),
            )
        if row.customer:
            names.setdefault(stop, row.customer[: limits.MAX_TEXT])
        stops.append(stop)
    if len(numbers) > 1:
        reading.remarks.append(
            "Stops are numbered in the order in which the list first names each customer."
        )
    reading.stop_names, reading.stops_by_name = tuple(sorted(names.items())), bool(numbers)
    return stops


def _gather(rows: list[Row], reading: Reading) -> None:
    cargo, uses, rounded = list[Cargo](), dict[str, int](), False
    for number, (row, stop) in enumerate(zip(rows, _number_stops(rows, reading), strict=True), 1):
        exact = [length / MILLIMETRES[reading.unit] * TICKS for length in row.millimetres]
        if len(exact) != 3:
            continue
        faults = {
            f"a size is over the limit of {limits.MAX_LENGTH:,} {reading.unit}": max(exact)
            > limits.MAX_LENGTH * TICKS,
            f"the quantity {row.quantity:,} is over the limit of {limits.MAX_BOXES:,} boxes": row.quantity
            > limits.MAX_BOXES,
            f"a weight is over the limit of {limits.MAX_WEIGHT:,} kg": max(
                row.weight, row.max_load or 0
            )
            > limits.MAX_WEIGHT,
            f"a name has more than {limits.MAX_TEXT - 10:,} letters": max(
                len(row.name), len(row.id)
            )
            > limits.MAX_TEXT - 10,
        }
        if any(faults.values()):
            reading.problems += [
                f"{row.place}: {fault}" for fault, applies in faults.items() if applies
            ]
            continue
        x, y, z = (max(1, math.ceil(round(length, 6))) for length in exact)
        rounded |= any(round(length, 6) % 1 for length in exact)
        key = stem = row.id or str(number)
        while key in uses:
            uses[stem] += 1
            key = f"{stem}-{uses[stem]}"
        uses[key] = 1
        upright = (not row.upright_only, not row.upright_only, True)
        weight = Decimal(repr(float(row.weight)))
        cargo.append(
            Cargo(
                key,
                (x, y, z),
                row.name or row.id,
                upright,
                row.quantity,
                stop,
                weight,
                row.max_load,
            )
        )
    if rounded:
        reading.remarks.append(
            f"Some sizes are rounded up to four decimal places of a {reading.unit}."
        )
    if len(cargo) > limits.MAX_CARGO_LINES:
        reading.problems.append(
            f"the list has {len(cargo):,} lines of cargo, over the limit of {limits.MAX_CARGO_LINES:,}"
        )
    if (boxes := sum(line.quantity for line in cargo)) > limits.MAX_BOXES:
        reading.problems.append(
            f"the list has {boxes:,} boxes, over the limit of {limits.MAX_BOXES:,}"
        )
    reading.cargo = tuple(cargo)
