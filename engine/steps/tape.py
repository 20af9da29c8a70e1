"""Lengths for those who measure them in the vehicle."""

from decimal import Decimal

from engine.model.display import Display
from engine.model.units import KILOGRAMS_PER_POUND, MILLIMETRES, TICKS

EIGHTHS = ("", *"⅛¼⅜½⅝¾⅞")


class Tape(Display):
    """Gives a length to the nearest millimetre or eighth of an inch, and 0 only if it is 0.

    >>> Tape("cm", "in").size((40000, 2440000, 100))
    '1⅝ × 96⅛ × ⅛ in'
    """

    @classmethod
    def of(cls, display: Display) -> "Tape":
        return cls(display.job_unit, display.unit, display.weight_unit)

    @property
    def units(self) -> str:
        """What follows "Lengths are in"."""
        return "inches" if self.unit == "in" else self.unit

    def weight_number(self, kilograms: float | Decimal, places: int = 3) -> str:
        is_pounds = self.weight_unit == "lb" and kilograms >= KILOGRAMS_PER_POUND
        return super().weight_number(kilograms, min(places, 1) if is_pounds else places)

    def number(self, ticks: float) -> str:
        mark = MILLIMETRES["in"] / 8 if self.unit == "in" else 1
        length = abs(round(ticks)) * MILLIMETRES[self.job_unit] / TICKS
        marks, sign = max(round(length / mark), int(length > 0)), "-" if round(ticks) < 0 else ""
        if self.unit != "in":
            return f"{sign}{(Decimal(marks) / int(MILLIMETRES[self.unit])).normalize():f}"
        inches, eighths = divmod(marks, 8)
        return f"{sign}{inches if inches or not eighths else ''}{EIGHTHS[eighths]}"
