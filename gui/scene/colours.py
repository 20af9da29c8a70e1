"""The colours of the scene. They are safe for colour-blind eyes, and red is kept for broken rules."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.checks.stowage import Stowage
from engine.model import BuiltPallet, Job
from gui.state.stage import Stage

Colour = tuple[int, int, int]

BROKEN: Colour = (214, 39, 40)
ATTENTION: Colour = (255, 197, 61)
SOUND: Colour = (32, 160, 125)
LIGHTS = {"green": SOUND, "amber": ATTENTION, "red": BROKEN}
IN_THE_WAY: Colour = (245, 160, 30)
FIELD_PARTS: dict[str, Colour] = {"F1": (30, 130, 255), "F2": (255, 176, 0), "F3": (176, 96, 230)}
DOOR: Colour = (0, 150, 136)
WOOD: Colour = (196, 160, 110)
DRIVER: Colour = (250, 205, 60)

# From Paul Tol's schemes, without their reds and pinks.
DISTINCT: tuple[Colour, ...] = (
    (68, 119, 170), (221, 204, 119), (68, 170, 153), (136, 112, 200), (136, 204, 238),
    (153, 153, 51), (34, 136, 51), (187, 187, 187),
)  # fmt: skip
# Dark to light, after viridis.
RAMP = np.array(
    [(86, 72, 160), (56, 112, 166), (38, 152, 150), (84, 190, 116), (176, 218, 70), (250, 228, 70)]
)


@dataclass(frozen=True)
class Look:
    background: Colour
    floor: Colour
    wall: Colour
    line: Colour
    ink: Colour
    edge: Colour = (30, 34, 42)
    obstacle: Colour = (128, 132, 140)


LIGHT = Look((244, 246, 249), (200, 205, 213), (226, 230, 236), (120, 128, 140), (24, 28, 36))
DARK = Look(
    (27, 30, 36), (62, 68, 79), (43, 48, 57), (125, 134, 148), (236, 239, 244), (14, 16, 20)
)


class Legend(NamedTuple):
    """With `ramp`, the entries are the two ends of a scale."""

    title: str
    entries: list[tuple[str, Colour]]
    ramp: bool = False


def ramp(shares: np.ndarray) -> np.ndarray:
    at = np.linspace(0, 1, len(RAMP))
    return np.column_stack([np.interp(shares, at, RAMP[:, k]) for k in range(3)]).astype(np.uint8)


def _palette() -> np.ndarray:
    """Past the distinct colours, each is used again, darker and then lighter."""
    distinct = np.array(DISTINCT)
    return np.concatenate([distinct, distinct * 0.62, distinct * 0.5 + 127]).astype(np.uint8)


def _type_numbers(job: Job) -> dict[str, int]:
    """By cargo id. Lines of one name share a number."""
    numbers: dict[str, int] = {}
    return {line.id: numbers.setdefault(line.label, len(numbers)) for line in job.cargo}


def carton_colours(stage: Stage, legend: Legend) -> dict[str, Colour]:
    """By cargo id. Only colours by type tell the cartons of one pallet apart."""
    if legend.title != "Type" or not stage.plan.units:
        return {}
    return {key: legend.entries[number][1] for key, number in _type_numbers(stage.job).items()}


def stop_colours(job: Job) -> dict[int, Colour]:
    count = len(job.stops)
    tints = ramp(np.linspace(0, 1, count)) if count > len(DISTINCT) else _palette()[:count]
    return dict(zip(job.stops, map(tuple, tints.tolist()), strict=True))


def colouring(stage: Stage) -> tuple[np.ndarray, Legend]:
    """A colour for each box of the load, and what the colours mean."""
    carried = stage.facts.carried if stage.facts else None
    return colouring_of(stage, stage.stowage, stage.pallets, carried)


def colouring_of(
    stage: Stage, stowage: Stowage, pallets: Mapping[str, BuiltPallet], carried: np.ndarray | None
) -> tuple[np.ndarray, Legend]:
    job, mode = stage.job, stage.options.colouring
    if mode == "weight" and carried is not None:
        most = float(carried.max(initial=0))
        ends = [(stage.display.weight(0), DISTINCT[0]), (stage.display.weight(most), DISTINCT[1])]
        return ramp(carried / (most or 1)), Legend("Weight on top", ends, ramp=True)
    if mode == "stop" and len(job.stops) > len(DISTINCT):
        stops = np.unique(stowage.stop)
        first, last = (
            (int(stops[0]), int(stops[-1])) if len(stops) else (job.stops[0], job.stops[-1])
        )
        shares = np.searchsorted(stops, stowage.stop) / max(1, len(stops) - 1)
        return ramp(shares), Legend(
            "Stop", [(f"{first} (first out)", DISTINCT[0]), (str(last), DISTINCT[1])], ramp=True
        )
    if mode == "stop" and len(job.stops) > 1:
        title, names = "Stop", [job.stop_label(stop).removeprefix("stop ") for stop in job.stops]
        numbers = np.searchsorted(job.stops, stowage.stop)
    else:
        title, names = "Type", list(dict.fromkeys(line.label for line in job.cargo))
        number_of = _type_numbers(job)
        number_of |= {
            key: number_of.get(unit.boxes[0].cargo, 0)
            for key, unit in pallets.items()
            if unit.boxes
        }
        numbers = np.array([number_of.get(box.cargo, 0) for box in stowage.boxes], int)
    palette = _palette()
    entries = [
        (name, tuple(palette[number % len(palette)].tolist())) for number, name in enumerate(names)
    ]
    return palette[numbers % len(palette)].reshape(-1, 3), Legend(title, entries)
