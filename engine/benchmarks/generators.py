"""The Bischoff and Ratcliff instances BR0 to BR15, and delivery rounds made from them."""

import math
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from engine.checks.report import counted
from engine.model import TICKS, Cargo, Door, InputError, Job, Order, Rules, Vehicle, delivery_reach

BOX_TYPES = (1, 3, 5, 8, 10, 12, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100)
CONTAINER = Vehicle(587 * TICKS, 233 * TICKS, 220 * TICKS, name="Container")
SIZE_RANGES = ((30, 120), (25, 100), (20, 80))
NO_GRAVITY = Rules(support=Decimal(0), loadable=False)


def _seed(problem: int) -> int:
    return 2502505 + 100 * (problem - 1)


def _draws(state: int) -> Iterator[float]:
    while True:
        state = 16807 * state % (2**31 - 1)
        yield state / (2**31 - 1)


def br_job(group: int, problem: int) -> Job:
    """Problem `problem` of class BR`group`. The published ones are 1 to 100; more can be drawn.

    >>> [line.quantity for line in br_job(1, 1).cargo]
    [40, 33, 39]
    """
    if not 0 <= group < len(BOX_TYPES) or not 1 <= problem <= 10**6:
        raise InputError(f"There is no BR{group} problem {problem}: the classes are 0 to 15.")
    draws = _draws(_seed(problem))
    for _ in range(10):
        next(draws)
    sizes = [
        sorted(
            (low + int(next(draws) * (high - low + 1)) for low, high in SIZE_RANGES), reverse=True
        )
        for _ in range(BOX_TYPES[group])
    ]
    quantities = [1] * len(sizes)
    room = CONTAINER.volume // TICKS**3 - sum(map(math.prod, sizes))
    while (room := room - math.prod(sizes[kind := int(next(draws) * len(sizes))])) > 0:
        quantities[kind] += 1
    cargo = tuple(
        Cargo(
            id=str(number),
            name=f"Type {number}",
            size=(a * TICKS, b * TICKS, c * TICKS),
            upright=(a < 2 * c, b < 2 * c, True),
            quantity=quantity,
        )
        for number, ((a, b, c), quantity) in enumerate(zip(sizes, quantities, strict=True), 1)
    )
    return Job(CONTAINER, cargo, name=f"BR{group} problem {problem}")


def delivery_job(group: int, problem: int, order: Order = "strict", side_door: bool = False) -> Job:
    """The home delivery of Liu et al.: each box of a BR problem has a stop of its own.

    `group` and `problem` are those of `br_job`. `order` is the rule of that name, and `side_door`
    adds a second door.

    >>> len(delivery_job(1, 1).stops)
    112
    """
    job = br_job(group, problem)
    boxes: list[Cargo | None] = [line for line in job.cargo for _ in range(line.quantity)]
    count, state, cargo = len(boxes), _seed(problem), []
    for stop in range(count, 0, -1):
        state = (214013 * state + 2531011) % 2**32
        slot = (state // 65536 % 32768) * count // 32767 % count
        while (line := boxes[slot]) is None:
            slot = (slot + 1) % count
        boxes[slot] = None
        cargo.append(replace(line, id=f"{line.id}-{stop}", quantity=1, stop=stop))
    return _round(job, cargo[::-1], order, side_door, "one box a stop")


def cut_job(group: int, problem: int, stops: int) -> Job:
    """The home delivery in strict order, with its route cut into equal stops."""
    job = delivery_job(group, problem)
    cargo = (replace(line, stop=-(-line.stop * stops // job.box_count)) for line in job.cargo)
    return replace(job, cargo=tuple(cargo), name=f"BR{group} problem {problem}, cut into {stops}")


def spread_job(
    group: int, problem: int, stops: int = 10, order: Order = "strict", side_door: bool = False
) -> Job:
    """A BR problem with each type's quantity dealt evenly over the stops.

    The boxes that do not divide evenly go to stops drawn at random, from the problem's seed.
    """
    job = br_job(group, problem)
    rng, cargo = random.Random(_seed(problem)), []
    for line in job.cargo:
        each, odd = divmod(line.quantity, stops)
        extra = Counter(sorted(range(1, stops + 1), key=lambda _: rng.random())[:odd])
        cargo += [
            replace(line, id=f"{line.id}-{stop}", quantity=each + extra[stop], stop=stop)
            for stop in range(1, stops + 1)
            if each + extra[stop]
        ]
    return _round(job, sorted(cargo, key=lambda c: c.stop), order, side_door, f"{stops} stops")


def _round(job: Job, cargo: list[Cargo], order: Order, side_door: bool, kind: str) -> Job:
    doors = (Door("rear"), Door("right")) if side_door else (Door("rear"),)
    return Job(
        replace(job.vehicle, doors=doors),
        tuple(cargo),
        Rules(reach=delivery_reach("cm"), order=order),
        name=f"{job.name}, {kind}",
    )


def large_job(boxes: int, lines: int, stops: int = 1) -> Job:
    """Random cartons in mm, sized so that together they would just fill a 40ft container."""
    rng = random.Random(boxes)
    vehicle = Vehicle(12032 * TICKS, 2350 * TICKS, 2392 * TICKS, name="Container")
    side = (vehicle.volume / boxes) ** (1 / 3) / TICKS
    cargo = []
    for k in range(lines):
        x, y, z = (round(side * rng.uniform(low, low + 0.6)) * TICKS for low in (1.0, 0.7, 0.5))
        line = Cargo(str(k + 1), (x, y, z), f"Carton {k + 1}", weight=Decimal(1))
        cargo.append(replace(line, quantity=boxes // lines, stop=k % stops + 1))
    name = f"{boxes:,} boxes, {lines:,} lines, {counted(stops, 'stop', 'stops')}"
    return Job(vehicle, tuple(cargo), unit="mm", name=name)
