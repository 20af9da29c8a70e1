"""Reads a cargo list as far as it can, and says what is wrong or unclear about the rest."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.columns.handling import Care, read_care
from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.files.encodings import decode_list
from engine.formats.cargo_list.files.sheets import (
    Place,
    Sheet,
    is_workbook,
    text_of,
    text_sheet,
    workbook_sheets,
)
from engine.formats.cargo_list.language.vocabulary import BOX_COUNTS, SIDES
from engine.formats.cargo_list.options import ALL_SHEETS, Ambiguous, ListOptions, Question, quoted
from engine.formats.cargo_list.rows import lines
from engine.formats.cargo_list.rows.lines import Row
from engine.formats.cargo_list.rows.pallets import Palletising
from engine.formats.cargo_list.rows.rows import Rows
from engine.formats.problems import refusal
from engine.model import Cargo, InputError, Job, Unit, limits
from engine.model.conversion import pallet_in_unit
from engine.model.pallet import Pallet, standard_pallets
from engine.wording.flag_hints import FlagHint

# What the user has typed over cells, by the name of their sheet.
Edits = Mapping[str, Mapping[Place, str]]


@dataclass
class Reading:
    """The cargo can be used once there are no `questions` and no `problems`.

    `differences` from the list's own totals, volumes and weights are also the first of the
    `remarks`. `pallets` are the types that the cargo names.
    """

    layouts: list[Layout] = field(default_factory=list)
    cargo: tuple[Cargo, ...] = ()
    unit: Unit = "cm"
    stop_names: tuple[tuple[int, str], ...] = ()
    stops_by_name: bool = False
    questions: list[Question] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    bad_rows: list[Row] = field(default_factory=list)
    pallets: tuple[Pallet, ...] = ()

    def pallets_with(self, job: Job) -> tuple[Pallet, ...]:
        """The types that the job needs once this cargo is added to it."""
        standard = dict(zip(standard_pallets(self.unit), standard_pallets(job.unit), strict=True))
        added = (
            standard.get(pallet) or pallet_in_unit(pallet, self.unit, job.unit)
            for pallet in self.pallets
            if pallet.id not in job.pallets_by_id
        )
        return (*job.pallets, *added)

    def require_sound(self) -> None:
        if faults := [*map(Question.for_command_line, self.questions), *self.problems]:
            error = refusal(faults, most=1000)
            can_skip = self.cargo and self.bad_rows and self.bad_rows[0].faults[0] in faults
            way_on = "\nMend the bad rows, or leave them out with --skip-bad-rows."
            raise InputError(f"{error}{way_on}") if can_skip else error


class CargoList:
    """The bytes of a file or of the clipboard, to be read again as the user answers questions."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self.sheets = workbook_sheets(data) if is_workbook(data) else []

    def read(self, options: ListOptions, edits: Edits | None = None) -> Reading:
        reading = Reading()
        try:
            for found in self._sheets_to_read(options, reading):
                edited = found.with_cells((edits or {}).get(found.name, {}))
                reading.layouts.append(Layout(edited, options.columns, options.pallets))
        except Ambiguous as ambiguous:
            reading.questions.append(ambiguous.question)
        sized = [layout for layout in reading.layouts if _has_sizes(layout, reading)]
        sheets = [Rows(layout, options, len(reading.layouts) > 1) for layout in sized]
        reading.unit = options.unit or _job_unit([u for s in sheets for u in s.amounts.units_seen])
        rows = [row for sheet in sheets for row in sheet.rows]
        palletising = Palletising(options, reading.unit)
        for row in rows:
            lines.check_limits(row, reading.unit)
        for sheet in sheets:
            palletising.mark(sheet.layout, sheet.rows)
        rows = _sound(rows, options, reading)
        used = {row.pallet for row in rows}
        reading.pallets = tuple(own for own in palletising.types.values() if own.id in used)
        reading.remarks += palletising.remarks
        for sheet in sheets:
            if not reading.problems:
                reading.differences += sheet.cross_check(rows)
            reading.questions += [*sheet.layout.questions, *sheet.questions]
            reading.remarks += [*sheet.remarks, *_remarks_on_columns(sheet.layout)]
        reading.questions += palletising.questions
        reading.questions.sort(key=lambda question: question.option not in ("rows", "unit"))
        _gather(rows, options, reading)
        reading.remarks[:0] = reading.differences
        if not (rows or reading.questions or reading.problems):
            empty = "the list has a header but no cargo"
            reading.problems.append("no row is left to read" if reading.bad_rows else empty)
        return reading

    def _sheets_to_read(self, options: ListOptions, reading: Reading) -> list[Sheet]:
        if not is_workbook(self._data):
            text, remark = decode_list(self._data, options.encoding)
            reading.remarks += [remark] if remark else []
            if not text.strip():
                raise InputError("the file is empty")
            return [text_sheet(text)]
        names = [sheet.name for sheet in self.sheets]
        if options.sheet in names:
            return [self.sheets[names.index(options.sheet)]]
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
        return lists


