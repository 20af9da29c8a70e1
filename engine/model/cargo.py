"""A line of the cargo list."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from engine.model.additions import added
from engine.model.cached import cached_property
from engine.model.names import isolated
from engine.model.units import Triple

CargoShape = Literal["box", "cylinder"]


@dataclass(frozen=True)
class Cargo:
    """A line of the cargo list: `quantity` equal boxes for one `stop`.

    Plans refer to it by `id`, and people by `name`. `upright[k]` lets `size[k]`, in ticks, be the
    vertical. `weight` is that of one box, and `max_load` the most that it may bear, in kg.
    docs/rules.md defines `turn`, `floor_only`, `max_layers`, `like_on_top`, `priority`, `shape`
    and `pallet`.

    >>> crates = Cargo("A", (60 * TICKS, 40 * TICKS, 30 * TICKS), "Crate", quantity=20, stop=2)
    """

    id: str
    size: Triple
    name: str = ""
    upright: tuple[bool, bool, bool] = (True, True, True)
    quantity: int = 1
    stop: int = 1
    weight: Decimal = Decimal(0)
    max_load: Decimal | None = None
    turn: bool = added(True)
    floor_only: bool = added(False)
    max_layers: int | None = added(None)
    like_on_top: bool = added(False)
    priority: int = added(0)
    shape: CargoShape = added("box", bears_on_plans=False)
    pallet: str | None = added(None)

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def mention(self) -> str:
        """The label, for use within a sentence."""
        return isolated(self.label)

    @property
    def volume(self) -> int:
        return self.size[0] * self.size[1] * self.size[2]

    @property
    def tallest_stack(self) -> int | None:
        """The most of these boxes that may stand one on another, if there is a limit."""
        if self.floor_only or self.max_load == 0:
            return 1
        by_weight = 1 + int(self.max_load // self.weight) if self.max_load and self.weight else None
        return min(filter(None, (by_weight, self.max_layers)), default=None)

    @cached_property
    def orientations(self) -> tuple[Triple, ...]:
        """Each distinct (x, y, z) size in which the box may stand, flattest first."""
        ways = set()
        for vertical in range(3):
            along, across = (vertical + 1) % 3, (vertical + 2) % 3
            for x, y in ((along, across), (across, along)):
                if self.upright[vertical] and (self.turn or x == 0):
                    ways.add((self.size[x], self.size[y], self.size[vertical]))
        return tuple(sorted(ways, key=lambda way: (way[2], way[1])))
