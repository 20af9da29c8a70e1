"""Decides which rows are to be built onto pallets, and which are pallets already."""

from collections.abc import Iterator
from decimal import Decimal

from engine.checks.left_behind.misfits import never_fits
from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.columns.pallet_names import (
    ANY_TYPE,
    means_loose,
    own_named,
    speaks_of_a_pallet,
    standard_named,
)
from engine.formats.cargo_list.files.sheets import text_of
from engine.formats.cargo_list.language.vocabulary import MILLIMETRES
from engine.formats.cargo_list.language.words import YES, plain, scan
from engine.formats.cargo_list.options import ListOptions, Question
from engine.formats.cargo_list.rows.lines import Row, as_cargo, rows_named
from engine.model import TICKS, Unit
from engine.model.conversion import pallet_in_unit
from engine.model.display import Display
from engine.model.pallet import Pallet, standard_pallets
from engine.model.parts import deck_of
from engine.wording.reasons import Reason

# A loaded pallet has a deck's length and width to within these mm, and is at least this tall.
PLAY, LOADED_HEIGHT = 50, 500
# A row that covers this share of a deck, and is this tall, could be either.
NEARLY_A_DECK, LOW_LOAD = Decimal("0.8"), 250
# A row that covers less of a deck than this is hardly a pallet, whatever the list calls it.
CARTON = Decimal("0.4")


class Palletising:
    """`types` has the open job's own and the standard ones, in the list's unit."""

    def __init__(self, options: ListOptions, unit: Unit) -> None:
        self._unit, self._lay_down = unit, options.lay_down
        self._own = [pallet_in_unit(own, options.pallets_unit, unit) for own in options.pallets]
        self.types = {pallet.id: pallet for pallet in (*standard_pallets(unit), *self._own)}
        self._usual = self._own[0] if self._own else self.types["GMA" if unit == "in" else "EUR"]
        self.questions, self.remarks = list[Question](), list[str]()

    def mark(self, layout: Layout, rows: list[Row]) -> None:
        """Gives the rows of one sheet their `pallet`, or a fault."""
        rows = [row for row in rows if len(row.millimetres) == 3 and not row.faults]
        for column in layout.columns:
            if own := [row for row in rows if row.pallet_column == column.index]:
                self._mark_column(column, own)
            elif column.meaning in ("ignore", "unit", "shape") and not column.settled:
                self.questions += self._ask_if_cartons(column, rows)

    def _type_named(self, text: str) -> Pallet | None:
        key = ANY_TYPE if plain(text) in YES else standard_named(text)
        return own_named(text, self._own) or (
            None if key is None else self.types.get(key, self._usual)
        )

    def _mark_column(self, column: Column, rows: list[Row]) -> None:
        named = {
            text: self._type_named(text)
            for text in {row.care.pallet or "" for row in rows}
            if own_named(text, self._own) or not means_loose(text)
        }
        rows = [row for row in rows if row.care.pallet in named]
        loaded = {row for row in rows if not _is_order(column, row) and self._is_loaded(row)}
        if column.chosen and column.meaning == "pallet" and len(loaded) == len(rows):
            loaded = set()
        self._remark([row for row in rows if row in loaded], "pallets already, by their sizes")
        rows = [row for row in rows if row not in loaded]
        for row in rows:
            self._build(row, named[row.care.pallet or ""], column)
        built = [row for row in rows if row.pallet]
        for key in dict.fromkeys(row.pallet or "" for row in built):
            own = [row for row in built if row.pallet == key]
            self._remark(own, f"to be built onto pallets ({self.types[key].mention})")
        unsure = [row for row in built if not _is_order(column, row) and self._may_be_loaded(row)]
        if built and "palletised" in column.concepts:
            unsure = built
        if unsure and not column.settled:
            self.questions.append(_question(column, unsure, column.meaning))

    def _build(self, row: Row, pallet: Pallet | None, column: Column) -> None:
        if pallet is None:
            text, known = (row.care.pallet or "")[:40], ", ".join(self.types)
            fault = f"{text!r} is no known type of pallet. Write {known} or no"
        elif not (fault := self._misfit(row, pallet)):
            row.pallet = pallet.id
            return
        row.fault(f", pallet (column {column.letter}): {fault}", column.index)

    def _misfit(self, row: Row, pallet: Pallet) -> str:
        line, deck = as_cargo(row, "", 1, self._unit, self._lay_down), deck_of(pallet)
        if not (reason := never_fits(deck, line)):
            return ""
        display = Display(self._unit, self._unit)
        if reason.kind is Reason.OVER_PAYLOAD:
            limit = display.weight(pallet.max_weight or 0)
            fault = f"{display.weight(line.weight)} is too heavy for {pallet.mention}, which takes {limit}"
        else:
            room = display.size(deck.size)
            fault = (
                f"{display.size(line.size)} is too large for {pallet.mention}, which takes {room}"
            )
            if reason.kind in (Reason.MUST_TURN, Reason.CANNOT_STAND):
                fault += ", unless it may be turned"
        return f"{fault}. Name another type, or write no to load it as it is"

    def _deck(self, pallet: Pallet) -> list[Decimal]:
        return sorted(side * MILLIMETRES[self._unit] / TICKS for side in pallet.size[:2])

    def _share(self, row: Row, pallet: Pallet) -> Decimal:
        width, length = self._deck(pallet)
        return row.millimetres[0] * row.millimetres[1] / (width * length)

    def _is_loaded(self, row: Row) -> bool:
        *footprint, height = row.millimetres
        return height >= LOADED_HEIGHT and any(
            all(abs(a - b) <= PLAY for a, b in zip(sorted(footprint), self._deck(own), strict=True))
            for own in self.types.values()
        )

    def _may_be_loaded(self, row: Row) -> bool:
        share = self._share(row, self.types[row.pallet or ""])
        return share >= NEARLY_A_DECK and row.millimetres[2] >= LOW_LOAD

    def _ask_if_cartons(self, column: Column, rows: list[Row]) -> Iterator[Question]:
        """A cell such as "Packaging: pallet" says what a row is, unless its sizes are those of a carton."""
        if not column.says("packaging", "box", "unit", "note") or column.says("id", "other"):
            return
        texts = set(filter(speaks_of_a_pallet, set(column.texts)))
        if column.says("packaging"):
            texts.update(filter(standard_named, set(column.texts)))
        small = [
            row
            for row in rows
            if row.pallet_column is None
            and (text := text_of(column.cells.get(row.number, ""))) in texts
            and self._share(row, self._type_named(text) or self._usual) < CARTON
        ]
        if small:
            yield _question(column, small, "handling" if column.says("note") else "pallet")

    def _remark(self, rows: list[Row], what: str) -> None:
        if rows:
            self.remarks.append(f"{_named(rows)}: {what}.")


def _is_order(column: Column, row: Row) -> bool:
    """Whether the heading or the cell says in so many words that pallets are to be built."""
    return column.says("build") or "build" in scan(row.care.pallet or "").concepts


def _named(rows: list[Row]) -> str:
    sheet = f"Sheet {rows[0].sheet}: " if rows[0].several_sheets else ""
    return sheet + rows_named([row.number for row in rows])


def _question(column: Column, rows: list[Row], meaning: str) -> Question:
    doubt = f"could name the pallet to build on, or say what is a pallet already ({_named(rows)})"
    return column.question(doubt, meaning, "ignore")
