"""How `auto` keeps to its time and memory on very large jobs."""

import random
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from decimal import Decimal
from multiprocessing import get_context

from engine.benchmarks.bench import Bench, Table
from engine.benchmarks.generators import large_job
from engine.checks import check
from engine.model import Job
from engine.model.usual_rules import usual_rules
from engine.running.solve import Event, Improved, solve

# Boxes, lines, stops, and whether the job has the rules of the dock and the road.
JOBS = (
    (2000, 40, 1, False),
    (2000, 2000, 2000, False),
    (20_000, 100, 1, False),
    (20_000, 400, 40, False),
    (20_000, 5000, 1, False),
    (20_000, 5000, 200, False),
    (20_000, 100, 1, True),
    (20_000, 400, 40, True),
    (20_000, 5000, 200, True),
)


def _with_usual_rules(job: Job) -> Job:
    """Cartons of 0.2 to 2 kg, in a container that has a tare."""
    rng, vehicle = random.Random(job.box_count), replace(job.vehicle, tare=Decimal(3750))
    return replace(
        job,
        name=f"{job.name}, a new job's rules",
        vehicle=vehicle,
        cargo=tuple(replace(line, weight=Decimal(rng.randint(2, 20)) / 10) for line in job.cargo),
        rules=usual_rules(vehicle, job.unit, delivery=False),
    )


def _measure(
    shape: tuple[int, int, int, bool], seconds: float, workers: int | None
) -> tuple[str, float, float, float, float, int | None, str]:
    """A small solve comes first, so that loading the kernels is not counted."""
    solve(large_job(100, 10), time=0.1)
    solve(large_job(100, 100, 100), time=0.1)
    job, arrivals = large_job(*shape[:3]), list[float]()
    job = _with_usual_rules(job) if shape[3] else job

    def on_event(event: Event) -> None:
        if isinstance(event, Improved):
            arrivals.append(time.monotonic() - began)

    began = time.monotonic()
    plan = solve(job, time=seconds, workers=workers, on_event=on_event).plan
    took, megabytes = time.monotonic() - began, None
    report = check(job, plan)
    checking = time.monotonic() - began - took
    if sys.platform == "linux":
        import resource

        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    is_sound = "yes" if report.ok else "no"
    return job.name, arrivals[0], took, checking, report.fill, megabytes, is_sound


def scale(bench: Bench) -> Iterator[Table]:
    rows, seconds = list[tuple](), bench.time or 5
    for shape in JOBS[: bench.problems]:
        bench.on_progress(len(rows) / len(JOBS), f"{shape[0]:,} boxes")
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            rows.append(process.submit(_measure, shape, seconds, bench.workers).result())
        bench.unsound += rows[-1][-1] != "yes"
    yield Table(
        f"Large jobs with a limit of {seconds:g} s",
        ("Job", "First plan, s", "Ended, s", "Check, s", "Fill %", "Peak MB", "Sound"),
        rows,
    )
