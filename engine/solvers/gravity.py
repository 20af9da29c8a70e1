"""Lets boxes settle."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from engine.checks.geometry.stowage import triples
from engine.model import Box, Obstacle, Vehicle
from engine.solvers.jit import kernel

Table = NDArray[np.int32]

X0, Y0, Z0, X1, Y1, Z1 = range(6)


def _columns(low: NDArray[np.int64], size: NDArray[np.int64]) -> Table:
    return np.ascontiguousarray(np.hstack([low, low + size]).T, np.int32)


def settled(vehicle: Vehicle, boxes: Sequence[Box]) -> list[Box]:
    """The same boxes, each dropped until it meets something. Pinned boxes stay."""
    things: list[Box | Obstacle] = [*vehicle.obstacles, *boxes]
    table = _columns(triples(t.position for t in things), triples(t.size for t in things))
    loose = np.array([False] * len(vehicle.obstacles) + [not box.pinned for box in boxes])
    order = np.argsort(table[Z0], kind="stable")
    falling = np.ascontiguousarray(table[:, order])
    _drop(falling, loose[order])
    table[Z0, order] = falling[Z0]
    heights = table[Z0, len(vehicle.obstacles) :].tolist()
    return [
        box if z == box.position[2] else box._replace(position=(*box.position[:2], z))
        for box, z in zip(boxes, heights, strict=True)
    ]


@kernel
def _drop(boxes: Table, loose: NDArray[np.bool_]) -> None:
    for i in range(len(loose)):
        x0, y0, x1, y1, rest = boxes[X0, i], boxes[Y0, i], boxes[X1, i], boxes[Y1, i], 0
        for j in range(i if loose[i] else 0):
            under = (
                (boxes[X0, j] < x1)
                & (boxes[X1, j] > x0)
                & (boxes[Y0, j] < y1)
                & (boxes[Y1, j] > y0)
            )
            rest = max(rest, boxes[Z1, j] * under)
        if loose[i] and rest < boxes[Z0, i]:
            boxes[Z1, i] += rest - boxes[Z0, i]
            boxes[Z0, i] = rest
