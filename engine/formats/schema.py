"""The shape of a Loadbay file, as pydantic models. Validation turns its lengths into ticks."""

from decimal import Decimal
from difflib import get_close_matches
from operator import add
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    StrictBool,
    WithJsonSchema,
    model_validator,
)

from engine.model import Goal, Journey, Order, Side, Unit, Wall, limits, to_ticks
from engine.model.cargo import CargoShape
from engine.model.vehicle import Body

FORMAT_VERSION = 3
IN_TICKS = "in ticks"  # marks a field that the model holds as ticks


def _number(value: Any, low: float, high: float, above: bool = False) -> Decimal | int:
    if isinstance(value, bool) or not isinstance(value, int | Decimal):
        raise ValueError(f"must be a number, not {_shown(value)}")
    if isinstance(value, Decimal) and not value.is_finite():
        raise ValueError(f"must be a number, not {value}")
    if value < low or (above and value == low):
        raise ValueError(f"must be {'above' if above else 'at least'} {low:,}, not {_shown(value)}")
    if value > high:
        raise ValueError(f"must be at most {high:,}, not {_shown(value)}")
    return value


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    kinds = {dict: "an object", list: "a list", type(None): "null"}
    text = repr(value) if isinstance(value, str) else kinds.get(type(value)) or str(value)
    return text if len(text) <= 40 else text[:39] + "…"


def _range(kind: str, low: float, high: float, above: bool = False) -> WithJsonSchema:
    return WithJsonSchema(
        {"type": kind, "exclusiveMinimum" if above else "minimum": low, "maximum": high}
    )


def _length(low: int, above: bool = False) -> tuple[PlainValidator, WithJsonSchema, str]:
    high = limits.MAX_LENGTH
    return (
        PlainValidator(lambda value: to_ticks(_number(value, low, high, above))),
        _range("number", low, high, above),
        IN_TICKS,
    )


def _whole(low: int, high: int) -> tuple[PlainValidator, WithJsonSchema]:
    def whole(value: Any) -> int:
        if _number(value, low, high) != int(value):
            raise ValueError(f"must be a whole number, not {_shown(value)}")
        return int(value)

    return PlainValidator(whole), _range("integer", low, high)


def _decimal(high: int, low: int = 0) -> tuple[PlainValidator, WithJsonSchema]:
    def decimal(value: Any) -> Decimal:
        """Rounded to the 17 digits that a saved file keeps."""
        number = _number(value, low, high)
        return Decimal(int(number)) if number == int(number) else Decimal(repr(float(number)))

    return PlainValidator(decimal), _range("number", low, high)


def _plain(value: Any, depth: int = 0) -> Any:
    if depth > 8:
        raise ValueError("is nested too deeply")
    if isinstance(value, dict):
        return {key: _plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item, depth + 1) for item in value]
    return float(_number(value, -1e300, 1e300)) if isinstance(value, Decimal) else value


def _in_order(legs: tuple[int, int]) -> tuple[int, int]:
    if legs[0] > legs[1]:
        raise ValueError(f"the first leg, {legs[0]}, comes after the last, {legs[1]}")
    return legs


Size = Annotated[int, *_length(0, above=True)]
Distance = Annotated[int, *_length(0)]
Coordinate = Annotated[int, *_length(-limits.MAX_LENGTH)]
Weight = Annotated[Decimal, *_decimal(limits.MAX_WEIGHT)]
Share = Annotated[Decimal, *_decimal(1)]
Factor = Annotated[Decimal, *_decimal(limits.MAX_WEIGHT, low=1)]
Quantity = Annotated[int, *_whole(0, limits.MAX_BOXES)]
KitQuantity = Annotated[int, *_whole(1, limits.MAX_BOXES)]
Stop = Annotated[int, *_whole(1, limits.MAX_STOP)]
VehicleCount = Annotated[int, *_whole(1, limits.MAX_VEHICLES)]
Available = Annotated[int, *_whole(0, limits.MAX_VEHICLES)]
TypeNumber = Annotated[int, *_whole(0, limits.MAX_TYPES)]
Price = Annotated[Decimal, *_decimal(10**12)]
Priority = Annotated[int, *_whole(-(10**6), 10**6)]
Cost = Annotated[int, *_whole(0, 10**12)]
Seed = Annotated[int, *_whole(-(2**64), 2**64)]
Seconds = Annotated[Decimal, *_decimal(10**9)]
Text = Annotated[str, Field(strict=True, max_length=limits.MAX_TEXT)]
Id = Annotated[
    Text, Field(min_length=1), BeforeValidator(lambda v: str(v) if type(v) is int else v)
]
Three = Field(min_length=3, max_length=3)
Sizes = Annotated[list[Size], Three]
Position = Annotated[list[Coordinate], Three]


