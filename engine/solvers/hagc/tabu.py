"""The tabu search that fills both strips (with boxes) and walls (with strips).

A solution says how many of each piece are taken. A move adds one piece, or swaps one for another.
The best neighbour that is not among the last `tenure` solutions is taken, even if it is worse. An
infeasible one is worth nothing; among those, the least infeasible is taken.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, kernel

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

NOTHING = -1


class Knapsack(NamedTuple):
    """Pieces have an extent, a worth, and `needs[piece, type]` boxes out of `stock`.

    Pieces that `clash` cannot both be taken. At least `least` of piece 0 stay in.
    """

    room: int
    extents: Ints
    worths: Floats
    needs: Ints
    stock: Ints
    clash: NDArray[np.bool_]
    least: int


class Trail(NamedTuple):
    """Each iteration's solution, a hash of it, and its worth."""

    solutions: Ints
    hashes: Ints
    worths: Floats


@inner
def _excess(sack: Knapsack, taken: Ints, used: Ints, out: int, into: int, extent: int) -> float:
    """How far from feasible the solution is after a move. 0 if it is feasible."""
    excess = max(0, extent - sack.room) / sack.room
    for kind in range(len(used)):
        freed = sack.needs[out, kind] if out != NOTHING else 0
        excess += used[kind] + sack.needs[into, kind] - freed > sack.stock[kind]
    for other in range(len(taken)):
        excess += sack.clash[into, other] and taken[other] > (other == out)
    return excess


@inner
def _is_tabu(trail: Trail, iteration: int, tenure: int, key: int) -> bool:
    found = False
    for earlier in range(max(0, iteration - tenure), iteration):
        found |= trail.hashes[earlier] == key
    return found


@inner
def _key(piece: int) -> int:
    return ((piece + 1) * 2_654_435_761 % 2**31) ** 2 >> 17 if piece != NOTHING else 0


@kernel
def tabu_search(sack: Knapsack, tenure: int, trail: Trail, used: Ints) -> int:
    """Searches on from the trail's first solution. Returns how many solutions the trail then has."""
    pieces = len(sack.extents)
    for iteration in range(len(trail.hashes)):
        taken = trail.solutions[iteration]
        extent, worth, key = 0, 0.0, 0
        for kind in range(len(used)):
            used[kind] = 0
        for piece in range(pieces):
            extent += taken[piece] * sack.extents[piece]
            worth += taken[piece] * sack.worths[piece]
            key += taken[piece] * _key(piece)
            for kind in range(len(used) if taken[piece] else 0):
                used[kind] += taken[piece] * sack.needs[piece, kind]
        trail.hashes[iteration] = key
        if iteration == 0:
            trail.worths[0] = worth
        if iteration + 1 == len(trail.hashes):
            break
        best, best_out, best_into = -np.inf, NOTHING, NOTHING
        for out in range(NOTHING, pieces):
            if out != NOTHING and taken[out] <= (sack.least if out == 0 else 0):
                continue
            less_extent, less_worth = (
                (0, 0.0) if out == NOTHING else (sack.extents[out], sack.worths[out])
            )
            for into in range(pieces):
                value = worth - less_worth + sack.worths[into]
                longer = extent - less_extent + sack.extents[into]
                if into == out or value <= best or (longer > sack.room and best > 0):
                    continue
                excess = _excess(sack, taken, used, out, into, longer)
                value = -excess if excess else value
                if value > best and not _is_tabu(
                    trail, iteration + 1, tenure, key - _key(out) + _key(into)
                ):
                    best, best_out, best_into = value, out, into
        if best_into == NOTHING:
            return iteration + 1
        following = trail.solutions[iteration + 1]
        for piece in range(pieces):
            following[piece] = taken[piece] + (piece == best_into) - (piece == best_out)
        trail.worths[iteration + 1] = max(best, 0.0) if _nests(sack, following) else 0.0
    return len(trail.hashes)


@inner
def _nests(sack: Knapsack, taken: Ints) -> bool:
    for one in range(len(taken)):
        for other in range(one if taken[one] else 0):
            if taken[other] and sack.clash[one, other]:
                return False
    return True


def best_filling(sack: Knapsack, first: int, tenure: int, iterations: int) -> tuple[Ints, Trail]:
    """The best solution found from `first` copies of piece 0, and the trail of the search."""
    rows = iterations + 1
    trail = Trail(
        np.zeros((rows, len(sack.extents)), np.int64), np.zeros(rows, np.int64), np.zeros(rows)
    )
    trail.solutions[0, 0] = first
    count = tabu_search(sack, tenure, trail, np.zeros_like(sack.stock))
    trail = Trail(trail.solutions[:count], trail.hashes[:count], trail.worths[:count])
    return trail.solutions[trail.worths.argmax()], trail
