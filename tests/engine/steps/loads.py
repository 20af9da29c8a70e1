"""Loads to group and to put into words."""

from itertools import product

from engine import check
from engine.checks.geometry.stowage import Stowage
from engine.model.display import Display
from engine.steps import Grouping
from engine.wording.loading import Instructions


def block(name, at, size, along=1, across=1, up=1):
    """Wall by wall, bottom up, left to right."""
    return [
        (name, (at[0] + x * size[0], at[1] + y * size[1], at[2] + z * size[2]), size)
        for x, z, y in product(range(along), range(up), range(across))
    ]


def instructions_of(job, plan, unit=None):
    grouping = Grouping(Stowage(job, plan.loads[0]), check(job, plan).loads[0])
    return Instructions(grouping, Display(job.unit, unit or job.unit))
