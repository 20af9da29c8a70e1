"""The rules that a new job starts with."""

from dataclasses import replace
from decimal import Decimal

from engine.model.job import Job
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


def _usual_balance(vehicle: Vehicle) -> Balance | None:
    """Where there are axles, they say where the weight belongs."""
    return USUAL_BALANCE if vehicle.tare is not None and not vehicle.axles else None


def usual_rules(vehicle: Vehicle, unit: Unit, delivery: bool) -> Rules:
    return Rules(
        reach=delivery_reach(unit) if delivery else None,
        crew=usual_crew(unit),
        heavy_below=USUAL_HEAVY_BELOW,
        balance=_usual_balance(vehicle),
        every_leg=True,
    )


def with_vehicle(job: Job, vehicle: Vehicle) -> Job:
    """In a job that minds the road, `balance` follows the vehicle unless the user has set it."""
    rules = job.rules
    if rules.every_leg and rules.balance == _usual_balance(job.vehicle):
        rules = replace(rules, balance=_usual_balance(vehicle))
    return replace(job, vehicle=vehicle, rules=rules)
