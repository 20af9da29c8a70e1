"""Puts a vehicle, a job or a whole document into another unit.

Where a length does not come out in whole ticks, room is rounded down and boxes are rounded up, so
that what fits in the new unit fits in the old.
"""

import math
from dataclasses import astuple, replace
from typing import Any

from engine.model.job import Job
from engine.model.pallet import Pallet
from engine.model.plan import Box, Document, Load
from engine.model.units import MILLIMETRES, Triple, Unit, convert_ticks
from engine.model.vehicle import Axle, Door, Obstacle, Vehicle


def _up(ticks: int, source: Unit, target: Unit) -> int:
    return math.ceil(ticks * MILLIMETRES[source] / MILLIMETRES[target])


def size_in_unit(size: Triple, source: Unit, target: Unit) -> Triple:
    return _up(size[0], source, target), _up(size[1], source, target), _up(size[2], source, target)


def vehicle_in_unit(vehicle: Vehicle, source: Unit, target: Unit) -> Vehicle:
    def down(ticks: int) -> int:
        return -_up(-ticks, source, target)

    def door(old: Door) -> Door:
        width, height, end = (side and down(side) for side in (old.width, old.height, old.end))
        return Door(old.side, width, height, old.start and _up(old.start, source, target), end)

    def obstacle(old: Obstacle) -> Obstacle:
        x, y, z = map(down, old.position)
        ends = [_up(p + s, source, target) for p, s in zip(old.position, old.size, strict=True)]
        return Obstacle((x, y, z), (ends[0] - x, ends[1] - y, ends[2] - z))

    papers = vehicle.papers
    if papers and (old := papers.tractor):
        wheelbase, kingpin = (_up(n, source, target) for n in (old.wheelbase, old.kingpin))
        papers = replace(papers, tractor=replace(old, wheelbase=wheelbase, kingpin=kingpin))
    return replace(
        vehicle,
        papers=papers,
        length=down(vehicle.length),
        width=down(vehicle.width),
        height=down(vehicle.height),
        doors=tuple(map(door, vehicle.doors)),
        obstacles=tuple(map(obstacle, vehicle.obstacles)),
        axles=tuple(Axle(convert_ticks(a.x, source, target), a.max_load) for a in vehicle.axles),
    )


def pallet_in_unit(pallet: Pallet, source: Unit, target: Unit) -> Pallet:
    return replace(
        pallet,
        size=size_in_unit(pallet.size, source, target),
        max_height=pallet.max_height and -_up(-pallet.max_height, source, target),
    )


def document_in_unit(document: Document, unit: Unit) -> Document:
    old, job = document.job, job_in_unit(document.job, unit)

    def box(b: Box) -> Box:
        return b._replace(
            position=size_in_unit(b.position, old.unit, unit),
            size=size_in_unit(b.size, old.unit, unit),
        )

    def load(own: Load) -> Load:
        devices = (
            device._replace(points=tuple(size_in_unit(p, old.unit, unit) for p in device.points))
            for device in own.securing
        )
        return Load(tuple(map(box, own.boxes)), own.vehicle, tuple(devices))

    plans = tuple(
        replace(
            plan,
            loads=tuple(map(load, plan.loads)),
            units=tuple(replace(built, boxes=tuple(map(box, built.boxes))) for built in plan.units),
            made_for=job.fingerprint if plan.made_for == old.fingerprint else plan.made_for,
        )
        for plan in document.plans
    )
    return replace(document, job=job, plans=plans)


def job_in_unit(job: Job, unit: Unit) -> Job:
    def lengths(rule: Any) -> Any:
        return rule and type(rule)(*(convert_ticks(n, job.unit, unit) for n in astuple(rule)))

    rules = replace(job.rules, reach=lengths(job.rules.reach), crew=lengths(job.rules.crew))
    if lift := rules.lift:
        limits = tuple((kg, convert_ticks(height, job.unit, unit)) for kg, height in lift.limits)
        headroom = convert_ticks(lift.headroom, job.unit, unit)
        rules = replace(rules, lift=replace(lift, limits=limits, headroom=headroom))
    return replace(
        job,
        unit=unit,
        vehicle=vehicle_in_unit(job.vehicle, job.unit, unit),
        fleet=tuple(vehicle_in_unit(other, job.unit, unit) for other in job.fleet),
        pallets=tuple(pallet_in_unit(pallet, job.unit, unit) for pallet in job.pallets),
        cargo=tuple(
            replace(line, size=size_in_unit(line.size, job.unit, unit)) for line in job.cargo
        ),
        rules=rules,
    )
