"""Securing: the devices of a load, and what a vehicle has and can bear."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from engine.model.units import Triple

DeviceKind = Literal["bar", "strap", "net", "filler"]
Wall = Literal["front", "rear", "left", "right"]

DEVICE_KINDS: tuple[DeviceKind, ...] = ("bar", "strap", "net", "filler")
# The axis of each wall, and 1 if it lies at the far end of that or -1 if at 0.
WALLS: dict[Wall, tuple[int, int]] = {
    "front": (0, -1),
    "rear": (0, 1),
    "left": (1, -1),
    "right": (1, 1),
}


class Device(NamedTuple):
    """One device of a `kind`, at its `points`, in ticks.

    A bar has its two ends, and a strap its ends and bends. A filler has its lowest and its highest
    corner. A net has one point, of which only x counts. It is in place from the first to the last
    of `legs`, where leg k is the drive to the load's k-th stop, or on all if that is None.
    When securing is renewed, a `pinned` device stays for as long as it fits.

    >>> net = Device("net", ((210 * TICKS, 0, 0),), legs=(1, 3))
    >>> net.is_on(3), net.is_on(4)
    (True, False)
    """

    kind: DeviceKind
    points: tuple[Triple, ...]
    legs: tuple[int, int] | None = None
    pinned: bool = False

    def is_on(self, leg: int) -> bool:
        return self.legs is None or self.legs[0] <= leg <= self.legs[1]

    def span(self, legs: int) -> tuple[int, int]:
        """Its first and last leg, in a round that has so many."""
        return self.legs or (1, legs)


@dataclass(frozen=True)
class SecuringKit:
    """How many of each kind of device, `bar`, `strap`, `net` and `filler`, a vehicle carries.

    >>> van_kit = SecuringKit(bar=2, strap=6, net=1, filler=4)
    """

    bar: int = 0
    strap: int = 0
    net: int = 0
    filler: int = 0


@dataclass(frozen=True)
class Ratings:
    """What a vehicle's devices and walls bear, in daN. One daN is about the weight of one kg.

    `strap` is the lesser of a strap's lashing capacity and that of its lashing points, and
    `tension` what its ratchet gives. `bar`, `net` and `filler` are for one of each. `front`, `rear`
    and `side` are for a whole wall, and None sets no limit. Sides that are `curtains` bear only
    cargo within 8 cm. `friction` is that of the bare floor, and `mats` says that there are
    anti-slip mats.

    >>> code_xl = Ratings(front=Decimal(13500), side=Decimal(10800), curtains=True)
    """

    strap: Decimal = Decimal(1000)
    tension: Decimal = Decimal(400)
    bar: Decimal = Decimal(400)
    net: Decimal = Decimal(800)
    filler: Decimal = Decimal(5000)
    front: Decimal | None = None
    rear: Decimal | None = None
    side: Decimal | None = None
    curtains: bool = False
    friction: Decimal = Decimal("0.45")
    mats: bool = True
