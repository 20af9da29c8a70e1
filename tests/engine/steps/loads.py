"""Loads to group and to put into words."""

from dataclasses import replace
from itertools import product

from engine import check
from engine.checks.geometry.stowage import Stowage
from engine.model import Device
from engine.model.display import Display
from engine.steps import Grouping
from engine.wording.loading import Instructions
from tests.support import cargo, job_of, plan_of, ticks


def block(name, at, size, along=1, across=1, up=1):
    """Wall by wall, bottom up, left to right."""
    return [
        (name, (at[0] + x * size[0], at[1] + y * size[1], at[2] + z * size[2]), size)
        for x, z, y in product(range(along), range(up), range(across))
    ]


def instructions_of(job, plan, unit=None):
    grouping = Grouping(Stowage(job, plan.loads[0]), check(job, plan).loads[0])
    return Instructions(grouping, Display(job.unit, unit or job.unit))


def device(kind, *points, legs=None):
    return Device(kind, tuple(ticks(*point) for point in points), legs)


MISFITS = [
    device("bar", (400, 0, 10), (450, 240, 90)),
    device("strap", (10, 0, 0), (50, 70, 200), (90, 240, 30)),
    device("strap", (500, 100, 50), (500, 100, 50)),
    device("strap", (500, 100, 0), (0, 100, 200)),
    device("filler", (500, 100, 50), (520, 130, 90)),
    device("filler", (10, 30, 10), (50, 60, 90)),
    device("net", (900, 0, 0)),
]


def with_securing(plan, *devices):
    return replace(plan, loads=(replace(plan.loads[0], securing=devices),))


def strapped_round():
    """A fridge and a washer at the left wall, and a net that moves up to them when the lamps are out."""
    job = job_of(
        (300, 170, 190),
        cargo("Fridge", (60, 60, 180), weight=60, stop=2),
        cargo("Washer", (60, 60, 140), weight=70, stop=2),
        cargo("Lamp", (40, 40, 60), 2, weight=3),
    )
    plan = plan_of(
        ("Fridge", (0, 0, 0), (60, 60, 180)),
        ("Washer", (60, 0, 0), (60, 60, 140)),
        *block("Lamp", (130, 0, 0), (40, 40, 60), across=2),
    )
    return job, with_securing(
        plan,
        device("strap", (0, 0, 125), (0, 60, 125), (120, 60, 125), (120, 0, 125)),
        device("net", (170, 0, 0), legs=(1, 1)),
        device("net", (120, 0, 0), legs=(2, 2)),
    )
