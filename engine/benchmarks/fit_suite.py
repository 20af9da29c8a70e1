"""Small routes and real trucks whose cargo is known to fit, and how many of them `auto` loads.

Each file is a JSON list of Loadbay documents. The plans in them are not read. A run ends once
everything is in, without steadying the load.
"""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from engine.benchmarks.bench import Bench, Table, seconds, sound
from engine.formats.files import decode, naming, read_bytes
from engine.formats.loadbay_reader import loads, parse_json
from engine.formats.loadbay_writer import to_json
from engine.model import InputError, Job
from engine.running.solve import Result


def listed_jobs(path: Path) -> list[Job]:
    with naming(path):
        documents = parse_json(decode(read_bytes(path)))
        if not isinstance(documents, list) or not all(isinstance(d, dict) for d in documents):
            raise InputError("this is not a list of Loadbay documents")
        return [loads(to_json(document | {"plans": []})).job for document in documents]


def _variant(job: Job) -> str:
    return f"support {job.rules.support:g}" + ", loadable" * job.rules.loadable


def known_to_fit(bench: Bench) -> Iterator[Table]:
    sets: dict[str, list[tuple[Job, Result]]] = defaultdict(list)
    for name, path in [(name, bench.find(f"{name}.json")[0]) for name in ("routes", "trucks")]:
        jobs = listed_jobs(path)[bench.first - 1 :][: bench.problems]
        for job, result in zip(jobs, bench.run(jobs, "auto", workers=2, tidy=False), strict=True):
            sets[f"{name}, {_variant(job)}" if name == "routes" else name].append((job, result))
    rows, missed = [], list[str]()
    for name, runs in sets.items():
        short = [job.name for job, result in runs if result.report.boxes < job.box_count]
        results, missed = [result for _, result in runs], missed + short
        rows.append((name, len(runs), len(short), seconds(results), sound(results)))
    yield Table(
        f"Loads that are known to fit, {bench.time or 3:g} s",
        ("Set", "Jobs", "Missed", "Seconds", "Sound"),
        rows,
        f"Missed: {', '.join(missed)}." if missed else "",
    )
