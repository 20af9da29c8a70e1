"""Turns the rows of one sheet into lines of cargo."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TypeVar

from engine.formats.cargo_list.amounts import LENGTHS, NUMERIC, Amounts, BadCell
from engine.formats.cargo_list.columns import Column, Layout
from engine.formats.cargo_list.numbers import read_amount
from engine.formats.cargo_list.options import ListOptions, Question
from engine.formats.cargo_list.sheets import Cell
from engine.formats.cargo_list.vocabulary import MEANINGS, NO, YES, is_totals_label, plain
from engine.model import InputError, limits

Value = TypeVar("Value")

BLANKS = ("", "-", "–", "n/a", "na")
_NUMBERED_STOP = re.compile(
    r"(?:(?:stop+|drop|halt|arret|parada|#|no\.?|nr\.?) *)?(\d{1,7})(?:[.,]0*)?(?:st|nd|rd|th)?"
)


@dataclass
class Row:
    """A line of cargo as the list gives it. `stop` is a number, a customer's name, or None."""

    place: str
    id: str
    name: str
    millimetres: list[Decimal] = field(default_factory=list)
    quantity: int = 1
    weight: Decimal = Decimal(0)
    stop: int | str | None = None
    customer: str = ""
    upright_only: bool = False
    max_load: Decimal | None = None


def text_of(cell: Cell) -> str:
    return f"{cell:f}" if isinstance(cell, Decimal) else cell


