"""A type of pallet, and those that the trade has standards for."""

from dataclasses import dataclass
from decimal import Decimal

from engine.model.names import isolated
from engine.model.units import Triple, Unit, convert_ticks, to_ticks


@dataclass(frozen=True)
class Pallet:
    """A type of pallet. Cargo lines refer to it by `id`, and people by `name`.

    `size` and `weight` are the empty deck's. `max_height` includes the deck, and `max_weight` is
    that of the boxes alone.

    >>> euro = Pallet("EUR", (120 * TICKS, 80 * TICKS, 15 * TICKS), weight=Decimal(25))
    """

    id: str
    size: Triple
    weight: Decimal = Decimal(0)
    max_height: int | None = None
    max_weight: Decimal | None = None
    name: str = ""

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def mention(self) -> str:
        """The label, for use within a sentence."""
        return isolated(self.label)


# The name, the deck in mm, and its weight. Loads of 1.8 m and 1,000 kg are what hauliers usually take.
_STANDARD = {
    "EUR": ("Euro pallet", ("1200", "800", "144"), 25),
    "IND": ("Industrial pallet", ("1200", "1000", "144"), 30),
    "GMA": ("GMA pallet", ("1219.2", "1016", "139.7"), 20),
}


def standard_pallets(unit: Unit) -> tuple[Pallet, ...]:
    def length(millimetres: str) -> int:
        return convert_ticks(to_ticks(Decimal(millimetres)), "mm", unit)

    return tuple(
        Pallet(
            key, (length(x), length(y), length(z)), Decimal(kg), length("1800"), Decimal(1000), name
        )
        for key, (name, (x, y, z), kg) in _STANDARD.items()
    )
