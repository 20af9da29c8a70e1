"""How much of the floor a load takes, as hauliers count it."""

from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from engine.checks.geometry.pairs import FAR
from engine.checks.geometry.stowage import Stowage
from engine.model.units import MILLIMETRES, TICKS

TRAILER_WIDTH_METRES = 2.4
_COVERED = WeakKeyDictionary[Stowage, int]()  # the ruler asks each time that it is drawn


def covered_area(stowage: Stowage) -> int:
    """The floor that has a box over it, in square ticks."""
    prints = np.hstack([stowage.low[:, 1::-1], stowage.high[:, 1::-1]])
    prints = prints[np.lexsort(prints.T[::-1])]  # np.unique of rows would hold up other threads
    left, front, right, rear = prints[np.diff(prints, axis=0, prepend=-FAR).any(1)].T
    area = 0
    for start, end in pairwise(np.union1d(front, rear).tolist()):
        here = (front <= start) & (rear > start)
        starts, reached = left[here], np.maximum.accumulate(right[here])
        starts[1:] = np.maximum(starts[1:], reached[:-1])
        area += (end - start) * int((reached - starts).sum())
    return area


def loading_metres(stowage: Stowage) -> float:
    """The length of a trailer 2.4 m wide that has as much floor as the load covers."""
    if stowage not in _COVERED:
        _COVERED[stowage] = covered_area(stowage)
    metres_a_tick = MILLIMETRES[stowage.job.unit] / 1000 / TICKS
    return float(_COVERED[stowage] * metres_a_tick**2) / TRAILER_WIDTH_METRES
