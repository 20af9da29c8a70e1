"""Why a box can never travel, whatever else is loaded, and what would let it in."""

import math
from dataclasses import replace

from engine.checks.geometry.footing import Footing, clearance
from engine.model import TICKS, Cargo, Job, Vehicle
from engine.model.names import isolated
from engine.model.parts import deck_of
from engine.model.units import convert_ticks
from engine.wording.figures import Length
from engine.wording.phrases import Phrase
from engine.wording.reasons import Reason

BEARERS_HIGH = 10 * TICKS  # cm
# Bearers are sawn to a multiple of so many cm, or inches.
SAWN_METRIC, SAWN_INCHES = 10 * TICKS, 6 * TICKS


def never_fits(vehicle: Vehicle, line: Cargo) -> Phrase | None:
    """Why not even an empty vehicle takes one box of this line, or None."""
    if not line.orientations:
        return Reason.CANNOT_STAND()
    length, width, height = vehicle.size
    ways = [w for w in line.orientations if w[0] <= length and w[1] <= width and w[2] <= height]
    if not any(way[2] <= clearance(vehicle, way) for way in ways):
        if not line.turn and not never_fits(
            replace(vehicle, payload=None), replace(line, turn=True)
        ):
            return Reason.MUST_TURN()
        return Reason.TOO_BIG_FOR_DOOR() if ways else Reason.TOO_BIG()
    if vehicle.payload is not None and line.weight > vehicle.payload:
        return Reason.OVER_PAYLOAD()
    return None


def _handling_misfit(footing: Footing, line: Cargo, strictly: bool) -> Phrase | None:
    """The same for a box that the vehicle has room for, under `lift` and `line_load`."""
    if not footing.headroom(line) and line.weight <= footing.floor * min(line.size):
        return None
    ways = footing.ways(line)
    if any(footing.floor_spare(line, way) >= 0 for way in ways):
        return None
    if ways and strictly and footing.may_be_raised(line):
        return None
    if not (line.turn or _handling_misfit(footing, replace(line, turn=True), strictly)):
        return Reason.MUST_TURN()
    return _on_bearers(footing, line) if ways else _too_tall(footing, line)


def _too_tall(footing: Footing, line: Cargo) -> Phrase:
    vehicle, headroom, unit = footing.vehicle, footing.headroom(line), footing.job.unit
    rooms = ((way[2], clearance(vehicle, way)) for way in line.orientations)
    excess, room = min((height + headroom - room, room) for height, room in rooms if height <= room)
    kind = Reason.LOW_DOOR if room < vehicle.height else Reason.LOW_ROOF
    return kind(headroom=Length(headroom, unit), length=Length(excess, unit))


def _on_bearers(footing: Footing, line: Cargo) -> Phrase:
    """They are as long as the floor needs, rounded up as far as the vehicle has room for."""
    vehicle, unit = footing.vehicle, footing.job.unit
    needed = math.ceil(float(line.weight) / footing.floor)
    sawn = SAWN_INCHES if unit == "in" else convert_ticks(SAWN_METRIC, "cm", unit)
    above = footing.headroom(line) + convert_ticks(BEARERS_HIGH, "cm", unit)
    for step in (sawn, sawn // 10, 1):
        length = -(-needed // step) * step
        if any(z + above <= clearance(vehicle, (length, y, z)) for _, y, z in footing.ways(line)):
            if unit == "in":
                return Reason.NEEDS_BEARERS(length=Length(length, unit))
            return Reason.NEEDS_BEARERS(length=Length(convert_ticks(length, unit, "m"), "m"))
    return Reason.NO_BEARERS_FIT()


def pallet_misfit(job: Job, line: Cargo) -> Phrase | None:
    """Why not one box of this line goes on its type of pallet, or None."""
    if line.pallet is None:
        return None
    if not (pallet := job.pallets_by_id.get(line.pallet)):
        return Reason.UNKNOWN_PALLET(pallet=line.pallet)
    reason = never_fits(deck_of(pallet), line)
    if reason and reason.kind in (Reason.TOO_BIG, Reason.OVER_PAYLOAD):
        kind = (
            Reason.TOO_BIG_FOR_PALLET
            if reason.kind is Reason.TOO_BIG
            else Reason.TOO_HEAVY_FOR_PALLET
        )
        return kind(pallet=pallet.mention)
    return reason


def smallest_pallet(job: Job, line: Cargo) -> Cargo:
    """One box of the line as it travels: on its pallet, which it must fit, or as it is."""
    if line.pallet is None:
        return line
    pallet = job.pallets_by_id[line.pallet]
    length, width, height = pallet.size
    top = min(z for x, y, z in line.orientations if x <= length and y <= width)
    size, weight = (length, width, height + top), line.weight + pallet.weight
    return replace(line, size=size, upright=(False, False, True), weight=weight, floor_only=True)


def never_travels(job: Job, line: Cargo, strictly: bool = True) -> Phrase | None:
    """Why no vehicle at hand takes one box of this line, on its pallet if it has one, or None.

    Proofs rest on this. So `strictly`, a box that is too heavy for the floor has no reason as long
    as it might stand on others.
    """
    if reason := pallet_misfit(job, line):
        return reason
    travels = smallest_pallet(job, line)
    types = [v for v in job.usable_types if job.goal != "cost" or v.available != 0]
    if not types:
        return Reason.NO_VEHICLE()
    reasons = []
    for vehicle in types:
        own = never_fits(vehicle, travels)
        if not (own := own or _handling_misfit(Footing(job, vehicle), travels, strictly)):
            return None
        reasons.append(own)
    reason = reasons[0] if len(types) == 1 else _for_all(types, reasons)
    return reason if line.pallet is None else Reason.ON_ITS_PALLET(reason=reason)


def _for_all(types: list[Vehicle], reasons: list[Phrase]) -> Phrase:
    """One reason for several vehicles: the least change that lets the box into one, if any does."""
    remedies = [pair for pair in zip(reasons, types, strict=True) if "length" in pair[0].figures]
    if remedies:
        reason, vehicle = min(
            remedies, key=lambda pair: (pair[0].kind.name, pair[0].figures["length"])
        )
        return (
            Reason.IN_VEHICLE(reason=reason, vehicle=isolated(vehicle.name))
            if vehicle.name
            else reason
        )
    reason = reasons[0] if len({own.kind for own in reasons}) == 1 else Reason.UNFIT_FOR_ALL()
    return Reason.TOO_BIG_FOR_ALL() if reason.kind is Reason.TOO_BIG else reason
