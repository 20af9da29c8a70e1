"""One random packing after another: Algorithms 3.1 and 3.2, and SBIP.

Boxes come in loading order. Each goes to the origin of a free subvolume, which splits into the
room above it and the room round it. A run depends only on its number and the seed, so the best
run is found without keeping any plan, and is then played again.
"""

from engine.solvers.jit import inner, kernel
from engine.solvers.random_numbers import MODULUS, below
from engine.solvers.subvolume import columns as c
from engine.solvers.subvolume.columns import X0, X1, Y0, Y1, Z0, Z1, Setting, Work
from engine.solvers.subvolume.spaces import (
    add,
    covered,
    cut_out,
    rearrange,
    record,
    repartition_round,
    tidy,
    trim,
)

NO_PLACE = -1


@inner
def _in_the_way(
    setting: Setting, work: Work, line: int, side: int, x0: int, y0: int, x1: int, y1: int, z: int
) -> tuple[int, int]:
    """How many boxes of later stops lie in F2 or F3, and how many of any stop block the path.

    Nothing is ever above a subvolume, so F1 is clear. Every box rests on a full column, so one
    whose top is above this base is, or stands on, something in the path. Counting ends
    once the cost is over the budget.
    """
    boxes, stop = work.boxes, work.lines[line, c.LINE_STOP]
    arm = min(setting.reach_height - z, setting.arm)
    budget = setting.allowed_cost - work.counts[c.COST]
    low, high, lane_low, lane_high = (Y0, Y1, y0, y1) if side == c.REAR else (X0, X1, x0, x1)
    far, face, sign = (
        (X1, x1, 1) if side == c.REAR else (Y1, y1, 1) if side == c.RIGHT else (Y0, y0, -1)
    )
    cost = blocking = 0
    for j in range(work.counts[c.BOXES] - 1, -1, -1):
        if cost > budget or boxes[c.REARMOST, j] <= (x1 if side == c.REAR else x0):
            break
        past = sign * (boxes[far, j] - face)
        lane = (boxes[low, j] < lane_high) & (boxes[high, j] > lane_low)
        hides = lane & (past > 0) & (boxes[Z1, j] > z)
        cost += (hides | (lane & (past > arm))) & (boxes[c.STOP, j] > stop)
        blocking += hides
    return cost, blocking


@inner
def _cost(setting: Setting, work: Work, index: int, line: int, way: int, shared: bool) -> int:
    """The unloading cost of a box at a subvolume's origin, or NO_PLACE if it may not go there."""
    row, size = work.subvolumes[index], work.lines[line, c.WAYS + 3 * way :]
    length, width, height = size[0], size[1], size[2]
    x0, y0, z = row[X0], row[Y0], row[Z0]
    x1, y1, top = x0 + length, y0 + width, z + height
    if top > setting.height or y1 > setting.width:
        return NO_PLACE
    if (x1 > row[X1] or y1 > row[Y1]) and not (shared and covered(work, x0, y0, x1, y1, z)):
        return NO_PLACE
    for k in range(len(work.obstacles)):
        o = work.obstacles[k]
        if o[X0] < x1 and o[X1] > x0 and o[Y0] < y1 and o[Y1] > y0 and o[Z0] < top and o[Z1] > z:
            return NO_PLACE
    budget = setting.allowed_cost - work.counts[c.COST]
    least, slides_in = NO_PLACE, not setting.loadable
    for k in range(len(work.doors)):
        door = work.doors[k]
        side = door[c.SIDE]
        is_too_wide = side == c.REAR and min(length, width) > door[c.DOOR_END]
        if height > door[c.DOOR_HEIGHT] or is_too_wide:
            continue
        if side in (c.LEFT, c.RIGHT) and (x0 < door[c.DOOR_START] or x1 > door[c.DOOR_END]):
            continue
        if not setting.mind_cost:
            return 0
        cost, blocking = _in_the_way(setting, work, line, side, x0, y0, x1, y1, z)
        least = cost if least == NO_PLACE else min(least, cost)
        slides_in |= blocking == 0 and cost <= budget
        if slides_in and least == 0:
            break
    return least if slides_in and least <= budget else NO_PLACE


@inner
def _hopeless(setting: Setting, work: Work, index: int, line: int, shared: bool) -> bool:
    """Whether even a square of the box's shortest side fails here. Then it always will."""
    row, side = work.subvolumes[index], work.lines[line, c.LEAST_SIDE]
    x0, y0, z = row[X0], row[Y0], row[Z0]
    if min(row[X1] - x0, row[Y1] - y0) < side:
        return not (shared and covered(work, x0, y0, x0 + side, y0 + side, z))
    if shared or not setting.mind_cost or len(work.sides) > 1 or work.sides[0, c.SIDE] != c.REAR:
        return False
    cost = _in_the_way(setting, work, line, c.REAR, x0, y0, row[X1], y0 + side, z)[0]
    return cost > setting.allowed_cost - work.counts[c.COST]


