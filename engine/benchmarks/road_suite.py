"""Everyday plans in the road test: whether green is honest, and what the securing is good for."""

from collections import Counter
from collections.abc import Iterator

from engine.benchmarks.bench import Bench, Table, span
from engine.benchmarks.everyday import KINDS, everyday_job
from engine.checks import check
from engine.checks.on_the_road.physics import HEAVY
from engine.formats.opening import load as load_document
from engine.model import Job, Load, LoadbayError, Plan
from engine.road import DIRECTIONS, Manoeuvre, legs, simulate
from engine.running.executor import open_executor

LEGS_TRIED, MOST_BOXES = 4, 260
HEADINGS = (
    *("Kind", "Green", "Green and driven", "Their boxes", "Harmed", "Harmed %"),
    *(f"Harmed, over {HEAVY} kg", "Fall bare %"),
)
REMARK = (
    f"Plans of up to {MOST_BOXES} boxes are driven box by box, in four manoeuvres, at departure and "
    f"on up to {LEGS_TRIED - 1} later legs: the green ones with their securing, and all of them bare."
)

Tally = Counter[str]


def road(bench: Bench) -> Iterator[Table]:
    """A plan that `--data` holds as KINDSEED.json, such as van3.json, is not solved again."""
    numbers = bench.numbers(20)
    tallies = {kind: _judge_all(bench, kind, _plans(bench, kind, numbers)) for kind in KINDS}
    tallies["All"] = [tally for own in tallies.values() for tally in own]
    rows = [_row(kind, own) for kind, own in tallies.items()]
    yield Table(f"Everyday lists on the road: seeds {span(numbers)}", HEADINGS, rows, REMARK)


def _plans(bench: Bench, kind: str, numbers: range) -> list[tuple[Job, Plan]]:
    paths = {n: bench.data / f"{kind}{n}.json" for n in numbers} if bench.data else {}
    saved = {n: load_document(path) for n, path in paths.items() if path.is_file()}
    plans = [(own.job, own.plans[-1]) for own in saved.values() if own.plans]
    jobs = [everyday_job(kind, n) for n in numbers if not (n in saved and saved[n].plans)]
    solved = [result.plan for result in bench.run(jobs, "auto", securing=1)] if jobs else []
    return [*plans, *zip(jobs, solved, strict=True)]


def _judge_all(bench: Bench, kind: str, plans: list[tuple[Job, Plan]]) -> list[Tally]:
    tallies: list[Tally] = []
    with open_executor(bench.scheduler, bench.jobs) as (executor, _):
        for future in [executor.submit(judge, *own) for own in plans]:
            bench.on_progress(len(tallies) / len(plans), f"road test: {kind}")
            tallies.append(future.result())
    return tallies


def judge(job: Job, plan: Plan) -> Tally:
    """The counts of one plan."""
    is_green = check(job, plan).light == "green"
    tally = Tally(green=int(is_green))
    if plan.box_count > MOST_BOXES:
        return tally
    for load in (own for own in plan.loads if own.boxes):
        fallen, harmed = _driven(job, load, bare=True)
        tally.update(boxes=len(load.boxes), fallen=len(fallen))
        if is_green:
            harmed = _driven(job, load, bare=False)[1] if load.securing else harmed
            heavy = sum(job.cargo_by_id[load.boxes[step].cargo].weight > HEAVY for step in harmed)
            tally.update(green_boxes=len(load.boxes), harmed=len(harmed), heavy=heavy)
    return tally + Tally(driven=int(is_green))


def _driven(job: Job, load: Load, bare: bool) -> tuple[set[int], set[int]]:
    """The boxes that fall in any run, and those that are harmed."""
    stops, fallen, harmed = legs(job, load), set[int](), set[int]()
    for leg in {stops[k * len(stops) // LEGS_TRIED] for k in range(LEGS_TRIED)}:
        for direction in DIRECTIONS:
            run = simulate(
                job, load, leg, Manoeuvre(direction), bare=bare, most_box_by_box=MOST_BOXES
            )
            if run.diverged:
                raise LoadbayError(f"{job.name}: the road test diverged when {direction}")
            fallen.update(run.fallen)
            harmed.update(run.harmed)
    return fallen, harmed


def _row(kind: str, tallies: list[Tally]) -> tuple[str | float | None, ...]:
    total = sum(tallies, Tally())
    return (
        kind,
        f"{total['green']}/{len(tallies)}",
        *(total[key] for key in ("driven", "green_boxes", "harmed")),
        100 * total["harmed"] / total["green_boxes"] if total["green_boxes"] else None,
        total["heavy"],
        100 * total["fallen"] / total["boxes"] if total["boxes"] else None,
    )
