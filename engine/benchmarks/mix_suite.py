"""The cheapest mix of three containers, beside PackingSolver's variable-sized bin packing."""

import math
import random
from collections.abc import Iterator
from decimal import Decimal

from engine.benchmarks.bench import Bench, Table, sound, span
from engine.benchmarks.generators import NO_GRAVITY
from engine.benchmarks.peer import peer_python, run_peers
from engine.model import TICKS, Cargo, Job, Vehicle
from engine.running.solve import core_count

# Inside sizes in cm, and the range of each one's price.
CONTAINERS = (
    ("20ft", (589, 235, 239), (1500, 2000)),
    ("40ft", (1203, 235, 239), (2700, 3100)),
    ("40ft high cube", (1203, 235, 269), (3100, 3450)),
)
# The boxes are large, because with many hundreds of them the peer often has no plan in time.
SIDES = ((60, 150), (50, 120), (40, 100))
CUBIC_METRES, LINES = (40, 250), (3, 5, 8, 12, 20)
SECONDS = 5


def mix_job(number: int) -> Job:
    """Made-up cartons, of which half the lines stay upright, under the rules that the peer has."""
    rng = random.Random(f"mix {number}")
    types = [
        Vehicle(x * TICKS, y * TICKS, z * TICKS, name, cost=Decimal(rng.randrange(*prices, 10)))
        for name, (x, y, z), prices in CONTAINERS
    ]
    volume = rng.uniform(*CUBIC_METRES) * (100 * TICKS) ** 3
    shares, cargo = [rng.uniform(1, 4) for _ in range(rng.choice(LINES))], []
    for k, share in enumerate(shares, 1):
        x, y, z = (rng.randint(*side) * TICKS for side in SIDES)
        quantity, tips = math.ceil(volume * share / sum(shares) / (x * y * z)), rng.random() < 0.5
        cargo.append(Cargo(f"A{k}", (x, y, z), upright=(tips, tips, True), quantity=quantity))
    name = f"Mix {number}"
    return Job(types[0], tuple(cargo), NO_GRAVITY, goal="cost", name=name, fleet=tuple(types[1:]))


def mix(bench: Bench) -> Iterator[Table]:
    numbers, python = bench.numbers(30), peer_python(bench.peer)
    jobs = [mix_job(number) for number in numbers]
    results = bench.run(jobs, "auto", SECONDS)
    peers = run_peers(bench, python, jobs, SECONDS, core_count())
    ours = [int(result.report.cost) for result in results]
    both = [(a, int(p.cost)) for a, p in zip(ours, peers, strict=True) if p and p.complete]
    own, theirs = sum(a for a, _ in both), sum(b for _, b in both)
    ratio = theirs and f"{own / theirs:.4f}"
    yield Table(
        f"The cheapest mix: jobs {span(numbers)}, no support rule, {bench.time or SECONDS:g} s",
        ("", "Jobs", "Cost", "PackingSolver", "Ratio", "Sound"),
        [
            ("All jobs", len(jobs), sum(ours), None, None, sound(results)),
            ("Those that both solved", len(both), own, theirs, ratio, ""),
        ],
        f"Cheaper than PackingSolver on {sum(a < b for a, b in both)}, dearer on "
        f"{sum(a > b for a, b in both)}. Proved best: {sum(r.plan.optimal for r in results)}.",
    )
