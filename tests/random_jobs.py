"""Seeded random jobs that mix all the rules, and random plans for them, good and bad."""

import math
import random
from dataclasses import replace
from decimal import Decimal

from engine import (
    TICKS,
    Axle,
    Balance,
    Box,
    BuiltPallet,
    Cargo,
    Crew,
    Device,
    Door,
    Job,
    Lift,
    Load,
    Obstacle,
    Pallet,
    Papers,
    Plan,
    Reach,
    Rules,
    SecuringKit,
    Tractor,
    Vehicle,
)
from engine.model.parts import deck_of, pallet_lines


def random_job(rng: random.Random) -> Job:
    scale = rng.choice([TICKS, TICKS, 1000, 1237])

    def length(low, high):
        return rng.randint(low, high) * scale

    def maybe(chance, value, otherwise=None):
        return value if rng.random() < chance else otherwise

    size = (length(12, 40), length(8, 20), length(8, 20))
    doors = [Door("rear", maybe(0.3, length(3, 8)), maybe(0.3, length(3, 8)))] * maybe(0.9, 1, 0)
    for side in ("left", "right"):
        if rng.random() < 0.3 or (side == "right" and not doors):
            start = maybe(0.5, length(0, 4))
            doors.append(
                Door(side, None, maybe(0.3, length(4, 8)), start, maybe(0.5, length(8, 12)))
            )
    obstacles = [
        Obstacle(
            (length(x, x + 2), length(0, 6), maybe(0.3, length(1, 6), 0)),
            (length(1, 3), length(1, 4), length(1, 4)),
        )
        for x in (0, 6)
        if rng.random() < 0.25
    ]
    axles = (
        Axle(length(-8, 3), Decimal(rng.randint(20, 200))),
        Axle(length(9, 30), Decimal(rng.randint(20, 200))),
    )
    vehicle = Vehicle(
        *size,
        payload=maybe(0.3, Decimal(rng.randint(10, 300))),
        count=rng.choice([1, 1, 1, 2, 3]),
        doors=tuple(doors),
        obstacles=tuple(obstacles),
        axles=maybe(0.25, axles, ()),
    )
    stops, most = rng.choice([1, 2, 4, 30]), rng.choice([1, 2, 5, 12])
    cargo = tuple(
        Cargo(
            id=f"c{k}",
            size=(length(2, 10), length(2, 8), length(2, 6)),
            upright=rng.choice([(True, True, True), (False, False, True), (False, True, True)]),
            quantity=rng.randint(1, most),
            stop=rng.randint(1, stops),
            weight=Decimal(rng.randint(0, 150)) / 10,
            max_load=maybe(0.15, Decimal(rng.choice([0, 5, 20, 60]))),
        )
        for k in range(rng.randint(1, 30 if most < 3 else 9))
    )
    kits = [
        tuple((line.id, rng.randint(1, 2)) for line in rng.sample(cargo, min(2, len(cargo))))
        for _ in range(rng.randint(1, 2))
    ]
    rules = Rules(
        support=Decimal(rng.choice(["1", "1", "0.75", "0.5", "0"])),
        loadable=rng.random() < 0.75,
        reach=maybe(0.5, Reach(length(4, 16), length(1, 6))),
        max_unloading_cost=rng.choice([0, 0, 0, 3, None]),
        order=maybe(0.3, "strict", "any"),
        whole_stops=rng.random() < 0.2,
        sections=rng.random() < 0.15,
        guillotine=rng.random() < 0.15,
        kits=maybe(0.2, tuple(kits), ()),
    )
    goal = rng.choice(["volume", "volume", "volume", "length", "enclosure", "vehicles"])
    return Job(vehicle, cargo, rules, goal=goal)


