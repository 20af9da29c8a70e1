"""The colours of the scene. They are safe for colour-blind eyes, and red is kept for broken rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.geometry.stowage import Stowage
from engine.model import BuiltPallet, Job
from gui.state.view.shown_part import articles_of
from gui.state.view.stage import Stage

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
GLASS: Colour = (52, 72, 96)
HUB: Colour = (186, 192, 202)
LAMP: Colour = (255, 236, 170)

# From Paul Tol's schemes, without their reds and pinks.
DISTINCT: tuple[Colour, ...] = (
    (68, 119, 170), (221, 204, 119), (68, 170, 153), (136, 112, 200), (136, 204, 238),
    (153, 153, 51), (34, 136, 51), (187, 187, 187),
)  # fmt: skip
# Past the distinct colours, each is used again, darker and then lighter.
PALETTE = np.concatenate(
    [np.multiply(DISTINCT, share) + white for share, white in ((1, 0), (0.62, 0), (0.5, 127))]
).astype(np.uint8)
# Dark to light, after viridis.
RAMP = np.array(
    [(86, 72, 160), (56, 112, 166), (38, 152, 150), (84, 190, 116), (176, 218, 70), (250, 228, 70)]
)


@dataclass(frozen=True)
class Look:
    """From `paint` to `tyre` are parts of a vehicle. `used` and `free` are those of the ruler."""

    background: Colour
    floor: Colour
    wall: Colour
    line: Colour
    ink: Colour
    paint: Colour = (214, 222, 233)
    trim: Colour = (122, 138, 162)
    steel: Colour = (74, 82, 96)
    tyre: Colour = (44, 47, 54)
    used: Colour = (58, 86, 130)
    free: Colour = (222, 228, 237)
    edge: Colour = (40, 46, 58)
    obstacle: Colour = (128, 132, 140)
    curtain: Colour = (232, 226, 212)

    @property
    def is_light(self) -> bool:
        return sum(self.background) > sum(self.ink)


LIGHT = Look((244, 246, 249), (200, 205, 213), (226, 230, 236), (120, 128, 140), (24, 28, 36))
DARK = Look(
    *((27, 30, 36), (72, 78, 90), (48, 54, 64), (125, 134, 148), (236, 239, 244)),
    paint=(140, 152, 170),
    trim=(96, 110, 134),
    steel=(82, 90, 104),
    tyre=(62, 66, 74),
    used=(126, 160, 212),
    free=(70, 78, 92),
    edge=(14, 16, 20),
    curtain=(78, 74, 66),
)


class Legend(NamedTuple):
    """`keys` has the stop or the article of each entry. A `ramp` with none has only its two ends."""

    title: str
    entries: list[tuple[str, Colour]]
    keys: Sequence[int | str] = ()
    ramp: bool = False
    by_type: bool = False


def readable_on(ground: ArrayLike) -> Colour:
    return (20, 22, 28) if np.dot(ground, (0.3, 0.59, 0.11)) > 135 else (255, 255, 255)


def ramp(shares: np.ndarray) -> np.ndarray:
    at = np.linspace(0, 1, len(RAMP))
    return np.column_stack([np.interp(shares, at, RAMP[:, k]) for k in range(3)]).astype(np.uint8)


def _colour(number: int) -> Colour:
    red, green, blue = PALETTE[number % len(PALETTE)].tolist()
    return red, green, blue


def _type_numbers(job: Job) -> dict[str, int]:
    """By cargo id. Lines of one name share a number."""
    numbers: dict[str, int] = {}
    return {line.id: numbers.setdefault(line.label, len(numbers)) for line in job.cargo}


def carton_colours(stage: Stage, legend: Legend) -> dict[str, Colour]:
    """By cargo id. Only colours by type tell the cartons of one pallet apart."""
    if not (legend.by_type and stage.plan.units):
        return {}
    return {key: _colour(number) for key, number in _type_numbers(stage.job).items()}


def stop_colours(job: Job) -> dict[int, Colour]:
    count = len(job.stops)
    tints = ramp(np.linspace(0, 1, count)) if count > len(DISTINCT) else PALETTE[:count]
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
    if mode == "stop" and len(job.stops) > 1:
        return _by_stop(job, stowage)
    number_of = _type_numbers(job)
    aboard = set[str]().union(*articles_of(job, stowage, pallets).values())
    named = {line.label: _colour(number_of[line.id]) for line in job.cargo if line.label in aboard}
    number_of |= {
        key: number_of.get(unit.boxes[0].cargo, 0) for key, unit in pallets.items() if unit.boxes
    }
    numbers = stowage.by_line(lambda line: number_of.get(line.id, 0)).astype(int)
    legend = Legend("Type", list(named.items()), list(named), by_type=True)
    return PALETTE[numbers % len(PALETTE)], legend


def _by_stop(job: Job, stowage: Stowage) -> tuple[np.ndarray, Legend]:
    """Past the distinct colours, the ramp is spread over the stops that are aboard."""
    stops, of_box = stowage.route, np.unique(stowage.rank, return_inverse=True)[1]
    if is_ramp := len(job.stops) > len(DISTINCT):
        tints, names = ramp(np.linspace(0, 1, len(stops))), list(map(str, stops))
    else:
        tints = PALETTE[[job.stops.index(stop) if stop in job.stops else 0 for stop in stops]]
        names = [job.stop_title(stop) for stop in stops]
    entries = list(zip(names, map(tuple, tints.tolist()), strict=True))
    return tints[of_box], Legend("Stop", entries, stops, is_ramp)
