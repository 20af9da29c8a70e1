"""The load space and its cargo, written as a MuJoCo model in metres and kilograms."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model import Box, Device, Job, Triple, from_ticks
from engine.model.securing import WALLS
from engine.model.units import MILLIMETRES
from engine.road.devices import runs

Floats = NDArray[np.float64]
Cuboid = tuple[Triple, Triple]  # its lowest corner and its size, in ticks

STEP_SECONDS = 0.004
PLAY = 0.002  # metres taken off each side of a box, so that neighbours do not start jammed
DENSITY = 200  # kg/m³ of a box whose weight is not given


class Body(NamedTuple):
    """A rigid, uniform cuboid, and the places in the load of the boxes that it stands for.

    Its `fillers` move with it, and weigh nothing.
    """

    position: Triple
    size: Triple
    kilograms: float
    boxes: tuple[int, ...]
    fillers: tuple[Device, ...] = ()


def metres(job: Job, ticks: Iterable[int]) -> Floats:
    return np.array([float(from_ticks(side)) for side in ticks]) * _unit(job)


def _unit(job: Job) -> float:
    return float(MILLIMETRES[job.unit] / 1000)


def body_of(job: Job, box: Box, place: int) -> Body:
    line = job.cargo_by_id.get(box.cargo)
    guess = 8 * DENSITY * (metres(job, box.size) / 2).prod()
    return Body(box.position, box.size, float((line and line.weight) or guess), (place,))


def world_xml(
    job: Job,
    bodies: Sequence[Body],
    fixed: Iterable[Cuboid],
    devices: Sequence[Device],
    friction: float,
) -> str:
    """Doors are walls. What is `fixed` is part of the vehicle, and so are bars, straps and nets."""
    parts = [
        *_walls(job),
        *(_run(job, *ends) for device in devices for ends in runs(device)),
        *(_fixed(job, *cuboid) for cuboid in fixed),
        *(_net(job, device) for device in devices if device.kind == "net"),
        *(_loose(job, body) for body in bodies),
    ]
    return (
        '<mujoco><size memory="500M"/>'
        f'<option timestep="{STEP_SECONDS}" iterations="30"/>'
        f'<default><geom friction="{friction}" solref="0.012 1" solimp="0.95 0.99 0.001"/></default>'
        f"<worldbody>{''.join(parts)}</worldbody></mujoco>"
    )


def _room(job: Job) -> Floats:
    return metres(job, job.vehicle.size) + np.array([0, 0, PLAY])


def _walls(job: Job) -> list[str]:
    """The floor, the roof and the sides that hold. The floor goes on beyond the others."""
    return [
        f'<geom type="plane" size="0 0 1" pos="{_text(_room(job) * (end > 0))}" '
        f'zaxis="{_text(-end * np.eye(3)[axis])}"/>'
        for axis, end in ((2, -1), (2, 1), *(WALLS[wall] for wall in job.vehicle.bearing_walls))
    ]


def _run(job: Job, start: Triple, end: Triple) -> str:
    return f'<geom type="box" size="{PLAY}" fromto="{_text(metres(job, (*start, *end)))}"/>'


def _net(job: Job, net: Device) -> str:
    x, half = metres(job, net.points[0])[0], _room(job)[1:] / 2
    return f'<geom type="box" size="{_text((PLAY, *half))}" pos="{_text((x, *half))}"/>'


def _fixed(job: Job, position: Triple, size: Triple) -> str:
    half = metres(job, size) / 2
    centre = metres(job, position) + half
    return f'<geom type="box" size="{_text(np.maximum(half, 1e-4))}" pos="{_text(centre)}"/>'


def _loose(job: Job, body: Body) -> str:
    half = metres(job, body.size) / 2
    centre = metres(job, body.position) + half
    slim = np.maximum(half - (PLAY, PLAY, 0), half / 2)
    shape = f'<geom type="box" size="{_text(slim)}" mass="{body.kilograms}"/>'
    for filler in body.fillers:
        low, high = (metres(job, corner) for corner in filler.points)
        size, at = np.maximum((high - low) / 2 - PLAY, PLAY / 2), (low + high) / 2 - centre
        shape += f'<geom type="box" size="{_text(size)}" pos="{_text(at)}" mass="0"/>'
    return f'<body pos="{_text(centre)}"><freejoint/>{shape}</body>'


def _text(numbers: Iterable[float]) -> str:
    return " ".join(f"{number:g}" for number in numbers)
