"""Find a vehicle: tries the presets on a job, and lists the ways to carry all of it."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.checks import Report, check
from engine.checks.leftovers import never_travels
from engine.checks.summary import mix_text
from engine.formats.presets import presets
from engine.model import Goal, Job, Plan, Vehicle
from engine.model.usual_rules import with_fleet
from engine.running.solve import Event, Result, solve
from engine.solvers.context import Progress

SECONDS = 3.5
CHECKING_SECONDS_A_BOX = 5e-5
LEAST_SECONDS = 0.15
# A type of which far more are needed than of another is no answer.
TOO_MANY, TIMES_AS_MANY = 6, 3


class VehicleOption(NamedTuple):
    """The job with other vehicles, and a quick plan that loads all that any of them can take."""

    job: Job
    plan: Plan
    report: Report

    @property
    def text(self) -> str:
        return f"{mix_text(self.job, self.plan)} at {self.report.fill:.0f} %"


def find_vehicles(
    job: Job,
    *,
    time: float = SECONDS,
    workers: int | None = None,
    on_event: Callable[[Event], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> list[VehicleOption]:
    """The options, with the least room first. If all have prices, the cheapest come first.

    Each type is tried alone, and containers and road vehicles are each tried as a mix. All get a
    greedy try, and those that might do with less share the time that is left.
    """
    types = _types(job)
    carried = _carried(with_fleet(job, types, "cost"))
    trials = _trials(job, types, carried)
    results: dict[Job, Result] = {}
    left = time

    def relay(event: Event) -> None:
        if on_event and isinstance(event, Progress):
            on_event(
                event if event.compiling else Progress(1 - max(0, left) / time, "trying vehicles")
            )

    for effort in (1, None):
        waiting = [own for own in trials if own not in results or not results[own].plan.optimal]
        for turn, own in enumerate(waiting):
            if (stop and stop()) or left < LEAST_SECONDS * bool(results):
                break
            seconds = max(LEAST_SECONDS, left / (len(waiting) - turn) * (3 if effort else 1))
            parameters = {"tidy": False, "max_effort": effort}
            result = solve(
                own,
                time=min(seconds, left),
                workers=workers,
                parameters=parameters,
                on_event=relay,
                stop=stop,
            )
            left -= (result.plan.seconds or 0) + CHECKING_SECONDS_A_BOX * job.box_count
            results[own] = min(results.get(own, result), result, key=_rank)
    most = max((result.report.boxes for result in results.values()), default=0)
    is_all = most >= sum(line.quantity for line in job.cargo if line.id in carried)
    found = [(own, r) for own, r in results.items() if r.report.boxes == most and most and is_all]
    return _ranked([_option(job, own, result) for own, result in found])


def _types(job: Job) -> list[Vehicle]:
    """The presets and the job's own. One of the job's takes the place of a preset of its name."""
    own = [replace(vehicle, count=1) for vehicle in job.usable_types]
    known = {vehicle.name for vehicle in own}
    others = (preset.in_unit(job.unit) for preset in presets() if preset.vehicle.name not in known)
    return [vehicle for vehicle in (*own, *others) if vehicle.body != "pallet"]


def _carried(job: Job) -> set[str]:
    return {line.id for line in job.cargo if line.quantity and not never_travels(job, line)}


def _trials(job: Job, types: Sequence[Vehicle], carried: set[str]) -> list[Job]:
    """The jobs worth solving, the likeliest first."""
    alone = [
        with_fleet(job, [own], "vehicles" if own.available is None else "cost") for own in types
    ]
    needs = {own: _at_least(own) for own in alone if _carried(own) == carried}
    trials = [own for own, count in needs.items() if count <= _most_vehicles(needs.values())]
    trials.sort(key=lambda own: needs[own] * own.vehicle.volume)
    mixes = (with_fleet(job, family, "cost") for family in _families(job, types))
    return [*trials, *(own for own in dict.fromkeys(mixes) if _carried(own) == carried)]


def _families(job: Job, types: Sequence[Vehicle]) -> Iterator[Sequence[Vehicle]]:
    """Types that may share a job. Prices count only where all of them have one."""
    if len(job.usable_types) > 1:
        yield job.usable_types
    for by_sea in (True, False):
        family = [own for own in types if (own.body == "container") == by_sea]
        if len(family) > 1:
            priced = all(own.cost for own in family)
            yield family if priced else [replace(own, cost=Decimal(0)) for own in family]


def _most_vehicles(counts: Iterable[int]) -> int:
    return max(TOO_MANY, TIMES_AS_MANY * min(counts, default=0))


def _at_least(job: Job) -> int:
    volume = sum(line.volume * line.quantity for line in job.cargo) / job.vehicle.volume
    weight = sum(line.weight * line.quantity for line in job.cargo) / (
        job.vehicle.payload or Decimal("inf")
    )
    return math.ceil(max(volume, float(weight)))


def _rank(result: Result) -> tuple[float, ...]:
    report = result.report
    return -report.boxes, float(report.cost), report.room, not result.plan.optimal


def _option(job: Job, trial: Job, result: Result) -> VehicleOption:
    """With only the types that it uses. One vehicle serves the goal that the job had for one."""
    plan, used = result.plan, sorted({load.vehicle for load in result.plan.loads})
    if trial.vehicle_types == job.vehicle_types and len(used) > 1:
        return VehicleOption(trial, plan, result.report)
    goal: Goal = "cost" if len(used) > 1 or trial.vehicle_types[used[0]].cost else "vehicles"
    if len(plan.loads) == 1 and job.goal in ("volume", "length", "enclosure"):
        goal = job.goal
    own = with_fleet(trial, [trial.vehicle_types[number] for number in used], goal)
    own = replace(own, rules=trial.rules)
    loads = tuple(replace(load, vehicle=used.index(load.vehicle)) for load in plan.loads)
    plan = replace(plan, loads=loads, made_for=own.fingerprint, optimal=False, message="")
    return VehicleOption(
        own, plan, result.report if goal == trial.goal == "vehicles" else check(own, plan)
    )


def _ranked(options: list[VehicleOption]) -> list[VehicleOption]:
    """Each set of vehicles once, and none that has a vehicle more than another has."""
    mixes = [Counter(load.vehicle.name for load in own.report.loads) for own in options]
    kept = [
        own
        for k, own in enumerate(options)
        if mixes[k] not in mixes[:k] and not any(other < mixes[k] for other in mixes)
    ]
    counts = [own.report.vehicles for own in kept]
    kept = [
        own
        for own in kept
        if own.report.cost
        or own.report.vehicles <= (min(counts) if own.job.fleet else _most_vehicles(counts))
    ]
    priced = all(load.vehicle.cost for own in kept for load in own.report.loads)
    return sorted(kept, key=lambda own: (own.report.cost * priced, own.report.room))