class JobPart(BaseModel):
    """An unknown field in a job is refused: it may be a misspelt rule."""

    model_config = ConfigDict(extra="forbid")


class PlanPart(BaseModel):
    """An unknown field in a plan is a figure, such as its fill, and figures are recomputed."""

    model_config = ConfigDict(extra="ignore")


class Door(JobPart):
    side: Side
    width: Size | None = None
    height: Size | None = None
    start: Distance | None = Field(None, alias="from")
    end: Size | None = Field(None, alias="to")


class Obstacle(JobPart):
    position: Position
    size: Sizes


class Axle(JobPart):
    x: Coordinate
    max_load: Weight


class Tractor(JobPart):
    wheelbase: Size
    kingpin: Size
    empty: tuple[Weight, Weight]
    limits: tuple[Weight, Weight]


class Papers(JobPart):
    empty: tuple[Weight, Weight]
    limits: tuple[Weight | None, Weight]
    gross: Weight | None = None
    tractor: Tractor | None = None


class SecuringKit(JobPart):
    bar: Available = 0
    strap: Available = 0
    net: Available = 0
    filler: Available = 0


class Ratings(JobPart):
    strap: Weight | None = None
    tension: Weight | None = None
    bar: Weight | None = None
    net: Weight | None = None
    filler: Weight | None = None
    front: Weight | None = None
    rear: Weight | None = None
    side: Weight | None = None
    curtains: StrictBool = False
    friction: Share | None = None
    mats: StrictBool = True


class Vehicle(JobPart):
    name: Text = ""
    length: Size
    width: Size
    height: Size
    payload: Weight | None = None
    count: VehicleCount = 1
    doors: list[Door] | None = Field(None, min_length=1, max_length=limits.MAX_DOORS)
    obstacles: list[Obstacle] = Field([], max_length=limits.MAX_OBSTACLES)
    axles: list[Axle] | None = Field(None, max_length=2)
    tare: Weight | None = None
    papers: Papers | None = None
    cost: Price = Field(default_factory=Decimal)
    available: Available | None = None
    body: Body | None = None
    line_load: Weight | None = None
    holds: list[Wall] | None = Field(None, max_length=4)
    kit: SecuringKit | None = None
    ratings: Ratings | None = None


class Pallet(JobPart):
    id: Id
    name: Text = ""
    size: Sizes
    weight: Weight = Field(default_factory=Decimal)
    max_height: Size | None = None
    max_weight: Weight | None = None


class Cargo(JobPart):
    id: Id
    name: Text = ""
    size: Sizes
    upright: Annotated[list[StrictBool], Three] = [True, True, True]
    quantity: Quantity = 1
    stop: Stop = 1
    weight: Weight = Field(default_factory=Decimal)
    max_load: Weight | None = None
    turn: StrictBool = True
    floor_only: StrictBool = False
    max_layers: KitQuantity | None = None
    like_on_top: StrictBool = False
    priority: Priority = 0
    shape: CargoShape = "box"
    pallet: Id | None = None


class Reach(JobPart):
    height: Distance
    arm: Distance


class Crew(JobPart):
    arm: Distance
    aisle: Size


class Balance(JobPart):
    along: Share
    across: Share


class Lift(JobPart):
    limits: list[tuple[Weight, Distance]] = Field(max_length=20)
    machine: Weight
    headroom: Distance


