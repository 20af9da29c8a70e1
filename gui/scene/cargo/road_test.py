"""A moment of the road test: where each box has got to, the pull on it, and the words for both."""

from typing import NamedTuple

import numpy as np

from engine.checks.report import counted
from engine.road import aboard
from engine.road.poses import turned
from engine.road.trial import DIVERGED, devices_text
from gui.scene import colours
from gui.scene.colours import Look
from gui.scene.drawing.meshes import EDGES, NORMALS, SHADES, corners, shades
from gui.scene.drawing.sketch import Label, Sketch
from gui.state.view.road_test import RoadTest
from gui.state.view.stage import Stage

FALLEN = colours.IN_THE_WAY


class Moment(NamedTuple):
    """For each box of the load: `corners[box, corner, axis]`, a colour, `light[box, face, 1]`, flags."""

    corners: np.ndarray
    tints: np.ndarray
    light: np.ndarray
    aboard: np.ndarray
    fallen: np.ndarray


def moment(stage: Stage, painted: np.ndarray) -> Moment:
    road, stowage = stage.road, stage.stowage
    steps = list(
        road.outcome.aboard if road.outcome else aboard(stage.load_job, stage.load, road.leg)
    )
    points = corners(stowage.low, stowage.high).astype(float)
    light, fallen = np.ones((stowage.count, 6, 1)), np.zeros(stowage.count, bool)
    if road.outcome and road.outcome.poses is not None:
        poses, half = road.outcome.poses[road.frame, :, None], stowage.size[steps] / 2
        points[steps] = poses[..., :3] + turned(corners(-half, half), poses[..., 3:])
        light[steps, :, 0] = shades(turned(NORMALS, poses[..., 3:])) / SHADES
        fallen[steps] = road.fallen
    tints = np.where((fallen & ~stage.at_fault)[:, None], FALLEN, painted)
    return Moment(points, tints, light, np.isin(stage.steps, steps), fallen)


def sketch_road(stage: Stage, now: Moment, shown: np.ndarray, look: Look) -> Sketch:
    sketch = _sketch_pull(stage, look)
    if (marked := now.fallen & shown).any():
        sketch.bold.append((now.corners[marked][:, EDGES], look.edge))
        sketch.key("Fallen", FALLEN)
    if (stage.at_fault & shown).any():
        sketch.key("Breaks a rule", colours.BROKEN)
    return sketch


def _sketch_pull(stage: Stage, look: Look) -> Sketch:
    """An arrow over the far edge of the roof, as long as the pull that the cargo feels just now."""
    sketch, size = Sketch(), np.array(stage.load_job.vehicle.size, float)
    x, y, _ = stage.road.manoeuvre.pull(stage.road.seconds)
    if g := float(np.hypot(x, y)):
        way, middle = np.array([x, y, 0]) / g, size * ((0.5, 0, 1.08) if x else (0, 0.5, 1.18))
        half = min(g, 1) * 0.6 * size[1] * way
        tip, barb = middle + half, 0.35 * np.cross(half, (0, 0, 1))
        ends = (middle - half, tip - 0.5 * half + barb, tip - 0.5 * half - barb)
        sketch.bold.append(([(end, tip) for end in ends], look.ink))
        sketch.labels.append(Label(middle - half, f"{g:.2f} g", look.ink))
    return sketch


def caption(road: RoadTest) -> str:
    manoeuvre = road.manoeuvre
    what = f"{manoeuvre.label.capitalize()} on the way to {road.job.stop_label(road.leg)}"
    return f"{what}, friction {manoeuvre.friction:g}: {_result(road)}."


def _result(road: RoadTest) -> str:
    if not (outcome := road.outcome):
        if road.busy:
            return f"simulating, {road.runner.share * road.runner.busy * 100:.0f} % done"
        return road.failure or "stopped. Press Play to run it"
    if outcome.diverged:
        return DIVERGED
    count = f"{road.fallen.sum():,} of {counted(len(outcome.aboard))} fallen"
    if road.fallen.any():
        count += f", {road.harmed.sum() or 'none'} harmed"
    if road.secured:
        count += f", {devices_text(outcome)}"
    return count + (f", simulated as {outcome.blocks:,} rigid blocks" if outcome.blocks else "")
