"""Cuboids as seen from a little above and to the right, with their near faces in true shape.

A point is (to the right, away from the eye, up). The page's y runs down.
"""

import numpy as np

from engine.checks.report import Floats
from gui.export.phone.svg import path
from gui.export.sheet.pallet_picture import far_to_near

RIGHT, AWAY, UP = range(3)
SHIFT, RISE = 0.36, 0.3  # of what is one unit further away
PROJECTION = np.array([(1, 0), (SHIFT, -RISE), (0, -1)])
OUTLINE = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1), (0, 1, 1), (0, 0, 1)])
FINEST = 7  # boxes smaller than this get no lines between them


def outlines(low: Floats, high: Floats) -> Floats:
    """The six corners on the page of each cuboid."""
    return (low[..., None, :] + OUTLINE * (high - low)[..., None, :]) @ PROJECTION


def drawing_order(low: Floats, high: Floats) -> list[int]:
    """Stretched so, the eye lies on the diagonal, where it does for a pallet's picture."""
    stretch = np.array([1 / SHIFT, 1, 1 / RISE])
    return far_to_near(low * stretch, high * stretch)


def polygon(points: Floats) -> str:
    return "M" + " ".join(map(str, points.round().astype(int).ravel().tolist())) + "z"


def cuboid(size: Floats, box: Floats, deck: float = 0) -> str:
    """SVG for a block of boxes whose near lower left corner is at the origin."""
    width, height = round(size[RIGHT]), round(size[UP])
    shift, rise = round(SHIFT * size[AWAY]), round(RISE * size[AWAY])
    back, forth = f"l{shift} {-rise}", f"l{-shift} {rise}"
    across, away, up = (
        np.arange(each, whole - each / 2, each).tolist() if each >= FINEST else []
        for whole, each in zip(size.tolist(), box.tolist(), strict=True)
    )
    lines = [
        *(f"M{x:.0f} 0v{-height}{back}" for x in across),
        *(f"M0 {-z:.0f}h{width}{back}" for z in up),
        *(f"M{SHIFT * y:.0f} {-height - RISE * y:.0f}h{width}v{height}" for y in away),
    ]
    wood = f"M0 0h{width}{back}v{-deck:.0f}{forth}H0z" * bool(deck)
    faces = path(f"M0 {-height}h{width}{back}h{-width}z", "top") + path(
        f"M{width} 0{back}v{-height}{forth}z", "side"
    )
    return (
        path(f"M0 0h{width}{back}v{-height}h{-width}{forth}z")
        + path(wood, "wood")
        + faces * bool(shift)
        + path("".join(lines), "line")
    )