def awkward_job(rng: random.Random) -> Job:
    """A random job made harder: uneven sizes, weights far apart, and limits that bind or are 0."""
    job = random_job(rng)
    grain = rng.choice([0, 0, 1, job.vehicle.height // 80])
    weights = rng.choice([(0, 3, 20, 140), (0, "0.001", 900), (1, 2), (5,), (0,)])
    cargo = tuple(
        replace(
            line,
            size=tuple(
                side * rng.choice([1, 1, 1, 1, 1, 2, 5]) + grain * rng.randint(0, 9)
                for side in line.size
            ),
            quantity=rng.choice([line.quantity] * 4 + [0, 1, 7, 25]),
            weight=Decimal(rng.choice(weights)),
        )
        for line in job.cargo[: rng.choice([2, 5, 30])]
    )
    total = sum(line.weight * line.quantity for line in cargo)

    def limit():
        return round(total * Decimal(rng.choice(["0", "0.05", "0.2", "0.2", "0.5", "1"])), 3)

    length = job.vehicle.length
    axles = Axle(-length // 10, limit()), Axle(length // rng.choice([1, 2, 5]), limit())
    vehicle = replace(
        job.vehicle,
        payload=rng.choice([None, limit(), limit()]),
        axles=rng.choice([(), axles, axles[::-1]]),
    )
    known = {line.id for line in cargo}
    kits = tuple(kit for kit in job.rules.kits if all(name in known for name, _ in kit))
    rules = replace(job.rules, kits=kits, whole_stops=rng.random() < 0.4)
    return replace(job, vehicle=vehicle, cargo=cargo, rules=rules)


def with_dock_rules(job: Job, rng: random.Random) -> Job:
    """The job with some of the rules of the dock and the road."""

    def maybe(value):
        return value if rng.random() < 0.6 else None

    step = math.gcd(*job.vehicle.size)
    step = min(step, min(job.vehicle.size) // 8)
    shares = (Decimal(rng.choice(["0.02", "0.05", "0.2"])) for _ in range(2))
    rules = replace(
        job.rules,
        crew=maybe(Crew(rng.randint(0, 5) * step, rng.choice([1, 2, 4, 7, 30]) * step)),
        heavy_below=maybe(Decimal(rng.choice(["1", "1.5", "3"]))),
        balance=maybe(Balance(*shares)),
        every_leg=rng.random() < 0.6,
    )
    vehicle = replace(job.vehicle, tare=maybe(Decimal(rng.randint(0, 200))))
    return replace(job, vehicle=vehicle, rules=rules)


def with_road_rules(job: Job, rng: random.Random) -> Job:
    """The job with some of the rules of format version 3."""

    def maybe(value, otherwise=None):
        return value if rng.random() < 0.6 else otherwise

    def kg(most):
        return Decimal(rng.randint(1, most))

    vehicle, step = job.vehicle, min(job.vehicle.size) // 8
    limits = tuple((kg(12), rng.randint(0, 6) * step) for _ in range(rng.randint(0, 2)))
    rules = replace(
        job.rules,
        firm_base=maybe(Decimal(rng.choice(["1", "1.5", "3"]))),
        lift=maybe(Lift(limits, kg(20), rng.randint(0, 3) * step)),
        drive_axle=maybe(Decimal(rng.choice(["0.25", "0.4"]))),
        journey=maybe("sea", "road"),
    )
    tractor = Tractor(8 * step, 7 * step, (kg(40), kg(20)), (Decimal(900), Decimal(900)))
    papers = Papers((kg(40), kg(40)), (Decimal(900), Decimal(900)), tractor=maybe(tractor))
    vehicle = replace(
        vehicle,
        axles=tuple(sorted(vehicle.axles, key=lambda axle: axle.x)),
        papers=maybe(papers) if vehicle.axles else None,
        line_load=maybe(kg(40) * 25 * TICKS // step),
        holds=maybe(tuple(rng.sample(["front", "rear", "left", "right"], rng.randint(0, 4)))),
        kit=maybe(SecuringKit(*(rng.randint(0, 3) for _ in range(4)))),
    )
    return replace(job, vehicle=vehicle, rules=rules)


def with_random_devices(job: Job, plan: Plan, rng: random.Random) -> Plan:
    """Devices round the plan's boxes, of which about half fit."""
    length, width, height = job.vehicle.size

    def device(boxes):
        box = rng.choice(boxes)
        x, y, z = box.position
        a, b, c = (p + s for p, s in zip(box.position, box.size, strict=True))
        along, up = rng.choice([x, a, (x + a) // 2]), rng.choice([c, (z + c) // 2])
        near = rng.choice([width, *(own.position[1] for own in boxes)])
        kind, *points = rng.choice(
            [
                ("net", (along, 0, 0)),
                ("bar", (along, 0, up), (along, rng.choice([width, b]), up)),
                ("bar", (along, b, 0), (along, b, height)),
                ("strap", (along, 0, 0), (along, y, c), (along, b, c), (along, width, 0)),
                ("strap", (x, 0, up), (x, b, up), (a, b, up), (rng.choice([a, length]), 0, up)),
                ("strap", (0, y, up), (a, y, up), (a, b, rng.choice([up, c])), (length, width, up)),
                ("filler", (x, b, z), (a, max(near, b + 1), c)),
                ("filler", (a, y, z), (max(length, a + 1), b, c)),
            ]
        )
        first = rng.randint(1, 2)
        return Device(kind, tuple(points), rng.choice([None, (1, 1), (first, first + 1)]))

    def secured(load):
        count = rng.choice([0, 1, 1, 2, 4]) if load.boxes else 0
        return replace(load, securing=tuple(device(load.boxes) for _ in range(count)))

    return replace(plan, loads=tuple(map(secured, plan.loads)))


def with_handling(job: Job, rng: random.Random) -> Job:
    """The job with handling for some lines, and perhaps a fleet and pallets."""

    def sometimes(value, otherwise, chance=0.2):
        return value if rng.random() < chance else otherwise

    step = min(job.vehicle.size) // 8
    pallets = tuple(
        Pallet(
            key,
            (rng.randint(5, 10) * step, rng.randint(4, 7) * step, step // 2),
            Decimal(rng.randint(0, 5)),
            rng.randint(4, 8) * step,
            sometimes(Decimal(rng.randint(10, 80)), None, 0.5),
        )
        for key in "PQ"[: rng.choice([0, 1, 2])]
    )
    cargo = tuple(
        replace(
            line,
            turn=sometimes(False, True),
            floor_only=sometimes(True, False),
            max_layers=sometimes(rng.randint(1, 3), None),
            like_on_top=sometimes(True, False),
            priority=sometimes(rng.randint(-1, 2), 0),
            shape=sometimes("cylinder", "box"),
            pallet=sometimes(rng.choice(pallets).id, None, 0.5) if pallets else None,
        )
        for line in job.cargo
    )
    types = [job.vehicle] + [
        replace(
            job.vehicle,
            length=job.vehicle.length + rng.randint(0, 12) * step,
            height=job.vehicle.height + rng.randint(-2, 3) * step,
            payload=sometimes(Decimal(rng.randint(10, 300)), None),
            axles=sometimes((), job.vehicle.axles, 0.5),
        )
        for _ in range(rng.choice([0, 1, 2]))
    ]
    priced = rng.random() < 0.7
    types = [
        replace(v, cost=Decimal(rng.randint(0, 9) * priced), available=sometimes(k + 1, None, 0.4))
        for k, v in enumerate(types)
    ]
    goal = sometimes("cost", job.goal, 0.5)
    return replace(
        job, vehicle=types[0], fleet=tuple(types[1:]), pallets=pallets, cargo=cargo, goal=goal
    )


def random_fleet_plan(job: Job, rng: random.Random) -> Plan:
    """A random plan with random pallets among its boxes, in any of the job's vehicles."""
    units = []
    for k in range(rng.randint(0, 3) * bool(job.pallets)):
        pallet = rng.choice(job.pallets)
        lines = [x for x in job.cargo if x.pallet == pallet.id or rng.random() < 0.05]
        if lines:
            lines = rng.sample(lines, min(len(lines), rng.choice([1, 1, 2])))
            boxes = random_plan(Job(deck_of(pallet), tuple(lines)), rng).loads[0].boxes
            units.append(BuiltPallet(f"U{k}", pallet.id, boxes[: rng.choice([1, 2, 4])]))
    loose = [x for x in job.cargo if not x.pallet or rng.random() < 0.1]
    cargo = (*loose, *pallet_lines(job, units)) or job.cargo
    loads = random_plan(replace(job, cargo=cargo), rng).loads
    loads = (replace(load, vehicle=rng.randint(0, len(job.fleet))) for load in loads)
    return Plan(tuple(loads), units=tuple(units))


def random_plan(job: Job, rng: random.Random) -> Plan:
    """Boxes dropped at the corners of earlier ones, which makes every kind of near miss."""
    loads = []
    for _ in range(rng.choice([1, 1, 2])):
        boxes: list[Box] = []
        for _ in range(rng.choice([1, 2, 3, 6, 15, 40])):
            line = rng.choice(job.cargo)
            ways = line.orientations or (line.size,)
            size = rng.choice(ways) if rng.random() < 0.97 else line.size[::-1]
            things = [*boxes, *job.vehicle.obstacles]
            x, y = (
                rng.choice([0, *(t.position[k] + t.size[k] * rng.randint(0, 1) for t in things)])
                for k in range(2)
            )
            tops = [
                t.position[2] + t.size[2]
                for t in things
                if all(
                    t.position[k] < at + size[k] and at < t.position[k] + t.size[k]
                    for k, at in enumerate((x, y))
                )
            ]
            boxes.append(Box(line.id, (x, y, max(tops, default=0)), size))
        loads.append(Load(tuple(boxes)))
    return Plan(tuple(loads))


def disturbed(plan: Plan, rng: random.Random) -> Plan:
    """The plan with one box moved, dropped, or loaded at another step."""
    loads = [list(load.boxes) for load in plan.loads if load.boxes]
    types = [load.vehicle for load in plan.loads if load.boxes]
    if loads:
        boxes = rng.choice(loads)
        box = boxes.pop(step := rng.randrange(len(boxes)))
        change = rng.choice(["move", "move", "drop", "reorder"])
        if change == "move":
            axis, by = rng.randrange(3), rng.choice([-1, 1, -TICKS, TICKS, 3 * TICKS])
            position = tuple(p + by * (k == axis) for k, p in enumerate(box.position))
            boxes.insert(step, box._replace(position=position))
        elif change == "reorder":
            boxes.insert(rng.randint(0, len(boxes)), box)
    return replace(plan, loads=tuple(map(Load, map(tuple, loads), types)))
