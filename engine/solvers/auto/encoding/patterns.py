"""Adds stacks of patterned layers to a catalogue, for the kinds that make up much of a job."""

from collections.abc import Callable, Iterator

import numpy as np

from engine.model import Triple
from engine.solvers.auto.encoding.catalogue import Catalogue, grid_blocks
from engine.solvers.auto.encoding.problem import Problem
from engine.solvers.auto.kernels import columns as c
from engine.solvers.layers import Layer, useful_layers
from engine.solvers.portable import dot

MOST_KINDS, LEAST_BOXES, LEAST_SHARE = 6, 5, 0.15
# A kind with this share of the volume gets the slow search for the whole floor, and loose patterns.
ALMOST_ALL, LEAST_DENSITY = 0.7, 0.97
MOST_HEIGHTS = 6


def add_patterns(catalogue: Catalogue, should_stop: Callable[[], bool]) -> None:
    problem = catalogue.problem
    if problem.limits.guillotine:
        return
    volumes = problem.volumes * problem.quantities
    shares = volumes / min(volumes.sum(), float(np.prod(problem.grid.space, dtype=float)))
    for kind in np.argsort(-volumes, kind="stable")[:MOST_KINDS].tolist():
        if shares[kind] >= LEAST_SHARE and problem.quantities[kind] >= LEAST_BOXES:
            alone = volumes[kind] >= ALMOST_ALL * volumes.sum()
            for way, layer in _layers(problem, kind, alone, should_stop):
                _add_stacks(catalogue, kind, way, layer)


def _layers(
    problem: Problem, kind: int, alone: bool, should_stop: Callable[[], bool]
) -> Iterator[tuple[Triple, Layer]]:
    ways, (length, width, _) = problem.ways[kind], problem.grid.space
    for x, y, z in ways:
        if x > y and (y, x, z) in ways and not should_stop():
            most = int(problem.quantities[kind])
            found = useful_layers(
                length, width, x, y, most, should_stop=should_stop, thorough=alone
            )
            for layer in found:
                across_the_floor = layer.extent[1] + y > width and problem.limits.grounded
                dense = layer.count * x * y >= LEAST_DENSITY * layer.extent[0] * layer.extent[1]
                if dense or alone or across_the_floor:
                    yield (x, y, z), layer


def _add_stacks(catalogue: Catalogue, kind: int, way: Triple, layer: Layer) -> None:
    """For each height, the grids of the patches and then the block that stands for them all."""
    problem, height = catalogue.problem, way[2]
    doors = problem.doors_for(kind, way) & problem.doors_for(kind, (way[1], way[0], height))
    most = min(problem.layers(kind, way), problem.quantities[kind] // layer.count)
    counts = {1, *range(max(1, most + 2 - MOST_HEIGHTS), most + 1)} if most and doors else set()
    corners = np.array([(patch.x, patch.y) for patch in layer.patches])
    for layers in sorted(counts):
        grids, figures = grid_blocks(
            problem,
            [
                (kind, doors, p.length, p.width, height, p.along, p.across, layers)
                for p in layer.patches
            ],
        )
        block, whole = grids[:1].copy(), figures[:1].copy()
        block[0, c.LENGTH : c.WIDTH + 1], block[0, c.UNIT_X : c.UNIT_Y + 1] = layer.extent, way[1]
        block[0, c.COUNT] = block[0, c.PARTS + 1] = layer.count * layers
        start = len(catalogue.patches)
        block[0, c.FIRST : c.JOINT + 1] = c.PATTERN, start, start + len(grids)
        whole[0, : c.SIDE_LEVER + 1] = figures[:, : c.SIDE_LEVER + 1].sum(0)
        whole[0, c.LEVER : c.SIDE_LEVER + 1] += dot(figures[:, c.WEIGHT], corners)
        whole[0, c.FLOOR_SPARE] = figures[:, c.FLOOR_SPARE].min()
        first = catalogue.add(np.concatenate([grids, block]), np.concatenate([figures, whole]))
        patches = np.column_stack([corners, first + np.arange(len(grids))]).astype(np.int32)
        catalogue.patches = np.concatenate([catalogue.patches, patches])
