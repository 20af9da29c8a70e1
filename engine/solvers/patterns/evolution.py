"""The loop that `placement` and both baselines share: alter the pattern, load it, keep the best."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, kernel
from engine.solvers.patterns import columns as c
from engine.solvers.patterns.columns import X0, X1, Y0, Y1, Z0, Z1, Table, Types, Yard
from engine.solvers.patterns.corners import load_at_corners
from engine.solvers.patterns.layers import load_in_blocks, load_in_strips
from engine.solvers.random_numbers import RandomState, below, uniform

CURRENT, TRIAL, BEST = range(3)


class Method(NamedTuple):
    decoder: int
    width: int
    height: int
    swap_chance: float
    rotations: float
    keep_worse: bool


class Chain(NamedTuple):
    """One search. A score is a length, plus a fraction that is less the deeper the volume lies.

    `history` is the bucket: a table of pattern hashes, in which a new one may push out an old one.
    `boxes` are those of the best pattern.
    """

    patterns: Table
    scores: NDArray[np.float64]
    boxes: Table
    history: Table
    rng: RandomState


@inner
def copy_rows(source: Table, target: Table) -> None:
    for row in range(len(source)):
        for column in range(source.shape[1]):
            target[row, column] = source[row, column]


@inner
def swap_two(pattern: Table, rng: RandomState) -> None:
    one, other = below(rng, len(pattern)), below(rng, len(pattern))
    for column in range(2):
        pattern[one, column], pattern[other, column] = pattern[other, column], pattern[one, column]


@inner
def _is_new(pattern: Table, history: Table) -> bool:
    key = 1
    for step in range(len(pattern)):
        kind, way = pattern[step, c.TYPE], pattern[step, c.WAY]
        key = (key * 1_048_583 + kind * 6 + way) % 4_398_046_511_093
    fresh, history[key % len(history)] = history[key % len(history)] != key, key
    return fresh


@inner
def _score(types: Types, method: Method, pattern: Table, yard: Yard) -> float:
    for step in range(len(pattern)):
        yard.boxes[step, X0] = c.UNPLACED
    if method.decoder == c.STRIP_LAYER:
        load_in_strips(types, pattern, yard, method.width, method.height)
    elif method.decoder == c.BLOCK_LAYER:
        load_in_blocks(types, pattern, yard, method.width, method.height)
    else:
        load_at_corners(types, pattern, yard, method.width, method.height, False)
    length, volume, moment = 1, 1e-9, 0.0
    for box in yard.boxes:
        own = float(box[X1] - box[X0]) * (box[Y1] - box[Y0]) * (box[Z1] - box[Z0])
        length = max(length, box[X1])
        volume = volume + own
        moment = moment + own * box[X0] * box[X1]
    return length + moment / volume / length / length


@kernel
def evolve(types: Types, method: Method, chain: Chain, yard: Yard, iterations: int) -> None:
    """The first iteration of a chain loads its pattern as it is."""
    current, trial, rng = chain.patterns[CURRENT], chain.patterns[TRIAL], chain.rng
    for _ in range(iterations):
        copy_rows(current, trial)
        started = chain.scores[BEST] < math.inf
        if started and uniform(rng) < method.swap_chance:
            swap_two(trial, rng)
        for step in range(len(trial) if started else 0):
            if uniform(rng) * len(trial) < method.rotations:
                trial[step, c.WAY] = below(rng, types.ways[trial[step, c.TYPE]])
        if not _is_new(trial, chain.history) and started:
            continue
        score = _score(types, method, trial, yard)
        if yard.halt[0] and started:
            return
        if score <= chain.scores[CURRENT] or method.keep_worse:
            copy_rows(trial, current)
            chain.scores[CURRENT] = score
        if score <= chain.scores[BEST]:
            copy_rows(trial, chain.patterns[BEST])
            copy_rows(yard.boxes, chain.boxes)
            chain.scores[BEST] = score
