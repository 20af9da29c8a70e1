"""Why boxes were left behind."""

from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

from engine.checks.report import LeftBehind, LoadReport
from engine.checks.rules.manifest import Manifest
from engine.model import Cargo, Job, Triple, Vehicle
from engine.model.parts import deck_of
from engine.wording.phrases import Phrase
from engine.wording.reasons import Reason


def passes_a_door(vehicle: Vehicle, size: Triple) -> bool:
    """Whether a box that stands like this is served by some door, somewhere in the vehicle."""
    for door in vehicle.doors:
        start, end, height = vehicle.opening(door)
        breadth = min(size[:2]) if door.side == "rear" else size[0]
        if size[2] <= height and breadth <= end - start:
            return True
    return False


def never_fits(vehicle: Vehicle, line: Cargo) -> Phrase | None:
    """Why not even an empty vehicle takes one box of this line, or None."""
    if not line.orientations:
        return Reason.CANNOT_STAND()
    length, width, height = vehicle.size
    ways = [w for w in line.orientations if w[0] <= length and w[1] <= width and w[2] <= height]
    if not any(passes_a_door(vehicle, way) for way in ways):
        if not line.turn and not never_fits(
            replace(vehicle, payload=None), replace(line, turn=True)
        ):
            return Reason.MUST_TURN()
        return Reason.TOO_BIG_FOR_DOOR() if ways else Reason.TOO_BIG()
    if vehicle.payload is not None and line.weight > vehicle.payload:
        return Reason.OVER_PAYLOAD()
    return None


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


def never_travels(job: Job, line: Cargo) -> Phrase | None:
    """Why no vehicle at hand takes one box of this line, on its pallet if it has one, or None."""
    if reason := pallet_misfit(job, line):
        return reason
    travels = smallest_pallet(job, line)
    types = [v for v in job.usable_types if job.goal != "cost" or v.available != 0]
    reasons = [own for vehicle in types if (own := never_fits(vehicle, travels))]
    if not types:
        return Reason.NO_VEHICLE()
    if len(reasons) < len(types):
        return None
    reason = reasons[0] if len({own.kind for own in reasons}) == 1 else Reason.UNFIT_FOR_ALL()
    if reason.kind is Reason.TOO_BIG and len(types) > 1:
        reason = Reason.TOO_BIG_FOR_ALL()
    return reason if line.pallet is None else Reason.ON_ITS_PALLET(reason=reason)


def left_behind(manifest: Manifest, loads: tuple[LoadReport, ...]) -> tuple[LeftBehind, ...]:
    job = manifest.job
    vehicle, rules = job.vehicle, job.rules
    weights = [load.weight for load in loads if load.volume]
    spare_vehicle = job.goal in ("vehicles", "cost") or len(weights) < vehicle.count
    lightest = Decimal(0) if spare_vehicle else min(weights)
    unfit = {line.id: never_travels(job, line) for line in manifest.short}
    used = Counter(load.vehicle for load in manifest.plan.loads if load.boxes)
    spare_types = tuple(
        replace(own, available=None if own.available is None else max(0, own.available - used[k]))
        for k, own in enumerate(job.vehicle_types)
    )
    spare = replace(job, vehicle=spare_types[0], fleet=spare_types[1:])
    unfit_stops = {line.stop for line in manifest.short if unfit[line.id]}
    rank = job.delivery_order()
    unfinished = max(manifest.short_stops, key=rank, default=0)
    odd_ones = {
        cargo
        for kit in rules.kits
        if any(job.cargo_by_id[c].quantity - manifest.loaded[c] < each for c, each in kit)
        or any(unfit.get(c) for c, _ in kit)
        for cargo, _ in kit
    }

    totals = defaultdict[int, tuple[int, Decimal]](lambda: (0, Decimal(0)))
    for line in job.cargo if rules.whole_stops else ():
        volume, weight = totals[line.stop]
        totals[line.stop] = (
            volume + line.volume * line.quantity,
            weight + line.weight * line.quantity,
        )

    def reason(line: Cargo) -> Phrase:
        if job.goal == "cost" and never_travels(spare, line):
            return Reason.ALL_IN_USE()
        payload = None if job.goal == "cost" else vehicle.payload
        if payload is not None and lightest + line.weight > payload:
            return Reason.OVER_PAYLOAD()
        if line.id in odd_ones:
            return Reason.BREAKS_KIT()
        if rules.order == "strict" and rank(line.stop) < rank(unfinished):
            return Reason.STRICT_ORDER(stop=unfinished)
        if rules.whole_stops and line.stop in unfit_stops:
            return Reason.STOP_UNFIT()
        if rules.whole_stops and (excess := _stop_excess(job, *totals[line.stop])):
            return excess
        axles = () if job.goal == "cost" else vehicle.axles
        if axles and lightest + line.weight > sum(axle.max_load for axle in axles):
            return Reason.OVER_AXLES()
        if vehicle.axles and not spare_vehicle and all(_axle_full(vehicle, k, line) for k in loads):
            return Reason.NO_ROOM_ON_AXLES()
        if line.weight and not spare_vehicle and all(_barely_balanced(job, k) for k in loads):
            return Reason.NO_ROOM_IN_BALANCE()
        return Reason.NO_ROOM_FOR_STOP() if rules.whole_stops else Reason.NO_ROOM()

    return tuple(
        LeftBehind(
            line.id, line.quantity - manifest.loaded[line.id], unfit[line.id] or reason(line)
        )
        for line in manifest.short
    )


def _stop_excess(job: Job, volume: int, weight: Decimal) -> Phrase | None:
    roomy = [vehicle for vehicle in job.usable_types if volume <= vehicle.volume]
    if any(weight <= vehicle.most_cargo for vehicle in roomy):
        return None
    return Reason.STOP_TOO_HEAVY() if roomy else Reason.STOP_TOO_BIG()


def _axle_full(vehicle: Vehicle, load: LoadReport, line: Cargo) -> bool:
    return any(
        borne + float(line.weight) > axle.max_load
        for axle, borne in zip(vehicle.axles, load.axle_loads, strict=False)
    )


def _barely_balanced(job: Job, load: LoadReport) -> bool:
    """Whether the load has used nearly all the play that `balance` gives it."""
    vehicle, balance = job.vehicle, job.rules.balance
    if not (balance and load.centre_of_gravity):
        return False
    share = float(load.weight / (load.weight + (vehicle.tare or 0)))
    return any(
        share * abs(load.centre_of_gravity[axis] / vehicle.size[axis] - 0.5) > 0.9 * float(play)
        for axis, play in enumerate((balance.along, balance.across))
    )
