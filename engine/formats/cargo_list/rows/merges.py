"""A merged cell holds one value: its count or its total counts once, however many rows it spans."""

from collections.abc import Callable, Hashable, Iterator
from decimal import Decimal
from itertools import groupby

from xlsxwriter.utility import xl_rowcol_to_cell

from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.columns.handling import strictest
from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.language.vocabulary import LENGTHS
from engine.formats.cargo_list.options import Question
from engine.formats.cargo_list.rows.lines import Row, rows_named
from engine.model import limits


class Merges:
    def __init__(self, layout: Layout) -> None:
        self.sheet, self.has = layout.sheet, layout.by_meaning
        self.questions, self.remarks = list[Question](), list[str]()
        self._count = self.has.get("quantity") or self.has.get("pieces")
        self._sizes = [self.has[meaning] for meaning in LENGTHS if meaning in self.has]
        self._box_numbers = self.has.get("box_numbers") or next(
            (c for c in layout.columns if c.says("box") and (c.says("id") or c.meaning == "id")),
            None,
        )

    def top(self, row: int, column: Column | None) -> int:
        """The row at which the cell begins."""
        return self.sheet.origin(row, column.index)[0] if column else row

    def _is_blank(self, row: int, column: Column | None) -> bool:
        return not column or self.sheet.cell(row, column.index) == ""

    def shares_box_above(self, row: int) -> bool:
        """Whether the row is one more article in a box that an earlier row has measured."""
        if all(self._is_blank(row, column) for column in self._sizes):
            counted_above = self.top(row, self._count) < row
            numbered_above = self.top(row, self._box_numbers) < row
            return counted_above or (numbered_above and self._is_blank(row, self._count))
        if any(self.top(row, column) == row for column in self._sizes):
            return False
        if self._count:
            return self.top(row, self._count) < row or self._is_blank(row, self._count)
        return self.top(row, self._box_numbers) < row or self._is_blank(row, self._box_numbers)

    def lines(self, rows: list[Row]) -> list[Row]:
        """Rows that share boxes become one line, and totals are shared out."""
        self._ask_if_pieces(rows)
        lines = [line for group in self._sharing(rows) for line in self._counted_once(group)]
        self._ask_if_total(lines)
        column = self.has.get("total_weight")
        for group in _runs(lines, lambda line: self.top(line.number, column)):
            self._share_out(group)
        return lines

    def _sharing(self, rows: list[Row]) -> list[list[Row]]:
        groups: list[list[Row]] = []
        for row in rows:
            if groups and (row.in_box_above or self._counted_together(groups[-1][0], row)):
                groups[-1].append(row)
            else:
                groups.append([row])
        return groups

    def _counted_together(self, first: Row, row: Row) -> bool:
        if column := self.has.get("box_numbers"):
            cells = {self.sheet.cell(each.number, column.index) for each in (first, row)}
            return len(cells) == 1
        return self.top(first.number, self._count) == self.top(row.number, self._count)

    def _counted_once(self, group: list[Row]) -> list[Row]:
        first, named = group[0], rows_named([row.number for row in group])
        if len(group) == 1:
            return group
        measured = [row for row in group if not row.in_box_above]
        weighed_apart = len(self._once(group, "weight", lambda row: row.each)) == len(group)
        if first.quantity == len(group) and (measured == group or weighed_apart):
            for row in group:
                row.quantity, row.millimetres = 1, row.millimetres or first.millimetres
            self.remarks.append(f"{named} share one count of {len(group)}, so each is one box.")
            return group
        if any((row.millimetres, row.stop) != (first.millimetres, first.stop) for row in measured):
            if not any(row.faults for row in group):
                self._refuse(group)
            return group
        self.remarks.append(f"{named} share their boxes, so they are one line of {first.quantity}.")
        return [self._joined(group)]

    def _refuse(self, group: list[Row]) -> None:
        first, column = group[0], self._count or self.has["box_numbers"]
        for row in group:
            row.fault(
                f": the count of {first.quantity} in {xl_rowcol_to_cell(first.number, column.index)} is "
                "shared by rows that differ in size or stop. Give each row its own count",
                column.index,
            )

    def _once(
        self, group: list[Row], meaning: str, value: Callable[[Row], Decimal | None]
    ) -> list[Decimal]:
        by_cell = {self.top(row.number, self.has.get(meaning)): value(row) for row in group}
        return [weight for weight in by_cell.values() if weight is not None]

    def _joined(self, group: list[Row]) -> Row:
        line = group[0]
        each = self._once(group, "weight", lambda row: row.each)
        totals = self._once(group, "total_weight", lambda row: row.total)
        if len(set(each)) == 1 and self.has["weight"].says("box"):  # Repeated on every row.
            each = each[:1]
        line.each = sum(each, Decimal(0)) if each else None
        line.total = sum(totals, Decimal(0)) if totals else None
        names = dict.fromkeys(row.name for row in group if row.name)
        line.name = ", ".join(names)[: limits.MAX_TEXT - 10]
        line.care = strictest(row.care for row in group)
        line.pallet_column = next(
            (row.pallet_column for row in group if row.care.pallet == line.care.pallet), None
        )
        line.max_load = min((r.max_load for r in group if r.max_load is not None), default=None)
        line.hidden = all(row.hidden for row in group)
        for row in group[1:]:
            line.faults += row.faults
            line.bad_cells |= row.bad_cells
        return line

    def _share_out(self, group: list[Row]) -> None:
        total, unweighed = group[0].total, [line for line in group if not line.each]
        if len(group) == 1 or total is None:
            return
        rest = total - sum((line.each or 0) * line.quantity for line in group)
        boxes = sum(line.quantity for line in unweighed)
        for line in group:
            line.total = None if line.each else max(rest, Decimal(0)) * line.quantity / (boxes or 1)
        if boxes:
            self.remarks.append(
                f"{rows_named([line.number for line in group])} share one total weight. It is "
                f"shared out equally among {boxes:,} boxes."
            )

    def _ask_if_total(self, lines: list[Row]) -> None:
        column = self.has.get("weight")
        if not column or column.settled or column.is_per_box:
            return
        for group in _runs(lines, lambda line: self.top(line.number, column)):
            if group[1:] and group[0].each:
                doubt = "has merged cells, which could weigh one box or all that they span"
                self.questions.append(column.question(doubt, "total_weight", "weight"))
                return

    def _ask_if_pieces(self, rows: list[Row]) -> None:
        """One box number and one size, over several quantities."""
        column = self._count
        if not column or column.settled or column.says("box") or not self._box_numbers:
            return
        for row in rows:
            tops = [self.top(row.number, other) for other in (self._box_numbers, *self._sizes)]
            if max(tops) < row.number and not row.in_box_above:
                doubt = "could count boxes, or the articles that share one box"
                self.questions.append(column.question(doubt, "quantity", "ignore"))
                return


def _runs(rows: list[Row], key: Callable[[Row], Hashable]) -> Iterator[list[Row]]:
    return (list(group) for _, group in groupby(rows, key))
