"""Cuboids as seen from a little above and to the right, with their near faces in true shape.

A point is (to the right, away from the eye, up). The page's y runs down.
"""

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.report import Floats
from gui.export.drawing.shapes import Path, Symbol
from gui.export.drawing.sight import far_to_near

RIGHT, AWAY, UP = range(3)
SHIFT, RISE = 0.36, 0.3  # of what is one unit further away
PROJECTION = np.array([(1, 0), (SHIFT, -RISE), (0, -1)])
OUTLINE = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1), (0, 1, 1), (0, 0, 1)])
SKIRT = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1), (0, 0, 1)])
TOP = np.array([(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)])
SIDE = np.array([(1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1)])
FINEST = 7  # boxes smaller than this get no lines between them


def outlines(low: Floats, high: Floats) -> Floats:
    """The six corners on the page of each cuboid."""
    return (low[..., None, :] + OUTLINE * (high - low)[..., None, :]) @ PROJECTION


def drawing_order(low: Floats, high: Floats) -> list[int]:
    """Stretched so, the eye lies on the diagonal, where `far_to_near` has it."""
    stretch = np.array([1 / SHIFT, 1, 1 / RISE])
    return far_to_near(low * stretch, high * stretch)


def projected(style: str, corners: ArrayLike, is_closed: bool = True) -> Path:
    return Path(style, np.asarray(corners) @ PROJECTION, is_closed)


def cuboid(size: Floats, box: Floats, deck: float = 0) -> Symbol:
    """A block of boxes whose near lower left corner is at the origin."""
    width, depth, height = size.tolist()
    across, away, up = (
        np.arange(each, whole - each / 2, each).tolist() if each >= FINEST else []
        for whole, each in zip(size.tolist(), box.tolist(), strict=True)
    )
    lines = [
        *([(x, 0, 0), (x, 0, height), (x, depth, height)] for x in across),
        *([(0, 0, z), (width, 0, z), (width, depth, z)] for z in up),
        *([(0, y, height), (width, y, height), (width, y, 0)] for y in away),
    ]
    paths = [projected("", [OUTLINE * size])]
    if deck:
        paths.append(projected("wood", [SKIRT * (width, depth, deck)]))
    if depth:
        paths += [projected("top", [TOP * size]), projected("side", [SIDE * size])]
    if lines:
        paths.append(projected("line", lines, False))
    return Symbol(paths)
