"""Lets boxes settle, and puts them in an order in which they can be loaded."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from engine.checks.doors import serving
from engine.checks.stowage import triples
from engine.model import Box, Load, Obstacle, Vehicle
from engine.solvers.jit import inner, kernel

Table = NDArray[np.int32]

X0, Y0, Z0, X1, Y1, Z1 = range(6)
ABOVE, REAR, RIGHT, LEFT = range(4)
SIDES = {"rear": REAR, "right": RIGHT, "left": LEFT}
NOBODY = -1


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


def in_loading_order(vehicle: Vehicle, boxes: Sequence[Box]) -> list[Box]:
    """The boxes in an order that is possible, if there is one, and close to the given one.

    It is found backward, by unloading: always the last box that is free to leave. Taking a box out
    never traps another, so this fails only where every order does.
    """
    low, size = triples(box.position for box in boxes), triples(box.size for box in boxes)
    exits = np.zeros((LEFT + 1, len(boxes)), np.bool_)
    for door, served in zip(vehicle.doors, serving(vehicle, low, low + size), strict=True):
        exits[SIDES[door.side]] |= served
    exits[REAR] |= ~exits.any(0)
    order = np.empty(len(boxes), np.int32)
    waits = np.full(exits.shape, NOBODY, np.int32)
    _unload(_columns(low, size), exits, waits, np.ones(len(boxes), np.bool_), order)
    return [boxes[k] for k in order.tolist()]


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


@inner
def _hindrance(boxes: Table, aboard: NDArray[np.bool_], count: int, i: int, way: int) -> int:
    """A box that rests on box i, or that lies between it and a wall."""
    x0, y0, z0, x1, y1, z1 = (
        boxes[X0, i],
        boxes[Y0, i],
        boxes[Z0, i],
        boxes[X1, i],
        boxes[Y1, i],
        boxes[Z1, i],
    )
    far = 2**31 - 1
    x0, x1 = (x1, far) if way == REAR else (x0, x1)
    y0, y1 = (y1, far) if way == RIGHT else (-far, y0) if way == LEFT else (y0, y1)
    z0, z1 = (z1, z1 + 1) if way == ABOVE else (z0, z1)
    found = 0
    for j in range(count):
        meets = (
            (boxes[X0, j] < x1) & (boxes[X1, j] > x0) & (boxes[Y0, j] < y1) & (boxes[Y1, j] > y0)
        )
        found = max(
            found, (j + 1) * (meets & (boxes[Z0, j] < z1) & (boxes[Z1, j] > z0) & aboard[j])
        )
    return found - 1


@kernel
def _unload(
    boxes: Table, exits: NDArray[np.bool_], waits: Table, aboard: NDArray[np.bool_], order: Table
) -> None:
    """`waits[way, box]` remembers what hindered a box, so it is not tried again until that is gone."""
    count = len(order)
    for step in range(len(order) - 1, -1, -1):
        while not aboard[count - 1]:
            count -= 1
        leaving = count - 1
        for i in range(count - 1, -1, -1):
            free = False
            for way in range(LEFT + 1 if aboard[i] else 0):
                if way != ABOVE and not exits[way, i]:
                    continue
                if waits[way, i] == NOBODY or not aboard[waits[way, i]]:
                    waits[way, i] = _hindrance(boxes, aboard, count, i, way)
                free = way != ABOVE and waits[way, i] == NOBODY
                if free or (way == ABOVE and waits[way, i] != NOBODY):
                    break
            if free:
                leaving = i
                break
        aboard[leaving], order[step] = False, leaving


def grounded_load(vehicle: Vehicle, boxes: Sequence[Box]) -> Load:
    """What a method that ignores gravity found, made as physical as it can be."""
    rested = sorted(settled(vehicle, boxes), key=lambda box: (box.position[0], box.position[2]))
    return Load(tuple(in_loading_order(vehicle, rested)))
