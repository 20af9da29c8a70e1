"""`auto` on ordinary lists, with no setting changed."""

import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.benchmarks.bench import Bench, Table, fill, seconds, sound, span
from engine.benchmarks.everyday import KINDS, everyday_job
from engine.checks.geometry.stowage import Stowage
from engine.checks.securing.planner import secured
from engine.model import Device, Job
from engine.running.solve import Result

HEADINGS = (
    *("Kind", "Loaded completely", "Green", "Sound", "Fill %", "Seconds"),
    *("Devices at departure", "Moved at a stop", "Securing, most s"),
)
REMARK = (
    "Devices are the mean for a plan. One is moved at a stop if it is taken out or fitted there, "
    "and one taken out and fitted elsewhere counts once. The last stop does not count."
)

Solved = tuple[Result, Counter[str], float]


def everyday(bench: Bench) -> Iterator[Table]:
    numbers, solved = bench.numbers(20), dict[str, list[Solved]]()
    for kind in KINDS:
        jobs = [everyday_job(kind, n) for n in numbers]
        results = zip(jobs, bench.run(jobs, "auto", securing=1), strict=True)
        solved[kind] = [(own, _devices(job, own), _securing_time(job, own)) for job, own in results]
    solved["All"] = [one for own in solved.values() for one in own]
    rows = [_row(kind, own) for kind, own in solved.items()]
    title = f"Everyday lists: seeds {span(numbers)}, the rules of a new job"
    yield Table(title, HEADINGS, rows, REMARK)


def _devices(job: Job, result: Result) -> Counter[str]:
    tally = Counter[str]()
    for load in result.plan.loads:
        tally["departure"] += sum(device.is_on(1) for device in load.securing)
        for leg in range(1, len(Stowage(job, load).route)):
            tally.update(stops=1, moved=moves(load.securing, leg))
    return tally


def moves(devices: Sequence[Device], leg: int) -> int:
    """How many the driver handles at the stop that ends the leg."""
    out = Counter(own.kind for own in devices if own.is_on(leg) and not own.is_on(leg + 1))
    new = Counter(own.kind for own in devices if own.is_on(leg + 1) and not own.is_on(leg))
    return (out | new).total()


def _securing_time(job: Job, result: Result) -> float:
    bare = tuple(replace(load, securing=()) for load in result.plan.loads)
    began = time.perf_counter()
    secured(job, replace(result.plan, loads=bare), result.report)
    return time.perf_counter() - began


def _row(kind: str, solved: list[Solved]) -> tuple[str | float | None, ...]:
    results = [result for result, _, _ in solved]
    total = sum((tally for _, tally, _ in solved), Counter[str]())
    complete = sum(not result.report.left_behind for result in results)
    green = sum(result.report.light == "green" for result in results)
    return (
        kind,
        *(f"{count}/{len(results)}" for count in (complete, green)),
        *(sound(results), fill(results), seconds(results)),
        total["departure"] / len(results),
        total["moved"] / total["stops"] if total["stops"] else None,
        max(took for _, _, took in solved),
    )
