"""Lengths and weights in the units that the user wants to see."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from engine.model.units import (
    KILOGRAMS_PER_POUND,
    MILLIMETRES,
    TICKS,
    Triple,
    Unit,
    convert_ticks,
    from_ticks,
)

WeightUnit = Literal["kg", "lb"]

# Places shown of a converted length: about a tenth of a millimetre.
_PLACES: dict[Unit, int] = {"mm": 1, "cm": 2, "m": 4, "in": 2}


@dataclass(frozen=True)
class Display:
    """Shows ticks of `job_unit` in `unit`, and kg in `weight_unit`.

    >>> Display("cm", "in", "lb").size((2540000, 1270000, 10000))
    '100 × 50 × 0.39 in'
    """

    job_unit: Unit
    unit: Unit
    weight_unit: WeightUnit = "kg"

    def number(self, ticks: float) -> str:
        shown = from_ticks(convert_ticks(round(ticks), self.job_unit, self.unit))
        if self.unit != self.job_unit:
            shown = round(shown, _PLACES[self.unit]).normalize()
        return f"{shown:f}"

    def length(self, ticks: float) -> str:
        return f"{self.number(ticks)} {self.unit}"

    def size(self, size: Triple) -> str:
        return " × ".join(map(self.number, size)) + f" {self.unit}"

    def position(self, position: Triple) -> str:
        return ", ".join(map(self.number, position)) + f" {self.unit}"

    def volume(self, cubic_ticks: int) -> str:
        cubic = float(
            cubic_ticks * (MILLIMETRES[self.job_unit] / MILLIMETRES[self.unit] / TICKS) ** 3
        )
        return f"{cubic:,.4f}".rstrip("0").rstrip(".") + f" {self.unit}³"

    def weight_number(self, kilograms: float | Decimal, places: int = 3) -> str:
        shown = float(kilograms) / (float(KILOGRAMS_PER_POUND) if self.weight_unit == "lb" else 1)
        return f"{round(Decimal(repr(shown)), places).normalize() + 0:f}"

    def weight(self, kilograms: float | Decimal) -> str:
        return f"{self.rounded_weight(kilograms)} {self.weight_unit}"

    def rounded_weight(self, kilograms: float | Decimal) -> str:
        amount = abs(float(kilograms))
        places = 0 if amount >= 1000 else 1 if amount >= 10 else 3
        return f"{Decimal(self.weight_number(kilograms, places)):,f}"
