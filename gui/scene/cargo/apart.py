"""A load drawn apart: each stop on a floor of its own, or the layers lifted off each other."""

import copy
import math

import numpy as np

from engine.checks.geometry.stowage import Stowage
from gui.scene.drawing.sketch import Label
from gui.state.view.stage import Stage

GAP, ROW_GAP = 0.3, 1.0  # in widths
ROW_SHAPE = 3  # how many times longer than wide the rows are, all together
LIFT = 1.3  # of the height at which a box stands
MOST_NAMED = 40


def drawn_apart(stage: Stage) -> tuple[Stowage, np.ndarray, list[Label]]:
    """The boxes where they are drawn, the low and the high corners of the floors, and their names."""
    moved, floors, labels = copy.copy(stage.stowage), [], []
    length, width, _ = stage.load_job.vehicle.size
    shift = np.zeros((moved.count, 3))

    def floor(x: float, y: float, long: float) -> None:
        floors.append(((x, y, -0.02 * width), (x + long, y + width, -0.002 * width)))

    if stage.options.apart == "layers":
        shift[:, 2] = LIFT * moved.low[:, 2]
        floor(0, 0, length)
    else:
        stops, of_box = moved.route[::-1], np.unique(-moved.rank, return_inverse=True)[1]
        starts, ends = np.full(len(stops), np.inf), np.full(len(stops), -np.inf)
        np.minimum.at(starts, of_box, moved.low[:, 0])
        np.maximum.at(ends, of_box, moved.high[:, 0])
        places = _in_rows(ends - starts, width)
        shift[:, :2] = (places - np.column_stack([starts, 0 * starts]))[of_box]
        for stop, (x, y), long in zip(stops, places, ends - starts, strict=True):
            floor(x, y, long)
            if len(stops) <= MOST_NAMED:
                at = (x + long / 2, y + width, -0.02 * width)
                labels.append(Label(at, f"Stop {stop}", hangs=True, can_hide=True))
    moved.low = moved.low + shift.round().astype(np.int64)
    moved.high = moved.low + moved.size
    return moved, np.swapaxes(floors, 0, 1), labels


def _in_rows(lengths: np.ndarray, width: float) -> np.ndarray:
    """The x and y at which each floor begins."""
    pitch, room = (1 + ROW_GAP) * width, lengths + GAP * width
    rows = max(1, round(math.sqrt(room.sum() / pitch / ROW_SHAPE)))
    before = np.cumsum(room) - room
    row = (before * rows // room.sum()).astype(int)
    return np.column_stack([before - before[np.searchsorted(row, row)], row * pitch])
