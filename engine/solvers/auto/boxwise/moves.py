"""Which moves the boxwise search tries, and which of them it keeps."""

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, Y0, Z0, Figures, Limits, Table
from engine.solvers.jit import inner

SPLIT = 2.0**13 + 1  # Veltkamp's: it takes 13 bits off a float
HASH = 1000 * 2**0.5  # spreads scores that are close over a table


@inner
def worthwhile(
    limits: Limits, door: Table, space: Table, block: Table, anchor: int, cautious: bool
) -> bool:
    """Whether this corner differs enough from the others to be tried.

    On the floor a box goes to the deep end. On a top it goes flush toward the door, or to the deep
    end if that leaves room for another. A cautious search tries every corner of a top.
    """
    out = door[c.AXIS]
    slack_out = space[out + c.HIGH] - space[out] - block[out]
    slack_across = space[1 - out + c.HIGH] - space[1 - out] - block[1 - out]
    toward_door, high_across = (anchor >> out & 1) == (door[c.SIGN] > 0), anchor >> 1 - out & 1
    if min(slack_out, slack_across) < -limits.overhang:
        return False
    if space[Z0] == 0:
        return not toward_door and not (high_across and (slack_across == 0 or out == Y0))
    if cautious:
        return not ((toward_door and slack_out == 0) or (high_across and slack_across == 0))
    if 0 <= slack_out < limits.least_side and not toward_door:
        return False
    return not (high_across == (out == X0) and 0 <= slack_across < limits.least_side)


@inner
def rounded(score: float) -> float:
    """To about twelve digits, so that twins score the same and no others do."""
    coarse = score * SPLIT
    return coarse - (coarse - score)


@inner
def is_twin(seen: Figures, score: float) -> bool:
    """Whether this score was the last to be put in its slot of `seen`."""
    score = rounded(score)
    slot = int(score * HASH) % len(seen)
    known, seen[slot] = seen[slot], score
    return bool(known == score)


@inner
def keep(moves: Table, scores: Figures, block: int, row: int, anchor: int, score: float) -> None:
    """Puts a move in the place of the worst one kept, if it is better and not there already."""
    worst, score = 0, rounded(score)
    for k in range(len(scores)):
        if scores[k] == score:
            return
        worst = k if scores[k] < scores[worst] else worst
    if score > scores[worst]:
        moves[worst, c.MOVE_BLOCK] = block
        moves[worst, c.MOVE_SPACE] = row
        moves[worst, c.MOVE_ANCHOR] = anchor
        scores[worst] = score


@inner
def raise_bar(bar: Figures, score: float) -> None:
    """Puts a score into the heap, in the place of its least."""
    k = 0
    while 2 * k + 1 < len(bar):
        child = 2 * k + 1 + (2 * k + 2 < len(bar) and bar[2 * k + 2] < bar[2 * k + 1])
        if bar[child] >= score:
            break
        bar[k], k = bar[child], child
    bar[k] = score
