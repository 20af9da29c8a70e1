"""Holds a list's sizes against its own column of volumes."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.files.sheets import text_of
from engine.formats.cargo_list.language.numbers import last_place, read_amount
from engine.formats.cargo_list.language.vocabulary import MILLIMETRES
from engine.formats.cargo_list.language.words import plain
from engine.formats.cargo_list.options import SIZE_UNITS, Question, quoted
from engine.formats.cargo_list.rows.amounts import Amounts
from engine.formats.cargo_list.rows.lines import Row

# A stated volume may take in a pallet or leave out a drum's corners, so it can be off this many times.
PLAY, CLOSE = 2, 1.3
_UNITS = {
    re.compile(rf"(?<![a-z])(?:{words})(?![a-z])"): float(MILLIMETRES[unit] / 1000) ** 3
    for unit, words in {
        "cm": r"cm\^?3|立方厘米",
        "dm": r"dm\^?3",
        "m": r"m\^?3|cbm|mc|cu\.? ?m|cubic met[er]+s?|立方米?|方数",
        "ft": r"ft\^?3|cb?ft?|cu\.? ?ft|cubic f[eo]+t",
        "in": r"in\^?3|cu\.? ?in|cubic inch(?:es)?",
    }.items()
}


def cubic_metres(line: Row) -> float:
    return max(math.prod(float(side) / 1000 for side in line.millimetres), 1e-30)


def figure(value: float) -> str:
    """To three digits or a whole number, and never with an exponent."""
    return f"{value:,.0f}" if value >= 100 else f"{Decimal(f'{value:.3g}'):f}"


class Stated(NamedTuple):
    """A line's volume in m³, for either decimal mark, and half of its last place."""

    line: Row
    column: Column
    readings: list[tuple[float, float]]
    has_unit: bool

    def is_near(self, volume: float, play: float = PLAY) -> bool:
        return any(
            (value - rounding) / play <= volume <= (value + rounding) * play
            for value, rounding in self.readings
        )

    def fits(self, longer: float = 1, play: float = PLAY) -> bool:
        each = cubic_metres(self.line) * longer**3
        return self.is_near(each, play) or self.is_near(each * self.line.quantity, play)


class Volumes:
    """`lines` are sound, and have boxes."""

    def __init__(self, amounts: Amounts, lines: list[Row]) -> None:
        self._amounts = amounts
        merged = set(amounts.layout.sheet.merged.values())
        self._stated = [
            stated
            for column in amounts.layout.columns
            if column.meaning == "volume"
            for line in lines
            if (line.number, column.index) not in merged and (stated := _stated(line, column))
        ]

    @property
    def are_totals(self) -> bool:
        """Whether the list gives the volumes of whole lines, under a heading that does not say so."""
        several = [s for s in self._stated if s.line.quantity > 1 and not s.column.says("total")]
        totals = (s.is_near(cubic_metres(s.line) * s.line.quantity, CLOSE) for s in several)
        return 2 * sum(totals) > len(several)

    def contradiction(self) -> Question | None:
        checked = [stated for stated in self._stated if stated.has_unit]
        if not (wrong := [stated for stated in checked if not stated.fits()]):
            return None
        line, column, *_ = wrong[0]
        each, units = cubic_metres(line), list(self._better_units(checked))
        in_all = f", or {figure(each * line.quantity)} m³ for {line.quantity:,}"
        text = (
            f"Row {line.number + 1}: {self._amounts.size_of(line.millimetres)} is {figure(each)} m³"
            f"{in_all if line.quantity > 1 else ''}, but column {column} says "
            f"{quoted(text_of(column.cells[line.number]))}."
        )
        return Question("read_as", text, (*units, "written"), line.number)

    def _better_units(self, checked: list[Stated]) -> Iterator[str]:
        if own := self._amounts.size_unit:
            for unit in SIZE_UNITS:
                longer = float(MILLIMETRES[unit] / MILLIMETRES[own])
                if unit != own and 2 * sum(s.fits(longer, CLOSE) for s in checked) > len(checked):
                    yield unit


def _stated(line: Row, column: Column) -> Stated | None:
    text, heading = plain(text_of(column.cells.get(line.number, ""))), plain(column.heading)
    named = (unit for where in (text, heading) for unit in _UNITS if unit.search(where))
    unit = next(named, None)
    amount = read_amount(unit.sub("", text) if unit else text)
    if not amount or amount.unit:
        return None
    factor = _UNITS[unit] if unit else 1
    values = [value for value in amount[:2] if value and value > 0]
    readings = [(float(value) * factor, float(last_place(value)) / 2 * factor) for value in values]
    return Stated(line, column, readings, bool(unit)) if readings else None
