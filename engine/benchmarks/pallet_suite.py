"""Real orders that are built onto pallets and loaded into trucks, beside their bounds.

The files are those of Alonso, Alvarez-Valdes, Iori and Parreño (2019). Their ready-made layers
overhang the pallet, which Loadbay does not allow, so only the cartons, the pallet and the truck are
read. Each delivery day is a stop.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from engine.benchmarks.bench import Bench, Table, seconds, sound
from engine.formats.files import decode, read_bytes
from engine.model import Axle, Cargo, InputError, Job, Pallet, Triple, Vehicle, to_ticks
from engine.model.usual_rules import usual_rules
from engine.running.solve import Result
from engine.solvers.layers import best_layer

Row = list[Decimal]


def order_job(path: Path) -> Job:
    sections, rows = dict[str, list[Row]](), list[Row]()
    try:
        for words in filter(None, map(str.split, decode(read_bytes(path)).splitlines())):
            if words[0].startswith("#"):
                rows = sections.setdefault(words[0], [])
            else:
                rows.append([*map(Decimal, words)])
        return _job(
            path.stem, sections["#products"], sections["#pallets"][0], sections["#trucks"][0]
        )
    except (ArithmeticError, LookupError, ValueError) as error:
        raise InputError(
            f"{path} is not a list of products, pallets and trucks: {error!r}"
        ) from None


def _size(width: Decimal, length: Decimal, height: Decimal) -> Triple:
    return to_ticks(length), to_ticks(width), to_ticks(height)


def _job(name: str, products: list[Row], pallet: Row, truck: Row) -> Job:
    axles = Axle(to_ticks(truck[5]), truck[7]), Axle(to_ticks(truck[6]), truck[8])
    vehicle = Vehicle(*_size(*truck[1:4]), "Truck", truck[4], axles=axles)
    cargo = tuple(
        Cargo(
            str(row[0]),
            _size(*row[3:6]),
            upright=(False, False, True),
            quantity=int(row[2]),
            stop=int(row[1]) + 1,
            weight=row[6],
            pallet="P",
        )
        for row in products
    )
    deck = Pallet("P", _size(*pallet[1:4]), pallet[4], vehicle.height)
    rules = usual_rules(vehicle, "mm", delivery=True)
    return Job(vehicle, cargo, rules, "mm", "vehicles", name, pallets=(deck,))


def pallet_bounds(job: Job) -> tuple[int, int]:
    """The fewest by volume; and if each carton took its share of a full pallet of its article."""
    (pallet,) = job.pallets
    (length, width, deck), by_stop = pallet.size, defaultdict(list)
    room = (pallet.max_height or job.vehicle.height) - deck
    for line in job.cargo:
        full = best_layer(length, width, *line.size[:2]).count * (room // line.size[2])
        volume = Fraction(line.volume * line.quantity, length * width * room)
        by_stop[line.stop].append((volume, Fraction(line.quantity, full)))
    by_volume, by_layers = (
        sum(math.ceil(sum(shares[k] for shares in own)) for own in by_stop.values()) for k in (0, 1)
    )
    return by_volume, by_layers


def truck_bound(job: Job, pallets: int) -> int:
    """The fewest that have the floor and the payload for so many pallets."""
    vehicle, (pallet,) = job.vehicle, job.pallets
    weight = pallets * pallet.weight + sum(line.weight * line.quantity for line in job.cargo)
    places = vehicle.length * vehicle.width // (pallet.size[0] * pallet.size[1])
    return max(math.ceil(weight / vehicle.most_cargo), math.ceil(pallets / places))


def pallets(bench: Bench) -> Iterator[Table]:
    jobs = [order_job(path) for path in bench.find("inst3d*.csv")]
    yield Table(
        f"Orders on pallets, in the fewest trucks, {bench.time or 3:g} s",
        (
            "Order",
            "Cartons",
            "Pallets",
            "By volume",
            "By layers",
            "Trucks",
            "Bound",
            "Seconds",
            "Sound",
        ),
        [_row(job, result) for job, result in zip(jobs, bench.run(jobs, "auto"), strict=True)],
        "The bound on trucks is by floor and weight, for the fewest pallets by volume.",
    )


def _row(job: Job, result: Result) -> tuple[str | float, ...]:
    report, bounds = result.report, pallet_bounds(job)
    trucks = report.vehicles, truck_bound(job, bounds[0])
    loaded = f"{report.boxes:,}/{job.box_count:,}"
    return job.name, loaded, report.pallets, *bounds, *trucks, seconds([result]), sound([result])
