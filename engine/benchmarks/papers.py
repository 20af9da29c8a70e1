"""The instances printed in Huang, Hwang and Lu (2016) and in Hu, Li and Tsai (2012)."""

from collections.abc import Sequence
from dataclasses import replace

from engine.benchmarks.generators import NO_GRAVITY
from engine.model import TICKS, Cargo, Goal, Job, Triple, Vehicle

CARTONS = ((25, 8, 6), (20, 10, 5), (16, 7, 3), (15, 12, 6), (22, 8, 3), (20, 10, 4), (10, 8, 4))
CUBES = tuple((side, side, side) for side in range(1, 6))
CASES = ((56, 50, 29), (57, 43, 25), (39, 34, 30), (51, 19, 4), (61, 45, 25), (67, 48, 27))
COMPUTERS = {
    (57, 53, 24): "Host case",
    (39, 34, 30): "Accessories",
    (51, 19, 4): "Keyboard",
    (58, 12, 39): "22-inch monitor",
    (63, 12, 41): "24-inch monitor",
    (69, 16, 45): "27-inch monitor",
    (80, 13, 39): "29-inch monitor",
    (86, 51, 17): "32-inch monitor",
}

# Box sizes, their quantities, and the container.
HUANG: tuple[tuple[Sequence[Triple], Sequence[int], Triple], ...] = (
    (CARTONS, (1, 1, 1, 1), (35, 26, 6)),
    (CARTONS, (1, 1, 1, 1, 1), (35, 28, 6)),
    (CARTONS, (1, 1, 1, 1, 1, 1), (50, 28, 6)),
    (CARTONS, (2, 1, 1, 1, 1, 1), (50, 22, 14)),
    (CUBES, (0, 3, 3, 1, 1), (20, 8, 5)),
    (CUBES, (0, 3, 3, 2, 1), (20, 8, 6)),
    (CASES, (1, 1, 1, 1), (150, 57, 30)),
    (CASES, (1, 1, 1, 1, 1), (120, 95, 30)),
    (CASES, (2, 1, 1, 1, 1), (100, 81, 50)),
    (CASES, (2, 1, 1, 1, 1, 1), (120, 89, 50)),
    (tuple(COMPUTERS), (5,) * 8, (500, 150, 150)),
    (tuple(COMPUTERS), (10,) * 8, (500, 150, 150)),
    (tuple(COMPUTERS), (15,) * 8, (500, 200, 200)),
    (tuple(COMPUTERS), (20,) * 8, (500, 200, 200)),
    (tuple(COMPUTERS), (25,) * 8, (500, 200, 200)),
    (tuple(COMPUTERS), (30,) * 8, (500, 250, 200)),
)
HU: tuple[tuple[Sequence[Triple], Sequence[int]], ...] = (
    (CARTONS, (1,) * 4),
    (CARTONS, (1,) * 6),
    (CARTONS, (1,) * 7),
    (CUBES, (3, 3, 1, 0, 1)),
    (CUBES, (4, 2, 3, 0, 1)),
    (CUBES, (4, 3, 4)),
    (CUBES, (4, 3, 3, 1, 1)),
)
STORES = ((3, 3, 1), (2, 3, 2), (3, 3, 1), (2, 2, 3), (4, 2, 1), (5, 1, 2))


def huang_job(number: int) -> Job:
    """Instance 1 to 16: least length."""
    sizes, quantities, space = HUANG[number - 1]
    return _job(f"Huang {number}", "length", space, _cargo(sizes, quantities))


def hu_job(number: int) -> Job:
    """Problem 1 to 7: least enclosing volume, in a space that takes the boxes end to end."""
    sizes, quantities = HU[number - 1]
    side = sum(max(size) * quantity for size, quantity in zip(sizes, quantities, strict=False))
    return _job(f"Hu {number}", "enclosure", (side, side, side), _cargo(sizes, quantities))


def six_stores_job() -> Job:
    """Hu et al.'s delivery to six stores, each in a section of its own."""
    cargo = [
        replace(line, id=f"{line.id}-{stop}", stop=stop)
        for stop, quantities in enumerate(STORES, 1)
        for line in _cargo(CUBES, quantities)
    ]
    job = _job("Hu six stores", "length", (60, 5, 4), cargo)
    return replace(job, unit="in", rules=replace(job.rules, sections=True))


def _cargo(sizes: Sequence[Triple], quantities: Sequence[int]) -> list[Cargo]:
    return [
        Cargo(
            id=str(number),
            name=COMPUTERS.get((a, b, c), f"Cube {a}" if a == b == c else f"Box {a}×{b}×{c}"),
            size=(a * TICKS, b * TICKS, c * TICKS),
            quantity=quantity,
        )
        for number, ((a, b, c), quantity) in enumerate(zip(sizes, quantities, strict=False), 1)
        if quantity
    ]


def _job(name: str, goal: Goal, space: Triple, cargo: list[Cargo]) -> Job:
    vehicle = Vehicle(space[0] * TICKS, space[1] * TICKS, space[2] * TICKS, name="Container")
    return Job(vehicle, tuple(cargo), NO_GRAVITY, goal=goal, name=name)
