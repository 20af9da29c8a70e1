"""Why boxes were left behind."""

from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

from engine.checks.left_behind.misfits import never_travels
from engine.checks.report import LeftBehind, LoadReport
from engine.checks.rules.balance import drive_axle_limit
from engine.checks.rules.manifest import Manifest
from engine.model import Cargo, Job, Vehicle
from engine.wording.phrases import Phrase
from engine.wording.reasons import Reason


def left_behind(manifest: Manifest, loads: tuple[LoadReport, ...]) -> tuple[LeftBehind, ...]:
    job = manifest.job
    vehicle, rules = job.vehicle, job.rules
    weights = [load.weight for load in loads if load.volume]
    spare_vehicle = job.goal in ("vehicles", "cost") or len(weights) < vehicle.count
    lightest = Decimal(0) if spare_vehicle else min(weights)
    unfit = {line.id: never_travels(job, line, strictly=False) for line in manifest.short}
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
        if job.goal == "cost" and never_travels(spare, line, strictly=False):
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
        if spare_vehicle and job.goal != "cost" and _lightens_the_drive_axle(job, line):
            return Reason.LIGHT_DRIVE_AXLE()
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


def _lightens_the_drive_axle(job: Job, line: Cargo) -> bool:
    """Whether one box alone breaks `drive_axle`, even at the best end of the vehicle."""
    if not (drive := drive_axle_limit(job)):
        return False
    half = min(way[0] for way in line.orientations) / 2
    centre = half if drive.side > 0 else job.vehicle.length - half
    return drive.side * (float(line.weight) * (centre - drive.at) - drive.moment) > 0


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
