"""Draws the securing that is in place, and finds the device under the mouse."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from engine.checks.rules.devices import plane_of
from engine.checks.securing.by_hand import bounds_of
from engine.model import TICKS, Device, Vehicle, convert_ticks
from engine.wording.securing import mark
from gui.scene import colours
from gui.scene.colours import Colour, Look
from gui.scene.drawing.lens import Lens
from gui.scene.drawing.meshes import EDGES, FACES, corners, outlines
from gui.scene.drawing.shapes import Shapes
from gui.scene.drawing.sketch import Label, Sketch
from gui.state.view.shown_part import DeviceRef, device_of
from gui.state.view.stage import Stage

KEYS: dict[str, tuple[str, Colour]] = {
    "strap": ("Strap", (10, 40, 255)),
    "bar": ("Bar", (96, 104, 120)),
    "net": ("Net", (150, 40, 190)),
    "filler": ("Air bag or spacer", (246, 236, 214)),
}
MAT: Colour = (22, 22, 26)
# In cm: a strap's width and thickness, a bar and its feet, a net's mesh, and the rim of a mat.
BAND, WEBBING, POLE, FOOT, MESH, RIM = 6, 0.8, 5, 12, 20, 5
SMALLEST_TO_SCALE = 150  # cm. In a smaller space the devices are drawn thinner
MOST_STRANDS, DEVICES_REMEMBERED = 40, 512
ALONG = np.array([1, 0, 0])
PICKING = 0.014  # of the view's height


def _centimetre(stage: Stage) -> float:
    job = stage.load_job
    whole = convert_ticks(TICKS, "cm", job.unit)
    return min(whole, min(job.vehicle.size) / SMALLEST_TO_SCALE)


def devices_shown(stage: Stage) -> list[int]:
    """Their numbers in the load's securing. The selected one is shown at any moment."""
    if not stage.options.securing:
        return []
    selected = [] if stage.selected_device is None else [stage.selected_device]
    return list(dict.fromkeys([*stage.fitted, *selected]))


def sketch_securing(stage: Stage, shown: np.ndarray, look: Look) -> Sketch:
    """The devices of this moment, and the mats under the boxes that are `shown`."""
    if not stage.options.securing:
        return Sketch()
    securing, numbers = stage.load.securing, devices_shown(stage)
    blamed = set(map(device_of, stage.report.findings)) if numbers else set()
    broken = [securing[k] for k in numbers if DeviceRef(stage.index, k) in blamed]
    sketch = sketch_devices(stage, [securing[k] for k in numbers], look, broken)
    step = stage.securing_step
    if (number := stage.device_in_focus) is not None:
        sketch.bold.append((_outline(stage, securing[number]), look.ink))
    for number in numbers:
        is_in_focus = number == stage.device_in_focus
        if is_in_focus or stage.options.names:
            at, ground = _label_point(stage, securing[number]), look.ink if is_in_focus else None
            sketch.labels.append(Label(at, mark(number), ground, spare=not is_in_focus))
    if step and step.take_out is not None:
        sketch.thin.append((_outline(stage, securing[step.take_out]), look.ink))
        sketch.key("Outline: taken out", look.line)
    return sketch + _sketch_mats(stage, shown)


def sketch_devices(
    stage: Stage, devices: Sequence[Device], look: Look, broken: Sequence[Device] = ()
) -> Sketch:
    sketch, vehicle, centimetre = Sketch(), stage.load_job.vehicle, _centimetre(stage)
    for device in devices:
        name, colour = KEYS[device.kind]
        name, colour = ("Breaks a rule", colours.BROKEN) if device in broken else (name, colour)
        sketch.key(name, colour)
        low, high = bounds_of(device, vehicle)
        if device.kind == "net":
            sketch.thin.append((_mesh(low, high, centimetre), colour))
            sketch.bold.append(
                (outlines(low - centimetre * ALONG, high + centimetre * ALONG), colour)
            )
        elif device.kind == "filler":
            sketch.solids.append((low, high, colour))
            sketch.outline(low, high, look.edge)
        else:
            sketch.shapes.append(_shapes(device, centimetre, colour))
    return sketch


