"""Numbers as people write them: decimal commas, thousands marks, fractions and units."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from engine.formats.cargo_list.language.words import UNIT_WORDS, scan, unit_named
from engine.formats.cargo_list.options import DECIMAL_MARKS, DecimalMark

_AMOUNT = re.compile(
    r"([-+]?[\d.,' ]*\d\.?(?:e[-+]?\d{1,3})?)?(?:(?:^|[ -]+)(\d{1,3})/(\d{1,3}))? *(\"|''|'|[^\W\d]+)?\.?",
    re.I,
)
_FEET_AND_INCHES = re.compile(r"(\d{1,4}) *(?:'|ft) *-? *(\d[\d /.]*?) *(?:\"|''|in)?")
_TIMES = re.compile(r"\s*(?:(?<!pro)(?<!ma)x|[×*])\s*", re.I)
_ABOUT = re.compile(
    r"^(?:about|around|roughly|ap+rox[a-z]*|appr|abt|est(?:imated)?|max(?:imum|imal)?|up to|under"
    r"|circa|cca|ca|c|etwa|ungef[aä]hr|rund|rd|bis(?: zu)?|env(?:iron)?|jusqu'[aà]|cerca de|unos"
    r"|hasta|at[eé]|fino a|ongeveer|ong|tot|oko[lł]o|ok|大约|[约約~≈±<≤]|<=|\+/?-)\.? *(?=\d)"
    r"|(?<=[^a-z]) ?\(?(?:ap+rox|est|ca|env|max|左右|以内)\.?\)?$",
    re.I,
)
_SPAN = re.compile(
    r"(\d[\d.,' ]*?) *([^\W\d]*?) *(?:(±|\+/?-)|[-–—~至到]|\.\.\.?|\b(?:to|bis|tot|do|à|a)\b) *(\d.*)"
)
_COUNTED = "pcs pc pieces x ea ctn ctns cartons boxes stk stück st szt pz 件 箱 个".split()  # noqa: SIM905
_SIGNS = str.maketrans({"″": '"', "”": '"', "“": '"', "′": "'", "’": "'", "−": "-", "⁄": "/"})
_UNIT_SIGNS = {'"': "in", "''": "in", "'": "ft"}
_WORDS_AFTER = re.compile(r"(.*\d) *([^\W\d][^\d]*)")
_RANGE = re.compile(r"(\D{0,12}?)(\d{1,7})(?: *(?:[-–~至]|to|bis|à|al?) *\1?(\d{1,7}))?")
_VULGAR = re.compile("[¼-¾⅐-⅞]")


class Measure(Decimal):
    """A number in a workbook, whose format shows it with a unit."""

    unit: str

    def __new__(cls, value: Decimal, unit: str) -> "Measure":
        measure = super().__new__(cls, value)
        measure.unit = unit
        return measure


class Amount(NamedTuple):
    """What a cell says if its decimal mark is a point, and if a comma. None where it cannot be."""

    point: Decimal | None
    comma: Decimal | None
    unit: str | None = None

    @property
    def evidence(self) -> DecimalMark | None:
        """The decimal mark that this cell shows the list to use."""
        return "point" if self.comma is None else "comma" if self.point is None else None

    @property
    def is_ambiguous(self) -> bool:
        return self.evidence is None and self.point != self.comma

    def value(self, mark: DecimalMark | None) -> Decimal:
        preferred, other = (self.comma, self.point) if mark == "comma" else (self.point, self.comma)
        return preferred if preferred is not None else other or Decimal(0)


def _tidy(text: str) -> str:
    spaced = _VULGAR.sub(lambda found: " " + found[0], text.translate(_SIGNS))
    return " ".join(unicodedata.normalize("NFKC", spaced).translate(_SIGNS).split()).lstrip("'")


def unit_shown(words: str) -> str | None:
    """The unit in the words that a number format adds, as in "kg" or "lb each"."""
    return _UNIT_SIGNS.get(words.translate(_SIGNS)) or unit_named(words)


def _read(digits: str, mark: str) -> Decimal | None:
    groups = re.escape(",.".replace(mark, "")) + "' "
    whole = rf"(\d*|[1-9]\d{{0,2}}(?:[{groups}]\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}})"
    found = re.fullmatch(rf"([-+]?){whole}(?:{re.escape(mark)}(\d*))?(e[-+]?\d+)?", digits, re.I)
    if not found or (mark == "," and "," in found[2]):
        return None
    sign, integer, fraction, exponent = found.groups("")
    return Decimal(f"{sign}0{re.sub('[^0-9]', '', integer)}.{fraction}0{exponent}")


def read_amount(cell: str | Decimal) -> Amount | None:
    """None if the cell is not a number."""
    if isinstance(cell, Decimal):
        return Amount(cell, cell, cell.unit if isinstance(cell, Measure) else None)
    if len(cell) > 60:
        return None
    if cell.isascii() and cell.isdigit():
        return Amount(Decimal(cell), Decimal(cell))
    text = _tidy(cell)
    if (both := _FEET_AND_INCHES.fullmatch(text)) and not re.match(r"\d+'\d{3}", text):
        inches = read_amount(both[2])
        return inches and Amount(*[12 * int(both[1]) + inches.value("point")] * 2, "in")  # type: ignore[call-arg, arg-type]
    found = _AMOUNT.fullmatch(text)
    if not found or not (found[1] or found[2]) or not (found[1] or "0").isascii():
        return None
    digits, above, below, word = found.groups("")
    unit = _UNIT_SIGNS.get(word) or UNIT_WORDS.get(word.casefold())
    if word and not unit and word.casefold() not in _COUNTED:
        return None
    if above:
        if not 0 < int(above) < int(below) or not (digits or "0").isdigit():
            return None
        value = Decimal(digits or 0) + Decimal(above) / Decimal(below)
        return Amount(value, value, unit)
    point, comma = _read(digits, "."), _read(digits, ",")
    return None if point is None and comma is None else Amount(point, comma, unit)


def read_count(cell: str | Decimal) -> Amount | None:
    """As `read_amount`, but any word for boxes or pieces may follow, as in "3 Paletten"."""
    amount = read_amount(cell)
    found = None if amount else _WORDS_AFTER.fullmatch(str(cell)[:60])
    is_counted = found and {"box", "piece"} & set(scan(found[2]).concepts)
    return read_amount(found[1]) if found and is_counted else amount


def read_estimate(cell: str | Decimal) -> tuple[Amount, Amount] | None:
    """The least and the most of "600-700", "650 ± 50" or "about 700". None for an exact number."""
    if not isinstance(cell, str) or len(cell) > 60 or read_amount(cell):
        return None
    text = _ABOUT.sub("", _tidy(cell))
    if about := read_count(text):
        return about, about
    found = _SPAN.fullmatch(text)
    low, high = (read_amount(found[1] + found[2]), read_amount(found[4])) if found else (None, None)
    if not (found and low and high) or (low.unit and high.unit and low.unit != high.unit):
        return None
    unit = high.unit or low.unit
    if found[3]:
        low, high = (_shifted(low, high, sign) for sign in (-1, 1))
    is_rising = low.value("point") < high.value("point") or low.value("comma") < high.value("comma")
    return (low._replace(unit=unit), high._replace(unit=unit)) if is_rising else None


def _shifted(middle: Amount, play: Amount, sign: int) -> Amount:
    point, comma = (middle.value(mark) + sign * play.value(mark) for mark in DECIMAL_MARKS)
    return Amount(point, comma)


def last_place(value: Decimal) -> Decimal:
    """0.01 for 1.25, and 1 for any whole number."""
    return Decimal(10) ** min(0, int(value.normalize().as_tuple().exponent))


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def is_meant_as_number(text: str) -> bool:
    """A formula or an error is, too."""
    return has_digit(text) or "=" in text or "#" in text


def read_range(text: str) -> range | None:
    """The box numbers of "11-25", "C11-C25" or "11"."""
    found = _RANGE.fullmatch(unicodedata.normalize("NFKC", text[:60]))
    return (range(int(found[2]), int(found[3] or found[2]) + 1) or None) if found else None


def is_size(cell: object) -> bool:
    parts = split_size(cell) if isinstance(cell, str) else []
    return len(parts) == 3 and all(read_amount(part) or read_estimate(part) for part in parts)


def split_size(cell: str) -> list[str]:
    """The parts of "L x W x H", less any letters that name them."""
    parts = _TIMES.split(unicodedata.normalize("NFKC", _tidy(cell[:200])))
    return [
        re.sub(
            r"^[LWH] ?[:=]? ?(?=\d)|(?<=[\d\" ])\(?[LWH]\)?(?= |$)|[()]", "", part, flags=re.I
        ).strip()
        for part in parts
    ]
