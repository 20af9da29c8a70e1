"""The layers of a pallet, and which of them are alike."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Ints
from engine.steps.handling import likeness


class Layer(NamedTuple):
    """The layers of these `numbers` look the same from above. `steps` are those of the lowest."""

    numbers: list[int]
    steps: list[int]


def layer_numbers(stowage: Stowage) -> Ints:
    """From 1. A box is one layer above the highest under it, so no layer hides a box of its own."""
    spans = []
    for axis in (0, 1):
        edges, cells = np.unique([stowage.low[:, axis], stowage.high[:, axis]], return_inverse=True)
        spans.append((len(edges), cells.reshape(2, -1).T.tolist()))
    (length, xs), (width, ys) = spans
    tops, numbers = np.zeros((length, width), np.int32), np.zeros(stowage.count, np.int64)
    for step in np.argsort(stowage.low[:, 2], kind="stable").tolist():
        under = tops[slice(*xs[step]), slice(*ys[step])]
        numbers[step] = under[:] = under.max(initial=0) + 1
    return numbers


def distinct_layers(stowage: Stowage) -> list[Layer]:
    """From the deck up."""
    steps = defaultdict[int, list[int]](list)
    for step, number in enumerate(layer_numbers(stowage).tolist()):
        steps[number].append(step)
    found: dict[Hashable, Layer] = {}
    for number, own in sorted(steps.items()):
        boxes = ((stowage.boxes[step], stowage.cargo[step]) for step in own)
        key = frozenset((likeness(box, line), box.position[:2]) for box, line in boxes)
        found.setdefault(key, Layer([], own)).numbers.append(number)
    return list(found.values())
