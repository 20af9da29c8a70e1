"""Brings the securing of a plan up to date after an edit, and leaves the other loads as they are."""

from collections.abc import Collection
from dataclasses import replace

from engine.checks.checker import check_without_advice
from engine.checks.geometry.stowage import Stowage
from engine.checks.rules.devices import most_in_place
from engine.checks.securing.planner import secured, with_devices_that_fit
from engine.model import Job, Load, Plan
from engine.model.parts import jobs_of_loads, vehicle_of


def is_securable(job: Job, plan: Plan) -> bool:
    """Whether any load has securing or could have. One on a bare pallet has none."""
    return any(
        load.securing or (load.boxes and vehicle_of(job, load).body != "pallet")
        for load in plan.loads
    )


def renewed(job: Job, plan: Plan, up_to_date: Collection[Load] = (), effort: float = 1) -> Plan:
    """The `plan` with new securing for each load but those that are `up_to_date`."""
    kept = set(up_to_date)
    outdated = replace(plan, loads=tuple(load for load in plan.loads if load not in kept))
    if not outdated.loads:
        return plan
    new = iter(secured(job, outdated, check_without_advice(job, outdated), effort).loads)
    return _with_loads(plan, [load if load in kept else next(new) for load in plan.loads])


def bare(plan: Plan) -> Plan:
    return _with_loads(plan, [replace(load, securing=()) for load in plan.loads])


def until_renewed(job: Job, plan: Plan, up_to_date: Collection[Load] = ()) -> Plan:
    """The same in no time: the devices that would break a rule go, and none is added."""
    if not any(load.securing for load in plan.loads):
        return plan
    kept, parts = set(up_to_date), zip(jobs_of_loads(job, plan), plan.loads, strict=True)
    return _with_loads(
        plan,
        [pruned(own, load) if load.securing and load not in kept else load for own, load in parts],
    )


def pruned(job: Job, load: Load) -> Load:
    """One load of that, under its own job."""
    devices = with_devices_that_fit(job, load).securing
    if kit := job.vehicle.kit:
        used = most_in_place(devices, len(Stowage(job, load).route))
        devices = tuple(
            own for own in devices if own.pinned or used[own.kind] <= getattr(kit, own.kind)
        )
    return replace(load, securing=devices)


def _with_loads(plan: Plan, loads: list[Load]) -> Plan:
    return plan if tuple(loads) == plan.loads else replace(plan, loads=tuple(loads))


def bears_on_securing(before: Job, after: Job) -> bool:
    """Whether this change of a job outdates the securing of its plans. Names and prices do not."""

    def setting(job: Job) -> object:
        vehicles = [
            (own.size, own.doors, own.obstacles, own.body, own.holds, own.kit, own.ratings)
            for own in job.vehicle_types
        ]
        return vehicles, job.rules.journey, job.rules.lift, job.pallets, job.unit

    pairs = ((line, after.cargo_by_id.get(line.id, line)) for line in before.cargo)
    return setting(before) != setting(after) or any(
        (old.weight, old.stop, old.shape) != (new.weight, new.stop, new.shape) for old, new in pairs
    )