def _has_sizes(layout: Layout, reading: Reading) -> bool:
    if not layout.has_sizes:
        missing = [side for side in SIDES if side not in layout.by_meaning]
        plain = (
            f"no column is headed {', '.join(missing)}. Head the columns Length, Width and "
            "Height, or say which is which"
        )
        reading.problems.append(FlagHint.COLUMN(plain=plain, side=missing[0]))
    return layout.has_sizes


def _remarks_on_columns(layout: Layout) -> list[str]:
    remarks = list(layout.remarks)
    examples = {c: _first_text(layout, c) for c in layout.columns if c.meaning == "ignore"}
    if unread := [f"{c}, with {quoted(text, 30)}" for c, text in examples.items() if text]:
        remarks.append(f"Columns not read: {'; '.join(unread)}.")
    if not layout.by_meaning.keys() & BOX_COUNTS:
        remarks.append("No column gives a quantity, so each row is one box.")
    if not layout.sheet.marks_known:
        remarks.append(
            "This file does not reveal its hidden rows, errors such as #N/A, or units in number "
            "formats. Save it as XLSX to have them checked."
        )
    return remarks


def _first_text(layout: Layout, column: Column) -> str:
    rows = (row for row in layout.sheet.rows[layout.first_row :] if len(row) > column.index)
    return next(filter(None, (text_of(row[column.index]) for row in rows)), "")


def _job_unit(units: list[str]) -> Unit:
    """The list's own unit. Where it mixes them, mm holds every one of them exactly."""
    own: dict[str, Unit] = {"cm": "cm", "dm": "cm", "m": "m", "in": "in", "ft": "in"}
    distinct = {own.get(unit, "mm") for unit in units}
    return distinct.pop() if len(distinct) == 1 else "mm"


def _sound(rows: list[Row], options: ListOptions, reading: Reading) -> list[Row]:
    lines.check_stops(rows)
    reading.bad_rows = [row for row in rows if row.faults]
    faults = [fault for row in reading.bad_rows for fault in row.faults]
    if options.skip_bad_rows:
        reading.remarks += [f"Left out: {fault}." for fault in faults]
    else:
        reading.problems += faults
    return [row for row in rows if not row.faults]


def _gather(rows: list[Row], options: ListOptions, reading: Reading) -> None:
    stops, names = lines.number_stops(rows)
    reading.stop_names = tuple(sorted(names.items()))
    reading.stops_by_name = any(isinstance(row.stop, str) for row in rows)
    reading.cargo = tuple(
        lines.as_cargo(row, key, stop, reading.unit, options.lay_down)
        for row, key, stop in zip(rows, lines.distinct_ids(rows), stops, strict=True)
    )
    _remark_on_way_up(rows, options, reading)
    _remark_on_names(reading)
    if reading.stops_by_name and len(names) > 1:
        reading.remarks.append(
            "Stops are numbered in the order in which the list first names each customer."
        )
    if any(round(side, 6) % 1 for row in rows for side in lines.exact_ticks(row, reading.unit)):
        reading.remarks.append(f"Some sizes are rounded up to the next 0.0001 {reading.unit}.")
    if len(rows) > limits.MAX_CARGO_LINES:
        reading.problems.append(
            f"the list has {len(rows):,} lines of cargo, over the limit of {limits.MAX_CARGO_LINES:,}"
        )
    if (boxes := sum(row.quantity for row in rows)) > limits.MAX_BOXES:
        reading.problems.append(
            f"the list has {boxes:,} boxes, over the limit of {limits.MAX_BOXES:,}"
        )


def _remark_on_way_up(rows: list[Row], options: ListOptions, reading: Reading) -> None:
    if unsaid := sum(row.care.upright is None for row in rows):
        which = "the boxes" if unsaid == len(rows) else f"the boxes of {unsaid:,} of its lines"
        outcome = "may be laid down" if options.lay_down else "are kept upright"
        clause = f"The list does not say which way up {which} go, so they {outcome}"
        hinted = FlagHint.LAY_DOWN(clause=clause, plain=f"{clause}.")
        reading.remarks.insert(0, f"{clause}." if options.lay_down else hinted)


def _remark_on_names(reading: Reading) -> None:
    """A name is not read for handling, as "Fragile stickers" shows, but it may hold the only warning."""
    names = dict.fromkeys(line.name for line in reading.cargo if line.max_load is None)
    for name in names:
        if (read_care(name, "handling") or Care()).nothing_on_top:
            reading.remarks.append(
                f"Names such as {name[:60]!r} are not read for handling, so boxes may be stacked on "
                "them. To forbid that, add a Stackable column."
            )
            return
