"""The rules that a new job starts with."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from engine.model.job import Goal, Job
from engine.model.rules import Balance, Crew, Reach, Rules
from engine.model.units import TICKS, Unit, convert_ticks
from engine.model.vehicle import Vehicle

USUAL_HEAVY_BELOW = Decimal(3)
USUAL_BALANCE = Balance(Decimal("0.05"), Decimal("0.05"))  # the CTU Code's, for containers


def _centimetres(length: int, unit: Unit) -> int:
    return convert_ticks(length * TICKS, "cm", unit)


def delivery_reach(unit: Unit) -> Reach:
    return Reach(height=_centimetres(200, unit), arm=_centimetres(60, unit))


def usual_crew(unit: Unit) -> Crew:
    return Crew(arm=_centimetres(60, unit), aisle=_centimetres(50, unit))


def _usual_balance(vehicles: Sequence[Vehicle]) -> Balance | None:
    """Where there are axles, they say where the weight belongs. One rule serves a whole fleet."""
    return USUAL_BALANCE if all(v.tare is not None and not v.axles for v in vehicles) else None


def usual_rules(vehicle: Vehicle, unit: Unit, delivery: bool) -> Rules:
    """People walk round a pallet, so they need no way in."""
    has_walls = vehicle.body != "pallet"
    return Rules(
        loadable=has_walls,
        reach=delivery_reach(unit) if delivery else None,
        crew=usual_crew(unit) if has_walls else None,
        heavy_below=USUAL_HEAVY_BELOW,
        balance=_usual_balance([vehicle]),
        every_leg=True,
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
    if rules.balance == _usual_balance(job.usable_types):
        rules = replace(rules, balance=_usual_balance(changed.usable_types))
    old, new = (usual_rules(own.vehicle, job.unit, False) for own in (job, changed))
    if (rules.loadable, rules.crew) == (old.loadable, old.crew):
        rules = replace(rules, loadable=new.loadable, crew=new.crew)
    return replace(changed, rules=rules)
