"""Find a vehicle: tries the presets on a job, and lists the ways to carry all of it."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.checks import Report, check
from engine.checks.left_behind.misfits import never_travels
from engine.checks.securing.improvement import BRIEFLY
from engine.checks.securing.planner import secured
from engine.formats.presets import Preset, presets
from engine.model import Goal, Job, Plan, Vehicle
from engine.model.limits import MAX_TYPES
from engine.model.road_payload import american_payload, carrying_at_most
from engine.model.usual_rules import with_fleet
from engine.running.solve import Event, Result, solve
from engine.solvers.context import Progress
from engine.solvers.registry import DEFAULT_SOLVER, get_solver
from engine.wording.summary import mix_text

QUICK_SECONDS = 3.0  # for the first list
# Longer than a default solve, so that what that finds at its last moment is found here too.
THOROUGH_SECONDS = 1.5 * get_solver(DEFAULT_SOLVER).default_time
CHECKING_SECONDS_A_BOX = 5e-5
LEAST_SECONDS = 0.15
# A type of which far more are needed than of another is no answer.
TOO_MANY, TIMES_AS_MANY = 6, 3


class VehicleOption(NamedTuple):
    """The job with other vehicles, and a plan that loads all that any of them can take."""

    job: Job
    plan: Plan
    report: Report

    @property
    def text(self) -> str:
        return f"{mix_text(self.job, self.plan)} at {self.report.fill:.0f} %"

    @property
    def types(self) -> Counter[str]:
        """How many it uses, by name."""
        return Counter(load.vehicle.name for load in self.report.loads)

    @property
    def price(self) -> Decimal | None:
        """It is not known while one of its vehicles has none."""
        return self.report.cost if all(load.vehicle.cost for load in self.report.loads) else None


def find_vehicles(
    job: Job,
    *,
    time: float | None = None,
    workers: int | None = None,
    on_event: Callable[[Event], None] | None = None,
    on_options: Callable[[list[VehicleOption]], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> list[VehicleOption]:
    """The options: those with a price from the cheapest, then the rest from the fewest vehicles.

    Each type is tried alone, and containers and road vehicles are each tried as a mix. All get a
    greedy try, and `on_options` hears of that list and of each better one. Those that might do with
    less then get more time than a default solve each, or share what is left of `time`.
    """
    types = _types(job)
    carried = _carried(with_fleet(job, types, "cost"))
    trials = _trials(job, types, carried)
    wanted = max(1, sum(line.quantity for line in job.cargo if line.id in carried))
    results: dict[Job, Result] = {}
    options: dict[Job, VehicleOption] = {}
    ready: dict[Report, VehicleOption] = {}
    listed: list[VehicleOption] = []
    spent = 0.0

    def relay(event: Event) -> None:
        if on_event and isinstance(event, Progress):
            on_event(event if event.compiling else Progress(None, "trying vehicles"))

    def attempt(trial: Job, seconds: float, effort: int | None) -> None:
        nonlocal spent
        parameters = {"tidy": False, "max_effort": effort}
        result = solve(
            trial,
            time=seconds,
            workers=workers,
            parameters=parameters,
            on_event=relay,
            stop=stop,
            securing=0,
        )
        spent += (result.plan.seconds or 0) + CHECKING_SECONDS_A_BOX * job.box_count
        if trial not in results or _rank(result) < _rank(results[trial]):
            results[trial] = result
            if result.report.boxes >= wanted:
                options[trial] = _option(job, trial, result)

    def once_secured(option: VehicleOption) -> VehicleOption:
        """Only what is listed is worth the time."""
        if option.report not in ready:
            plan = secured(option.job, option.plan, option.report, BRIEFLY)
            report = option.report if plan is option.plan else check(option.job, plan)
            ready[option.report] = VehicleOption(option.job, plan, report)
        return ready[option.report]

    def publish() -> None:
        nonlocal listed
        before, listed = listed, _ranked(list(options.values()))
        listed = [once_secured(own) for own in listed]
        if on_options and list(map(id, listed)) != list(map(id, before)):
            on_options(listed)

    def shares(waiting: Sequence[Job], end: float, turns: int) -> Iterator[tuple[Job, float]]:
        """Each trial may take that many equal shares of the time that is left."""
        for turn, trial in enumerate(waiting):
            left = end - spent
            if (stop and stop()) or left < LEAST_SECONDS * bool(results):
                return
            yield trial, min(left, max(LEAST_SECONDS, turns * left / (len(waiting) - turn)))

    for trial, seconds in shares(trials, time or QUICK_SECONDS, 3):
        attempt(trial, min(seconds, QUICK_SECONDS), effort=1)
    publish()
    unproved = [own for own in trials if own not in results or not results[own].plan.optimal]
    unproved.sort(key=lambda own: (bool(own.fleet), own in results))
    for trial, seconds in shares(unproved, time or math.inf, 1):
        attempt(trial, seconds if time else THOROUGH_SECONDS, effort=None)
        publish()
    return listed


def _types(job: Job) -> list[Vehicle]:
    """The presets and the job's own. One of the job's takes the place of a preset of its name.

    Of typical presets with one load space, such as the two curtain trailers, only one is tried: the
    job's own, or else the first. If its container is for American roads, so are the others.
    """
    own = [replace(vehicle, count=1) for vehicle in job.vehicle_types]
    known = {vehicle.name for vehicle in own}
    spaces: dict[object, Preset] = {}
    for preset in presets():
        space = preset.vehicle.size if preset.typical else preset.key
        if space not in spaces or preset.vehicle.name in known:
            spaces[space] = preset
    others = [p.in_unit(job.unit) for p in spaces.values() if p.vehicle.name not in known]
    if any(v.payload and v.payload == american_payload(v, job.unit) for v in own):
        others = [carrying_at_most(v, american_payload(v, job.unit)) for v in others]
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
    """Types that may share a job. One with no price would count as free beside those with one."""
    priced = [own for own in types if own.cost]
    kinds = (
        [own for own in priced or types if (own.body == "container") == by_sea]
        for by_sea in (True, False)
    )
    own = [own for own in job.usable_types if own.cost or not job.has_prices]
    return (family for family in (own, *kinds) if len(family) > 1)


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
    return -report.boxes, float(report.cost), report.vehicles, report.room, not result.plan.optimal


def _option(job: Job, trial: Job, result: Result) -> VehicleOption:
    """With the types that it uses, and then the job's others that have a price.

    Its goal keeps a single type to itself. One vehicle serves the goal that the job had for one.
    """
    plan, used = result.plan, sorted({load.vehicle for load in result.plan.loads})
    if trial.vehicle_types == job.vehicle_types and len(used) > 1:
        return VehicleOption(trial, plan, result.report)
    types = [trial.vehicle_types[number] for number in used]
    taken = [replace(own, count=1) for own in types]
    spare = [own for own in job.vehicle_types if own.cost and replace(own, count=1) not in taken]
    goal: Goal = "cost" if len(used) > 1 or (types[0].cost and not spare) else "vehicles"
    if len(plan.loads) == 1 and job.goal in ("volume", "length", "enclosure"):
        goal = job.goal
    own = replace(with_fleet(trial, (types + spare)[:MAX_TYPES], goal), rules=trial.rules)
    loads = tuple(replace(load, vehicle=used.index(load.vehicle)) for load in plan.loads)
    plan = replace(plan, loads=loads, made_for=own.fingerprint, optimal=False, message="")
    return VehicleOption(
        own, plan, result.report if goal == trial.goal == "vehicles" else check(own, plan)
    )


def _ranked(options: list[VehicleOption]) -> list[VehicleOption]:
    """Each set of vehicles once, and none that has a vehicle more than another has."""
    mixes = [own.types for own in options]
    kept = [
        own
        for k, own in enumerate(options)
        if mixes[k] not in mixes[:k] and not any(other < mixes[k] for other in mixes)
    ]
    counts = [own.report.vehicles for own in kept]
    kept = [
        own
        for own in kept
        if own.price
        or own.report.vehicles <= (min(counts) if len(own.types) > 1 else _most_vehicles(counts))
    ]
    return sorted(
        kept, key=lambda own: (own.price or math.inf, own.report.vehicles, own.report.room)
    )
