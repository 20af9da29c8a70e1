"""The genetic algorithm. A genome is a pattern, and the width and height that it is loaded into."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, kernel
from engine.solvers.patterns.columns import TYPE, UNPLACED, WAY, X0, X1, Y1, Z1, Table, Types, Yard
from engine.solvers.patterns.corners import load_at_corners
from engine.solvers.patterns.evolution import copy_rows, swap_two
from engine.solvers.random_numbers import RandomState, below, uniform


class Population(NamedTuple):
    """`caps[k]` is genome k's width and height. Member 0 of a bred population is the best before it."""

    patterns: Table
    caps: Table
    volumes: NDArray[np.float64]


class Fittest(NamedTuple):
    """The best genome ever: its pattern, where its boxes went, and its volume."""

    pattern: Table
    boxes: Table
    volume: NDArray[np.float64]


class Breeding(NamedTuple):
    length: int
    width: int
    height: int
    crossover: float
    mutation: float


@inner
def _copy(source: Population, k: int, target: Population, slot: int) -> None:
    copy_rows(source.patterns[k], target.patterns[slot])
    target.caps[slot, 0], target.caps[slot, 1] = source.caps[k, 0], source.caps[k, 1]
    target.volumes[slot] = source.volumes[k]


@inner
def _tournament(volumes: NDArray[np.float64], rng: RandomState) -> int:
    one, other = below(rng, len(volumes)), below(rng, len(volumes))
    return one if volumes[one] <= volumes[other] else other


@inner
def _cross(mother: Table, father: Table, child: Table, taken: Table, rng: RandomState) -> None:
    """Order crossover: the mother's first boxes, then the rest in the father's order."""
    count = below(rng, len(child) + 1)
    for kind in range(len(taken)):
        taken[kind] = 0
    for step in range(count):
        taken[mother[step, TYPE]] += 1
    for step in range(len(father)):
        taken[father[step, TYPE]] -= 1
        if taken[father[step, TYPE]] < 0:
            child[count, TYPE], child[count, WAY] = father[step, TYPE], father[step, WAY]
            count += 1


@inner
def _mutate(
    types: Types, breeding: Breeding, pattern: Table, caps: Table, rng: RandomState
) -> None:
    change, step = below(rng, 3), below(rng, len(pattern))
    if change == 0:
        swap_two(pattern, rng)
    elif change == 1:
        pattern[step, WAY] = below(rng, types.ways[pattern[step, TYPE]])
    else:
        axis = below(rng, 2)
        by = 1 + below(rng, types.sizes[pattern[step, TYPE], pattern[step, WAY], axis + 1])
        most = breeding.height if axis else breeding.width
        caps[axis] = max(1, min(caps[axis] + by * (2 * below(rng, 2) - 1), most))


@inner
def _volume(types: Types, breeding: Breeding, pattern: Table, caps: Table, yard: Yard) -> float:
    """The enclosing volume. A box that is too large for the caps is turned, or they give way."""
    for step in range(len(pattern)):
        kind = pattern[step, TYPE]
        for _ in range(types.ways[kind] + 1):
            size = types.sizes[kind, pattern[step, WAY]]
            if size[1] <= caps[0] and size[2] <= caps[1]:
                break
            pattern[step, WAY] = (pattern[step, WAY] + 1) % types.ways[kind]
        size = types.sizes[kind, pattern[step, WAY]]
        caps[0], caps[1] = max(caps[0], size[1]), max(caps[1], size[2])
        yard.boxes[step, X0] = UNPLACED
    load_at_corners(types, pattern, yard, caps[0], caps[1], True)
    x = y = z = 0
    for box in yard.boxes:
        x, y, z = max(x, box[X1]), max(y, box[Y1]), max(z, box[Z1])
    too_long = float(x) * breeding.width * breeding.height if x > breeding.length else 0.0
    return math.inf if yard.halt[0] else float(x) * y * z + too_long


@kernel
def breed(
    types: Types,
    breeding: Breeding,
    parents: Population,
    children: Population,
    best: Fittest,
    yard: Yard,
    taken: Table,
    rng: RandomState,
    generations: int,
) -> None:
    """Leaves the last generation in `parents`. A first generation is judged as it is."""
    for _ in range(generations):
        fittest = 0
        for k in range(len(parents.volumes)):
            fittest = k if parents.volumes[k] <= parents.volumes[fittest] else fittest
        unjudged = parents.volumes[fittest] == math.inf
        for k in range(len(parents.volumes)):
            mother = k if unjudged else _tournament(parents.volumes, rng) if k else fittest
            child, caps = children.patterns[k], children.caps[k]
            _copy(parents, mother, children, k)
            if k and not unjudged and uniform(rng) < breeding.crossover:
                father = _tournament(parents.volumes, rng)
                _cross(parents.patterns[mother], parents.patterns[father], child, taken, rng)
            while k and not unjudged and uniform(rng) < min(breeding.mutation, 0.95):
                _mutate(types, breeding, child, caps, rng)
            if k or unjudged:
                children.volumes[k] = _volume(types, breeding, child, caps, yard)
            if children.volumes[k] < best.volume[0]:
                best.volume[0] = children.volumes[k]
                copy_rows(child, best.pattern)
                copy_rows(yard.boxes, best.boxes)
        for k in range(len(parents.volumes)):
            _copy(children, k, parents, k)
        if yard.halt[0]:
            return
