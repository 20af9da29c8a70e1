"""Why boxes were left behind."""

from decimal import Decimal

from engine.checks.manifest import Manifest
from engine.checks.report import LeftBehind, LoadReport
from engine.model import Cargo, Job, Triple, Vehicle


def passes_a_door(vehicle: Vehicle, size: Triple) -> bool:
    """Whether a box that stands like this is served by some door, somewhere in the vehicle."""
    for door in vehicle.doors:
        start, end, height = vehicle.opening(door)
        breadth = min(size[:2]) if door.side == "rear" else size[0]
        if size[2] <= height and breadth <= end - start:
            return True
    return False


def never_fits(vehicle: Vehicle, line: Cargo) -> str | None:
    """Why not even an empty vehicle takes one box of this line, or None."""
    length, width, height = vehicle.size
    ways = [w for w in line.orientations if w[0] <= length and w[1] <= width and w[2] <= height]
    if not ways:
        return "too big for the vehicle"
    if not any(passes_a_door(vehicle, way) for way in ways):
        return "too big for the door"
    if vehicle.payload is not None and line.weight > vehicle.payload:
        return "over payload"
    return None


def left_behind(manifest: Manifest, loads: tuple[LoadReport, ...]) -> tuple[LeftBehind, ...]:
    job = manifest.job
    vehicle, rules = job.vehicle, job.rules
    weights = [load.weight for load in loads if load.volume]
    spare_vehicle = job.goal == "vehicles" or len(weights) < vehicle.count
    lightest = Decimal(0) if spare_vehicle else min(weights)
    unfit = {line.id: never_fits(vehicle, line) for line in manifest.short}
    unfit_stops = {line.stop for line in manifest.short if unfit[line.id]}
    unfinished = max(manifest.short_stops, default=0)
    odd_ones = {
        cargo
        for kit in rules.kits
        if any(job.cargo_by_id[c].quantity - manifest.loaded[c] < each for c, each in kit)
        or any(unfit.get(c) for c, _ in kit)
        for cargo, _ in kit
    }

    def reason(line: Cargo) -> str:
        if vehicle.payload is not None and lightest + line.weight > vehicle.payload:
            return "over payload"
        if line.id in odd_ones:
            return "would break up a kit"
        if rules.order == "strict" and line.stop < unfinished:
            return f"strict order: stop {unfinished} is not fully loaded"
        if rules.whole_stops and line.stop in unfit_stops:
            return "its stop cannot go whole"
        if vehicle.axles and lightest + line.weight > sum(axle.max_load for axle in vehicle.axles):
            return "over the axle limits"
        if vehicle.axles and not spare_vehicle and all(_axle_full(vehicle, k, line) for k in loads):
            return "no room within the axle limits"
        if line.weight and not spare_vehicle and all(_barely_balanced(job, k) for k in loads):
            return "no room within the balance limit"
        return "no room for its whole stop" if rules.whole_stops else "no room"

    return tuple(
        LeftBehind(
            line.id, line.quantity - manifest.loaded[line.id], unfit[line.id] or reason(line)
        )
        for line in manifest.short
    )


def _axle_full(vehicle: Vehicle, load: LoadReport, line: Cargo) -> bool:
    return any(
        borne + float(line.weight) > axle.max_load
        for axle, borne in zip(vehicle.axles, load.axle_loads, strict=True)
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
