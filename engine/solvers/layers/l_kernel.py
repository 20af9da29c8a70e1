"""Asks whether an L-shape holds a number of boxes, by cutting it into two and asking of each.

Each shape remembers the most that it was seen to hold and the most that it still may. A cut is
followed only if its parts may together hold enough, and the smaller part is asked first, because
it is refuted sooner. The questions wait on a stack, so the search can pause and go on.
"""

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, kernel
from engine.solvers.layers.floor import Integers

Shorts = NDArray[np.int16]

# The columns of a question: the shape, the boxes wanted of it, and the cut that is being tried.
X_PAIR, Y_PAIR, WANTED, DIVISION, X_CUT, Y_CUT = range(6)
QUESTION_COLUMNS = 6
UNSEEN = 10_000  # the `most` of a shape whose bounds have not been worked out
_WORK_OF_A_ROW, _WORK_OF_A_VISIT = 4, 20


@kernel
def answer(
    stack: Integers,
    depth: int,
    work_limit: int,
    least: Shorts,
    most: Shorts,
    x_pairs: Integers,
    x_ranges: Integers,
    x_parts: Shorts,
    y_pairs: Integers,
    y_ranges: Integers,
    y_parts: Shorts,
    counts: Integers,
    x_gaps: Integers,
    y_gaps: Integers,
    colours: NDArray[np.int32],
    long: int,
    short: int,
) -> tuple[int, int]:
    """Works on the `depth` questions of the stack. Returns how many are left, and the work."""
    work = 0
    while depth > 0 and work < work_limit:
        question = stack[depth - 1]
        x, y, wanted = question[X_PAIR], question[Y_PAIR], question[WANTED]
        work += _WORK_OF_A_VISIT + _seek_cut(question, most, x_ranges, x_parts, y_ranges, y_parts)
        division, x_cut, y_cut = question[DIVISION], question[X_CUT], question[Y_CUT]
        if division == x_ranges.shape[1]:
            most[x, y] = wanted - 1
            depth -= 1
            continue
        x_small, x_large = x_parts[x, division, x_cut, 0], x_parts[x, division, x_cut, 1]
        y_small, y_large = y_parts[y, division, y_cut, 0], y_parts[y, division, y_cut, 1]
        if most[x_small, y_small] > most[x_large, y_large]:
            x_small, y_small, x_large, y_large = x_large, y_large, x_small, y_small
        if most[x_large, y_large] == UNSEEN:
            least[x_large, y_large], most[x_large, y_large] = _first_bounds(
                x_pairs[x_large], y_pairs[y_large], counts, x_gaps, y_gaps, colours, long, short
            )
            work += long + short
            continue
        in_small = least[x_small, y_small]
        if in_small + least[x_large, y_large] >= wanted:
            least[x, y] = wanted
            depth -= 1
            continue
        if (
            depth == len(stack)
            or (x_large == x and y_large == y)
            or (x_small == x and y_small == y)
        ):
            question[Y_CUT] += 1
            continue
        asked = stack[depth]
        depth += 1
        asked[DIVISION] = asked[X_CUT] = asked[Y_CUT] = 0
        if in_small < most[x_small, y_small]:
            asked[X_PAIR], asked[Y_PAIR] = x_small, y_small
            asked[WANTED] = max(in_small + 1, wanted - most[x_large, y_large])
        else:
            asked[X_PAIR], asked[Y_PAIR], asked[WANTED] = x_large, y_large, wanted - in_small
    return depth, work


@inner
def _seek_cut(
    question: Integers,
    most: Shorts,
    x_ranges: Integers,
    x_parts: Shorts,
    y_ranges: Integers,
    y_parts: Shorts,
) -> int:
    """Moves on to the first cut whose parts may hold enough, or past the last. Returns the work."""
    x, y, wanted = question[X_PAIR], question[Y_PAIR], question[WANTED]
    x_from, y_from, work = question[X_CUT], question[Y_CUT], 0
    for division in range(question[DIVISION], x_ranges.shape[1]):
        y_first, y_past = y_ranges[y, division, 0], y_ranges[y, division, 1]
        across = y_parts[y, division]
        for x_cut in range(max(x_from, x_ranges[x, division, 0]), x_ranges[x, division, 1]):
            one, other = most[x_parts[x, division, x_cut, 0]], most[x_parts[x, division, x_cut, 1]]
            work += _WORK_OF_A_ROW
            for y_cut in range(max(y_from, y_first), y_past):
                work += 1
                if one[across[y_cut, 0]] + other[across[y_cut, 1]] >= wanted:
                    question[DIVISION], question[X_CUT], question[Y_CUT] = division, x_cut, y_cut
                    return work
            y_from = 0
        x_from = 0
    question[DIVISION] = x_ranges.shape[1]
    return work


@inner
def _first_bounds(
    x_pair: Integers,
    y_pair: Integers,
    counts: Integers,
    x_gaps: Integers,
    y_gaps: Integers,
    colours: NDArray[np.int32],
    long: int,
    short: int,
) -> tuple[int, int]:
    """What a shape holds as two rectangles, and what its rarest colour allows."""
    x_notch, x_end, y_notch, y_end = x_pair[0], x_pair[1], y_pair[0], y_pair[1]
    least = max(
        counts[x_end, y_notch] + counts[x_notch, y_gaps[y_end, y_notch]],
        counts[x_notch, y_end] + counts[x_gaps[x_end, x_notch], y_notch],
    )
    if x_notch == 0 or y_notch == 0 or x_notch == x_end or y_notch == y_end:
        return least, least
    foot, leg, both = colours[x_end, y_notch], colours[x_notch, y_end], colours[x_notch, y_notch]
    long_bars = short_bars = UNSEEN * long
    for colour in range(2 * long):
        long_bars = min(long_bars, foot[colour] + leg[colour] - both[colour])
    for colour in range(2 * long, 2 * (long + short)):
        short_bars = min(short_bars, foot[colour] + leg[colour] - both[colour])
    return least, min(long_bars // short, short_bars // long)
