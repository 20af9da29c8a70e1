"""Fields for a length or a weight that may be left empty, typed in the units on display."""

from decimal import Decimal
from typing import NamedTuple

from engine.model import convert_ticks, to_ticks
from engine.model.display import Display
from engine.model.limits import MAX_LENGTH, MAX_WEIGHT
from engine.model.units import KILOGRAMS_PER_POUND
from gui.widgets.numbers import NumberBox

LENGTH_STEPS = {"mm": 10, "cm": 1, "m": 0.01, "in": 0.5}
EMPTY = "not given"
DECANEWTONS_PER_POUND = KILOGRAMS_PER_POUND * Decimal("0.980665")
METRES_PER_FOOT = Decimal("0.3048")


class Scale(NamedTuple):
    """A `unit` to show, and its `size` in the unit of the model."""

    unit: str
    size: Decimal


def force_scale(display: Display) -> Scale:
    in_pounds = display.weight_unit == "lb"
    return Scale("lbf", DECANEWTONS_PER_POUND) if in_pounds else Scale("daN", Decimal(1))


def line_load_scale(display: Display) -> Scale:
    if display.weight_unit == "lb":
        return Scale("lb/ft", KILOGRAMS_PER_POUND / METRES_PER_FOOT)
    return Scale("kg/m", Decimal(1))


def typed_ticks(number: float, display: Display) -> int:
    return convert_ticks(to_ticks(round(number, 4)), display.unit, display.job_unit)


def typed_kilograms(number: float, display: Display) -> Decimal:
    return Decimal(str(number)) * (KILOGRAMS_PER_POUND if display.weight_unit == "lb" else 1)


class LengthBox(NumberBox):
    """Until it is changed it gives back the very length that it got, however it was rounded."""

    def __init__(self, label: str, display: Display, ticks: int | None, least: float) -> None:
        super().__init__(least, MAX_LENGTH, 4, LENGTH_STEPS[display.unit], EMPTY, label)
        self.usual, self._display = 0, display
        self.show_number(None if ticks is None else float(display.number(ticks)), display.unit)
        self._given, self._shown = ticks, self.number()

    def ticks(self) -> int | None:
        if (number := self.typed_number()) == self._shown:
            return self._given
        return None if number is None else typed_ticks(number, self._display)


class WeightBox(NumberBox):
    """Until it is changed it gives back the very weight that it got, however it was rounded."""

    def __init__(self, label: str, display: Display, kilograms: Decimal | None) -> None:
        super().__init__(0, MAX_WEIGHT, 1, 10, EMPTY, label)
        self.usual, self._display = 1000, display
        shown = None if kilograms is None else float(display.weight_number(kilograms, 1))
        self.show_number(shown, display.weight_unit)
        self._given, self._shown = kilograms, self.number()

    def kilograms(self) -> Decimal | None:
        if (number := self.typed_number()) == self._shown:
            return self._given
        return None if number is None else typed_kilograms(number, self._display)
