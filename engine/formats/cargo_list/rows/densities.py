"""Holds a list's weights against its sizes, by the density that they imply."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from statistics import median, pstdev

from engine.formats.cargo_list.language.numbers import read_amount
from engine.formats.cargo_list.language.vocabulary import KILOGRAMS, MILLIMETRES
from engine.formats.cargo_list.language.words import scan
from engine.formats.cargo_list.options import SIZE_UNITS, Question, quoted
from engine.formats.cargo_list.rows.amounts import Amounts
from engine.formats.cargo_list.rows.lines import Row
from engine.formats.cargo_list.rows.volumes import cubic_metres, figure
from engine.wording.language import capitalised

# In kg/m³. Packed goods lie between LIGHT and DENSE, and most of them above USUAL.
AIR, LIGHT, USUAL, WATER, DENSE, STEEL, LEAD = 1, 10, 40, 1000, 3000, 8000, 12_000
# In mm: the longest side of the smallest parcel, and the middle side of the largest load.
SMALLEST, LARGEST = 10, 6000
# A package of less than this many m³ is carried by hand, so it seldom weighs over this many kg.
CARTON, LIFTED = 0.25, 50
PLATE = 100  # mm
_FIGURE = re.compile(r"\d[\d.,']*\d")


def _density(line: Row) -> float:
    return float(line.weight) / cubic_metres(line)


class Densities:
    """`lines` are sound, and have boxes."""

    def __init__(self, amounts: Amounts, lines: list[Row]) -> None:
        self._amounts, self._lines, self._has = amounts, lines, amounts.layout.by_meaning
        self._weighed = [line for line in lines if _density(line) > 0]
        self._several = [line for line in self._weighed if line.quantity > 1]

    def each_or_total(self, volumes_are_totals: bool) -> Question | None:
        """Asks if the weight of one box seems to be that of its line, or the other way round."""
        each, total = self._has.get("weight"), self._has.get("total_weight")
        column = each or total
        if not (column and self._several) or column.settled or (each and total and total.cells):
            return None
        line = max(self._several, key=_density)
        if not each:
            as_each = [_density(line) * line.quantity for line in self._several]
            if _density(line) >= LIGHT or not USUAL <= median(as_each) <= WATER:
                return None
            doubt = f"could be the weight of one box. If it is of the whole line, {self._weighing(line)}"
            return column.question(doubt, "weight", "total_weight")
        reason = self._stated_total(column.is_per_box)
        if reason is None and self._suggest_totals(column.is_per_box, volumes_are_totals):
            reason = f"If it is of one box, {self._weighing(line)}"
        doubt = f"could be the weight of one box, or of the whole line. {reason}"
        return column.question(doubt, "total_weight", "weight") if reason else None

    def _stated_total(self, is_per_box: bool) -> str | None:
        """What notes say for a weight of the whole line. "" if they speak against it."""
        notes, factor = self._amounts.layout.notes, KILOGRAMS[self._amounts.weight_unit or "kg"]
        concepts = {note: set(scan(note.text).concepts) for note in notes}
        on_sums = {note.row for note in notes if concepts[note] & {"weight", "gross", "total"}}
        as_each = sum(line.weight * line.quantity for line in self._weighed) / factor
        as_total = sum(line.weight for line in self._weighed) / factor
        reason = None
        for note in notes:
            figures = list(_figures(note.text)) if note.row in on_sums else []
            if any(abs(stated - as_each) <= as_each / 200 for stated in figures):
                return ""
            is_hint = {"weight", "line"} <= concepts[note] or (
                {"weight", "total"} <= concepts[note] and "totals" in scan(note.text).words
            )
            is_sum = any(abs(stated - as_total) <= as_total / 200 for stated in figures)
            if (is_hint or is_sum) and not is_per_box:
                reason = f"Row {note.row + 1} says {quoted(note.text)}"
        return reason

    def _suggest_totals(self, is_per_box: bool, volumes_are_totals: bool) -> bool:
        as_each = [_density(line) for line in self._several]
        as_total = [_density(line) / line.quantity for line in self._several]
        is_tiny = median(map(cubic_metres, self._several)) < 0.0002
        if is_tiny or not LIGHT <= median(as_total) <= STEEL:
            return False
        if is_per_box or median(as_total) < USUAL:
            return median(as_each) > STEEL or (not is_per_box and self._most_are_heavy())
        spreads = [pstdev(map(math.log, densities)) for densities in (as_total, as_each)]
        grows_with_count = len(as_each) > 2 and 2 * spreads[0] < spreads[1] and max(as_each) > WATER
        return volumes_are_totals or grows_with_count or any(map(_is_heavy, self._several))

    def _most_are_heavy(self) -> bool:
        return 2 * sum(map(_is_heavy, self._several)) > len(self._several)

    def impossible(self) -> Question | None:
        """Asks about boxes that cannot exist, with the units that would explain them."""
        wrong = [line for line in self._lines if self._is_impossible(line, 1, 1)]
        is_most = 2 * len(wrong) > len(self._weighed or self._lines)
        # A large box of next to no weight may have a stand-in for it.
        wrong = [line for line in wrong if is_most or not 0 < _density(line) < AIR]
        if not wrong:
            return None
        line, units = wrong[0], self._better_units() if is_most else ()
        if _density(line) > LEAD:
            text = f"{self._weighing(line)}, which is denser than lead"
        elif 0 < _density(line) < AIR:
            text = f"{self._weighing(line)}, which is lighter than air"
        else:
            size = self._amounts.size_of(line.millimetres)
            extent = "small" if max(line.millimetres) < SMALLEST else "large"
            text = f"row {line.number + 1} measures {size}, which is very {extent} for cargo"
        return Question("read_as", f"{capitalised(text)}.", (*units, "written"), line.number)

    def _is_impossible(self, line: Row, longer: float, heavier: float) -> bool:
        _, middle, longest = sorted(float(side) * longer for side in line.millimetres)
        density = _density(line) * heavier / longer**3
        return longest < SMALLEST or middle > LARGEST or density > LEAD or 0 < density < AIR

    def _better_units(self) -> Iterator[str]:
        size, weight = self._amounts.size_unit, self._amounts.weight_unit
        scales: dict[str, tuple[Decimal | int, Decimal | int]] = {
            **{u: (MILLIMETRES[u] / MILLIMETRES[size], 1) for u in SIZE_UNITS if size},
            **{u: (1, KILOGRAMS[u] / KILOGRAMS[weight]) for u in ("kg", "g", "t") if weight},
        }
        usual = median(map(_density, self._weighed)) if self._weighed else None
        for unit, factors in scales.items():
            longer, heavier = map(float, factors)
            wrong = sum(self._is_impossible(line, longer, heavier) for line in self._lines)
            is_usual = usual is None or LIGHT <= usual * heavier / longer**3 <= DENSE
            if is_usual and 2 * wrong < len(self._lines):
                yield unit

    def _weighing(self, line: Row) -> str:
        size, weight = self._amounts.size_of(line.millimetres), figure(float(line.weight))
        return (
            f"row {line.number + 1} has {weight} kg in a box of {size}, "
            f"or {figure(_density(line))} kg/m³"
        )


def _is_heavy(line: Row) -> bool:
    """Whether one box of this weight would be remarkable."""
    density = _density(line)
    if min(line.millimetres) <= PLATE or line.weight <= LIFTED:
        return density > STEEL
    return density > (WATER if cubic_metres(line) < CARTON else DENSE)


def _figures(text: str) -> Iterator[Decimal]:
    for amount in filter(None, map(read_amount, _FIGURE.findall(text))):
        yield from (amount.value("point"), amount.value("comma"))
