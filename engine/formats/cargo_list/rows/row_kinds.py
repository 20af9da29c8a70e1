"""Tells rows of cargo from rows of sums and rows of text."""

from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.language.numbers import (
    has_digit,
    is_meant_as_number,
    read_amount,
    read_count,
)
from engine.formats.cargo_list.language.vocabulary import LENGTHS, NUMERIC
from engine.formats.cargo_list.language.words import is_only_a_totals_label, is_totals_label
from engine.formats.cargo_list.rows.lines import Row
from engine.formats.cargo_list.rows.merges import Merges
from engine.formats.cargo_list.rows.totals import sums_up

# A subtotal with sizes is looked for in this many lines above it.
MOST_SUMMED = 100


class RowKinds:
    """`lines` grows as the sheet is read, and so holds those above the row in question."""

    def __init__(self, layout: Layout, merges: Merges, lines: list[Row]) -> None:
        self.layout, self.sheet, self.has = layout, layout.sheet, layout.by_meaning
        self._merges, self._lines = merges, lines
        self._last = max((row for column in self.has.values() for row in column.cells), default=0)

    def _filled(self, row: int, meanings: tuple[str, ...]) -> list[str]:
        """Text that is merged in from the left is a title, and fills nothing."""
        return [
            meaning
            for meaning in meanings
            if self.layout.text(row, meaning)
            and self.sheet.origin(row, self.has[meaning].index)[1] == self.has[meaning].index
        ]

    def is_text(self, row: int) -> bool:
        if self.layout.is_prose(row):
            return True
        if self._is_ordered(row):
            return False
        numeric = self._filled(row, NUMERIC)
        few = sum(cell != "" for cell in self.sheet.rows[row]) <= 2
        has_figures = any(is_meant_as_number(self.layout.text(row, m)) for m in numeric)
        return not numeric or (few and not has_figures)

    def _is_ordered(self, row: int) -> bool:
        """Whether the row names goods, though it may give none of the figures that are read."""
        labels = self._filled(row, ("name", "id"))
        figures = (
            self.sheet.cell(row, column.index)
            for column in self.layout.columns
            if column.says("count", "piece", "plural", "pack", "weight", "net", "gross", "volume")
            and column.meaning not in ("name", "id")
        )
        if any(amount and amount.value(None) for amount in map(read_count, figures)):
            return bool(labels)
        is_among_cargo = bool(self._lines) and row < self._last
        return is_among_cargo and len(labels) == 2 and not self.layout.text(row, "id").isalpha()

    def is_totals(self, row: int) -> bool:
        """A row with sizes is a total only if its figures add up."""
        labels = [
            cell for cell in self.sheet.rows[row] if isinstance(cell, str) and is_totals_label(cell)
        ]
        sized = [m for m in self._filled(row, LENGTHS) if has_digit(self.layout.text(row, m))]
        lacks_a_side = "size" not in self.has and len(sized) < 3
        if labels and (not sized or (lacks_a_side and len(labels[0].split()) == 1)):
            return True
        named = self.layout.text(row, "name") or self.layout.text(row, "id")
        if sized and self._adds_up(row, named):
            return True
        if not (bool(labels) and len(labels[0].split()) <= 2 if sized else not named):
            return False
        count, column = read_amount(self.layout.text(row, "quantity")), self.has.get("quantity")
        above = {
            self._merges.top(r.number, column): r.quantity for r in self._lines if r.millimetres
        }
        if count is None or len(self._lines) < 2:
            return False
        is_last = (
            not any(self.sheet.rows[row + 1 :]) and not sized and all(r.name for r in self._lines)
        )
        is_largest = count.value(None) > max(above.values(), default=0)
        return sum(above.values()) in count[:2] or (is_last and is_largest)

    def _adds_up(self, row: int, named: str) -> bool:
        """The less its label says "total", the more of its figures must be sums."""
        label = named or next((c for c in self.sheet.rows[row] if isinstance(c, str) and c), "")
        is_labelled, is_last = is_totals_label(label), row >= self._last
        if not self._lines or not (is_labelled or is_last):
            return False
        above = self._lines if is_last else self._lines[-MOST_SUMMED:]
        columns = [self.has[meaning] for meaning in NUMERIC if meaning in self.has]
        is_unnamed = not named and all(line.name or line.id for line in above)
        is_plain = is_only_a_totals_label(label)
        least = 1 if is_plain else 2 if is_labelled or is_unnamed else 3
        sums = sums_up(self.sheet, row, columns, above, least)
        return any(sums) if is_plain else len(sums) > 2 and all(sums)
