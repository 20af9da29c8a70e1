"""Exact lengths. The model holds each one as whole ticks: ten-thousandths of the job's unit."""

from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Literal

from engine.model.errors import InputError
from engine.model.limits import MAX_LENGTH

Unit = Literal["mm", "cm", "m", "in"]
Triple = tuple[int, int, int]

TICKS = 10_000
MILLIMETRES: dict[Unit, Fraction] = {
    "mm": Fraction(1),
    "cm": Fraction(10),
    "m": Fraction(1000),
    "in": Fraction(254, 10),
}
KILOGRAMS_PER_POUND = Decimal("0.45359237")
_ONE_TICK = Decimal(1) / TICKS


def to_ticks(length: int | float | str | Decimal) -> int:
    """A `length` in the job's unit, as ticks.

    >>> to_ticks(62.5)
    625000
    """
    if isinstance(length, int) and abs(length) <= MAX_LENGTH:
        return length * TICKS
    try:
        value = Decimal(str(length))
    except InvalidOperation:
        raise InputError(f"{length!r} is not a number") from None
    if not value.is_finite():
        raise InputError(f"{length} is not a number")
    if value.copy_abs() > MAX_LENGTH:
        raise InputError(f"{value:.12g} is beyond the longest length allowed, {MAX_LENGTH:,}")
    if value != value.quantize(_ONE_TICK):
        raise InputError(f"{value:.20g} has more than four decimal places")
    return int(value * TICKS)


def from_ticks(ticks: int) -> Decimal:
    """A number of `ticks` as a length in the job's unit, with no trailing zeros.

    >>> from_ticks(625000)
    Decimal('62.5')
    """
    return Decimal(int(ticks)) / TICKS


def convert_ticks(ticks: int, source: Unit, target: Unit) -> int:
    """The same length in ticks of another unit, to the nearest tick."""
    return round(int(ticks) * MILLIMETRES[source] / MILLIMETRES[target])


def size_text(size: Triple, unit: Unit) -> str:
    """Three lengths as people write them.

    >>> size_text((650000, 625000, 900000), "cm")
    '65 × 62.5 × 90 cm'
    """
    return " × ".join(str(from_ticks(side)) for side in size) + f" {unit}"
