"""Solved loads of a given size, to draw, check and export."""

from dataclasses import replace
from functools import cache

from engine import Job, Plan, solve
from engine.benchmarks.generators import large_job


@cache
def solved(boxes: int) -> tuple[Job, Plan]:
    """50 kinds of carton for ten stops, in a container with room for them all."""
    job = large_job(boxes, 50, 10)
    longer = replace(job.vehicle, length=job.vehicle.length * 3 // 2, body="container")
    job = replace(job, vehicle=longer)
    return job, solve(job, time=3).plan