class Rows:
    """Every row ends up as cargo, as a problem, or in a remark. None is dropped silently."""

    def __init__(self, layout: Layout, options: ListOptions, several_sheets: bool) -> None:
        self.layout, self.sheet, self.has = layout, layout.sheet, layout.by_meaning
        self._prefix = f"sheet {self.sheet.name}, " if several_sheets else ""
        numbers = list(layout.data_rows())
        if len(numbers) > limits.MAX_CARGO_LINES * 2:
            raise InputError(
                f"the list has {len(numbers):,} rows, over the limit of "
                f"{limits.MAX_CARGO_LINES:,} cargo lines"
            )
        self.amounts = Amounts(layout, numbers, options)
        self.rows, self.problems, self.remarks = list[Row](), list[str](), list[str]()
        self.questions, self._skipped, self._unweighed = list[Question](), list[int](), list[int]()
        self._width = max((len(self.sheet.rows[row]) for row in layout.header_rows), default=10**9)
        for number in numbers:
            if self._is_totals(number):
                self._compare_totals(number)
            elif self._is_remark(number):
                self._skipped.append(number)
            else:
                self._read(number)
        self.questions += self.amounts.questions.values()
        self._remark_on(self._skipped, "no cargo, only text")
        self._remark_on(self._unweighed, "no weight, so 0 is taken")
        if self.amounts.assumed_kilograms:
            self.remarks.append("The list names no unit of weight. It is read as kg.")

    def _remark_on(self, rows: list[int], what: str) -> None:
        if rows:
            listed = ", ".join(str(row + 1) for row in rows[:20]) + ", …" * (len(rows) > 20)
            self.remarks.append(
                f"{self._prefix}{'rows' if rows[1:] else 'row'} {listed}: {what}.".replace(
                    "r", "R", not self._prefix
                )
            )

    def _text(self, row: int, meaning: str) -> str:
        return text_of(self.sheet.cell(row, self.has[meaning].index)) if meaning in self.has else ""

    def _filled(self, row: int, meanings: tuple[str, ...]) -> list[str]:
        return [
            m
            for m in meanings
            if self._text(row, m) and (row, self.has[m].index) not in self.sheet.merged
        ]

    def _is_remark(self, row: int) -> bool:
        numeric = self._filled(row, NUMERIC)
        few = sum(cell != "" for cell in self.sheet.rows[row]) <= 2
        return not numeric or (
            few and not any(ch.isdigit() for m in numeric for ch in self._text(row, m))
        )

    def _is_totals(self, row: int) -> bool:
        """A row with sizes is a total only if its label says nothing else, and its count adds up."""
        labels = [
            cell for cell in self.sheet.rows[row] if isinstance(cell, str) and is_totals_label(cell)
        ]
        sized = [
            m for m in self._filled(row, LENGTHS) if any(ch.isdigit() for ch in self._text(row, m))
        ]
        lacks_a_side = "size" not in self.has and len(sized) < 3
        if labels and (not sized or (lacks_a_side and len(labels[0].split()) == 1)):
            return True
        named = self._text(row, "name") or self._text(row, "id")
        count = read_amount(self._text(row, "quantity"))
        adds_up = (
            count is not None
            and len(self.rows) > 1
            and sum(r.quantity for r in self.rows) in count[:2]
        )
        return adds_up and (bool(labels) and len(labels[0].split()) <= 2 if sized else not named)

    def _compare_totals(self, row: int) -> None:
        """A total can show that a column headed only "weight" holds each line's total."""
        column = self.has.get("weight")
        with suppress(BadCell):
            if (
                column
                and not column.chosen
                and not re.search(r"each|per|/|je |pro |unit|einzel|单", plain(column.heading))
            ):
                total = self.amounts.kilograms(row, column)
                plain_sum, weighted = (
                    sum(r.weight for r in self.rows),
                    sum(r.weight * r.quantity for r in self.rows),
                )
                if abs(total - plain_sum) < total / 500 < abs(total - weighted):
                    text = (
                        f"Column {column} could be the weight of one box or, as row {row + 1} "
                        "suggests, of the whole line."
                    )
                    self.questions.append(
                        Question(
                            "columns",
                            text,
                            (f"{column.letter}=total_weight", f"{column.letter}=weight"),
                        )
                    )
        self.remarks.append(
            f"{self._prefix}{'r' if self._prefix else 'R'}ow {row + 1} is read as a total, "
            "and not as cargo."
        )

    def _read(self, number: int) -> None:
        place, faults = f"{self._prefix}row {number + 1}", list[str]()
        row = Row(place, self._text(number, "id"), self._text(number, "name"))

        def read(
            meaning: str, reader: Callable[[int, Column], Value], optional: bool = False
        ) -> Value | None:
            column = self.has.get(meaning)
            if column is None or (optional and plain(self._text(number, meaning)) in BLANKS):
                return None
            try:
                return reader(number, column)
            except BadCell as error:
                faults.append(
                    f"{place}, {MEANINGS[meaning].lower().replace('l × w × h', 'size')} "
                    f"(column {column.letter}): {error}"
                )
                return None

        if self.sheet.separator and len(self.sheet.rows[number]) > max(
            self._width, max(c.index for c in self.has.values()) + 1
        ):
            faults.append(
                f"{place} has more cells than the header; is a {self.sheet.separator!r} in a "
                "cell not quoted?"
            )
        if (
            "\n" in row.name + row.id
            and self.sheet.separator
            and (row.name + row.id).count(self.sheet.separator) > 2
        ):
            faults.append(f"{place} runs over several lines; is a quotation mark left open?")
        for meaning in LENGTHS:
            row.millimetres += read(meaning, self.amounts.millimetres) or []
        count = read("quantity" if "quantity" in self.has else "pieces", self.amounts.count)
        per_box = read("pieces_per_box", self.amounts.count) if "pieces" in self.has else None
        row.quantity = 1 if count is None else -(-count // (per_box or 1))
        each = read("weight", self.amounts.kilograms, optional=True)
        total = None if each else read("total_weight", self.amounts.kilograms, optional=True)
        row.weight = each or round((total or Decimal(0)) / max(1, row.quantity), 9)
        if each is None and total is None and self.has.keys() & {"weight", "total_weight"}:
            self._unweighed.append(number)
        row.customer = self._text(number, "customer")
        row.stop = read("stop", self._stop) if "stop" in self.has else read("customer", self._stop)
        row.upright_only = (
            bool(read("this_side_up", self._flag, True))
            or read("may_turn", self._flag, True) is False
        )
        row.max_load = read("max_load", self.amounts.kilograms, optional=True)
        if read("stackable", self._flag, True) is False or read("fragile", self._flag, True):
            row.max_load = Decimal(0)
        self.problems += faults
        self.rows.append(row)

    def _stop(self, row: int, column: Column) -> int | str:
        text = self._text(row, column.meaning)
        if not text:
            raise BadCell("is empty")
        numbered = _NUMBERED_STOP.fullmatch(plain(text)) if column.meaning == "stop" else None
        if numbered and 1 <= int(numbered[1]) <= limits.MAX_STOP:
            return int(numbered[1])
        if column.meaning == "stop" and read_amount(text):
            raise BadCell(f"{text} is not a whole number from 1 to {limits.MAX_STOP:,}")
        return text

    def _flag(self, row: int, column: Column) -> bool:
        word = plain(self._text(row, column.meaning))
        if word not in YES | NO:
            raise BadCell(f"{word[:40]!r} is neither yes nor no")
        return word in YES
