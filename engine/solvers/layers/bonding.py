"""Two patterns to alternate on a pallet, so that boxes bridge the joints of the layer below.

The candidates are the given pattern and others of the same count, each with its mirror images and
its half turn. Every pair is judged by the areas in which its boxes overlap, in whole numbers. A
box bridges if it has a real hold on two or more below: a sliver binds nothing.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, islice, product
from math import ceil

import numpy as np

from engine.solvers.layers.floor import Integers
from engine.solvers.layers.layer import Layer
from engine.solvers.layers.variants import variants

_FAIR_SHARE = Fraction(1, 3)  # of the boxes must bridge
_HOLD = Fraction(1, 10)  # of a box's base must lie on another for that one to count
_MOST_BOXES = 1000
_MOST_PATTERNS = 12
_MOST_PAIRS = 1200
_BOX_PAIRS_BUDGET = 3_000_000


@lru_cache(1024)
def interlocking(
    layer: Layer, length: int, width: int, support: float
) -> tuple[Layer, Layer] | None:
    """Two patterns of `layer`'s count within `length` by `width` that bind each other, if any.

    Each box of either rests on the other with at least the share `support` of its base. Of the
    pairs that bridge most, the plainest is taken, and then one that starts with `layer`.
    """
    if not 2 <= layer.count <= _MOST_BOXES:
        return None
    base = layer.patches[0].length * layer.patches[0].width
    needed, hold = ceil(Fraction(str(support)) * base), ceil(_HOLD * base)
    best, best_merit = None, (ceil(2 * layer.count * _FAIR_SHARE), -2 * layer.count - 1)
    pairs = _pairs(variants(layer, length, width, _MOST_PATTERNS), length, width, needed >= base)
    for lower, upper in islice(pairs, min(_MOST_PAIRS, _BOX_PAIRS_BUDGET // layer.count**2)):
        shared = _overlaps(lower, upper)
        if min(shared.sum(axis=0).min(), shared.sum(axis=1).min()) < needed:
            continue
        bridging = sum(int(((shared >= hold).sum(axis=axis) >= 2).sum()) for axis in (0, 1))
        merit = bridging, -len(lower.patches) - len(upper.patches)
        if merit > best_merit:
            best, best_merit = (lower, upper), merit
    return best


def _pairs(
    patterns: list[Layer], length: int, width: int, same_extent: bool
) -> Iterator[tuple[Layer, Layer]]:
    """Each pattern with its own images, then with those of each other one, centred on it."""
    patterns = [p for p in patterns if p.extent[0] <= length and p.extent[1] <= width]
    images = {}
    for pattern in patterns:
        images[pattern] = _images(pattern)
        yield from ((pattern, image) for image in images[pattern][1:])
    for lower, upper in combinations(images, 2):
        if same_extent and lower.extent != upper.extent:
            continue
        centred = _centred(lower, upper)
        yield from ((centred, _centred(image, lower)) for image in images[upper])


def _images(layer: Layer) -> list[Layer]:
    """The pattern itself, then its distinct mirror images and half turn within its extent."""
    length, width = layer.extent
    images: dict[frozenset[tuple[int, ...]], Layer] = {}
    for flip_x, flip_y in product((False, True), repeat=2):
        patches = (
            patch._replace(
                x=length - patch.x_end if flip_x else patch.x,
                y=width - patch.y_end if flip_y else patch.y,
            )
            for patch in layer.patches
        )
        image = Layer(tuple(sorted(patches)))
        images.setdefault(frozenset(image.rectangles), image)
    return list(images.values())


def _centred(layer: Layer, on: Layer) -> Layer:
    x, y = (max(other - own, 0) // 2 for own, other in zip(layer.extent, on.extent, strict=True))
    return Layer(tuple(patch.moved(x, y) for patch in layer.patches))


def _overlaps(lower: Layer, upper: Layer) -> Integers:
    """The area that each box of one pattern shares with each box of the other."""
    below, above = np.array(lower.rectangles).T[:, :, None], np.array(upper.rectangles).T[:, None]
    starts = np.maximum(below[:2], above[:2])
    ends = np.minimum(below[:2] + below[2:], above[:2] + above[2:])
    return np.maximum(ends - starts, 0).prod(axis=0)
