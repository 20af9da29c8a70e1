"""Chooses the securing of a load, from its vehicle's kit.

It goes through the legs from the last to the first, as the load is built. A device stays for the leg
before if it still fits, so that the driver moves few.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage, solids
from engine.checks.on_the_road.trouble import judged_legs
from engine.checks.report import LoadReport, Report
from engine.checks.rules.devices import misfit
from engine.checks.securing.choice import Choice, Outset, has_room_for
from engine.model import Device, Job, Load, Plan, SecuringKit
from engine.model.parts import jobs_of_loads

ANY_KIT = SecuringKit(bar=12, strap=40, net=2, filler=40)  # for a vehicle whose kit has no limit
EFFORT = 1_000_000  # the usual work, as `choice` counts it. It takes about 0.4 s
MOST_SHARING, MOST_IN_A_FLEET = (
    4,
    5,
)  # so many vehicles share one effort, and all have at most this many


class Span(NamedTuple):
    """A device with its first and last leg."""

    device: Device
    first: int
    last: int


def secured(job: Job, plan: Plan, report: Report, effort: float = 1) -> Plan:
    """The `plan` for the `job`, with its securing renewed. `report` is the checker's on it.

    Pinned devices stay where they still fit. `effort` multiplies the work that may go into it.

    >>> job = br_job(1, 1)
    >>> bare = solve(job, parameters={"max_effort": 1}, securing=0)
    >>> check(job, secured(job, bare.plan, bare.report)).ok
    True
    """
    jobs = dict(
        zip(plan.loads, zip(jobs_of_loads(job, plan), report.loads, strict=True), strict=True)
    )
    vehicles = max(len(jobs), 1)
    share = min(1 / min(vehicles, MOST_SHARING), MOST_IN_A_FLEET / vehicles)
    devices = {
        load: securing_for(Stowage(own, load), facts, effort * share)
        for load, (own, facts) in jobs.items()
    }
    if all(load.securing == own for load, own in devices.items()):
        return plan
    return replace(plan, loads=tuple(replace(own, securing=devices[own]) for own in plan.loads))


def with_devices_that_fit(job: Job, load: Load) -> Load:
    stowage = Stowage(job, load)
    return replace(load, securing=tuple(_that_fit(stowage, load.securing)))


def _that_fit(stowage: Stowage, devices: Sequence[Device]) -> Iterator[Device]:
    legs = len(stowage.route)
    for device in devices:
        first, last = device.span(legs)
        if first <= last <= legs and not misfit(stowage, device, first, last):
            yield device


def securing_for(
    stowage: Stowage, facts: LoadReport, effort: float = 1, kit: SecuringKit | None = None
) -> tuple[Device, ...]:
    """In the order of fitting. `kit` takes the place of the vehicle's."""
    pinned = list(_that_fit(stowage, [own for own in stowage.securing if own.pinned]))
    if not (stowage.count and stowage.has_walls and effort):
        return ()
    if not np.isin(
        stowage.low[:, 2], [0, *solids(stowage.job.vehicle, stowage.boxes)[1][:, 2]]
    ).all():
        return tuple(pinned)  # no device mends a load whose boxes float
    outset = Outset(stowage, facts, kit or stowage.job.vehicle.kit or ANY_KIT, pinned)
    legs, access = len(stowage.route), outset.access
    spans = _left_in_place(outset, _needed(outset, effort * EFFORT))
    devices = pinned + [
        device._replace(legs=None if (first, last) == (1, legs) else (first, last))
        for device, first, last in spans
        if access.can_be_fitted(device, first)
    ]
    return tuple(sorted(devices, key=lambda own: (own.span(legs)[0], access.step(own))))


def _needed(outset: Outset, work: float) -> list[Span]:
    """Each leg may use what those after it have left, but the departure has a third at least."""
    if work <= 2 * outset.work_to_begin(1):
        return []
    legs = judged_legs(outset.stowage)
    ends = [*(leg - 1 for leg in legs[1:]), len(outset.stowage.route)]
    left, spans, in_place = work * 2 / 3, list[Span](), dict[Device, int]()
    for turn, (leg, end) in reversed(list(enumerate(zip(legs, ends, strict=True)))):
        share = min(left, 3 * left / turn) if turn else work / 3 + max(left, 0)
        choice = Choice(outset, leg, share)
        staying = {own: k for own, k in in_place.items() if outset.can_stay(own, leg, end)}
        in_place = {}
        for device in choice.choose(list(staying)):
            if device in staying:
                in_place[device] = place = staying[device]
                spans[place] = spans[place]._replace(first=leg)
            else:
                in_place[device] = len(spans)
                spans.append(Span(device, leg, _lasts_until(outset, device, leg, end)))
        left -= share - choice.work
    return spans


def _lasts_until(outset: Outset, device: Device, leg: int, most: int) -> int:
    """The last leg, from this one up to `most`, before it is in the way or comes loose."""

    def is_too_late(last: int) -> bool:
        is_clear = outset.can_stay(device, leg, last - 1)
        return not is_clear or misfit(outset.stowage, device, leg, last) is not None

    return leg + bisect_left(range(leg + 1, most + 1), True, key=is_too_late)


def _left_in_place(outset: Outset, spans: list[Span]) -> list[Span]:
    """A device that has done its work stays, until it is in the way, loose, or needed elsewhere."""
    legs = len(outset.stowage.route)
    every = [*spans, *(Span(own, *own.span(legs)) for own in outset.pinned)]
    starts = sorted({own.first for own in every})
    for place, (device, first, last) in enumerate(spans):
        most = _lasts_until(outset, device, last, legs)
        for leg in (leg for leg in (last + 1, *starts) if last < leg <= most):
            others = [own.device for own in every if own.first <= leg <= own.last]
            if not has_room_for(device, others, outset.kit):
                most = leg - 1
        every[place] = Span(device, first, most)
    return every[: len(spans)]
