"""Pallets of one article, in layers that interlock where that costs nothing."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from engine.checks import check_rules
from engine.checks.geometry.footing import Footing
from engine.model import TICKS, Box, Cargo, Job, Load, Plan, Triple
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.layers import Layer, Patch, best_layer, interlocking


def stacked(
    deck: Job, line: Cargo, should_stop: Callable[[], bool], interlock: bool = True
) -> tuple[Box, ...]:
    """As many of the line's boxes as one pallet takes, from the deck up, and as low as they go."""
    length, width, height = deck.vehicle.size
    most = line.quantity
    if deck.vehicle.payload is not None and line.weight:
        most = min(most, int(deck.vehicle.payload // line.weight))
    options = []
    for way in line.orientations:
        if way[0] <= length and way[1] <= width and way[2] <= height and most > 0:
            layer = _layer(deck, line, way, most, should_stop)
            layers = 1 + max(0, Footing(deck).highest_base(line, way)) // way[2]
            count = min(most, layer.count * min(layers, line.tallest_stack or most))
            options.append((count, -math.ceil(count / layer.count) * way[2], layer, way[2]))
    if not options:
        return ()
    count, _, layer, rise = max(options, key=lambda option: option[:2])
    if interlock and count > layer.count and line.turn:
        pair = interlocking(layer, length, width, float(deck.rules.support or 1))
        boxes = _in_layers(deck, line, pair, rise, count) if pair else ()
        if boxes and check_rules(replace(deck, cargo=(line,)), Plan((Load(boxes),))).ok:
            return boxes
    return _in_layers(deck, line, (layer,), rise, count)


def _layer(
    deck: Job, line: Cargo, way: Triple, most: int, should_stop: Callable[[], bool]
) -> Layer:
    """A plain grid, if the boxes may not be turned or one layer of that takes them all."""
    (length, width, _), (x, y, z) = deck.vehicle.size, way
    grid = Layer((Patch(0, 0, length // x, width // y, x, y),))
    if (y, x, z) not in line.orientations or grid.count >= most:
        return grid
    return best_layer(length, width, max(x, y), min(x, y), should_stop)


def _in_layers(
    deck: Job, line: Cargo, layers: tuple[Layer, ...], rise: int, count: int
) -> tuple[Box, ...]:
    """The layers take turns, in the middle of the deck. A last one that is not full is kept there too."""
    span = [max(layer.extent[axis] for layer in layers) for axis in range(2)]

    def off_centre(place: tuple[int, int, int, int]) -> float:
        return math.hypot(2 * place[0] + place[2] - span[0], 2 * place[1] + place[3] - span[1])

    boxes: list[Box] = []
    for level in range(math.ceil(count / layers[0].count)):
        places = layers[level % len(layers)].rectangles
        kept = set(sorted(places, key=off_centre)[: count - len(boxes)])
        boxes += [
            Box(line.id, (x, y, level * rise), (along, across, rise))
            for x, y, along, across in places
            if (x, y, along, across) in kept
        ]
    return centred(deck, boxes)


def centred(deck: Job, boxes: Sequence[Box]) -> tuple[Box, ...]:
    """The boxes, moved as one to the middle of the deck, by a length that is as round as theirs."""
    shifts = []
    for axis, room in enumerate(deck.vehicle.size[:2]):
        start = min(box.position[axis] for box in boxes)
        end = max(box.position[axis] + box.size[axis] for box in boxes)
        grain = math.gcd(room, start, end, TICKS)
        shifts.append((room - start - end) // (2 * grain) * grain)
    dx, dy = shifts
    return tuple(Box(key, (x + dx, y + dy, z), size) for key, (x, y, z), size, _ in boxes)


def pallet_in_layers(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """The stage for a job that is one article and one pallet."""
    job = instance.job
    is_bare = job.vehicle.body == "pallet" and not (instance.pinned or job.vehicle.obstacles)
    if is_bare and len(job.cargo) == 1:
        boxes = stacked(job, job.cargo[0], lambda: not budget.left)
        if best.consider_boxes(boxes, math.inf):
            yield best.plan
