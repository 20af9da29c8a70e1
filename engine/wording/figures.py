"""Figures that take words of their own within a sentence."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.wording.language import _, plural

MOST_STOPS_NAMED = 6


class Kilograms(float):
    def __str__(self) -> str:
        return _("{weight} kg", weight=f"{self:,.3f}".rstrip("0").rstrip("."))


class NamedBox(NamedTuple):
    """A box by its step, from 0, and its cargo's name. It may stand for `more` boxes as well."""

    step: int
    cargo: str
    more: int = 0

    def __str__(self) -> str:
        box = _("box {number} ({cargo})", number=self.step + 1, cargo=self.cargo)
        return _("{box} and {more:,} more", box=box, more=self.more) if self.more else box


class Listing(NamedTuple):
    """The first few of `total` things, or all of them."""

    named: Sequence[object]
    total: int = 0
    separator: str = ", "

    def __str__(self) -> str:
        rest = ["…"] if self.total > len(self.named) else []
        return self.separator.join([*map(str, self.named), *rest])


class Stops(tuple[int, ...]):
    def __str__(self) -> str:
        stops = str(Listing(self[:MOST_STOPS_NAMED]))
        if more := len(self[MOST_STOPS_NAMED:]):
            return plural(
                "stops {stops} and {count:,} other",
                "stops {stops} and {count:,} others",
                more,
                stops=stops,
            )
        return plural("stop {stops}", "stops {stops}", len(self), stops=stops)
