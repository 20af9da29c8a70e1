"""The loading rules that a job asks for, and the names under which the checker reports them."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Literal

from engine.model.additions import added

Order = Literal["any", "strict"]
Journey = Literal["road", "sea"]

# Pairs of a cargo id and how many of it make one kit.
Kit = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Reach:
    """How high the driver reaches (`height`), and how far over other boxes (`arm`), in ticks.

    >>> rules = Rules(reach=Reach(height=to_ticks(200), arm=to_ticks(60)))
    """

    height: int
    arm: int


@dataclass(frozen=True)
class Crew:
    """How far someone on the floor reaches (`arm`), and how wide an `aisle` they need, in ticks.

    >>> rules = Rules(crew=Crew(arm=to_ticks(60), aisle=to_ticks(50)))
    """

    arm: int
    aisle: int


@dataclass(frozen=True)
class Balance:
    """How far the centre of gravity may lie from the middle, as shares of the length and width.

    `along` is the share of the length, and `across` that of the width.

    >>> rules = Rules(balance=Balance(along=Decimal("0.05"), across=Decimal("0.05")))
    """

    along: Decimal
    across: Decimal


@dataclass(frozen=True)
class Lift:
    """How boxes are lifted. One of up to `machine` kg goes by hand, and a heavier one by machine.

    Each of `limits` is a weight in kg and a height in ticks: by hand, the base of a box that weighs
    more goes no higher. A machine needs `headroom` ticks under the roof and the top of the door.

    >>> lift = Lift(((Decimal(30), 150 * TICKS),), machine=Decimal(100), headroom=8 * TICKS)
    """

    limits: tuple[tuple[Decimal, int], ...]
    machine: Decimal
    headroom: int

    def highest_base(self, weight: Decimal) -> int | None:
        """For a box of so many kg, if a crew's strength sets a limit."""
        heights = (height for most, height in self.limits if most < weight <= self.machine)
        return min(heights, default=None)

    def headroom_for(self, weight: Decimal) -> int:
        return self.headroom if weight > self.machine else 0


@dataclass(frozen=True)
class Rules:
    """The rules that can be set. docs/rules.md defines each, and None or False turns one off.

    For a sound stack: `support`, `heavy_below`, `firm_base`, `guillotine`. For loading:
    `loadable`, `crew`, `lift`, `kits`. For the stops: `reach`, `max_unloading_cost`, `order`,
    `whole_stops`, `sections`. For the road: `balance`, `every_leg`, `drive_axle`, `journey`.

    >>> rules = Rules(support=Decimal("0.75"), order="strict")
    """

    support: Decimal = Decimal(1)
    loadable: bool = True
    reach: Reach | None = None
    max_unloading_cost: int | None = 0
    order: Order = "any"
    whole_stops: bool = False
    sections: bool = False
    guillotine: bool = False
    kits: tuple[Kit, ...] = ()
    crew: Crew | None = added(None)
    heavy_below: Decimal | None = added(None)
    balance: Balance | None = added(None)
    every_leg: bool = added(False)
    firm_base: Decimal | None = added(None, version=3)
    lift: Lift | None = added(None, version=3)
    drive_axle: Decimal | None = added(None, version=3)
    journey: Journey = added("road", version=3)


class Rule(StrEnum):
    """Everything that a plan can break. `TOPPLING`, `VOIDS` and `STRENGTH` are only ever advice.

    >>> Rule("support") is Rule.SUPPORT
    True
    """

    INSIDE = "inside"
    OVERLAP = "overlap"
    ORIENTATION = "orientation"
    QUANTITY = "quantity"
    UNKNOWN_CARGO = "unknown_cargo"
    COMPLETE = "complete"
    VEHICLES = "vehicles"
    SUPPORT = "support"
    LOADABLE = "loadable"
    DOOR = "door"
    REACH = "reach"
    UNLOADING_COST = "unloading_cost"
    ORDER = "order"
    WHOLE_STOPS = "whole_stops"
    SECTIONS = "sections"
    GUILLOTINE = "guillotine"
    KITS = "kits"
    MAX_LOAD = "max_load"
    PAYLOAD = "payload"
    AXLES = "axles"
    CREW = "crew"
    HEAVY_BELOW = "heavy_below"
    BALANCE = "balance"
    FLOOR_ONLY = "floor_only"
    MAX_LAYERS = "max_layers"
    LIKE_ON_TOP = "like_on_top"
    PALLET = "pallet"
    TOPPLING = "toppling"
    VOIDS = "voids"
    FIRM_BASE = "firm_base"
    LIFT = "lift"
    DRIVE_AXLE = "drive_axle"
    LINE_LOAD = "line_load"
    SECURING = "securing"
    KIT = "kit"
    STRENGTH = "strength"

    @property
    def label(self) -> str:
        """The rule in a planner's words."""
        return _LABELS.get(self, self.replace("_", " "))


_LABELS = {
    Rule.INSIDE: "inside the vehicle",
    Rule.ORIENTATION: "size and way up",
    Rule.COMPLETE: "everything loaded",
    Rule.VEHICLES: "number of vehicles",
    Rule.LOADABLE: "loading order",
    Rule.DOOR: "door openings",
    Rule.UNLOADING_COST: "boxes to move",
    Rule.ORDER: "strict order",
    Rule.GUILLOTINE: "guillotine cuts",
    Rule.MAX_LOAD: "weight on top",
    Rule.AXLES: "axle loads",
    Rule.CREW: "the crew's reach",
    Rule.HEAVY_BELOW: "heavy below light",
    Rule.MAX_LAYERS: "layers in a stack",
    Rule.LIKE_ON_TOP: "only its like on top",
    Rule.PALLET: "pallets",
    Rule.LIFT: "lifting",
    Rule.DRIVE_AXLE: "weight on the drive axle",
    Rule.LINE_LOAD: "load on the floor",
    Rule.KIT: "securing kit",
}
