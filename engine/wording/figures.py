"""Figures that take words of their own within a sentence."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model import Unit, from_ticks
from engine.model.securing import DeviceKind
from engine.wording.language import N_, Nn_, _, plural

MOST_STOPS_NAMED = 6
_DEVICE = {
    "bar": N_("bar {number}"),
    "strap": N_("strap {number}"),
    "net": N_("net {number}"),
    "filler": N_("filler {number}"),
}
_DEVICES = {
    "bar": Nn_("{count:,} bar", "{count:,} bars"),
    "strap": Nn_("{count:,} strap", "{count:,} straps"),
    "net": Nn_("{count:,} net", "{count:,} nets"),
    "filler": Nn_("{count:,} filler", "{count:,} fillers"),
}


class Kilograms(float):
    def __str__(self) -> str:
        return _("{weight} kg", weight=f"{self:,.3f}".rstrip("0").rstrip("."))


class Length(NamedTuple):
    ticks: int
    unit: Unit

    def __str__(self) -> str:
        return f"{from_ticks(self.ticks):f} {self.unit}"


class NamedDevice(NamedTuple):
    """A device by its place in the load's securing, from 0."""

    place: int
    kind: DeviceKind

    def __str__(self) -> str:
        return _(_DEVICE[self.kind], number=self.place + 1)


def devices(kind: DeviceKind, count: int) -> str:
    return plural(*_DEVICES[kind], count)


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
