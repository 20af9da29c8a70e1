"""Finds the sums that a list gives itself, and holds what was read against them."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import accumulate

from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.files.sheets import Sheet, text_of
from engine.formats.cargo_list.language.numbers import Amount, read_count
from engine.formats.cargo_list.language.words import is_only_a_totals_label
from engine.formats.cargo_list.options import DECIMAL_MARKS, DecimalMark, Question
from engine.formats.cargo_list.rows.amounts import Amounts, BadCell
from engine.formats.cargo_list.rows.lines import Row

# Weights in a list are rounded, so their sums are a little off.
SLACK = Decimal("0.005")
PRODUCT_SLACK = Decimal("0.05")
# A sum that is off this many times points to a misreading, and not to a slip.
FAR_OFF = Decimal("1.5")
MOST_TOTALS = 200


def sums_up(
    sheet: Sheet, row: int, columns: list[Column], above: list[Row], least: int
) -> list[bool]:
    """For each column with a number in the row, whether it sums the `least` or more lines above."""
    found = []
    for column in columns:
        if stated := read_count(sheet.cell(row, column.index)):
            cells = [(read_count(column.cells.get(r.number, "")), r.quantity) for r in above[::-1]]
            found.append(any(_is_a_sum(stated, cells, mark, least) for mark in DECIMAL_MARKS))
    return found


def _is_a_sum(
    stated: Amount, cells: list[tuple[Amount | None, int]], mark: DecimalMark, least: int
) -> bool:
    values = [(amount.value(mark), count) for amount, count in cells if amount]
    plain, weighted = [v for v, _ in values], [v * count for v, count in values]
    sums = [total for own in (plain, weighted) for total in list(accumulate(own))[least - 1 :]]
    return _among(stated.value(mark), sums)


class Totals:
    """A row of totals may sum all the cargo, all above it, or a section next to it."""

    def __init__(self, amounts: Amounts, lines: list[Row], rows: list[int]) -> None:
        self.amounts, self.has, self.lines = amounts, amounts.layout.by_meaning, lines
        self.questions, self.differences = list[Question](), list[str]()
        self.far_off = list[str]()
        self._rows = rows[-MOST_TOTALS:]
        self._ends = [sum(line.number < row for line in lines) for row in self._rows]
        self._boxes = self._running(lambda line: Decimal(line.quantity))
        self._weights = self._running(lambda line: line.weight * line.quantity)
        self._each = self._running(lambda line: line.weight)
        for row in self._rows:
            with suppress(BadCell):
                self._compare_count(row)
            for meaning in ("weight", "total_weight"):
                with suppress(BadCell):
                    self._compare_weight(row, self.has.get(meaning))
        self.questions += self._compare_products()

    def _running(self, value: Callable[[Row], Decimal]) -> list[Decimal]:
        return list(accumulate(map(value, self.lines), initial=Decimal(0)))

    def _sums(self, row: int, running: list[Decimal]) -> list[Decimal]:
        """What the row could be the sum of, the likeliest first."""
        at = self._rows.index(row)
        end, starts = self._ends[at], [0, *self._ends[:at]]
        above = [running[end] - running[start] for start in reversed(starts) if start < end]
        if end in (0, len(self.lines)) and (end == 0 or end in starts or not at):
            above.insert(0, running[-1])
        below = running[[*self._ends, -1][at + 1]] - running[end]
        return [*above, running[-1], below] if self._ends[0] == 0 else [*above, running[-1]]

    def _compare_count(self, row: int) -> None:
        pieces = None if "pieces_per_box" in self.has else self.has.get("pieces")
        if column := self.has.get("quantity") or pieces:
            stated, sums = self.amounts.count(row, column), self._sums(row, self._boxes)
            if stated not in sums:
                self._differ(row, column, Decimal(stated), sums[0])

    def _compare_weight(self, row: int, column: Column | None) -> None:
        if not column:
            return
        stated, sums = self.amounts.kilograms(row, column), self._sums(row, self._weights)
        if _among(stated, sums):
            return
        if column.meaning == "total_weight" or not _among(stated, self._sums(row, self._each)):
            self._differ(row, column, stated, sums[0])
        elif not (column.settled or column.is_per_box or "total_weight" in self.has):
            doubt = (
                f"could be the weight of one box or, as row {row + 1} suggests, of the whole line"
            )
            self.questions.append(column.question(doubt, "total_weight", "weight"))

    def _differ(self, row: int, column: Column, stated: Decimal, found: Decimal) -> None:
        is_count = column.meaning in ("quantity", "pieces")
        one, other = (
            (f"{stated:,} boxes", f"{found:,}") if is_count else map(_kilograms, (stated, found))
        )
        text = (
            f"Row {row + 1} gives a total of {one} in column {column}, but the rows that are "
            f"read add up to {other}."
        )
        self.differences.append(text)
        cells = map(text_of, self.amounts.layout.sheet.rows[row])
        is_far = max(stated, found) > FAR_OFF * min(stated, found) > 0
        if is_far and any(map(is_only_a_totals_label, cells)):
            self.far_off.append(text)

    def _compare_products(self) -> Iterator[Question]:
        """Where a line has both, its total should be its boxes times the weight of one."""
        each, total = self.has.get("weight"), self.has.get("total_weight")
        if not each or not total or each.settled or total.says("net"):
            return
        for line in self.lines:
            if line.each and line.total and line.quantity and not line.faults:
                product = line.each * line.quantity
                if abs(product - line.total) > max(line.total * PRODUCT_SLACK, Decimal("0.5")):
                    text = (
                        f"Row {line.number + 1} weighs {_kilograms(product)} by column {each}, "
                        f"but {_kilograms(line.total)} by column {total}."
                    )
                    choices = (f"{total.letter}=total_weight", f"{each.letter}=weight")
                    yield Question("columns", text, choices)
                    return


def _among(stated: Decimal, sums: list[Decimal]) -> bool:
    return any(abs(stated - found) <= stated * SLACK for found in sums)


def _kilograms(weight: Decimal) -> str:
    return f"{weight:,.2f}".rstrip("0").rstrip(".") + " kg"
