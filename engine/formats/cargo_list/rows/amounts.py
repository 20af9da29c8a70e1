"""Reads a sheet's numeric cells, working out the decimal mark and the units from the whole sheet."""

from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal

from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.files.sheets import Cell, Place, text_of
from engine.formats.cargo_list.language.numbers import (
    Amount,
    read_amount,
    read_count,
    read_estimate,
    split_size,
)
from engine.formats.cargo_list.language.vocabulary import (
    COUNTS,
    KILOGRAMS,
    LENGTHS,
    MILLIMETRES,
    NUMERIC,
    SIDES,
)
from engine.formats.cargo_list.language.words import unit_named
from engine.formats.cargo_list.options import (
    DECIMAL_MARKS,
    SIZE_UNITS,
    DecimalMark,
    ListOptions,
    Question,
)

# No box is this long, so "1.200" metres has a decimal point and no thousands mark.
ABSURD_MILLIMETRES = 25_000


class BadCell(Exception):
    """Says what is wrong with one cell."""


def _only(units: Collection[str | None]) -> str | None:
    return next(iter(units)) if len(units) == 1 else None


def _may_be_rough(column: Column, least: Amount, most: Amount) -> bool:
    """As a count, "11-25" may as well number the boxes."""
    return column.meaning not in COUNTS or least == most


