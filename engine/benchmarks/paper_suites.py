"""The papers' methods, beside the figures that the papers print."""

import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from engine.benchmarks.bench import Bench, Table, fill, seconds, sound, span
from engine.benchmarks.generators import br_job, delivery_job
from engine.benchmarks.papers import hu_job, huang_job, six_stores_job
from engine.checks import objective
from engine.model import Job, Order, Rules

Kit = tuple[tuple[str, int], ...]


class Published(NamedTuple):
    """A method, and what its paper prints: means over all 100 problems, and the fills of 1 to 10."""

    label: str
    solver: str
    parameters: dict[str, Any]
    fill: float
    cost: int
    seconds: float
    first_fills: tuple[float, ...] = ()
    order: Order = "strict"
    side_door: bool = False

    def fill_on(self, numbers: range) -> float | None:
        if numbers[-1] > len(self.first_fills):
            return None
        return fmean(self.first_fills[number - 1] for number in numbers)


# Lin et al. do not say how many packings the loop inside one of their runs makes. In the 6.06 s of
# 100 runs, their one-door method makes 34,000; in the 184.7 s of 500 runs, a million.
HOME_DELIVERY = (
    Published(
        "SBIP", "sbip", {}, 49.90, 182, 63.8,
        (56.24, 51.00, 49.67, 47.09, 41.80, 51.70, 45.32, 45.14, 56.15, 49.16),
    ),
    Published("SBIP′", "sbip", {"zero_cost": True}, 34.17, 0, 15.8),
    Published(
        "Algorithm 3.1", "subvolume", {}, 48.78, 0, 52.0,
        (51.85, 54.74, 52.62, 47.09, 38.20, 48.94, 54.79, 43.29, 56.15, 49.16),
    ),
    Published(
        "Algorithm 3.2", "subvolume", {}, 53.18, 0, 85.7,
        (55.90, 56.54, 56.67, 53.75, 45.84, 49.64, 56.56, 47.44, 58.13, 54.17), "any",
    ),
    Published(
        "Two doors, 34,000 packings", "subvolume", {"runs": 34_000}, 51.65, 0, 6.1,
        (56.20, 56.10, 54.70, 51.80, 43.74, 51.03, 56.10, 45.14, 56.20, 50.50), side_door=True,
    ),
    Published(
        "Two doors", "subvolume", {}, 54.58, 0, 184.7,
        (56.2, 56.5, 59.1, 54.0, 49.3, 54.3, 59.9, 45.1, 56.2, 60.9), side_door=True,
    ),
)  # fmt: skip
KITS: tuple[Kit, ...] = ((("1", 2), ("2", 1), ("3", 1)), (("1", 2), ("2", 1)))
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
    for paper in HOME_DELIVERY:
        jobs = (delivery_job(7, number, paper.order, paper.side_door) for number in numbers)
        results = bench.run(jobs, paper.solver, may_break=paper.cost > 0, **paper.parameters)
        cost = fmean(result.report.unloading_cost for result in results)
        fills = (fill(results), paper.fill_on(numbers), paper.fill)
        times = (seconds(results), paper.seconds)
        rows.append((paper.label, *fills, cost, paper.cost, *times, sound(results)))
    compiled = _seconds_a_run(numbers[0], 10_000, True)
    plain = _seconds_a_run(numbers[0], 30, False)
    yield Table(
        f"Home delivery: BR7 problems {span(numbers)}, one box a stop, 100,000 packings",
        ("Method", "Fill %", "Paper, same", "Paper", "Cost", "Paper", "Seconds", "Paper", "Sound"),
        rows,
        "Paper, same: on these problems. The papers' other figures are over all 100.\n"
        "A run of Lin et al. is a loop of many packings. The two-door rows stand beside their 100 and "
        "500 runs, which by their times are about 34,000 and a million packings.\n"
        f"One packing on one core takes {compiled * 1e6:.0f} µs compiled and {plain * 1e3:.0f} ms without "
        f"compilation: a ratio of {plain / compiled:.0f}.",
    )


def _seconds_a_run(problem: int, runs: int, compiled: bool) -> float:
    environment = os.environ | {"NUMBA_DISABLE_JIT": str(int(not compiled))}
    command = [sys.executable, "-c", TIMED_RUNS, str(problem), str(runs)]
    done = subprocess.run(
        command, env=environment, cwd=Path(__file__).parents[2], capture_output=True, check=True
    )
    return float(done.stdout)


def kit_bound(job: Job, kit: Kit) -> float:
    """The fill in per cent if every whole kit, and every box that is in no kit, were loaded."""
    lines, each = job.cargo_by_id, dict(kit)
    whole = min(lines[key].quantity // count for key, count in kit)
    volume = sum(
        line.volume * (whole * each[line.id] if line.id in each else line.quantity)
        for line in job.cargo
    )
    return min(100, 100 * volume / job.vehicle.volume)


def hagc(bench: Bench) -> Iterator[Table]:
    numbers, rows = bench.numbers(100), list[tuple[str | float, ...]]()
    for group in range(1, 8):
        jobs = [replace(br_job(group, number), rules=Rules(guillotine=True)) for number in numbers]
        plain = bench.run(jobs, "hagc")
        figures, results = [fill(plain), HAGC[group - 1]], list(plain)
        for kit in KITS:
            rules = Rules(guillotine=True, kits=(kit,))
            in_kits = bench.run((replace(job, rules=rules) for job in jobs), "hagc")
            figures += [fill(in_kits), fmean(kit_bound(job, kit) for job in jobs)]
            results += in_kits
        figures += [HAGC_WITH_KITS[group - 1], seconds(plain)]
        rows.append((f"BR{group}", *figures, sound(results)))
    means = (fmean(float(row[column]) for row in rows) for column in range(1, len(figures) + 1))
    kits = (name for kit in KITS for name in ("Kit " + ":".join(str(n) for _, n in kit), "Bound"))
    yield Table(
        f"HAGC: problems {span(numbers)}, guillotine cuts, full support",
        ("Class", "Fill %", "Thesis", *kits, "Thesis, kit", "Seconds", "Sound"),
        [*rows, ("Mean", *means, "")],
        "A kit is so many boxes of the first types, and its bound is the fill with every whole kit "
        "and all other boxes loaded. The thesis does not state its kit.",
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
        found = f"{objective(job, result.report):g}"
        rows.append((job.name, solver, found, printed, proved, result.plan.seconds))
    yield Table(
        "Exact methods",
        ("Instance", "Solver", "Result", "Printed", "Proved", "Seconds"),
        rows,
        "Where the two differ, the paper's figure does not go with its printed data.",
    )
