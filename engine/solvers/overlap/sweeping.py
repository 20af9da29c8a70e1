"""The search: move every box that is at fault, then give more weight to the faults that remain."""

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, kernel
from engine.solvers.overlap import columns as c
from engine.solvers.overlap.columns import Figures, Problem, Scratch, State
from engine.solvers.overlap.faults import bear, centre, misplacement, note_clashes, note_lacks
from engine.solvers.overlap.moving import move
from engine.solvers.random_numbers import below, uniform

# After each sweep a fault's weight grows by this factor, the worst one's by this much more, and
# the weight of what is no longer at fault fades.
GROWTH, GROWTH_OF_THE_WORST, FADING, HEAVIEST = 1.35, 0.5, 0.8, 1e12
RESTLESSNESS = 0.3  # the chance that a box with no fault moves too


@inner
def _take_stock(problem: Problem, state: State, scratch: Scratch) -> None:
    items, resting = state.items, state.resting
    for i in range(len(items)):
        resting[i] = 0
    for i in range(len(items)):
        bear(items, resting, i, 1)
    for i in range(len(items)):
        resting[i] //= 2  # each contact was seen from both sides
    for i in range(len(problem.first_way) - 1):
        note_clashes(problem, state, scratch.zones, i)
    note_lacks(problem, state)


@inner
def _worst(clashes: Figures) -> float:
    worst = 0.0
    for clash in clashes:
        worst = max(worst, clash)
    return worst


@inner
def _grown(weight: float, fault: float, worst: float, least: float) -> float:
    factor = GROWTH + GROWTH_OF_THE_WORST * fault / worst if fault else FADING
    return min(max(least, weight * factor), HEAVIEST)


@inner
def _reweigh(problem: Problem, state: State) -> float:
    """Returns the worst fault."""
    boxes, weights, worst = len(problem.first_way) - 1, state.weights, 0.0
    for i in range(boxes):
        worst = max(worst, _worst(state.clashes[i]))
    for i in range(boxes):
        for j in range(i, len(state.items)):
            least = problem.hefts[i] * problem.hefts[j]
            weights[i, j] = weights[j, i] = _grown(weights[i, j], state.clashes[i, j], worst, least)
    for k in range(len(problem.spans)):
        axis = int(problem.spans[k, c.AXIS])
        at = centre(problem.shares[k], state.items, axis)
        off = misplacement(problem.spans[k], at, problem.space[axis])
        worst = max(worst, off)
        state.span_weights[k] = _grown(state.span_weights[k], off, worst, 1.0)
    return worst


@kernel
def sweep(
    problem: Problem,
    state: State,
    scratch: Scratch,
    moves: int,
    settling: bool,
    halt: NDArray[np.int32],
) -> tuple[bool, int]:
    """Whether no fault is left, and how many of the moves are. Settling moves every box."""
    boxes, order = len(problem.first_way) - 1, scratch.order
    _take_stock(problem, state, scratch)
    while True:
        for k in range(boxes if moves > 0 else 0):
            other = k + below(state.rng, boxes - k)
            order[k], order[other] = order[other], order[k]
            i = order[k]
            if settling or _worst(state.clashes[i]) > 0 or uniform(state.rng) < RESTLESSNESS:
                move(problem, state, scratch, i, settling)
                moves -= 1
        is_sound = _reweigh(problem, state) == 0
        if is_sound or moves <= 0 or halt[0]:
            return is_sound, moves
