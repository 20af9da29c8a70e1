"""Changes to a job's types of vehicle, and what they mean for the plans that it has."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from engine.formats.presets import Preset
from engine.model import Job, Plan, Vehicle
from engine.model.limits import MAX_TYPES
from engine.model.names import isolated
from engine.model.usual_rules import with_fleet

# The highest number that a file takes. A load that gets it stays red when types are added later.
REMOVED = MAX_TYPES


def with_type(job: Job, number: int, vehicle: Vehicle) -> Job:
    types = job.vehicle_types
    return with_fleet(job, (*types[:number], vehicle, *types[number + 1 :]))


def with_preset(job: Job, number: int, preset: Preset) -> Job:
    """The type keeps its numbers, and its price unless the preset has one."""
    old, new = job.vehicle_types[number], preset.in_unit(job.unit)
    new = replace(new, count=old.count, available=old.available, cost=new.cost or old.cost)
    return with_type(job, number, new)


def blank_like(job: Job, number: int) -> Preset:
    """A bare load space of that type's size, with one rear door."""
    return Preset("", Vehicle(*job.vehicle_types[number].size), job.unit, False)


def with_type_added(job: Job, preset: Preset) -> Job:
    return with_fleet(job, (*job.vehicle_types, preset.in_unit(job.unit)), "cost")


def without_type(job: Job, number: int) -> tuple[Job, dict[int, int]]:
    """Also the new number of each type that stays."""
    kept = [k for k in range(len(job.vehicle_types)) if k != number]
    changed = with_fleet(job, [job.vehicle_types[k] for k in kept])
    return changed, {old: new for new, old in enumerate(kept)}


def matching_types(old: Job, new: Job) -> dict[int, int]:
    """The number in `new` of each type of `old` that it has too."""
    numbers = {(own.name, own.size): k for k, own in enumerate(new.vehicle_types)}
    keys = ((own.name, own.size) for own in old.vehicle_types)
    return {k: numbers[key] for k, key in enumerate(keys) if key in numbers}


def renumbered(plan: Plan, numbers: Mapping[int, int]) -> Plan:
    loads = (replace(load, vehicle=numbers.get(load.vehicle, REMOVED)) for load in plan.loads)
    return replace(plan, loads=tuple(loads))


def type_name(job: Job, number: int) -> str:
    if number > len(job.fleet):
        return "Type not in the fleet"
    unnamed = f"Type {number + 1}" if job.fleet else "Vehicle"
    return isolated(job.vehicle_types[number].name) or unnamed


def spare_types(job: Job, plan: Plan) -> list[int]:
    """The numbers of the types of which the plan may use one more."""
    used = Counter(load.vehicle for load in plan.loads if load.boxes)
    if job.goal != "cost":
        return [0] if job.goal == "vehicles" or used[0] < job.vehicle.count else []
    limits = (vehicle.available for vehicle in job.vehicle_types)
    return [k for k, most in enumerate(limits) if most is None or used[k] < most]
