"""Finds a sheet's header, and what each column means."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from engine.formats.cargo_list.numbers import read_amount, split_size
from engine.formats.cargo_list.options import Question
from engine.formats.cargo_list.sheets import HEADER_WITHIN, MOST_COLUMNS, Sheet, known_headings
from engine.formats.cargo_list.vocabulary import (
    MEANINGS,
    MILLIMETRES,
    plain,
    read_heading,
    unit_named,
)
from engine.model import InputError

SIDES = ("length", "width", "height")
# Of two columns with one of these meanings, the first is as good as the second.
HARMLESS_TWINS = ("name", "id", "customer")
NO_HEADING = ("", "-", "–")


@dataclass
class Column:
    """`chosen`: the user gave it its meaning."""

    index: int
    heading: str
    meaning: str = "ignore"
    unit: str | None = None
    rank: int = 0
    per_piece: bool = False
    chosen: bool = False

    @property
    def letter(self) -> str:
        return xl_col_to_name(self.index)

    def __str__(self) -> str:
        return f"{self.letter} ({self.heading[:40]})" if self.heading else self.letter


class Layout:
    """The columns of a sheet, whose cargo starts at row `first_row` (from 0)."""

    def __init__(self, sheet: Sheet, chosen: Mapping[str, str]) -> None:
        self.sheet, self.questions = sheet, list[Question]()
        self.header_rows = self._header_rows()
        self.first_row = self.header_rows[-1] + 1 if self.header_rows else 0
        width = min(
            MOST_COLUMNS,
            max(map(len, sheet.rows[self.header_rows[0] if self.header_rows else 0 :]), default=0),
        )
        self.columns = [self._column(index) for index in range(width)]
        self._spread_sizes()
        self._read_depth()
        for key, meaning in chosen.items():
            self._choose(key, meaning)
        self._keep_one_of_each()
        self.by_meaning = {
            column.meaning: column for column in self.columns if column.meaning != "ignore"
        }
        self._settle_counts()

    @property
    def has_sizes(self) -> bool:
        return "size" in self.by_meaning or all(side in self.by_meaning for side in SIDES)

    def title_unit(self) -> str | None:
        """The unit that a line above the header gives, as in "All sizes in cm"."""
        above = (
            str(cell)
            for row in self.sheet.rows[: self.header_rows[0] if self.header_rows else 0]
            for cell in row
        )
        telling = (text for text in above if read_heading(text).meaning in ("size", "unit"))
        units = {
            unit
            for text in telling
            if (unit := unit_named(re.sub(r"(?i)\bin\b(?!\W*$)", "", text))) in MILLIMETRES
        }
        return units.pop() if len(units) == 1 else None

    def _is_text_only(self, row: int) -> bool:
        cells = [cell for cell in self.sheet.rows[row] if cell != ""]
        return bool(cells) and not any(read_amount(cell) or _is_size(cell) for cell in cells)

    def _header_rows(self) -> list[int]:
        """The row with the most known headings, and a row of sub-headings or units next to it."""
        rows = self.sheet.rows[:HEADER_WITHIN]
        counts = [known_headings(row) for row in rows]
        if max(counts, default=0) < 2:
            filled = [k for k, row in enumerate(rows) if len(row) > 2]
            return filled[:1] if filled and self._is_text_only(filled[0]) else []
        best = counts.index(max(counts))

        def continues(row: int) -> bool:
            whole = rows[row] if 0 <= row < len(rows) else []
            cells = [str(cell) for cell in whole if cell not in NO_HEADING]
            known = sum(
                read_heading(cell).meaning != "ignore" or bool(unit_named(cell)) for cell in cells
            )
            return (
                2 * known > len(cells)
                and self._is_text_only(row)
                and (len(cells) > 1 or len(rows[row]) > 1)
            )

        first = best - 1 if continues(best - 1) else best
        last = best + 1 if continues(best + 1) else best
        if first < best < last and not self._is_units(last):
            first = best
        return list(range(first, last + 1 + (last > best and self._is_units(last + 1))))

    def _is_units(self, row: int) -> bool:
        cells = self.sheet.rows[row] if row < len(self.sheet.rows) else []
        return any(cells) and all(
            cell in NO_HEADING or (isinstance(cell, str) and cell.isalpha() and unit_named(cell))
            for cell in cells
        )

    def _headings(self, index: int) -> list[str]:
        texts = [str(self.sheet.cell(row, index)) for row in self.header_rows]
        if len(texts) > 1 and not texts[0] and read_heading(texts[1]).meaning in (*SIDES, "depth"):
            # A heading that was merged over several columns, in a format that forgets merges.
            left = [
                str(self.sheet.cell(self.header_rows[0], k))
                for k in range(max(0, index - 2), index)
            ]
            texts[0] = next((text for text in reversed(left) if text), "")
            texts[0] *= read_heading(texts[0]).meaning == "size"
        return [" ".join(text.split()) for text in dict.fromkeys(texts) if text not in NO_HEADING]

    def _column(self, index: int) -> Column:
        texts = self._headings(index)
        heading = read_heading(" ".join(texts))
        if len(texts) > 1 and (own := read_heading(texts[1])).meaning in (*SIDES, "depth"):
            heading = heading._replace(meaning=own.meaning)
        return Column(index, " ".join(texts), *heading)

    def _spread_sizes(self) -> None:
        """One size heading over three columns of numbers stands for length, width and height."""
        for first, *others in zip(self.columns, self.columns[1:], self.columns[2:], strict=False):
            if first.meaning == "size" and all(
                other.heading in ("", first.heading) for other in others
            ):
                cells = (
                    self.sheet.cell(row, first.index)
                    for row in range(self.first_row, self.first_row + 20)
                )
                if not any(map(_is_size, cells)):
                    for column, side in zip((first, *others), SIDES, strict=True):
                        column.heading, column.meaning, column.unit, column.rank = (
                            first.heading,
                            side,
                            first.unit,
                            first.rank,
                        )

    def _read_depth(self) -> None:
        """Depth is whichever side has no column of its own."""
        missing = [
            side for side in SIDES if side not in {column.meaning for column in self.columns}
        ]
        for column in self.columns:
            if column.meaning == "depth":
                column.meaning = missing[0] if len(missing) == 1 else "ignore"

    def _choose(self, key: str, meaning: str) -> None:
        if meaning not in MEANINGS:
            raise InputError(
                f"a column cannot mean {meaning!r}. Choose one of {', '.join(MEANINGS)}."
            )
        by_letter = [column for column in self.columns if column.letter == key]
        matches = by_letter or [
            c for c in self.columns if plain(key) in (plain(c.heading), plain(c.letter))
        ]
        if not matches:
            raise InputError(f"there is no column {key!r}")
        column = matches[0]
        column.meaning, column.rank, column.per_piece, column.chosen = meaning, 100, False, True
        column.unit = unit_named(column.heading)

    def _keep_one_of_each(self) -> None:
        rivals = defaultdict(list)
        for column in self.columns:
            rivals[column.meaning].append(column)
        for meaning in rivals.keys() - {"ignore"}:
            best, *others = sorted(rivals[meaning], key=lambda column: -column.rank)
            for other in others:
                if other.rank == best.rank and meaning not in HARMLESS_TWINS:
                    self._ask(
                        f"Columns {best} and {other} could both be the {MEANINGS[meaning].lower()}.",
                        f"{other.letter}=ignore",
                        f"{best.letter}=ignore",
                    )
                else:
                    other.meaning = "ignore"

    def _ask(self, text: str, *choices: str) -> None:
        self.questions.append(Question("columns", text, choices))

    def _drop(self, *meanings: str) -> None:
        for meaning in meanings:
            if column := self.by_meaning.pop(meaning, None):
                column.meaning = "ignore"

    def _settle_counts(self) -> None:
        """Boxes are what is loaded. Pieces count only where nothing else gives the boxes."""
        has = self.by_meaning
        if all(side in has for side in SIDES):
            self._drop("size")
        elif "size" in has:
            self._drop(*SIDES)
        quantity, weight = has.get("quantity"), has.get("weight")
        says_boxes = quantity is not None and (quantity.chosen or quantity.rank > 4)
        if quantity and not says_boxes and "pieces_per_box" in has and "pieces" not in has:
            self._ask(
                f"Column {quantity} could count boxes, or the pieces in them.",
                f"{quantity.letter}=quantity",
                f"{quantity.letter}=pieces",
            )
        if (
            weight
            and weight.per_piece
            and ("pieces_per_box" in has or (quantity and "pieces" in has))
        ):
            if "total_weight" in has:
                self._drop("weight")
            else:
                self._ask(
                    f"Column {weight} seems to give the weight of a piece, not of a box.",
                    f"{weight.letter}=weight",
                    f"{weight.letter}=ignore",
                )
        if quantity:
            self._drop("pieces", "pieces_per_box")
        both = "weight" in has and "total_weight" in has
        if both and has["weight"].rank < has["total_weight"].rank - 8:  # Net each, gross in all.
            self._drop("weight")

    def data_rows(self) -> Iterator[int]:
        """The rows below the header, but for blank ones and repeats of the header."""
        headers = [self.sheet.rows[row] for row in self.header_rows]
        for row in range(self.first_row, len(self.sheet.rows)):
            if self.sheet.rows[row] and self.sheet.rows[row] not in headers:
                yield row


def _is_size(cell: object) -> bool:
    parts = split_size(cell) if isinstance(cell, str) else []
    return len(parts) == 3 and all(map(read_amount, parts))
