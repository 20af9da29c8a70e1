"""Soft shadows in creases and gaps, worked out from the depths of a picture.

On a flat face, a pixel's depth is the mean of any two that lie opposite each other round it. By as
much as it lies deeper, it is in a hollow. That needs no shader, so software OpenGL has it too.
"""

import numpy as np
from PySide6.QtGui import QImage

from gui.scene.drawing.depths import Depths

COLUMNS = 480  # about so many are worked out, whatever the picture's size
PAIRS, GOLDEN_ANGLE = 14, 2.39996
LEAST_RADIUS, MOST_RADIUS = 3, 16
DARKEST, STRENGTH = 0.5, 1.5
# What lies this many radii nearer is another thing altogether, and casts no shadow.
DETACHED = 9.0


def shadows(depths: Depths, reach: float) -> QImage:
    """A small picture to stretch over the whole. `reach` is how far a shadow falls, in ticks."""
    lens, stride = depths.lens, max(1, round(depths.buffer.shape[1] / COLUMNS))
    buffer = depths.buffer[stride // 2 :: stride, stride // 2 :: stride]
    rows, columns = buffer.shape
    pixel = 2 * lens.half_height / rows
    radius = int(np.clip(reach / pixel, LEAST_RADIUS, MOST_RADIUS))
    here = buffer * np.float32(lens.depth_span / pixel / radius)
    around, hollow = np.pad(here, radius, "edge"), np.zeros_like(here)
    for k in range(PAIRS):
        share = (k + 1) / PAIRS
        down, right = (round(radius * share * f(k * GOLDEN_ANGLE)) for f in (np.sin, np.cos))
        one, other = (
            here - around[radius + s * down :, radius + s * right :][:rows, :columns]
            for s in (1, -1)
        )
        attached = (1 - np.maximum(one, other) / DETACHED).clip(0, 1)
        hollow += ((one + other) / (1 + share)).clip(0, 1) * attached
    dark = _blurred(hollow * (STRENGTH / PAIRS)).clip(0, 1) * (buffer < 1)
    alpha = np.ascontiguousarray(dark * (255 * DARKEST), np.uint8)
    return QImage(alpha.data, columns, rows, columns, QImage.Format.Format_Alpha8).copy()


def _blurred(values: np.ndarray) -> np.ndarray:
    edged = np.pad(values, 1, "edge")
    down = edged[:-2] + edged[1:-1] + edged[2:]
    return (down[:, :-2] + down[:, 1:-1] + down[:, 2:]) / 9
