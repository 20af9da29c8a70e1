"""What a level top is still worth to the boxes that have yet to come.

The worth of a top, at a step of the route, is the expected volume of the tower that the next boxes
could build on it, if each of them is free to go there with a certain chance. It is tabled for every
step, backward from the last, over the sizes that tops can have.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.auto.boxwise.style import Style
from engine.solvers.auto.kernels.columns import Table
from engine.solvers.jit import inner, kernel

SIDE_STEPS = 1024


class Outlook(NamedTuple):
    """`worth[step, long side, short side, headroom]`. A length's class is `classes[length >> shift]`.

    `fitting[step, long side, short side]` is the share of the coming boxes that fit a rectangle.
    `sides` are the least lengths of the classes, and `per_rise` turns a height into steps of headroom. Of a
    long route only every `stride`-th step is kept. The last two tables are room to work in.
    """

    worth: NDArray[np.float32]
    fitting: NDArray[np.float32]
    sides: Table
    classes: Table
    shift: int
    per_rise: float
    stride: int


@inner
def side_class(outlook: Outlook, length: int) -> int:
    return outlook.classes[min(max(length, 0) >> outlook.shift, SIDE_STEPS - 1)]


@inner
def top_worth(outlook: Outlook, step: int, length: int, width: int, headroom: int) -> float:
    one, other = side_class(outlook, length), side_class(outlook, width)
    return outlook.worth[
        step, max(one, other), min(one, other), int(headroom * outlook.per_rise + 0.5)
    ]


@inner
def share_fitting(outlook: Outlook, step: int, length: int, width: int) -> float:
    one, other = side_class(outlook, length), side_class(outlook, width)
    return outlook.fitting[step, max(one, other), min(one, other)]


@kernel
def fill_outlook(outlook: Outlook, ways: Table, style: Style) -> None:
    """`ways[step]` are the sizes in which that step's box can stand, the long side first.

    Worth that lies one box further off counts `patience` times as much, and that of the room which
    a box leaves beside it counts `beside` times. In `fitting`, each box further off counts `memory`
    times as much, and one that fits only on end counts less, by the power `standing`.
    """
    worth, sides, heights = outlook.worth, outlook.sides, outlook.worth.shape[3]
    chance, memory = style.chance, style.memory
    before = -(-len(ways) // outlook.stride)
    for step in range(len(ways) - 1, -1, -1):
        now = len(worth) - 1 - step % 2 if step % outlook.stride else step // outlook.stride
        later = worth[before]
        for a in range(len(sides)):
            for b in range(a + 1):
                best, fits = worth[now, a, b], 0.0
                for h in range(heights):
                    best[h] = later[a, b, h]
                for way in range(2 * ways.shape[1]):
                    size = ways[step, way // 2]
                    long, short, height = size[0], size[1], size[2]
                    length, width = (short, long) if way % 2 else (long, short)
                    is_within = side_class(outlook, length) <= a and side_class(outlook, width) <= b
                    if not (height and is_within):
                        continue
                    fits = max(fits, (ways[step, 0, 2] / height) ** style.standing)
                    past = side_class(outlook, sides[a] - length)
                    aside = side_class(outlook, sides[b] - width)
                    above = later[side_class(outlook, long), side_class(outlook, short)]
                    behind, next_to = later[max(past, b), min(past, b)], later[a, aside]
                    rise = int(height * outlook.per_rise + 0.5)
                    volume = float(long) * short * height
                    for h in range(rise, heights):
                        taken = volume + above[h - rise] + style.beside * max(behind[h], next_to[h])
                        best[h] = max(best[h], taken)
                remembered = memory * outlook.fitting[before, a, b]
                outlook.fitting[now, a, b] = remembered + (1 - memory) * fits
                for h in range(heights):
                    best[h] = style.patience * (chance * best[h] + (1 - chance) * later[a, b, h])
        before = now
