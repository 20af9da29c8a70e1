"""The load space and its cargo, written as a MuJoCo model in metres and kilograms."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model import Box, Job, Triple, from_ticks
from engine.model.units import MILLIMETRES

Floats = NDArray[np.float64]
Cuboid = tuple[Triple, Triple]  # its lowest corner and its size, in ticks

STEP_SECONDS = 0.004
PLAY = 0.002  # metres taken off each side of a box, so that neighbours do not start jammed
DENSITY = 200  # kg/m³ of a box whose weight is not given


class Body(NamedTuple):
    """A rigid, uniform cuboid, and the places in the load of the boxes that it stands for."""

    position: Triple
    size: Triple
    kilograms: float
    boxes: tuple[int, ...]


def metres(job: Job, ticks: Iterable[int]) -> Floats:
    return np.array([float(from_ticks(side)) for side in ticks]) * _unit(job)


def _unit(job: Job) -> float:
    return float(MILLIMETRES[job.unit] / 1000)


def body_of(job: Job, box: Box, place: int) -> Body:
    line = job.cargo_by_id.get(box.cargo)
    guess = 8 * DENSITY * (metres(job, box.size) / 2).prod()
    return Body(box.position, box.size, float((line and line.weight) or guess), (place,))


def world_xml(job: Job, bodies: Sequence[Body], fixed: Iterable[Cuboid], friction: float) -> str:
    """Doors are walls. What is `fixed` is part of the vehicle."""
    parts = [
        *_walls(job),
        *(_fixed(job, *cuboid) for cuboid in fixed),
        *(_loose(job, body) for body in bodies),
    ]
    return (
        '<mujoco><size memory="500M"/>'
        f'<option timestep="{STEP_SECONDS}" iterations="30"/>'
        f'<default><geom friction="{friction}" solref="0.012 1" solimp="0.95 0.99 0.001"/></default>'
        f"<worldbody>{''.join(parts)}</worldbody></mujoco>"
    )


def _walls(job: Job) -> list[str]:
    far = metres(job, job.vehicle.size)
    far[2] += PLAY
    return [
        f'<geom type="plane" size="0 0 1" pos="{_text(corner)}" zaxis="{_text(normal)}"/>'
        for corner, normals in ((np.zeros(3), np.eye(3)), (far, -np.eye(3)))
        for normal in normals
    ]


def _fixed(job: Job, position: Triple, size: Triple) -> str:
    half = metres(job, size) / 2
    centre = metres(job, position) + half
    return f'<geom type="box" size="{_text(np.maximum(half, 1e-4))}" pos="{_text(centre)}"/>'


def _loose(job: Job, body: Body) -> str:
    half = metres(job, body.size) / 2
    centre = metres(job, body.position) + half
    slim = np.maximum(half - (PLAY, PLAY, 0), half / 2)
    shape = f'<geom type="box" size="{_text(slim)}" mass="{body.kilograms}"/>'
    return f'<body pos="{_text(centre)}"><freejoint/>{shape}</body>'


def _text(numbers: Floats) -> str:
    return " ".join(f"{number:g}" for number in numbers)
