"""Gives each column of a sheet its meaning, and asks where there is doubt."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from engine.formats.cargo_list.columns import (
    counts,
    doubts,
    labels,
    layers,
    pallet_names,
    priorities,
    shapes,
    sides,
)
from engine.formats.cargo_list.columns.column import BLANKS, Column, with_meaning
from engine.formats.cargo_list.columns.header import Header, notes_in
from engine.formats.cargo_list.files.sheets import MOST_COLUMNS, Sheet, is_error, text_of
from engine.formats.cargo_list.language.numbers import is_meant_as_number
from engine.formats.cargo_list.language.vocabulary import LENGTHS, MEANINGS, SIDES
from engine.formats.cargo_list.language.words import (
    AVERAGES,
    is_totals_label,
    plain,
    scan,
    unit_named,
)
from engine.formats.cargo_list.options import Question
from engine.model import InputError
from engine.model.pallet import Pallet

MOST_NOTES = 500


class Layout:
    """The columns of a sheet, whose cargo starts at row `first_row` (from 0)."""

    def __init__(
        self, sheet: Sheet, chosen: Mapping[str, str], pallets: Sequence[Pallet] = ()
    ) -> None:
        self.sheet, self.questions, self.remarks = sheet, list[Question](), list[str]()
        self.header = Header(sheet)
        self.first_row = max(self.header.rows, default=-1) + 1
        width = max(map(len, sheet.rows[min(self.header.rows, default=0) :]), default=0)
        self.columns = [self._column(index) for index in range(min(width, MOST_COLUMNS))]
        sides.spread_sizes(self.columns, sheet, self.first_row)
        sides.read_initials(self.columns)
        self.remarks += sides.read_axes(self.columns)
        for key, meaning in chosen.items():
            self._choose(key, meaning)
        self._gather_cells()
        self.notes = list(islice(notes_in(sheet, self._rows_of_text()), MOST_NOTES))
        pallet_names.judge_pallets(self.columns, pallets)
        self.questions += sides.judge_sides(self.columns)
        self._judge()

    @property
    def has_sizes(self) -> bool:
        given = [side in self.by_meaning for side in SIDES]
        return "size" in self.by_meaning or (any if "diameter" in self.by_meaning else all)(given)

    def data_rows(self) -> Iterator[int]:
        """The rows below the header, but for blank ones, rules of dashes and repeats of the header."""
        headers = [self.sheet.rows[row] for row in self.header.rows]
        covered = {row for (row, _), (top, _) in self.sheet.merged.items() if top >= self.first_row}
        for row in range(self.first_row, len(self.sheet.rows)):
            is_blank = all(
                isinstance(c, str) and not c.strip("-–—_= ") for c in self.sheet.rows[row]
            )
            if (not is_blank or row in covered) and self.sheet.rows[row] not in headers:
                yield row

    def text(self, row: int, meaning: str) -> str:
        column = self.by_meaning.get(meaning)
        return text_of(self.sheet.cell(row, column.index)) if column else ""

    def is_prose(self, row: int) -> bool:
        """A sentence alone in its row, in whichever column, or a row of averages."""
        cells = [cell for cell in self.sheet.rows[row] if cell != ""]
        first = cells[0] if cells and isinstance(cells[0], str) else ""
        is_sentence = len(cells) == 1 and sum(map(str.isalpha, first.split())) > 4
        return is_sentence or plain(first[:20]).rstrip(":.") in AVERAGES

    def _column(self, index: int) -> Column:
        text, heading = self.header.heading(index)
        return Column(index, text, *heading)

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
        column.meaning, column.chosen, column.settled = meaning, True, True
        column.unit = unit_named(column.heading)

    def _holds_cargo(self, row: int, sizes: list[Column]) -> bool:
        cells = (text_of(self.sheet.cell(row, column.index)) for column in sizes)
        labels = (cell for cell in self.sheet.rows[row] if isinstance(cell, str) and cell[2:])
        return any(map(is_meant_as_number, cells)) and not any(
            len(label.split()) == 1 and not label.isdigit() and is_totals_label(label)
            for label in labels
        )

    def _gather_cells(self) -> None:
        """A merged cell is one value, and belongs to its first row."""
        sizes = with_meaning(self.columns, *LENGTHS, "depth")
        for row in self.data_rows():
            if self._holds_cargo(row, sizes) and not self.is_prose(row):
                for column, cell in zip(self.columns, self.sheet.rows[row], strict=False):
                    if text_of(cell).casefold() not in BLANKS:
                        column.cells[row] = cell
        for column in self.columns:
            # An error says nothing of what its column means. It is a fault of its row.
            if sound := {row: cell for row, cell in column.cells.items() if not is_error(cell)}:
                column.cells = sound
            elif column.cells:
                column.settled = True

    def _rows_of_text(self) -> Iterator[int]:
        with_cargo = {row for column in self.columns for row in column.cells}
        yield from range(min(self.header.rows, default=0))
        yield from (row for row in self.data_rows() if row not in with_cargo)

    def _judge(self) -> None:
        self.questions += counts.judge_counts(self.columns, self.remarks)
        self.questions += doubts.judge_handling(self.columns)
        self.questions += layers.judge_layers(self.columns)
        self.questions += priorities.judge_priorities(self.columns, self.notes)
        doubts.judge_weights(self.columns)
        self._drop_the_needless()
        self.questions += doubts.keep_one_of_each(self.columns)
        shapes.judge_shapes(self.columns)
        self.by_meaning = {c.meaning: c for c in self.columns if c.meaning != "ignore"}
        self.questions += counts.judge_pieces(self.by_meaning)
        if tipping := self.by_meaning.get("may_turn"):
            self.remarks.append(f"A yes in column {tipping} is read as: may be laid down.")
        if (turning := self.by_meaning.get("turnable")) and turning.cells:
            self.remarks.append(
                f"A no in column {turning} is read as: its length stays along the vehicle."
            )
        self._settle_weights()
        if "box_numbers" in self.by_meaning:
            self._drop("quantity")
        if self.by_meaning.keys() & {"quantity", "box_numbers"}:
            self._drop("pieces", "pieces_per_box")
        if self.header.rows and self.has_sizes:
            self.questions += doubts.ask_about_unread(self.columns)
            self.remarks += labels.find_labels(self.columns)
            self.by_meaning |= {c.meaning: c for c in self.columns if c.meaning in ("id", "name")}
        for column in self.columns:
            if column.meaning == "ignore" and not column.settled and _gives_volumes(column):
                column.meaning = "volume"

    def _drop_the_needless(self) -> None:
        if with_meaning(self.columns, "quantity"):
            for column in with_meaning(self.columns, "pieces")[1:]:
                column.meaning = "ignore"
        for column in with_meaning(self.columns, "stop", "customer", "pieces_per_box", "diameter"):
            if not column.cells:
                column.meaning = "ignore"

    def _drop(self, *meanings: str) -> None:
        for meaning in meanings:
            if column := self.by_meaning.pop(meaning, None):
                column.pass_over()

    def _settle_weights(self) -> None:
        has = self.by_meaning
        weight, total = has.get("weight"), has.get("total_weight")
        if not weight or weight.chosen or not weight.cells:
            return
        has_pieces = "pieces_per_box" in has or {"quantity", "pieces"} <= has.keys()
        of_a_piece = has_pieces and weight.says("piece", "product") and not weight.says("box")
        if total and total.cells:
            if total.chosen or of_a_piece or (weight.says("net") and not total.says("net")):
                self._drop("weight")
        elif of_a_piece:
            doubt = "seems to give the weight of a piece, not of a box"
            self.questions.append(weight.question(doubt, "weight", "ignore"))


def _gives_volumes(column: Column) -> bool:
    is_of_the_box = not column.says("weight", "net", "inner", "piece", "product", "limit")
    return column.says("volume") and is_of_the_box and "kg" not in scan(column.heading).units
