"""Holds what was read against the sums that the list gives itself."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import accumulate

from engine.formats.cargo_list.amounts import Amounts, BadCell
from engine.formats.cargo_list.columns import Column
from engine.formats.cargo_list.lines import Row
from engine.formats.cargo_list.options import Question

# Weights in a list are rounded, so their sums are a little off.
SLACK = Decimal("0.005")
PRODUCT_SLACK = Decimal("0.05")
MOST_TOTALS = 200


class Totals:
    """A row of totals may sum all the cargo, all above it, or a section next to it."""

    def __init__(self, amounts: Amounts, lines: list[Row], rows: list[int]) -> None:
        self.amounts, self.has, self.lines = amounts, amounts.layout.by_meaning, lines
        self.questions, self.differences = list[Question](), list[str]()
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
        return [*above, running[-1], *[below] * (self._ends[0] == 0)]

    def _compare_count(self, row: int) -> None:
        pieces = None if "pieces_per_box" in self.has else self.has.get("pieces")
        if column := self.has.get("quantity") or pieces:
            stated, sums = self.amounts.count(row, column), self._sums(row, self._boxes)
            if stated not in sums:
                self._differ(row, column, f"{stated:,} boxes", f"{sums[0]:,}")

    def _compare_weight(self, row: int, column: Column | None) -> None:
        if not column:
            return
        stated, sums = self.amounts.kilograms(row, column), self._sums(row, self._weights)
        if _among(stated, sums):
            return
        if column.meaning == "total_weight" or not _among(stated, self._sums(row, self._each)):
            self._differ(row, column, _kilograms(stated), _kilograms(sums[0]))
        elif not (column.settled or column.is_per_box or "total_weight" in self.has):
            doubt = (
                f"could be the weight of one box or, as row {row + 1} suggests, of the whole line"
            )
            self.questions.append(column.question(doubt, "total_weight", "weight"))

    def _differ(self, row: int, column: Column, stated: str, found: str) -> None:
        self.differences.append(
            f"Row {row + 1} gives a total of {stated} in column {column}, but the rows that are "
            f"read add up to {found}."
        )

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
