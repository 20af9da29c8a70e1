"""The papers' methods, beside the figures that the papers print."""

import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from engine.benchmarks.bench import Bench, Table, fill, seconds, sound, span
from engine.benchmarks.generators import br_job, delivery_job
from engine.benchmarks.papers import hu_job, huang_job, six_stores_job
from engine.checks import objective
from engine.model import Order, Rules

# Label, solver, order, side door, parameters; the paper's fill, cost and seconds on all 100 problems.
HOME_DELIVERY: tuple[tuple[str, str, Order, bool, dict, float, int, float], ...] = (
    ("SBIP", "sbip", "strict", False, {}, 49.90, 182, 63.8),
    ("SBIP′", "sbip", "strict", False, {"zero_cost": True}, 34.17, 0, 15.8),
    ("Algorithm 3.1", "subvolume", "strict", False, {}, 48.78, 0, 52.0),
    ("Algorithm 3.2", "subvolume", "any", False, {}, 53.18, 0, 85.7),
    ("Two doors, 500 runs", "subvolume", "strict", True, {"runs": 500}, 54.58, 0, 184.7),
    ("Two doors", "subvolume", "strict", True, {}, 54.58, 0, 184.7),
)
HAGC = (85.86, 86.41, 87.49, 87.32, 87.21, 86.93, 85.95)
HAGC_WITH_KITS = (73.10, 77.26, 80.09, 80.55, 80.94, 81.17, 80.86)
HUANG_LENGTHS = {
    "placement": (120, 258, 195, 234, 293, 278),
    "strip-layer": (140, 295, 295, 330, 405, 410),
    "block-layer": (137, 265, 245, 248, 307, 282),
}
HUANG_PRINTED = (28, 30, 35, 28, 9, 10, 127, 102, 92, 101)
HU_PRINTED = (4368, 5880, 5952, 200, 240, 320, 420)

TIMED_RUNS = """
import sys
from engine import delivery_job, solve
job, runs = delivery_job(7, int(sys.argv[1])), int(sys.argv[2])
solve(job, "subvolume", parameters={"runs": 1}, workers=1)
print(solve(job, "subvolume", parameters={"runs": runs}, workers=1).plan.seconds / runs)
"""


def home_delivery(bench: Bench) -> Iterator[Table]:
    numbers, rows = bench.numbers(10), []
    for label, solver, order, side_door, parameters, *paper in HOME_DELIVERY:
        jobs = (delivery_job(7, number, order, side_door) for number in numbers)
        results = bench.run(jobs, solver, may_break=label == "SBIP", **parameters)
        cost = fmean(result.report.unloading_cost for result in results)
        rows.append(
            (
                label,
                fill(results),
                paper[0],
                cost,
                paper[1],
                seconds(results),
                paper[2],
                sound(results),
            )
        )
    compiled, plain = (
        _seconds_a_run(numbers[0], 10_000, True),
        _seconds_a_run(numbers[0], 30, False),
    )
    yield Table(
        f"Home delivery: BR7 problems {span(numbers)}, one box a stop, 100,000 runs",
        ("Method", "Fill %", "Paper", "Cost", "Paper", "Seconds", "Paper", "Sound"),
        rows,
        "The papers' figures are over all 100 problems; for two doors, at 500 runs.\n"
        f"One run on one core takes {compiled * 1e6:.0f} µs compiled and {plain * 1e3:.0f} ms without "
        f"compilation: a ratio of {plain / compiled:.0f}.",
    )


def _seconds_a_run(problem: int, runs: int, compiled: bool) -> float:
    environment = os.environ | {"NUMBA_DISABLE_JIT": str(int(not compiled))}
    command = [sys.executable, "-c", TIMED_RUNS, str(problem), str(runs)]
    done = subprocess.run(
        command, env=environment, cwd=Path(__file__).parents[2], capture_output=True, check=True
    )
    return float(done.stdout)


def hagc(bench: Bench) -> Iterator[Table]:
    numbers, rows = bench.numbers(100), []
    kit = (("1", 2), ("2", 1), ("3", 1))
    for group in range(1, 8):
        jobs = [replace(br_job(group, number), rules=Rules(guillotine=True)) for number in numbers]
        plain = bench.run(jobs, "hagc")
        in_kits = bench.run(
            (replace(job, rules=Rules(guillotine=True, kits=(kit,))) for job in jobs), "hagc"
        )
        figures = (
            fill(plain),
            HAGC[group - 1],
            fill(in_kits),
            HAGC_WITH_KITS[group - 1],
            seconds(plain),
        )
        rows.append((f"BR{group}", *figures, sound(plain + in_kits)))
    means = (fmean(float(row[column]) for row in rows) for column in range(1, 6))
    yield Table(
        f"HAGC: problems {span(numbers)}, guillotine cuts, full support",
        ("Class", "Fill %", "Thesis", "With kits", "Thesis", "Seconds", "Sound"),
        [*rows, ("Mean", *means, "")],
        "The kit is 2, 1 and 1 boxes of the first three types. The thesis does not state its own.",
    )


def min_length(bench: Bench) -> Iterator[Table]:
    numbers = bench.numbers(6, 6)
    jobs, rows = [huang_job(10 + number) for number in numbers], []
    for solver, printed in HUANG_LENGTHS.items():
        results = bench.run(jobs, solver, 30)
        lengths = (
            f"{objective(job, r.report):g} ({printed[k - 1]})"
            for k, job, r in zip(numbers, jobs, results, strict=True)
        )
        rows.append((solver, *lengths, sound(results)))
    yield Table(
        f"Least length in {bench.time or 30:g} s",
        ("Solver", *(job.name for job in jobs), "Sound"),
        rows,
        "In brackets, the paper's best of 50 runs of 180 s.",
    )


def exact(bench: Bench) -> Iterator[Table]:
    cases = [(huang_job(k), "milp", printed) for k, printed in enumerate(HUANG_PRINTED, 1)]
    cases += [(six_stores_job(), "milp", 37)]
    cases += [(hu_job(k), "decomposition", printed) for k, printed in enumerate(HU_PRINTED, 1)]
    rows = []
    for job, solver, printed in cases[: bench.problems]:
        (result,) = bench.run([job], solver)
        proved = "yes" if result.plan.optimal else "no"
        rows.append(
            (
                job.name,
                solver,
                f"{objective(job, result.report):g}",
                printed,
                proved,
                result.plan.seconds,
            )
        )
    yield Table(
        "Exact methods",
        ("Instance", "Solver", "Result", "Printed", "Proved", "Seconds"),
        rows,
        "Where the two differ, the paper's figure does not go with its printed data.",
    )
