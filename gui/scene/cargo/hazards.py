"""Marks the boxes that the securing leaves at risk, with the way that they may go."""

import numpy as np

from engine.checks import Hazard
from gui.scene import colours
from gui.scene.colours import Look
from gui.scene.drawing.sketch import Sketch
from gui.state.view.stage import Stage

MOST_MARKED = 150  # in each direction


def sketch_hazards(stage: Stage, shown: np.ndarray, look: Look) -> Sketch:
    """For the leg that playback is at. A vehicle that is being loaded shows nothing yet."""
    aboard = stage.aboard
    if not (aboard.any() and stage.stowage.has_walls) or (
        stage.playback.mode == "load" and not aboard.all()
    ):
        return Sketch()
    leg = stage.stowage.route[stage.leg - 1]
    return _sketch_leg(stage, leg, shown, look) if stage.report.advice else Sketch()


def _sketch_leg(stage: Stage, leg: int, shown: np.ndarray, look: Look) -> Sketch:
    """Before departure, the boxes of later legs get their arrows too, with no outline."""
    sketch, stowage = Sketch(), stage.stowage
    own = [hazard for hazard in stage.report.hazards if hazard.load == stage.index]
    now = [hazard for hazard in own if hazard.leg == leg]
    rank, is_loading = stage.stowage.rank_of, stage.playback.mode == "load"
    later = [hazard for hazard in own if is_loading and rank(hazard.leg) > rank(leg)]
    hair = 0.002 * min(stage.load_job.vehicle.size)
    for axis, sign in ((0, -1), (0, 1), (1, -1), (1, 1)):
        if len(steps := _highest(stage, later, axis, sign, shown)):
            sketch.thin.append((_arrows(stage, steps, axis, sign, hair), look.edge))
            sketch.key("Thin arrow: at risk on a later leg", look.edge)
        if len(steps := _highest(stage, now, axis, sign, shown)):
            low, high = stowage.low[steps] - hair, stowage.high[steps] + hair
            sketch.outline(low, high, colours.ATTENTION, bold=True)
            sketch.bold.append((_arrows(stage, steps, axis, sign, 2 * hair), look.edge))
            sketch.key("May fall or slide along its arrow", colours.ATTENTION)
    return sketch


def _highest(
    stage: Stage, hazards: list[Hazard], axis: int, sign: int, shown: np.ndarray
) -> np.ndarray:
    """The steps of the boxes in view that go one way. Of very many, those that show best."""
    marked = np.zeros(stage.stowage.count, bool)
    for hazard in hazards:
        if (hazard.axis, hazard.sign) == (axis, sign):
            marked[list(hazard.steps)] = True
    steps = np.flatnonzero(marked & shown)
    return steps[np.argsort(-stage.stowage.high[steps, 2], kind="stable")[:MOST_MARKED]]


def _arrows(stage: Stage, steps: np.ndarray, axis: int, sign: int, hair: float) -> np.ndarray:
    """[line, end, axis]: on each box's top, from its middle toward the edge that it goes over."""
    size = stage.stowage.size[steps]
    middle = stage.stowage.low[steps] + size * (0.5, 0.5, 1) + (0, 0, hair)
    ahead, aside = sign * np.eye(3)[axis], np.eye(3)[1 - axis]
    tip, barb = middle + 0.45 * size * ahead, 0.18 * size[:, :2].min(1, keepdims=True)
    tails = (middle, tip - barb * (ahead + aside), tip - barb * (ahead - aside))
    return np.concatenate([np.stack([tail, tip], 1) for tail in tails])
