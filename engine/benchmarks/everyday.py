"""Made-up cargo lists of five kinds that planners bring daily. They say little about handling."""

import random
import tempfile
from collections.abc import Callable, Iterator
from math import prod
from pathlib import Path
from typing import NamedTuple

from engine.formats.opening import load
from engine.model import Job

ROOM = {"20ft": 33.1e6, "40ft-hc": 76.2e6, "van": 11.8e6}  # cm³
SIZES = ("Length (cm)", "Width (cm)", "Height (cm)")
EACH = "Weight each (kg)"
TRAILER_FLOOR, HEAVIEST_PALLET = 1360 * 248, 1200
PALLETS = [("Euro pallet", 120, 80)] * 3 + [("Industrial pallet", 120, 100), ("IBC", 120, 100)]
# Name, size, kg, whether it must stay upright, and how often it is ordered.
HOME_GOODS = (
    ("Washer", (65, 62, 88), 68, "yes", 1),
    ("Television", (125, 20, 78), 18, "yes", 2),
    ("Lamp", (32, 32, 52), 2.5, "yes", 3),
    ("Microwave", (56, 46, 36), 14, "yes", 3),
    ("Bedding", (60, 50, 36), 4, "no", 5),
    ("Books", (40, 30, 26), 12, "no", 4),
    ("Chair", (58, 52, 48), 7, "no", 5),
    ("Shelves", (120, 42, 16), 17, "no", 3),
    ("Kitchenware", (46, 38, 34), 8, "no", 5),
    ("Toys", (70, 45, 40), 5, "no", 5),
)

Row = tuple[object, ...]


class EverydayList(NamedTuple):
    """The vehicle preset that it is meant for, and its rows, of which the first has the headings."""

    preset: str
    rows: list[Row]

    @property
    def text(self) -> str:
        return "".join(",".join(map(str, row)) + "\n" for row in self.rows)


def _cartons(
    rng: random.Random, volume: float, articles: int, densities: tuple[int, int]
) -> Iterator[Row]:
    shares = [rng.uniform(1, 4) for _ in range(articles)]
    for number, share in enumerate(shares, 1):
        size = [rng.randint(*span) for span in ((45, 80), (32, 55), (28, 52))]
        weight = round(prod(size) / 1e6 * rng.uniform(*densities), 1)
        quantity = max(1, int(volume * share / sum(shares) / prod(size)))
        yield f"Article {number}", *size, quantity, weight


def _export(rng: random.Random) -> EverydayList:
    """A few articles that nearly fill a container."""
    preset = rng.choice(["20ft", "40ft-hc"])
    rows = _cartons(rng, ROOM[preset] * rng.uniform(0.8, 0.87), rng.randint(3, 7), (90, 220))
    headings = ("Item", *SIZES, "Cartons", EACH, "This side up")
    return EverydayList(preset, [headings, *((*row, "yes") for row in rows)])


def _part(rng: random.Random) -> EverydayList:
    """Heavy and light cartons that leave half a container or more empty."""
    rows = _cartons(rng, ROOM["20ft"] * rng.uniform(0.25, 0.55), rng.randint(3, 6), (30, 450))
    return EverydayList("20ft", [("Item", *SIZES, "Cartons", EACH), *rows])


def _heavy(rng: random.Random) -> EverydayList:
    """Pallets that weigh much and cover little."""
    base = rng.choice([(110, 110), (120, 100), (120, 80)])
    weights = {"tiles": rng.randint(1100, 1500), "sacks": rng.randint(700, 1000)}
    rows: list[Row] = [("Item", *SIZES, "Qty", EACH, "Stackable")]
    for goods, weight in weights.items():
        height, quantity = rng.randint(80, 130), rng.randint(6, 8)
        rows.append((f"Pallet of {goods}", *base, height, quantity, weight, "no"))
    return EverydayList("40ft", rows)


def _groupage(rng: random.Random) -> EverydayList:
    """A semi-trailer with the pallets of several customers."""
    floor, total = TRAILER_FLOOR * rng.uniform(0.55, 0.8), rng.uniform(14e3, 20e3)
    stops = rng.randint(3, 6)
    rows: list[Row] = [("Description", *SIZES, "Qty", EACH, "Stackable", "Stop")]
    for stop in range(1, stops + 1):
        name, length, width = rng.choice(PALLETS)
        quantity = max(1, int(floor / stops / length / width))
        weight = min(HEAVIEST_PALLET, int(total / stops / quantity * rng.uniform(0.5, 1.4)))
        rows.append((name, length, width, rng.randint(100, 180), quantity, weight, "no", stop))
    return EverydayList("curtain-trailer", rows)


def _van(rng: random.Random) -> EverydayList:
    """A round of home deliveries."""
    room, ordered = ROOM["van"] * rng.uniform(0.25, 0.42), []
    while room > 0:
        name, size, weight, upright, _ = rng.choices(HOME_GOODS, [g[-1] for g in HOME_GOODS])[0]
        ordered.append((name, *size, weight, upright))
        room -= prod(size)
    stops = rng.randint(8, 20)
    rows = ((*row, 1 + k * stops // len(ordered)) for k, row in enumerate(ordered))
    return EverydayList("van", [("Item", *SIZES, EACH, "This side up", "Stop"), *rows])


KINDS: dict[str, Callable[[random.Random], EverydayList]] = {
    "export": _export,
    "part": _part,
    "heavy": _heavy,
    "groupage": _groupage,
    "van": _van,
}


def everyday_list(kind: str, seed: int) -> EverydayList:
    return KINDS[kind](random.Random(f"{kind} {seed}"))


def everyday_job(kind: str, seed: int) -> Job:
    """The list as `loadbay-cli solve LIST --vehicle PRESET` reads it."""
    made = everyday_list(kind, seed)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"{kind} {seed}.csv"
        path.write_text(made.text, "utf-8")
        return load(path, vehicle=made.preset).job
