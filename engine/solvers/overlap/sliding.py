"""Closes gaps that no box can close alone, because others rest on it."""

from collections.abc import Iterator

import numpy as np

from engine.model import Triple
from engine.solvers.overlap import columns as c


def slides(items: c.Table, boxes: int, space: Triple) -> Iterator[tuple[c.Flags, c.Table]]:
    """Each stack, with what to add to its corners to push it forward or to the nearer wall.

    The first `boxes` items may move. Each slide is measured in the items as they are by then.
    """
    low, high = items[:, : c.X1], items[:, c.X1 : c.EXIT]
    stacks = sorted(_stacks(low, high, boxes), key=lambda stack: low[stack, c.X].min())
    for axis in (c.X, c.Y):
        for stack in stacks:
            start, end = low[stack, axis].min(), space[axis] - high[stack, axis].max()
            sign, wall = (1, end) if axis == c.Y and end < start else (-1, start)
            in_lane = np.delete(_meeting(low, high), axis, 2).all(2)
            gaps = low[:, None, axis] - high[:, axis]
            ahead = (gaps if sign < 0 else gaps.T)[in_lane & stack[:, None] & ~stack]
            if steps := ahead[ahead >= 0].min(initial=wall):
                yield stack, sign * steps * (np.arange(c.EXIT) % 3 == axis)


def _meeting(low: c.Table, high: c.Table) -> c.Flags:
    """[i, j, axis]: whether two items share some length along the axis."""
    return (low[:, None] < high) & (high[:, None] > low)


def _stacks(low: c.Table, high: c.Table, boxes: int) -> list[c.Flags]:
    """The sets of boxes that are joined by resting on each other."""
    rests = _meeting(low, high)[:, :, : c.Z].all(2) & (low[:, None, c.Z] == high[:, c.Z])
    labels = np.arange(len(low))
    for i, j in np.argwhere(rests[:boxes, :boxes]).tolist():
        labels[labels == labels[i]] = labels[j]
    return [labels == label for label in np.unique(labels[:boxes])]
