"""The vehicle: its load space, doors, obstacles and weight limits. Lengths are ticks."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from engine.model.additions import added
from engine.model.securing import WALLS, Ratings, SecuringKit, Wall
from engine.model.units import Triple

Side = Literal["rear", "left", "right"]
Body = Literal["van", "truck", "trailer", "container", "pallet"]


@dataclass(frozen=True)
class Door:
    """An opening in the `side` "rear", "left" or "right", with its `height`, in ticks.

    A rear door has a `width`. A side door runs along x from `start` to `end`. A limit left as None
    spans the whole wall.

    >>> sliding = Door("right", start=0, end=to_ticks(125), height=to_ticks(160))
    """

    side: Side = "rear"
    width: int | None = None
    height: int | None = None
    start: int | None = None
    end: int | None = None


@dataclass(frozen=True)
class Obstacle:
    """A fixed part of the vehicle, such as a wheel arch. Boxes may rest on it.

    `position` is its lowest corner. That and `size` are in ticks.

    >>> arch = Obstacle((200 * TICKS, 0, 0), (85 * TICKS, 20 * TICKS, 32 * TICKS))
    """

    position: Triple
    size: Triple


@dataclass(frozen=True)
class Axle:
    """An axle at `x`, which may bear `max_load` kg of cargo.

    `x` is in ticks behind the front wall, and is negative under the cab.

    >>> front = Axle(x=to_ticks(-100), max_load=Decimal(450))
    """

    x: int
    max_load: Decimal


@dataclass(frozen=True)
class Tractor:
    """What pulls a semi-trailer. `wheelbase` and `kingpin` are ticks behind the steering axle.

    `empty` and `limits` are kg on its steering axle and on its drive axle.

    >>> empty, limits = (Decimal(5671), Decimal(2137)), (Decimal(10000), Decimal(11500))
    >>> tractor = Tractor(to_ticks(380), to_ticks(333), empty, limits)
    """

    wheelbase: int
    kingpin: int
    empty: tuple[Decimal, Decimal]
    limits: tuple[Decimal, Decimal]


@dataclass(frozen=True)
class Papers:
    """What the vehicle's papers say: the `empty` weights and legal `limits` in kg, front axle first.

    With a `tractor`, the front one is the kingpin, which need have no limit of its own. `gross` is
    the most that all may weigh together. The checker goes by the vehicle's `axles` and `payload`.

    >>> truck = Papers(empty=(Decimal(2400), Decimal(1600)), limits=(Decimal(3400), Decimal(5200)))
    """

    empty: tuple[Decimal, Decimal]
    limits: tuple[Decimal | None, Decimal]
    gross: Decimal | None = None
    tractor: Tractor | None = None


@dataclass(frozen=True)
class Vehicle:
    """One type of vehicle, called `name`, of which `count` are at hand.

    `length`, `width` and `height` are the inside in ticks, with its `doors` and `obstacles`. The
    cargo may weigh `payload` kg. It has no `axles`, or two, which may follow from its `papers`.
    `tare` is its own weight in kg, as the rule `balance` counts it. Under the goal `cost`, each one
    used costs `cost`, and at most `available` may be. `body` says what it looks like; a pallet has
    no walls, so it is built layer by layer and gets no advice on the dock or the road.
    Its floor bears `line_load` kg a metre. `holds` lists the sides that bear cargo, where not all
    do. `kit` is the securing at hand, with None for no limit, and `ratings` say how strong it is.

    >>> van = Vehicle(330 * TICKS, 170 * TICKS, 180 * TICKS, "Van", payload=Decimal(1100))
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
    line_load: Decimal | None = added(None, version=3)
    holds: tuple[Wall, ...] | None = added(None, version=3)
    kit: SecuringKit | None = added(None, bears_on_plans=False, version=3)
    ratings: Ratings = added(Ratings(), bears_on_plans=False, version=3)

    @property
    def bearing_walls(self) -> tuple[Wall, ...]:
        return tuple(WALLS) if self.holds is None else self.holds

    @property
    def size(self) -> Triple:
        return (self.length, self.width, self.height)

    @property
    def volume(self) -> int:
        return self.length * self.width * self.height

    @property
    def most_cargo(self) -> Decimal:
        """The kg that the payload and the axles allow, which may be infinite."""
        payload = Decimal("inf") if self.payload is None else self.payload
        on_axles = sum((axle.max_load for axle in self.axles), Decimal(0))
        return min(payload, on_axles) if self.axles else payload

    def opening(self, door: Door) -> tuple[int, int, int]:
        """Where the door starts and ends along its wall, and its height. Rear doors are centred."""
        height = self.height if door.height is None else door.height
        if door.side == "rear":
            width = self.width if door.width is None else door.width
            start = (self.width - width) // 2
            return start, start + width, height
        return door.start or 0, self.length if door.end is None else door.end, height