class Rules(JobPart):
    support: Share = Field(default_factory=lambda: Decimal(1))
    loadable: StrictBool = True
    reach: Reach | None = None
    max_unloading_cost: Cost | None = 0
    order: Order = "any"
    whole_stops: StrictBool = False
    sections: StrictBool = False
    guillotine: StrictBool = False
    kits: list[Annotated[dict[str, KitQuantity], Field(min_length=1)]] | None = Field(
        default=None, max_length=limits.MAX_CARGO_LINES
    )
    crew: Crew | None = None
    heavy_below: Factor | None = None
    balance: Balance | None = None
    every_leg: StrictBool = False
    firm_base: Weight | None = None
    lift: Lift | None = None
    drive_axle: Share | None = None
    journey: Journey | None = None


class StopName(JobPart):
    stop: Stop
    name: Text


class Box(PlanPart):
    cargo: Id
    position: Position
    size: Sizes
    pinned: StrictBool = False


class BuiltPallet(PlanPart):
    id: Id
    pallet: Id
    boxes: list[Box] = Field(max_length=limits.MAX_BOXES, fail_fast=True)


class Device(BaseModel):
    """An unknown field is refused: misspelt, `legs` would leave the device in place on every leg."""

    model_config = ConfigDict(extra="forbid")
    legs: Annotated[tuple[Stop, Stop], AfterValidator(_in_order)] | None = None
    pinned: StrictBool = False


class Bar(Device):
    kind: Literal["bar"]
    points: list[Position] = Field(min_length=2, max_length=2)


class Strap(Device):
    kind: Literal["strap"]
    points: list[Position] = Field(min_length=2, max_length=limits.MAX_POINTS)


class Net(Device):
    kind: Literal["net"]
    x: Coordinate


class Filler(Device):
    kind: Literal["filler"]
    position: Position
    size: Sizes

    @model_validator(mode="after")
    def _ends_within_the_limit(self) -> Self:
        if max(map(add, self.position, self.size)) > to_ticks(limits.MAX_LENGTH):
            raise ValueError(f"its position plus its size must be at most {limits.MAX_LENGTH:,}")
        return self


class Load(PlanPart):
    securing: list[Annotated[Bar | Strap | Net | Filler, Field(discriminator="kind")]] = Field(
        [], max_length=limits.MAX_DEVICES, fail_fast=True
    )
    vehicle: TypeNumber = 0
    boxes: list[Box] = Field(max_length=limits.MAX_BOXES, fail_fast=True)

    @model_validator(mode="before")
    @classmethod
    def _loses_no_securing(cls, fields: Any) -> Any:
        if isinstance(fields, dict) and "securing" not in fields:
            for name in fields.keys() - cls.model_fields:
                if get_close_matches(name[:40].lower(), ["securing"], cutoff=0.8):
                    raise ValueError(f"unknown field {name[:40]!r}; did you mean 'securing'?")
        return fields


class Plan(PlanPart):
    solver: Text = ""
    seed: Seed | None = None
    parameters: Annotated[dict[str, Any], AfterValidator(_plain)] = {}
    seconds: Seconds | None = None
    optimal: StrictBool = False
    message: Text = ""
    made_for: Text = ""
    body_counted: StrictBool = False
    units: list[BuiltPallet] = Field([], max_length=limits.MAX_BOXES, fail_fast=True)
    loads: list[Load] = Field(max_length=limits.MAX_BOXES, fail_fast=True)


class LoadbayFile(JobPart):
    """A job and any plans for it. Lengths have at most four decimal places; weights are kg."""

    schema_address: Text = Field("", alias="$schema")
    format: Literal["loadbay"]
    version: Literal[1, 2, 3]
    name: Text = ""
    unit: Unit
    display_unit: Unit | None = None
    goal: Goal = "volume"
    vehicle: Vehicle
    fleet: list[Vehicle] = Field([], max_length=limits.MAX_TYPES)
    pallets: list[Pallet] = Field([], max_length=limits.MAX_TYPES)
    cargo: list[Cargo] = Field([], max_length=limits.MAX_CARGO_LINES)
    stops: list[StopName] = Field([], max_length=limits.MAX_CARGO_LINES)
    rules: Rules = Field(default_factory=Rules)
    plans: list[Plan] = Field([], max_length=limits.MAX_PLANS, fail_fast=True)
