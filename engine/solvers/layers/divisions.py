"""The seven ways to cut an L-shape into two L-shapes, of which rectangles are a special case.

Along each axis a shape is a pair of points: where its notch starts, and where it ends. A cut adds
a third point, and each part then runs between marks of these, whatever happens along the other
axis. So each axis has its own small table of parts, and a shape is a pair from each.
"""

from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from engine.solvers.layers.floor import Integers

Index = TypeVar("Index", int, Integers)

START, NOTCH, END, CUT = range(4)


class Stroke(NamedTuple):
    """A division along one axis. A part has marks for its corner, its notch and its end."""

    cut_between: tuple[int, int]
    parts: tuple[tuple[int, int, int], tuple[int, int, int]]


_BEFORE, _AFTER = (START, NOTCH), (NOTCH, END)
_NESTED = Stroke(_BEFORE, ((START, CUT, END), (CUT, NOTCH, END)))
_HOOK = (
    Stroke(_AFTER, ((START, NOTCH, CUT), (END, CUT, START))),
    Stroke(_BEFORE, ((CUT, NOTCH, END), (START, CUT, NOTCH))),
)
_STEP_DOWN = (
    Stroke(_BEFORE, ((START, CUT, NOTCH), (END, CUT, START))),
    Stroke(_BEFORE, ((END, NOTCH, CUT), (START, CUT, NOTCH))),
)
_STEP_UP = (
    Stroke(_BEFORE, ((START, CUT, END), (NOTCH, CUT, START))),
    Stroke(_AFTER, ((START, NOTCH, CUT), (END, CUT, NOTCH))),
)
_UNEVEN = (_HOOK, _STEP_DOWN, _STEP_UP)

# Each has a stroke along x and one along y.
DIVISIONS = ((_NESTED, _NESTED), *_UNEVEN, *((y, x) for x, y in _UNEVEN))


class Axis(NamedTuple):
    """`parts[pair, division, cut]` holds the pairs of both parts, for cuts within `ranges`."""

    pairs: Integers  # the notch and the end of each
    ranges: Integers
    parts: NDArray[np.int16]


def pair_of(notch: Index, end: Index) -> Index:
    """The number of a pair, or of each in two arrays."""
    return end * (end + 1) // 2 + notch


def axis_of(gaps: Integers, direction: int) -> Axis:
    """The tables along x for `direction` 0, and along y for 1."""
    end, notch = np.tril_indices(len(gaps))
    marks = (np.zeros_like(end)[:, None], notch[:, None], end[:, None], np.arange(len(gaps)))
    ranges = np.empty((len(end), len(DIVISIONS), 2), np.int64)
    parts = np.empty((len(end), len(DIVISIONS), len(gaps), 2), np.int16)
    for number, division in enumerate(DIVISIONS):
        stroke = division[direction]
        first, last = stroke.cut_between
        ranges[:, number] = np.hstack([marks[first], marks[last] + 1])
        for side, (corner, *others) in enumerate(stroke.parts):
            sides = (gaps[marks[corner], marks[other]] for other in others)
            parts[:, number, :, side] = pair_of(*sides)
    return Axis(np.column_stack([notch, end]), ranges, parts)
