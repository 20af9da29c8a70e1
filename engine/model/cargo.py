"""A line of the cargo list."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from engine.model.units import Triple


@dataclass(frozen=True)
class Cargo:
    """`quantity` equal boxes for one stop. `upright[k]` lets `size[k]` be the vertical."""

    id: str
    size: Triple
    name: str = ""
    upright: tuple[bool, bool, bool] = (True, True, True)
    quantity: int = 1
    stop: int = 1
    weight: Decimal = Decimal(0)
    max_load: Decimal | None = None

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def volume(self) -> int:
        return self.size[0] * self.size[1] * self.size[2]

    @cached_property
    def orientations(self) -> tuple[Triple, ...]:
        """Each distinct (x, y, z) size in which the box may stand, flattest first."""
        ways = set()
        for vertical in range(3):
            if self.upright[vertical]:
                one, other = self.size[vertical - 1], self.size[vertical - 2]
                ways |= {(one, other, self.size[vertical]), (other, one, self.size[vertical])}
        return tuple(sorted(ways, key=lambda way: (way[2], way[1])))
