"""`auto`, beside the published figures and beside PackingSolver in the same run."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

from engine.benchmarks.bench import Bench, Table, fill, seconds, sound, span
from engine.benchmarks.generators import (
    BOX_TYPES,
    NO_GRAVITY,
    br_job,
    cut_job,
    delivery_job,
    spread_job,
)
from engine.benchmarks.paper_suites import HUANG_LENGTHS
from engine.benchmarks.papers import huang_job
from engine.benchmarks.peer import peer_python, run_peers
from engine.benchmarks.routes import route_job
from engine.checks import objective
from engine.formats.files import decode, read_bytes
from engine.formats.orlib import problem_count, read_orlib
from engine.model import Crew, Job, Order, Rules
from engine.model.usual_rules import usual_crew
from engine.running.solve import core_count

DELIVERIES: tuple[tuple[str, Order, bool, float], ...] = (
    ("Rear door, strict order", "strict", False, 48.78),
    ("Two doors, strict order", "strict", True, 54.58),
    ("Rear door, any order", "any", False, 53.18),
)
ALL_DENSE = 95.40  # Guesser, Queiroz and Miyazawa
CUTS = (2, 5, 10)
# Gonçalves and Resende's mean fill with full support, for BR1 to BR15, over all 100 problems.
SUPPORTED = (
    94.34, 94.88, 95.05, 94.75, 94.58, 94.39, 93.74,
    92.65, 91.90, 91.28, 90.39, 89.81, 89.27, 88.57, 87.96,
)  # fmt: skip
HUANG_PAPER = HUANG_LENGTHS["placement"]


def delivery(bench: Bench) -> Iterator[Table]:
    numbers, rows = bench.numbers(20), []
    for label, order, side_door, published in DELIVERIES:
        results = bench.run(
            (delivery_job(7, number, order, side_door) for number in numbers), "auto", 10
        )
        rows.append((label, fill(results), published, fill(results) / published, sound(results)))
    yield Table(
        f"Home delivery: BR7 problems {span(numbers)}, one box a stop, {bench.time or 10:g} s",
        ("Job", "Fill %", "Published", "Ratio", "Sound"),
        rows,
        "Full support, reach 200/60, cost 0. The published figures are over all 100 problems.",
    )


def dense(bench: Bench) -> Iterator[Table]:
    numbers, python, rows = bench.numbers(10), peer_python(bench.peer), []
    ours, theirs = list[float](), list[float]()
    for group in (1, 4, 7, 10, 15):
        jobs = [replace(br_job(group, number), rules=NO_GRAVITY) for number in numbers]
        results = bench.run(jobs, "auto", 5, workers=1)
        ours.append(fill(results))
        peers = run_peers(bench, python, jobs, 5, 1)
        theirs.append(fmean(peer.fill if peer else 0 for peer in peers))
        rows.append((f"BR{group}", *_beside(ours[-1], theirs[-1]), sound(results)))
    yield Table(
        f"Dense loading: problems {span(numbers)}, no support rule, {bench.time or 5:g} s",
        ("Class", "Fill %", "PackingSolver", "Ratio", "Sound"),
        [*rows, ("Mean", *_beside(fmean(ours), fmean(theirs)), "")],
    )


def _beside(ours: float, theirs: float) -> tuple[float, float | None, str | None]:
    return (ours, theirs, f"{ours / theirs:.4f}") if theirs else (ours, None, None)


def all_dense(bench: Bench) -> Iterator[Table]:
    numbers = bench.numbers(100)
    jobs = {
        group: [replace(br_job(group, number), rules=NO_GRAVITY) for number in numbers]
        for group in range(len(BOX_TYPES))
    }
    table = _by_class(bench, f"Dense loading in every class: problems {span(numbers)}", jobs, 5, 1)
    yield table._replace(remark=f"The published mean over all 1,600 is {ALL_DENSE:.2f} in 5 s.")


def _by_class(
    bench: Bench, title: str, jobs: dict[int, list[Job]], time: float, workers: int | None
) -> Table:
    results = {group: bench.run(own, "auto", time, workers) for group, own in jobs.items()}
    everything = [result for own in results.values() for result in own]
    rows = [(f"BR{group}", fill(own), sound(own)) for group, own in results.items()]
    return Table(
        f"{title}, {bench.time or time:g} s",
        ("Class", "Fill %", "Sound"),
        [*rows, ("Mean", fill(everything), sound(everything))],
    )


def _supported(bench: Bench, classes: int, crew: Crew | None) -> Table:
    numbers, rules = bench.numbers(10), Rules(crew=crew)
    jobs = {
        group: [replace(br_job(group, number), rules=rules) for number in numbers]
        for group in range(1, classes + 1)
    }
    order = "an order that a crew can follow" if crew else "a loadable order"
    return _by_class(bench, f"Full support and {order}: problems {span(numbers)}", jobs, 5, 1)


def supported(bench: Bench) -> Iterator[Table]:
    table, published = _supported(bench, len(SUPPORTED), None), (*SUPPORTED, fmean(SUPPORTED))
    yield table._replace(
        headings=(*table.headings, "Published"),
        rows=[(*row, figure) for row, figure in zip(table.rows, published, strict=True)],
        remark="The published figures are Gonçalves and Resende's, over all 100 problems.",
    )


def supported_with_crew(bench: Bench) -> Iterator[Table]:
    yield _supported(bench, 7, usual_crew("cm"))


def stops(bench: Bench) -> Iterator[Table]:
    numbers = bench.numbers(8)
    results = [bench.run((cut_job(7, n, count) for n in numbers), "auto", 3) for count in CUTS]
    results.append(bench.run((delivery_job(7, n) for n in numbers), "auto", 3))
    yield Table(
        f"BR7 delivery problems {span(numbers)}, cut into equal stops, {bench.time or 3:g} s",
        ("Stops", *map(str, CUTS), "One a box", "Sound"),
        [("Fill %", *map(fill, results), sound([r for own in results for r in own]))],
        "Strict order, full support, reach 200/60, cost 0.",
    )


def spread(bench: Bench) -> Iterator[Table]:
    numbers = bench.numbers(3)
    jobs = {group: [spread_job(group, number) for number in numbers] for group in range(1, 8)}
    yield _by_class(
        bench, f"Ten stops, strict order, reach 200/60: problems {span(numbers)}", jobs, 10, None
    )


def length(bench: Bench) -> Iterator[Table]:
    numbers = bench.numbers(6, 6)
    jobs = [huang_job(10 + number) for number in numbers]
    rows = [
        (job.name, f"{objective(job, result.report):g}", HUANG_PAPER[number - 1], sound([result]))
        for number, job, result in zip(numbers, jobs, bench.run(jobs, "auto", 10), strict=True)
    ]
    yield Table(
        f"Least length in {bench.time or 10:g} s", ("Instance", "Length", "Paper", "Sound"), rows
    )


def fleet(bench: Bench) -> Iterator[Table]:
    text, python = decode(read_bytes(bench.find("thpack9.txt")[0])), peer_python(bench.peer)
    numbers = bench.numbers(problem_count(text), problem_count(text))
    jobs = [
        replace(read_orlib(text, n, name="thpack9").job, rules=NO_GRAVITY, goal="vehicles")
        for n in numbers
    ]
    results = bench.run(jobs, "auto", 3)
    peers = run_peers(bench, python, jobs, 3, core_count())
    both = [
        (r.report.vehicles, p.vehicles)
        for r, p in zip(results, peers, strict=True)
        if p and p.complete
    ]
    rows = [
        ("All problems", len(jobs), sum(r.report.vehicles for r in results), None, sound(results)),
        ("Those that both solved", len(both), sum(a for a, _ in both), sum(b for _, b in both), ""),
    ]
    yield Table(
        f"Fewest vehicles: thpack9 problems {span(numbers)}, no support rule, {bench.time or 3:g} s",
        ("", "Problems", "Vehicles", "PackingSolver", "Sound"),
        rows,
        f"Fewer vehicles than PackingSolver on {sum(a < b for a, b in both)}, more on "
        f"{sum(a > b for a, b in both)}.",
    )


def routes(bench: Bench) -> Iterator[Table]:
    jobs = [route_job(path) for path in bench.find("SD-CSS*.txt")]
    rows = [
        (
            job.name,
            f"{r.report.boxes}/{job.box_count}",
            r.report.vehicles,
            sum(c.volume * c.quantity for c in job.cargo) / job.vehicle.volume,
            seconds([r]),
            sound([r]),
        )
        for job, r in zip(jobs, bench.run(jobs, "auto", 10), strict=True)
    ]
    yield Table(
        "Real rounds: full support, this side up, cost 0, fewest vehicles",
        ("Cargo set", "Boxes", "Vehicles", "Volume in vehicles", "Seconds", "Sound"),
        rows,
    )
