"""The limits on weight: where a load's may lie, and whether the floor could have too much."""

import math
from collections.abc import Sequence

from engine.checks.geometry.footing import Footing
from engine.checks.on_the_road.physics import accelerations
from engine.checks.rules.balance import drive_axle_limit
from engine.model import Door, Job
from engine.model.units import MILLIMETRES, TICKS
from engine.solvers.auto.kernels import columns as c


def axles_can_bind(job: Job) -> bool:
    """Whether the cargo could overload an axle, if all of it stood at the worst end."""
    axles, weight = job.vehicle.axles, sum(line.weight * line.quantity for line in job.cargo)
    return any(
        weight * (x - other.x) / (axle.x - other.x) > axle.max_load
        for axle, other in zip(axles, axles[::-1], strict=True)
        for x in (0, job.vehicle.length)
    )


def weight_must_be_placed(job: Job) -> bool:
    heavy = any(line.weight and line.quantity for line in job.cargo)
    return heavy and bool(job.rules.balance or drive_axle_limit(job) or axles_can_bind(job))


def floor_can_bind(job: Job) -> bool:
    """Whether the heaviest column of boxes could be too much for the floor under the widest box.

    A box that overhangs presses harder. That is allowed for once, and not for each layer.
    """
    floor, lines = Footing(job).floor, [line for line in job.cargo if line.quantity]
    if math.isinf(floor):
        return False
    weight = float(sum(line.weight * line.quantity for line in lines))
    densities = ((float(own.weight) / own.volume, max(own.size) * own.quantity) for own in lines)
    pressure, room = 0.0, job.vehicle.height
    for density, height in sorted(densities, reverse=True):
        pressure, room = pressure + density * min(height, room), max(0, room - height)
    pressure /= max(float(job.rules.support), 0.5)
    return any(
        pressure * max(line.size) > floor and weight > floor * min(line.size) for line in lines
    )


def chassis_of(job: Job, step: int, doors: Sequence[Door], has_pins: bool) -> c.Chassis:
    """In lengths of `step` ticks. Only the given doors are used."""
    vehicle, balance = job.vehicle, job.rules.balance
    length, width = vehicle.length / step, vehicle.width / step
    axles = sorted((axle.x / step, float(axle.max_load)) for axle in vehicle.axles)
    front, rear = axles or [(0.0, math.inf), (length, math.inf)]
    whole_walls = all(
        door.side == "rear" or (not door.start and vehicle.opening(door)[1] >= vehicle.length)
        for door in doors
    )
    drive = drive_axle_limit(job)
    return c.Chassis(
        length=length,
        width=width,
        metre=float(1000 * TICKS / MILLIMETRES[job.unit] / step),
        along=float(balance.along) * length if balance else math.inf,
        across=float(balance.across) * width if balance else math.inf,
        tare=float(vehicle.tare or 0),
        front_axle=front[0],
        rear_axle=rear[0],
        front_limit=front[1],
        rear_limit=rear[1],
        drive_side=drive.side if drive else 0,
        drive_at=drive.at / step if drive else 0.0,
        drive_moment=drive.moment / step if drive else 0.0,
        sideways_g=accelerations(job.rules.journey)[-1].g,
        sides_hold={"left", "right"} <= set(vehicle.bearing_walls),
        every_leg=job.rules.every_leg,
        movable=whole_walls and not (vehicle.obstacles or has_pins),
        walls=vehicle.body != "pallet",
        weight_matters=weight_must_be_placed(job),
    )
