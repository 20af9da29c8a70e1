"""Everyday plans in the road test: what falls, what the instant check foresees, and securing."""

from collections import Counter
from collections.abc import Iterable, Iterator

from engine.benchmarks.bench import Bench, Table, span
from engine.benchmarks.everyday import KINDS, everyday_job
from engine.checks import check
from engine.formats.opening import load as load_document
from engine.model import Job, Load, LoadbayError, Plan
from engine.road import DIRECTIONS, Cuboid, Manoeuvre, legs, simulate
from engine.running.executor import open_executor

LEGS_TRIED = 4
HEADINGS = (
    *("Kind", "Boxes that fall %", "Warned, of legs with a fall", "Quiet, of legs with none"),
    *("Secured, nothing falls", "Devices at departure", "Most", "Devices in the round"),
)
REMARK = (
    f"Unsecured: four manoeuvres at departure and on up to {LEGS_TRIED - 1} later legs. Secured: "
    "the same four at departure. Devices are the mean for a plan. Large loads move as blocks."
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
    solved = [result.plan for result in bench.run(jobs, "auto")] if jobs else []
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
    tally, hazards = Tally(), check(job, plan).hazards
    for index, load in enumerate(plan.loads):
        if load.boxes:
            warned = {hazard.leg for hazard in hazards if hazard.load == index}
            tally += _judge_load(job, load, warned)
    return tally


def _judge_load(job: Job, load: Load, warned: set[int]) -> Tally:
    stops = legs(job, load)
    tried = sorted({stops[k * len(stops) // LEGS_TRIED] for k in range(LEGS_TRIED)})
    falls = {leg: _fallen(job, load, leg) for leg in tried}
    tally = Tally(boxes=len(load.boxes), fallen=len(set[int]().union(*falls.values())))
    for leg, fallen in falls.items():
        tally["legs with a fall" if fallen else "legs with none"] += 1
        tally["warned" if fallen else "quiet"] += bool(fallen) == (leg in warned)
    departure = sum(device.is_on(1) for device in load.securing)
    still = len(falls[stops[0]])
    return tally + Tally(departure=departure, round=len(load.securing), secured_falls=still)


def _fallen(job: Job, load: Load, leg: int, fixtures: Iterable[Cuboid] = ()) -> set[int]:
    fallen = set[int]()
    for direction in DIRECTIONS:
        outcome = simulate(job, load, leg, Manoeuvre(direction), fixtures=fixtures)
        if outcome.diverged:
            raise LoadbayError(f"{job.name}: the road test diverged when {direction}")
        fallen.update(outcome.fallen)
    return fallen


def _row(kind: str, tallies: list[Tally]) -> tuple[str | float, ...]:
    total, plans = sum(tallies, Tally()), len(tallies)
    return (
        kind,
        100 * total["fallen"] / max(total["boxes"], 1),
        f"{total['warned']}/{total['legs with a fall']}",
        f"{total['quiet']}/{total['legs with none']}",
        f"{sum(not tally['secured_falls'] for tally in tallies)}/{plans}",
        total["departure"] / plans,
        max(tally["departure"] for tally in tallies),
        total["round"] / plans,
    )
