"""What a container may carry by road, which can be far less than the payload on its plate."""

from dataclasses import replace
from decimal import Decimal

from engine.model.units import TICKS, Unit, convert_ticks
from engine.model.vehicle import Vehicle

# Carriers' usual advice for the United States, in kg.
AMERICAN_20FT, AMERICAN_40FT = Decimal(17_200), Decimal(19_900)
LEAST_40FT = 11 * TICKS  # m inside


def american_payload(vehicle: Vehicle, unit: Unit) -> Decimal | None:
    """None for anything but a container."""
    if vehicle.body != "container":
        return None
    is_long = convert_ticks(vehicle.length, unit, "m") >= LEAST_40FT
    return AMERICAN_40FT if is_long else AMERICAN_20FT


def carrying_at_most(vehicle: Vehicle, kilograms: Decimal | None) -> Vehicle:
    """The payload is never raised."""
    limits = (own for own in (vehicle.payload, kilograms) if own is not None)
    return replace(vehicle, payload=min(limits, default=None))
