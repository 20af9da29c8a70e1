"""A small plan with two types of vehicle, full pallets, a mixed one and loose boxes."""

from dataclasses import replace
from decimal import Decimal
from itertools import product

from engine import Box, Job, Load, Plan, Vehicle
from engine.model import BuiltPallet
from engine.model.pallet import standard_pallets
from tests.support import cargo, ticks


def box(name, at, size):
    return Box(name, ticks(*at), ticks(*size))


def interlocked(name, layers):
    """Eight cartons of 40 × 30 × 25 a layer, and six the other way round in every second."""
    straight = [((x, y), (30, 40)) for x, y in product(range(0, 120, 30), (0, 40))]
    turned = [((x, y), (40, 30)) for x, y in product(range(0, 120, 40), (10, 40))]
    return tuple(
        box(name, (*at, 25 * k), (*size, 25))
        for k in range(layers)
        for at, size in (turned if k % 2 else straight)
    )


def mixed_fleet():
    """P1 to P3 are alike, though P3 is for another stop. P4 is mixed. The van has two drums."""
    tea = {"size": (40, 30, 25), "weight": 5, "pallet": "EUR", "upright": (False, False, True)}
    lines = (
        replace(cargo("tea2", quantity=72, stop=2, **tea), name="Tea"),
        replace(cargo("tea1", quantity=44, **tea), name="Tea"),
        cargo("=Cups", (30, 40, 20), 2, weight=2, max_load=0, pallet="EUR"),
        cargo("Drum", (60, 60, 90), 2, weight=80, floor_only=True, shape="cylinder"),
    )
    cups = tuple(box("=Cups", (x, 0, 25), (30, 40, 20)) for x in (0, 30))
    units = (
        BuiltPallet("P1", "EUR", interlocked("tea2", 5)),
        BuiltPallet("P2", "EUR", interlocked("tea2", 5)),
        BuiltPallet("P3", "EUR", interlocked("tea1", 5)),
        BuiltPallet("P4", "EUR", interlocked("tea1", 1) + cups),
    )
    truck = tuple(
        box(f"P{k + 1}", (k // 2 * 80, k % 2 * 120, 0), (80, 120, 139.4 if k < 3 else 59.4))
        for k in range(4)
    )
    van = tuple(box("Drum", (0, y, 0), (60, 60, 90)) for y in (0, 60))
    job = Job(
        Vehicle(*ticks(300, 120, 150), "Small van", Decimal(900), cost=Decimal(120)),
        lines,
        goal="cost",
        name="Tea round",
        fleet=(Vehicle(*ticks(400, 240, 220), "Big truck", Decimal(5000), cost=Decimal(300)),),
        pallets=standard_pallets("cm")[:1],
    )
    job = replace(job, rules=replace(job.rules, support=Decimal("0.7")))
    return job, Plan((Load(truck, 1), Load(van)), units=units)
