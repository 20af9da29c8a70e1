"""A job: what is to be loaded, into what, under which rules."""

import hashlib
from collections.abc import Callable
from dataclasses import astuple, dataclass, is_dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal

from engine.model.additions import additions
from engine.model.cached import cached_property
from engine.model.cargo import Cargo
from engine.model.names import isolated
from engine.model.pallet import Pallet
from engine.model.rules import Rules
from engine.model.units import Unit
from engine.model.vehicle import Vehicle

if TYPE_CHECKING:
    from engine.model.plan import Load

Goal = Literal["volume", "length", "enclosure", "vehicles", "cost"]


@dataclass(frozen=True)
class Job:
    """What is to be planned: the `cargo` for a `vehicle`, under `rules`, toward a `goal`.

    Every length in it is in ticks of `unit`, and is shown in `display_unit` if there is one.
    `name` is its title, and `stop_names` pairs a stop with its customer. `fleet` has further types
    of vehicle for the goal `cost`, and `pallets` the types of pallet.

    >>> van = Vehicle(330 * TICKS, 170 * TICKS, 180 * TICKS)
    >>> Job(van, (Cargo("A", (40 * TICKS,) * 3, quantity=20),), unit="cm").box_count
    20
    """

    vehicle: Vehicle
    cargo: tuple[Cargo, ...] = ()
    rules: Rules = Rules()  # noqa: RUF009 (immutable)
    unit: Unit = "cm"
    goal: Goal = "volume"
    name: str = ""
    stop_names: tuple[tuple[int, str], ...] = ()
    fleet: tuple[Vehicle, ...] = ()
    pallets: tuple[Pallet, ...] = ()
    display_unit: Unit | None = None

    @property
    def shown_unit(self) -> Unit:
        return self.display_unit or self.unit

    @property
    def decks(self) -> tuple[int, ...]:
        """Which of `vehicle_types` are pallets, and so are judged as having no walls."""
        return tuple(k for k, own in enumerate(self.vehicle_types) if own.body == "pallet")

    @property
    def vehicle_types(self) -> tuple[Vehicle, ...]:
        return (self.vehicle, *self.fleet)

    @property
    def usable_types(self) -> tuple[Vehicle, ...]:
        """Only the goal `cost` uses the fleet."""
        return self.vehicle_types if self.goal == "cost" else (self.vehicle,)

    def type_label(self, number: int) -> str:
        """The name of one of `vehicle_types`."""
        known = 0 <= number <= len(self.fleet)
        return (known and self.vehicle_types[number].name) or f"vehicle type {number + 1}"

    @property
    def has_prices(self) -> bool:
        return any(vehicle.cost for vehicle in self.usable_types)

    @cached_property
    def pallets_by_id(self) -> dict[str, Pallet]:
        return {pallet.id: pallet for pallet in self.pallets}

    @cached_property
    def cargo_by_id(self) -> dict[str, Cargo]:
        return {line.id: line for line in self.cargo}

    @cached_property
    def box_count(self) -> int:
        return sum(line.quantity for line in self.cargo)

    def delivery_order(self, load: "Load | None" = None) -> Callable[[int], int]:
        """Gives a stop's rank in the round of a load, or in that of the whole job.

        A stop's number says whose cargo it is; only its rank says how late it is served. Ranks are
        1 or more, and may have gaps. Stop 0, of a box whose cargo line is gone, has rank 0.
        """
        return int  # stops are served in the order of their numbers

    @cached_property
    def stops(self) -> tuple[int, ...]:
        """The stops that have cargo, in delivery order."""
        served = {line.stop for line in self.cargo if line.quantity}
        return tuple(sorted(served, key=self.delivery_order()))

    def stop_title(self, stop: int) -> str:
        """The stop's number, with its customer's name if it has one."""
        customer = dict(self.stop_names).get(stop)
        return f"{stop} ({isolated(customer)})" if customer else str(stop)

    def stop_label(self, stop: int) -> str:
        return f"stop {self.stop_title(stop)}"

    @cached_property
    def fingerprint(self) -> str:
        """A digest of all that bears on a plan. Names and the order of lines do not.

        Saved plans hold it, so what goes into it may not change between releases.
        """
        more: list[object] = [("decks", self.decks)] * bool(self.decks)
        if self.rules.drive_axle:  # the only rule that goes by the papers
            more.append([_plain(own.papers) for own in self.vehicle_types])
        return self._digest(*more)

    @cached_property
    def fingerprint_without_bodies(self) -> str:
        """What release 0.1.0 saved."""
        return self._digest()

    def _digest(self, *more: object) -> str:
        vehicle, rules = self.vehicle, self.rules
        kits = tuple(tuple(sorted(kit)) for kit in rules.kits)
        facts = (
            (self.unit, self.goal, vehicle.size, _number(vehicle.payload), vehicle.count),
            *_fittings(vehicle),
            [
                (
                    c.id,
                    c.size,
                    c.upright,
                    c.quantity,
                    c.stop,
                    _number(c.weight),
                    _number(c.max_load),
                )
                for c in sorted(self.cargo, key=lambda line: line.id)
            ],
            (_number(rules.support), rules.loadable, rules.max_unloading_cost, rules.order),
            rules.reach and (rules.reach.height, rules.reach.arm),
            (rules.whole_stops, rules.sections, rules.guillotine, kits),
        )
        parts = (vehicle, rules, *sorted(self.cargo, key=lambda line: line.id), *self.fleet)
        added = [
            (k, name, _plain(value))
            for k, part in enumerate(parts)
            for name, value in sorted(additions(part, bearing_on_plans=True).items())
        ]
        fleet = [(other.size, _number(other.payload), *_fittings(other)) for other in self.fleet]
        pallets = sorted(
            (_plain((p.id, p.size, p.weight, p.max_height, p.max_weight)) for p in self.pallets),
            key=ascii,
        )
        return hashlib.sha256(
            ascii((*facts, *added, *fleet, *pallets, *more)).encode()
        ).hexdigest()[:16]


def _number(value: object) -> float | None:
    return None if value is None else float(str(value))


def _fittings(vehicle: Vehicle) -> tuple[list[Any], ...]:
    return (
        [(door.side, vehicle.opening(door)) for door in vehicle.doors],
        [(obstacle.position, obstacle.size) for obstacle in vehicle.obstacles],
        [(axle.x, _number(axle.max_load)) for axle in vehicle.axles],
    )


def _plain(value: Any) -> Any:
    """Equal values print alike, however they were written."""
    if is_dataclass(value) and not isinstance(value, type):
        value = astuple(value)
    if isinstance(value, tuple):
        return tuple(map(_plain, value))
    return float(value) if isinstance(value, Decimal | int) else value