@inner
def _choose(setting: Setting, work: Work, line: int) -> tuple[int, int, int]:
    """The subvolume, a random one of the orientations that suit it, and the cost."""
    ways, least_side = work.lines[line, c.WAY_COUNT], work.lines[line, c.LEAST_SIDE]
    chosen, chosen_way, chosen_cost, suitable = NO_PLACE, 0, 0, 0
    for index in range(work.counts[c.SUBVOLUMES]):
        row = work.subvolumes[index]
        shared = setting.repartition_to_fit and row[c.STATE] != c.ALONE
        if least_side >= row[c.TOO_WIDE]:
            continue
        if _hopeless(setting, work, index, line, shared):
            row[c.TOO_WIDE] = least_side
            continue
        fitting = 0
        here_way = here_cost = 0
        for way in range(ways):
            cost = _cost(setting, work, index, line, way, shared)
            if cost != NO_PLACE:
                fitting += 1
                if below(work.rng, fitting) == 0:
                    here_way, here_cost = way, cost
        if fitting:
            suitable += 1
            if below(work.rng, suitable) == 0:
                chosen, chosen_way, chosen_cost = index, here_way, here_cost
            if not setting.random_subvolume:
                break
    return chosen, chosen_way, chosen_cost


@inner
def _place(setting: Setting, work: Work, index: int, line: int, way: int) -> float:
    """Loads the box, updates the subvolumes, and returns the box's volume."""
    box, boxes, sizes = work.counts[c.BOXES], work.boxes, work.lines[line]
    row = work.subvolumes[index]
    x0, y0, z = row[X0], row[Y0], row[Z0]
    x1, y1 = x0 + sizes[c.WAYS + 3 * way], y0 + sizes[c.WAYS + 3 * way + 1]
    top = z + sizes[c.WAYS + 3 * way + 2]
    if x1 > row[X1] or y1 > row[Y1]:
        index = repartition_round(work, x0, y0, x1, y1, z)
    for k in range(work.counts[c.SUBVOLUMES] if len(work.trace) else 0):
        r = work.subvolumes[k]
        kind = c.CHOSEN if k == index else c.FREE
        if r[Z0] >= 0:
            record(work, box, kind, r[X0], r[Y0], r[X1], r[Y1], r[Z0])
    boxes[X0, box], boxes[Y0, box], boxes[Z0, box] = x0, y0, z
    boxes[X1, box], boxes[Y1, box], boxes[Z1, box] = x1, y1, top
    boxes[c.STOP, box], boxes[c.LINE, box] = sizes[c.LINE_STOP], line
    boxes[c.REARMOST, box] = max(x1, boxes[c.REARMOST, box - 1] if box else 0)
    work.counts[c.BOXES] += 1
    cut_out(work, index, x0, y0, x1, y1)
    if top <= setting.highest_base:
        add(work, x0, y0, x1, y1, top)
    if not setting.random_subvolume:
        trim(work, box)
    rearrange(setting, work)
    tidy(work, setting.least_side)
    return float(x1 - x0) * float(y1 - y0) * float(top - z)


@inner
def _pack(setting: Setting, work: Work) -> float:
    counts = work.counts
    counts[c.SUBVOLUMES] = counts[c.BOXES] = counts[c.COST] = counts[c.TRACED] = 0
    for k in range(len(work.first_subvolumes)):
        r = work.first_subvolumes[k]
        add(work, r[X0], r[Y0], r[X1], r[Y1], r[Z0])
    tidy(work, setting.least_side)
    volume, refused, unfinished_stop = 0.0, -1, 0
    for position in range(len(work.sequence)):
        line = work.sequence[position]
        if setting.strict and work.lines[line, c.LINE_STOP] < unfinished_stop:
            break
        if line == refused:
            continue
        index, way, cost = _choose(setting, work, line)
        if index == NO_PLACE:
            refused, unfinished_stop = line, work.lines[line, c.LINE_STOP]
        else:
            counts[c.COST] += cost
            volume += _place(setting, work, index, line, way)
    return volume


@kernel
def best_run(
    setting: Setting, work: Work, seed: int, first: int, last: int
) -> tuple[float, int, int]:
    """The volume, cost and number of the best of runs `first` to `last` - 1.

    `work` is left holding the last of them.
    """
    best_volume, best_cost, best = -1.0, 0, first
    for run in range(first, last):
        mixed = (seed + run) * 2654435761 % 2**32
        work.rng[0] = ((mixed ^ (mixed >> 15)) * 1103515245 >> 8) % (MODULUS - 1) + 1
        volume = _pack(setting, work)
        if volume > best_volume or (volume == best_volume and work.counts[c.COST] < best_cost):
            best_volume, best_cost, best = volume, work.counts[c.COST], run
    return best_volume, best_cost, best
