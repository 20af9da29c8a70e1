"""`auto` on ordinary lists, with no setting changed."""

from collections.abc import Iterator

from engine.benchmarks.bench import Bench, Table, fill, seconds, sound, span
from engine.benchmarks.everyday import KINDS, everyday_job
from engine.running.solve import Result


def everyday(bench: Bench) -> Iterator[Table]:
    numbers = bench.numbers(20)
    results = {kind: bench.run((everyday_job(kind, n) for n in numbers), "auto") for kind in KINDS}
    results["All"] = [result for own in results.values() for result in own]
    yield Table(
        f"Everyday lists: seeds {span(numbers)}, the rules of a new job",
        ("Kind", "Loaded completely", "Green", "Sound", "Fill %", "Seconds"),
        [_row(kind, own) for kind, own in results.items()],
    )


def _row(kind: str, results: list[Result]) -> tuple[str | float, ...]:
    complete = sum(not result.report.left_behind for result in results)
    green = sum(result.report.light == "green" for result in results)
    counts = (f"{count}/{len(results)}" for count in (complete, green))
    return kind, *counts, sound(results), fill(results), seconds(results)