def _mesh(low: np.ndarray, high: np.ndarray, centimetre: float) -> np.ndarray:
    """[line, end, axis]: on both sides of the net's plane, or a face in that would hide it."""
    strands = []
    for axis in (1, 2):
        count = min(MOST_STRANDS, max(2, round(high[axis] / (MESH * centimetre))))
        own = np.tile([low, high], (count - 1, 1, 1))
        own[..., axis] = np.linspace(0, high[axis], count + 1)[1:-1, None]
        strands += [own + side * centimetre / 2 * ALONG for side in (-1, 1)]
    return np.concatenate(strands)


def _bodies(device: Device, centimetre: float) -> Iterator[np.ndarray]:
    """The corners of each cuboid that a bar or a strap is drawn from."""
    points = np.array(device.points, float)
    if device.kind == "bar":
        across = points[0] == points[-1]
        half, pad = across * POLE / 2 * centimetre, np.where(across, FOOT / 2, 1) * centimetre
        yield corners(points.min(0) - half, points.max(0) + half)[0]
        yield from corners(points[[0, -1]] - pad, points[[0, -1]] + pad)
        return
    plane = plane_of(device)
    wide = np.eye(3)[2 if plane is None else plane]
    for start, end in pairwise(points):
        along = (end - start) / max(float(np.linalg.norm(end - start)), 1)
        sides = np.array([along * WEBBING, wide * BAND / 2, np.cross(along, wide) * WEBBING])
        ends = np.where(corners((0, 0, 0), (1, 1, 1))[0, :, :1], end, start)
        yield ends + corners((-1, -1, -1), (1, 1, 1))[0] @ sides * centimetre


@lru_cache(DEVICES_REMEMBERED)
def _shapes(device: Device, centimetre: float, colour: Colour) -> Shapes:
    shapes = Shapes()
    for body in _bodies(device, centimetre):
        shapes.solid(body[FACES], colour)
    return shapes


def _outline(stage: Stage, device: Device) -> np.ndarray:
    """[line, end, axis]"""
    centimetre = _centimetre(stage)
    if device.kind in ("net", "filler"):
        low, high = bounds_of(device, stage.load_job.vehicle)
        return outlines(low - 2 * centimetre, high + 2 * centimetre)
    return np.concatenate([body[EDGES] for body in _bodies(device, 1.6 * centimetre)])


def _label_point(stage: Stage, device: Device) -> np.ndarray:
    """The middle of its top. For a strap, that of its middle stretch."""
    if device.kind == "strap":
        middle = len(device.points) // 2
        return np.mean(device.points[middle - 1 : middle + 1], axis=0)
    low, high = bounds_of(device, stage.load_job.vehicle)
    return np.append((low + high)[:2] / 2, high[2])


def _sketch_mats(stage: Stage, shown: np.ndarray) -> Sketch:
    """A mat lies there once its box stands on it."""
    sketch, centimetre = Sketch(), _centimetre(stage)
    steps = np.array([step for load, step in stage.report.mats if load == stage.index], int)
    if not stage.opened and len(steps := steps[shown[steps]]):
        low, high = stage.stowage.low[steps].astype(float), stage.stowage.high[steps].astype(float)
        high[:, 2] = low[:, 2]
        rim = np.array([RIM, RIM, 0]) * centimetre
        shapes, mats = Shapes(), corners(low - rim, high + rim + (0, 0, centimetre))
        shapes.faces(mats[:, FACES[-1]], (0, 0, 1), MAT, lit=False)
        sketch.shapes.append(shapes)
        sketch.key("Anti-slip mat", MAT)
    return sketch


def points_near(
    device: Device, vehicle: Vehicle, lens: Lens, x: float, y: float
) -> Iterator[np.ndarray]:
    """The points of a device that are under a screen point, or nearly. A net is met at its rim."""
    low, high = bounds_of(device, vehicle)
    if device.kind == "filler":
        if hit := lens.first_hit(x, y, low[None], high[None]):
            yield hit[1]
        return
    lines = outlines(low, high) if device.kind == "net" else np.array(list(pairwise(device.points)))
    origin, direction = lens.ray(x, y)
    flatten = np.eye(3) - np.outer(direction, direction) / (direction @ direction)
    start, run = lines[:, 0], lines[:, 1] - lines[:, 0]
    to_ray, seen = (origin - start) @ flatten, run @ flatten
    shares = ((to_ray * seen).sum(1) / (seen * seen).sum(1).clip(1)).clip(0, 1)
    points = start + shares[:, None] * run
    away = (lens.project_all(points)[:, :2] - (x, y)) * (lens.aspect, 1)
    yield from points[np.linalg.norm(away, axis=1) < PICKING]
