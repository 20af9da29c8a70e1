"""How `auto` keeps to its time and memory on very large jobs."""

import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from engine.benchmarks.bench import Bench, Table
from engine.benchmarks.generators import large_job
from engine.running.solve import Event, Improved, solve

JOBS = (
    (2000, 40, 1),
    (2000, 2000, 2000),
    (20_000, 100, 1),
    (20_000, 400, 40),
    (20_000, 5000, 1),
    (20_000, 5000, 200),
)


def _measure(
    shape: tuple[int, int, int], seconds: float, workers: int | None
) -> tuple[str, float, float, float, int | None, str]:
    """A small solve comes first, so that loading the kernels is not counted."""
    solve(large_job(100, 10), time=0.1)
    solve(large_job(100, 100, 100), time=0.1)
    job, arrivals = large_job(*shape), list[float]()

    def on_event(event: Event) -> None:
        if isinstance(event, Improved):
            arrivals.append(time.monotonic() - began)

    began = time.monotonic()
    report = solve(job, time=seconds, workers=workers, on_event=on_event).report
    took, megabytes = time.monotonic() - began, None
    if sys.platform == "linux":
        import resource

        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    return job.name, arrivals[0], took, report.fill, megabytes, "yes" if report.ok else "no"


def scale(bench: Bench) -> Iterator[Table]:
    rows, seconds = list[tuple](), bench.time or 5
    for shape in JOBS[: bench.problems]:
        bench.on_progress(len(rows) / len(JOBS), f"{shape[0]:,} boxes")
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            rows.append(process.submit(_measure, shape, seconds, bench.workers).result())
        bench.unsound += rows[-1][-1] != "yes"
    yield Table(
        f"Large jobs with a limit of {seconds:g} s",
        ("Job", "First plan, s", "Ended, s", "Fill %", "Peak MB", "Sound"),
        rows,
    )
