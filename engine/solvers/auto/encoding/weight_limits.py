"""The axle limits and the rule `balance`, as bounds on where a load's weight may lie."""

import math
from collections.abc import Sequence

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
    return heavy and (job.rules.balance is not None or axles_can_bind(job))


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
        every_leg=job.rules.every_leg,
        movable=whole_walls and not (vehicle.obstacles or has_pins),
        walls=vehicle.body != "pallet",
        weight_matters=weight_must_be_placed(job),
    )