class Amounts:
    """`questions` gathers what could not be worked out; the reading goes on with a stand-in."""

    def __init__(self, layout: Layout, rows: list[int], options: ListOptions) -> None:
        self.layout, self.options = layout, options
        self.questions: dict[str, Question] = {}
        self.units_seen: dict[str, None] = {}
        self.assumed_kilograms = self.unit_was_asked = False
        self._weight_units = set[str]()
        self.estimates: dict[Place, str] = {}
        self._columns = [
            layout.by_meaning[meaning] for meaning in NUMERIC if meaning in layout.by_meaning
        ]
        stated = {column.unit for column in self._columns if column.meaning in LENGTHS} - {None}
        self._common_unit = _only(stated) or _only(layout.header.stated_units(MILLIMETRES))
        self._titled_weights = layout.header.stated_units(KILOGRAMS)
        headed = {column.unit for column in self._columns if column.unit in KILOGRAMS}
        self._common_weight = _only(self._titled_weights or headed)
        self._marks: dict[int, set[DecimalMark]] = defaultdict(set)
        for row in rows:
            for column in self._columns:
                for part in self.parts(row, column):
                    if (amount := read_amount(part)) and (mark := self._evidence(amount, column)):
                        self._marks[column.index].add(mark)
        self._all_marks = set().union(*self._marks.values())

    @property
    def size_unit(self) -> str | None:
        """None if the sizes have several."""
        return _only(self.units_seen)

    @property
    def weight_unit(self) -> str | None:
        return _only(self._weight_units)

    def size_of(self, millimetres: list[Decimal]) -> str:
        """As the list gives it."""
        unit = self.size_unit or "mm"
        return (
            " × ".join(f"{float(side / MILLIMETRES[unit]):g}" for side in millimetres) + f" {unit}"
        )

    def parts(self, row: int, column: Column) -> list[Cell]:
        cell = self.layout.sheet.cell(row, column.index)
        return (
            list(split_size(cell)) if column.meaning == "size" and isinstance(cell, str) else [cell]
        )

    def _evidence(self, amount: Amount, column: Column) -> DecimalMark | None:
        if not amount.is_ambiguous:
            return amount.evidence
        small, large = sorted(DECIMAL_MARKS, key=amount.value)
        unit = amount.unit or column.unit or self._common_unit or self.options.unit
        if column.meaning in LENGTHS:
            longest = amount.value(large) * MILLIMETRES.get(unit or "", 0)
            return small if longest > ABSURD_MILLIMETRES else None
        is_count = column.meaning in COUNTS
        return large if is_count and amount.value(small) % 1 else None

    def _number(self, cell: Cell, row: int, column: Column) -> tuple[Decimal, str | None]:
        amount = read_count(cell) if column.meaning in COUNTS else read_amount(cell)
        if amount is None and (bounds := read_estimate(cell)) and _may_be_rough(column, *bounds):
            amount = bounds[column.meaning != "max_load"]
            self.estimates[row, column.index] = text_of(self.layout.sheet.cell(row, column.index))
        if amount is None:
            raise BadCell("is empty" if cell == "" else f"{str(cell)[:40]!r} is not a number")
        mark = self.options.decimal
        if amount.is_ambiguous and not mark:
            marks = self._marks[column.index] or self._all_marks
            # Where pounds are used, a comma is never the decimal mark.
            if not marks and "," in str(cell) and self._is_in_pounds(amount, column):
                marks = {"point"}
            if len(marks) == 1:
                (mark,) = marks
            else:
                readings = " or ".join(f"{amount.value(m).normalize():f}" for m in DECIMAL_MARKS)
                doubt = f"Row {row + 1}, column {column}: {cell} could be {readings}."
                self._ask("decimal", doubt, *DECIMAL_MARKS)
        return amount.value(mark), amount.unit

    def _is_in_pounds(self, amount: Amount, column: Column) -> bool:
        return (amount.unit or column.unit or self._common_weight) == "lb"

    def _ask(self, option: str, text: str, *choices: str) -> None:
        self.questions.setdefault(option, Question(option, text, choices))

    def _unit_in_row(self, row: int, meaning: str) -> str | None:
        column = self.layout.by_meaning.get(meaning)
        return unit_named(str(self.layout.sheet.cell(row, column.index))) if column else None

    def count(self, row: int, column: Column) -> int:
        value, unit = self._number(self.parts(row, column)[0], row, column)
        if unit or not 0 <= value <= 10**12 or value % 1:
            if "decimal" in self.questions:
                return 1
            raise BadCell(f"{self.parts(row, column)[0]} is not a whole number from 0 up")
        return int(value)

    def millimetres(self, row: int, column: Column) -> list[Decimal]:
        """One length, or the three of an "L x W x H" cell."""
        parts = self.parts(row, column)
        if column.meaning == "size" and len(parts) != 3:
            raise BadCell(
                f"{str(self.layout.sheet.cell(row, column.index))[:40]!r} is not three sizes, L x W x H"
            )
        numbers = [self._number(part, row, column) for part in parts]
        in_row = self._unit_in_row(row, "unit")
        fallback = numbers[-1][1] or (in_row if in_row in MILLIMETRES else None) or column.unit
        fallback = fallback or self._unit_beside(row) or self._common_unit
        self.unit_was_asked |= not fallback
        ruled = self.options.read_as if self.options.read_as in MILLIMETRES else None
        lengths = []
        for value, unit in numbers:
            if not (unit := ruled or unit or fallback or self.options.unit):
                self._ask("unit", "The list does not say what unit its sizes are in.", *SIZE_UNITS)
            elif unit not in MILLIMETRES:
                raise BadCell(f"{unit} is not a unit of length")
            if value <= 0:
                raise BadCell(f"must be above 0, not {value.normalize():f}")
            self.units_seen[unit or "cm"] = None
            lengths.append(value * MILLIMETRES[unit or "cm"])
        return lengths

    def _unit_beside(self, row: int) -> str | None:
        """The unit that the row's other sizes carry, as in 60 | 40 | 30 cm."""
        amounts = (read_amount(self.parts(row, c)[0]) for c in self._columns if c.meaning in SIDES)
        return _only({amount.unit for amount in amounts if amount and amount.unit})

    def kilograms(self, row: int, column: Column) -> Decimal:
        value, unit = self._number(self.parts(row, column)[0], row, column)
        in_row = self._unit_in_row(row, "weight_unit")
        own, is_a_limit = unit or in_row or column.unit, column.meaning == "max_load"
        unit = own or self._common_weight or column.usual_unit or self.options.weight_unit
        if self.options.read_as in KILOGRAMS and not (own and is_a_limit):
            unit = self.options.read_as
        if not unit and (self._titled_weights or {"in", "ft"} & self.units_seen.keys()):
            self._ask(
                "weight_unit", "The list does not say what unit its weights are in.", "lb", "kg"
            )
        self.assumed_kilograms |= not unit
        if (unit or "kg") not in KILOGRAMS:
            raise BadCell(f"{unit} is not a unit of weight")
        if value < 0:
            raise BadCell(f"must be at least 0, not {value.normalize():f}")
        if not is_a_limit:
            self._weight_units.add(unit or "kg")
        return value * KILOGRAMS[unit or "kg"]
