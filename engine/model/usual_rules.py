"""The rules that a new job starts with."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from engine.model.job import Goal, Job
from engine.model.rules import Balance, Crew, Lift, Reach, Rules
from engine.model.units import TICKS, Unit, convert_ticks
from engine.model.vehicle import Vehicle

USUAL_HEAVY_BELOW = Decimal(3)
USUAL_BALANCE = Balance(Decimal("0.05"), Decimal("0.05"))  # the CTU Code's, for containers
ACROSS_ONLY = Balance(Decimal("0.5"), Decimal("0.05"))
USUAL_FIRM_BASE = Decimal(3)
USUAL_DRIVE_AXLE = Decimal("0.25")  # Directive 96/53/EC
BY_HAND = Decimal(100)  # the most kg that a crew lifts without a machine
SINGLE_AXLE = 13_000  # kg. An American tractor has two drive axles, which bear more


def _centimetres(length: int, unit: Unit) -> int:
    return convert_ticks(length * TICKS, "cm", unit)


def delivery_reach(unit: Unit) -> Reach:
    return Reach(height=_centimetres(200, unit), arm=_centimetres(60, unit))


def usual_crew(unit: Unit) -> Crew:
    return Crew(arm=_centimetres(60, unit), aisle=_centimetres(50, unit))


def usual_lift(unit: Unit) -> Lift:
    limits = ((Decimal(30), _centimetres(150, unit)), (Decimal(50), _centimetres(80, unit)))
    return Lift(limits, BY_HAND, _centimetres(8, unit))


def usual_balance(job: Job) -> Balance:
    """For turning the rule on, whether or not a new job would have it."""
    return _for_the_road(job.usable_types)["balance"] or USUAL_BALANCE


def _for_the_road(vehicles: Sequence[Vehicle]) -> dict[str, Any]:
    """The rules that follow from the vehicles. One of each serves a whole fleet.

    Where there are axles, they say where along the vehicle the weight belongs.
    """
    balance = None
    if all(own.tare is not None and (own.papers or not own.axles) for own in vehicles):
        balance = ACROSS_ONLY if any(own.axles for own in vehicles) else USUAL_BALANCE
    tractors = [own.papers.tractor for own in vehicles if own.papers]
    is_european = tractors and all(own and own.limits[1] <= SINGLE_AXLE for own in tractors)
    return {
        "balance": balance,
        "drive_axle": USUAL_DRIVE_AXLE if is_european else None,
        "journey": "sea" if any(own.body == "container" for own in vehicles) else "road",
    }


def usual_rules(vehicle: Vehicle, unit: Unit, delivery: bool) -> Rules:
    """People walk round a pallet, so they need no way in, and it has no roof to lift boxes under."""
    has_walls = vehicle.body != "pallet"
    return Rules(
        loadable=has_walls,
        reach=delivery_reach(unit) if delivery else None,
        crew=usual_crew(unit) if has_walls else None,
        heavy_below=USUAL_HEAVY_BELOW,
        every_leg=True,
        firm_base=USUAL_FIRM_BASE,
        lift=usual_lift(unit) if has_walls else None,
        **_for_the_road([vehicle]),
    )


def with_vehicle(job: Job, vehicle: Vehicle) -> Job:
    return with_fleet(job, (vehicle, *job.fleet))


def with_fleet(job: Job, types: Sequence[Vehicle], goal: Goal | None = None) -> Job:
    """The job with these types of vehicle, the first as its own.

    In a job that minds the road, the usual rules follow the vehicles unless the user has set them.
    """
    changed = replace(job, vehicle=types[0], fleet=tuple(types[1:]), goal=goal or job.goal)
    rules = job.rules
    if not rules.every_leg:
        return changed
    before, after = (_for_the_road(own.usable_types) for own in (job, changed))
    rules = replace(rules, **{k: after[k] for k in after if getattr(rules, k) == before[k]})
    old, new = (usual_rules(own.vehicle, job.unit, False) for own in (job, changed))
    if (rules.loadable, rules.crew) == (old.loadable, old.crew):
        lift = new.lift if rules.lift == old.lift else rules.lift
        rules = replace(rules, loadable=new.loadable, crew=new.crew, lift=lift)
    return replace(changed, rules=rules)
