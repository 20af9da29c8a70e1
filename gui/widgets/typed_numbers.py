"""Reads a number that was typed, with either decimal mark. Every field and cell goes through here."""

import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from PySide6.QtCore import QLocale

from engine.formats.cargo_list.language.numbers import Amount, read_amount
from engine.formats.cargo_list.language.vocabulary import KILOGRAMS, MILLIMETRES
from engine.model import InputError

LARGEST = 10**12
MOST_QUOTED = 30
# Nobody means a thousand metres or a thousand tonnes.
LARGE_UNITS = ("m", "ft", "t")
_ARABIC_MARKS = str.maketrans("٫٬", ". ")


def in_locale(number: str) -> str:
    """A number that is written with a point, with the user's own decimal mark."""
    return number.replace(".", QLocale().decimalPoint())


def written(number: float | Decimal) -> str:
    """With no needless zeros and no thousands marks."""
    return in_locale(f"{Decimal(str(number)).normalize() + 0:f}")


@dataclass(frozen=True)
class Wanted:
    """What a field takes: a number of `unit`, with up to `decimals` places, or any if None."""

    least: float = -LARGEST
    most: float = LARGEST
    decimals: int | None = None
    unit: str = ""

    def read(self, text: str) -> Decimal:
        """Raises `InputError` unless exactly one reading makes sense."""
        text = text.strip()
        if not text:
            raise InputError("a number is needed")
        quoted = f"“{text[:MOST_QUOTED]}{'…' if len(text) > MOST_QUOTED else ''}”"
        if (amount := read_amount(_in_latin_digits(text))) is None:
            raise InputError(f"{quoted} is not a number")
        factor = self._factor(amount.unit, quoted)
        readings = self._readings(amount, factor)
        if len(readings) > 1:
            small, large = map(written, readings)
            raise InputError(f"{quoted} could mean {small} or {large}, so type one of those")
        number = readings[0] * factor
        if self.decimals and (factor != 1 or "/" in text) and abs(number) < LARGEST:
            number = round(number, self.decimals)
        if fault := self._fault(number):
            raise InputError(f"{quoted} {fault}")
        return number

    def _factor(self, typed_unit: str | None, quoted: str) -> Decimal:
        if not typed_unit or typed_unit == self.unit:
            return Decimal(1)
        for sizes in (MILLIMETRES, KILOGRAMS):
            if typed_unit in sizes and self.unit in sizes:
                return sizes[typed_unit] / sizes[self.unit]
        raise InputError(f"{quoted} is in a unit that does not fit here")

    def _readings(self, amount: Amount, factor: Decimal) -> list[Decimal]:
        """Only a lone mark before three digits, as in 1,200, can be read in two ways.

        One sign of a fraction is not enough: people type as they are used to, whatever the locale.
        The locale's own mark and no needless zero make two, so what a field shows reads back.
        """
        both = sorted({number for number in (amount.point, amount.comma) if number is not None})
        if len(both) == 1:
            return both
        small, large = sorted(both, key=abs)
        own_mark = amount.value("comma" if QLocale().decimalPoint() == "," else "point") == small
        unit = amount.unit or self.unit
        if unit in LARGE_UNITS:
            return [small]
        if not own_mark and (self.decimals == 0 or unit == "mm"):
            return [large]
        if not self._in_range(small * factor) or (self.decimals == 0 and small % 1):
            return [large]
        signs_of_a_fraction = (own_mark, large % 10 != 0, not self._in_range(large * factor))
        return [small] if sum(signs_of_a_fraction) >= 2 else [small, large]

    def _in_range(self, number: Decimal) -> bool:
        return Decimal(str(self.least)) <= number <= Decimal(str(self.most))

    def _fault(self, number: Decimal) -> str | None:
        if not self._in_range(number):
            end, side = (self.most, "most") if number > self.most else (self.least, "least")
            return f"is out of range: the {side} is {written(end)} {self.unit}".rstrip()
        if self.decimals is None or number == round(number, self.decimals):
            return None
        if self.decimals == 0:
            return "is not a whole number"
        return f"has too many decimal places: the most is {self.decimals}"


def _in_latin_digits(text: str) -> str:
    digits = (str(unicodedata.decimal(letter, letter)) for letter in text)
    return "".join(digits).translate(_ARABIC_MARKS).removesuffix(",")
