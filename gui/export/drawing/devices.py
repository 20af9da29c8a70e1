"""Securing devices as lines and faces, in any view."""

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

from engine.checks.report import Floats
from engine.model import Device, Vehicle
from gui.export.drawing.shapes import Path

MESHES = 6  # of a net, each way
ROUND_A_FACE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
HOOK = 7  # half its width, in units of the page

Projection = Callable[[Floats], Floats]


def paths_of(device: Device, vehicle: Vehicle, project: Projection, is_new: bool) -> Iterator[Path]:
    """A new one has a halo, so that it shows on any box. A strap has a square at each hook."""
    lines = project(_lines(device, vehicle))
    if not is_new:
        yield Path("fitted", lines, device.kind == "filler")
    elif device.kind == "filler":
        yield Path("filler", lines)
    elif device.kind == "net":
        yield Path("net", lines, False)
        yield Path("strap", lines[[0, MESHES, MESHES + 1, -1]], False)
    else:
        yield Path("halo", lines, False)
        yield Path(device.kind, lines, False)
        if device.kind == "strap":
            yield Path("hook", lines[0, [0, -1], None] + HOOK * (2 * ROUND_A_FACE - 1))


def middle_of(device: Device, vehicle: Vehicle) -> Floats:
    """Where its mark goes: on a strap or a bar, off the middle, where the boxes have their own."""
    points = np.array(device.points, float)
    if device.kind == "net":
        return points[0] * (1, 0, 0) + np.array(vehicle.size) * (0, 0.8, 0.8)
    run = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    share = 0.5 if device.kind == "filler" else 0.38
    return np.array([np.interp(share * run[-1], run, axis) for axis in points.T])


def _lines(device: Device, vehicle: Vehicle) -> Floats:
    points = np.array(device.points, float)
    if device.kind == "net":
        x, (_, width, height), shares = points[0, 0], vehicle.size, np.linspace(0, 1, MESHES + 1)
        upright = [[(x, y, 0), (x, y, height)] for y in shares * width]
        return np.array(upright + [[(x, 0, z), (x, width, z)] for z in shares * height])
    if device.kind == "filler":
        faces = [np.insert(ROUND_A_FACE, axis, end, 1) for end, axis in product((0, 1), range(3))]
        return points[0] + np.array(faces) * (points[1] - points[0])
    return points[None]
