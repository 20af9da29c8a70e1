"""Looks for better securing than a plan has: from the same kit, or from a slightly larger one."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.steadiness import MOST_IN_A_FLEET, ON_THE_ROAD
from engine.checks.on_the_road.trouble import MOST_BODIES, trouble_of
from engine.checks.report import LoadReport, Report
from engine.checks.rules.devices import most_in_place
from engine.checks.securing.planner import secured, securing_for
from engine.model import Device, Job, Load, Plan, Rule, SecuringKit, Vehicle
from engine.model.parts import jobs_of_loads
from engine.model.securing import DeviceKind

Counts = Counter[DeviceKind]

# Efforts are multiples of a solve's, and are shared among the loads.
RENEWING, A_LARGER_KIT = 2.0, 0.6
BRIEFLY = 0.25  # for each of many plans that are made to be compared
MOST_LOADS, MOST_BOXES = 8, 20_000  # that are worked on at once
HALF_THE_EFFORT = 5000  # boxes. So many take long to judge, whatever the effort
MOST_KITS = 4  # that are tried after the ample one
LEAST_SPARE: dict[DeviceKind, int] = {"bar": 2, "strap": 6, "net": 1, "filler": 4}
WORTHWHILE = 0.9  # of the trouble, which is the most that an improvement may leave


class Secured(NamedTuple):
    """A load with some `devices`, the `points` of its trouble, and the boxes `at_risk` by step."""

    devices: tuple[Device, ...]
    points: int
    at_risk: frozenset[int]


class Troubled:
    """A load with advice for the road. `places` are those of all the plan's loads that equal it."""

    def __init__(self, job: Job, plan: Plan, places: list[int], facts: LoadReport) -> None:
        self.job, self.load, self.places, self.facts = job, plan.loads[places[0]], places, facts
        self._most_bodies = min(MOST_BODIES, MOST_IN_A_FLEET // len(plan.loads))
        self._stowage = Stowage(job, self.load)
        self.present = self._judged(self.load.securing)

    def _judged(self, devices: tuple[Device, ...]) -> Secured:
        stowage = Stowage(self.job, replace(self.load, securing=devices))
        trouble = trouble_of(stowage, self._most_bodies)
        rows = trouble.harmed[:, 0] | (trouble.strength.unheld[:, 0] > 0)
        steps = frozenset(np.unique(trouble.pushed.step[rows]).tolist())
        return Secured(devices, int(trouble.points.sum()), steps)

    def renewed(self, effort: float, kit: SecuringKit | None = None) -> Secured:
        """The present securing, unless the new one is clearly better."""
        devices = securing_for(self._stowage, self.facts, effort, kit)
        new = self.present if devices == self.present.devices else self._judged(devices)
        return new if new.points < WORTHWHILE * self.present.points else self.present

    def uses(self, new: Secured) -> Counts:
        return most_in_place(new.devices, len(self._stowage.route))


Choice = dict[Troubled, Secured]


def troubled_places(report: Report) -> list[int]:
    return sorted({own.boxes[0].load for own in report.advice if own.rule in ON_THE_ROAD})


def troubled_loads(job: Job, plan: Plan, report: Report) -> list[Troubled]:
    """As many as can be worked on at once. Those with no securing come first."""
    places: dict[Load, list[int]] = {}
    for place in sorted(troubled_places(report), key=lambda k: bool(plan.loads[k].securing)):
        places.setdefault(plan.loads[place], []).append(place)
    jobs, found, boxes = jobs_of_loads(job, plan), list[Troubled](), 0
    for load, own in list(places.items())[:MOST_LOADS]:
        if (boxes := boxes + len(load.boxes)) > MOST_BOXES and found:
            break
        found.append(Troubled(jobs[own[0]], plan, own, report.loads[own[0]]))
    return found


def renewed(loads: list[Troubled], effort: float, kit: SecuringKit | None = None) -> Choice:
    """Only the loads that gain."""
    tried = {
        own: own.renewed(effort / len(loads) / (1 + len(own.load.boxes) / HALF_THE_EFFORT), kit)
        for own in loads
    }
    return {own: new for own, new in tried.items() if new is not own.present}


def with_securing(plan: Plan, choice: Choice) -> Plan:
    devices = {place: new.devices for own, new in choice.items() for place in own.places}
    loads = (
        replace(own, securing=devices.get(k, own.securing)) for k, own in enumerate(plan.loads)
    )
    return replace(plan, loads=tuple(loads))


def well_secured(job: Job, plan: Plan, report: Report) -> Plan:
    """Securing that fits is kept, unless better is found."""
    if not report.devices or {Rule.SECURING, Rule.KIT} & set(report.broken):
        return secured(job, plan, report, RENEWING)
    return with_securing(plan, renewed(troubled_loads(job, plan, report), RENEWING))


def from_a_larger_kit(loads: list[Troubled]) -> tuple[Counts, Choice]:
    """What to add to the kit of these loads' one type of vehicle, and their securing then.

    An ample kit shows what can be reached. Smaller additions are then tried, the least first.
    """
    vehicle = loads[0].job.vehicle
    if not (kit := vehicle.kit):
        return Counts(), {}
    best = renewed(loads, A_LARGER_KIT, enlarged(vehicle, _ample(vehicle, kit)))
    for extra in list(_smaller(_beyond(kit, best)))[:MOST_KITS]:
        if _gain(trial := renewed(loads, A_LARGER_KIT, enlarged(vehicle, extra))) >= _gain(best):
            return _beyond(kit, trial), trial
    return _beyond(kit, best), best


def enlarged(vehicle: Vehicle, extra: Counts) -> SecuringKit:
    kit = vehicle.kit or SecuringKit()
    return replace(kit, **{kind: getattr(kit, kind) + count for kind, count in extra.items()})


def _ample(vehicle: Vehicle, kit: SecuringKit) -> Counts:
    """A kit gets no kind that it lacks for a reason: containers have no rails, and curtains no eyes."""
    extra = Counts({kind: max(least, getattr(kit, kind)) for kind, least in LEAST_SPARE.items()})
    if vehicle.body == "container" and not kit.bar:
        del extra["bar"]
    if vehicle.body == "trailer" and not kit.net:
        del extra["net"]
    return extra


def _beyond(kit: SecuringKit, choice: Choice) -> Counts:
    most = Counts()
    for own, new in choice.items():
        most |= own.uses(new)
    return most - Counts({kind: getattr(kit, kind) for kind in most})


def _smaller(extra: Counts) -> Iterator[Counts]:
    """Additions of one kind that are less than `extra`, in the order of their size."""
    total = extra.total()
    for count in sorted({1, total // 2, total - 1}):
        for kind, used in extra.most_common():
            if 0 < count < total and count <= 2 * used:
                yield Counts({kind: count})


def _gain(choice: Choice) -> int:
    return sum(own.present.points - new.points for own, new in choice.items())
