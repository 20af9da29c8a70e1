"""The vehicle: its load space, doors, obstacles and weight limits. Lengths are ticks."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from engine.model.additions import added
from engine.model.units import Triple

Side = Literal["rear", "left", "right"]
Body = Literal["van", "truck", "trailer", "container", "pallet"]


@dataclass(frozen=True)
class Door:
    """An opening. A limit left as None spans the whole wall.

    A rear door has a `width`. A side door runs along x from `start` to `end`.
    """

    side: Side = "rear"
    width: int | None = None
    height: int | None = None
    start: int | None = None
    end: int | None = None


@dataclass(frozen=True)
class Obstacle:
    """A fixed part of the vehicle, such as a wheel arch. Boxes may rest on it."""

    position: Triple
    size: Triple


@dataclass(frozen=True)
class Axle:
    """An axle at `x`, which may bear `max_load` kg of cargo."""

    x: int
    max_load: Decimal


@dataclass(frozen=True)
class Tractor:
    """What pulls a semi-trailer. The pairs are kg on its steering axle and on its drive axle.

    `wheelbase` and `kingpin` are distances behind the steering axle.
    """

    wheelbase: int
    kingpin: int
    empty: tuple[Decimal, Decimal]
    limits: tuple[Decimal, Decimal]


@dataclass(frozen=True)
class Papers:
    """What the vehicle's papers say. The pairs are kg on its front and on its rear axle.

    With a tractor, the front one is the kingpin, which need have no limit of its own. `gross` is
    the most that all may weigh together. The checker goes by the vehicle's `axles` and `payload`.
    """

    empty: tuple[Decimal, Decimal]
    limits: tuple[Decimal | None, Decimal]
    gross: Decimal | None = None
    tractor: Tractor | None = None


@dataclass(frozen=True)
class Vehicle:
    """One kind of vehicle, of which `count` are at hand. It has no axles, or two.

    `tare` is its own weight in kg, as the rule `balance` counts it. Under the goal `cost`, each one
    used costs `cost`, and at most `available` may be. `body` says what it looks like; a pallet has
    no walls, so it is built layer by layer and gets no advice on the dock or the road.
    """

    length: int
    width: int
    height: int
    name: str = ""
    payload: Decimal | None = None
    count: int = 1
    doors: tuple[Door, ...] = (Door(),)
    obstacles: tuple[Obstacle, ...] = ()
    axles: tuple[Axle, ...] = ()
    tare: Decimal | None = added(None)
    papers: Papers | None = added(None, bears_on_plans=False)
    cost: Decimal = added(Decimal(0))
    available: int | None = added(None)
    body: Body | None = added(None, bears_on_plans=False)  # but see `Job.decks`

    @property
    def size(self) -> Triple:
        return (self.length, self.width, self.height)

    @property
    def volume(self) -> int:
        return self.length * self.width * self.height

    @property
    def most_cargo(self) -> Decimal:
        """The kg that the payload and the axles allow, which may be infinite."""
        on_axles = [sum((axle.max_load for axle in self.axles), Decimal(0))] * bool(self.axles)
        return min([Decimal("inf") if self.payload is None else self.payload, *on_axles])

    def opening(self, door: Door) -> tuple[int, int, int]:
        """Where the door starts and ends along its wall, and its height. Rear doors are centred."""
        height = self.height if door.height is None else door.height
        if door.side == "rear":
            width = self.width if door.width is None else door.width
            start = (self.width - width) // 2
            return start, start + width, height
        return door.start or 0, self.length if door.end is None else door.end, height
