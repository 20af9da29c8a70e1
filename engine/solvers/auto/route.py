"""The kernels of the route search: a wide beam that loads one box at a time, in route order.

A state is judged without completing it, by the volume it holds and the volume it could still take:
its free floor, and the towers that the coming boxes could build on its reachable tops.
"""

from typing import NamedTuple

import numpy as np

from engine.solvers.auto.columns import (
    AXIS,
    DOOR,
    FAR,
    GROUP,
    GROUP_FIRST,
    GROUP_LEFT,
    HIGH,
    ITEMS,
    LANE,
    NO_BLOCK,
    PARTS,
    SIGN,
    SPACES,
    TOTAL,
    X0,
    X1,
    Y0,
    Y1,
    Z0,
    Z1,
    Figures,
    Limits,
    Scratch,
    State,
    Table,
    Tables,
)
from engine.solvers.auto.outlook import Outlook, share_fitting, top_worth
from engine.solvers.auto.rules import locate
from engine.solvers.auto.spaces import shade, toward
from engine.solvers.auto.states import copy_state, member, next_group, place
from engine.solvers.jit import inner, kernel, routine

MOVE_BLOCK, MOVE_SPACE, MOVE_ANCHOR, MOVE_PARENT = range(4)
START_HERE = -1  # as a space: no move. With a block, that block's box is left behind.

# How much of a rectangle of floor is of use, out of FULL_USE.
USE, FULL_USE = Z1, 4096


class Prospects(NamedTuple):
    """How a state is judged.

    A unit of free floor is worth `floor`, less `narrow` of that if no coming box fits it. A top loses
    `exposure` of its worth for each step that the driver must reach over to get at it. Room counts
    only as far as the `to_come` volume can use it; `sharpness` says how abruptly.
    """

    floor: float
    narrow: float
    exposure: float
    to_come: float
    sharpness: float
    choices: int


@inner
def _floor_worth(floor: Table, count: int, width: int) -> float:
    """The area that the rectangles cover, each part weighted by the best of them. Best come first."""
    worth, y = 0.0, 0
    while y < width:
        until, start, end, covered = width, FAR, 0, 0
        for k in range(count):
            if floor[k, Y0] > y:
                until = min(until, floor[k, Y0])
            elif floor[k, Y1] > y:
                until, x0, x1 = min(until, floor[k, Y1]), floor[k, X0], floor[k, X1]
                covered += (x1 - x0 - max(0, min(x1, end) - max(x0, start))) * floor[k, USE]
                start, end = min(start, x0), max(end, x1)
        worth, y = worth + float(covered) * (until - y), until
    return worth / FULL_USE


@inner
def _room(
    limits: Limits,
    doors: Table,
    outlook: Outlook,
    prospects: Prospects,
    state: State,
    floor: Table,
    step: int,
) -> float:
    """The volume that the spaces could still take. Where two overlap, that part counts once."""
    spaces, count, on_floor, room = state.spaces, state.counters[SPACES], 0, 0.0
    for row in range(count):
        x0, y0, x1, y1, z = (
            spaces[row, X0],
            spaces[row, Y0],
            spaces[row, X1],
            spaces[row, Y1],
            spaces[row, Z0],
        )
        if z == 0:
            slot, on_floor = on_floor, on_floor + 1
            use = int(
                FULL_USE
                * (1 - prospects.narrow * (1 - share_fitting(outlook, step, x1 - x0, y1 - y0)))
            )
            while slot and floor[slot - 1, USE] < use:
                for column in range(USE + 1):
                    floor[slot, column] = floor[slot - 1, column]
                slot -= 1
            floor[slot, X0], floor[slot, Y0], floor[slot, X1], floor[slot, Y1], floor[slot, USE] = (
                x0,
                y0,
                x1,
                y1,
                use,
            )
            continue
        area, shared = (x1 - x0) * (y1 - y0), 0
        for other in range(count):
            if spaces[other, Z0] == z and other != row:
                r = spaces[other]
                if ((r[X1] - r[X0]) * (r[Y1] - r[Y0]), other) > (area, row):
                    along, across = min(x1, r[X1]) - max(x0, r[X0]), min(y1, r[Y1]) - max(y0, r[Y0])
                    shared += max(0, along) * max(0, across)
        door = spaces[row, DOOR]
        gap = max(0, spaces[row, LANE] - toward(spaces, row, doors[door, AXIS], doors[door, SIGN]))
        extra = limits.overhang >> 2
        worth = top_worth(outlook, step, x1 - x0 + extra, y1 - y0 + extra, spaces[row, Z1] - z)
        room += worth * max(0.0, 1 - shared / area) * max(0.0, 1 - prospects.exposure * gap)
    return room + prospects.floor * _floor_worth(floor, on_floor, limits.width)


@routine
def _apply(
    limits: Limits, tables: Tables, state: State, scratch: Scratch, block: int, row: int
) -> None:
    """Loads the item that was located, or leaves the block's box behind."""
    if row != START_HERE:
        place(limits, tables, state, scratch, row)
    else:
        state.left[tables.blocks[block, PARTS]] -= 1
        state.counters[GROUP_LEFT] -= 1
    if not state.counters[GROUP_LEFT]:
        next_group(limits, tables, state, scratch)


@inner
def _worthwhile(limits: Limits, door: Table, space: Table, block: Table, anchor: int) -> bool:
    """Whether this corner differs enough from the others to be tried.

    On the floor a box goes to the deep end. On a top it goes flush toward the door, or to the deep
    end if that leaves room for another.
    """
    out = door[AXIS]
    slack_out = space[out + HIGH] - space[out] - block[out]
    slack_across = space[1 - out + HIGH] - space[1 - out] - block[1 - out]
    toward_door, high_across = (anchor >> out & 1) == (door[SIGN] > 0), anchor >> 1 - out & 1
    if min(slack_out, slack_across) < -limits.overhang:
        return False
    if space[Z0] == 0:
        return not toward_door and not (high_across and (slack_across == 0 or out == Y0))
    if 0 <= slack_out < limits.least_side and not toward_door:
        return False
    return not (high_across == (out == X0) and 0 <= slack_across < limits.least_side)


@inner
def _keep(moves: Table, scores: Figures, block: int, row: int, anchor: int, score: float) -> None:
    """Puts a move in the place of the worst one kept, if it is better and not there already."""
    worst = 0
    for k in range(len(scores)):
        if scores[k] == score:
            return
        worst = k if scores[k] < scores[worst] else worst
    if score > scores[worst]:
        moves[worst, MOVE_BLOCK], moves[worst, MOVE_SPACE], moves[worst, MOVE_ANCHOR] = (
            block,
            row,
            anchor,
        )
        scores[worst] = score


@routine
def _judge(
    limits: Limits,
    tables: Tables,
    outlook: Outlook,
    prospects: Prospects,
    state: State,
    child: State,
    scratch: Scratch,
    step: int,
    block: int,
    row: int,
) -> float:
    copy_state(state, child, False)
    _apply(limits, tables, child, scratch, block, row)
    # Later stops get only what this stop's boxes leave in sight, so judge as if it were finished.
    for item in range(child.counters[GROUP_FIRST], child.counters[ITEMS] * limits.shading):
        for door in range(len(tables.doors)):
            shade(limits, tables.doors, child, scratch, item, door)
    room = _room(limits, tables.doors, outlook, prospects, child, scratch.pieces[0], step + 1)
    if prospects.sharpness:
        room /= (1 + (room / prospects.to_come) ** prospects.sharpness) ** (1 / prospects.sharpness)
    return float(np.float32(child.sums[TOTAL] + room))  # rounded, so that twins score the same


@kernel
def advance(
    limits: Limits,
    tables: Tables,
    outlook: Outlook,
    prospects: Prospects,
    kind_blocks: Table,
    step: int,
    before: State,
    beam: State,
    chosen: Table,
    moves: Table,
    scores: Figures,
    own: State,
    scratch: Scratch,
    thread: int,
    threads: int,
    halt: Table,
) -> None:
    """One thread's share of a level: makes the `chosen` states, and keeps the best moves of each.

    A kind's blocks, one for each way it can stand, start at `kind_blocks[kind]`.
    """
    for k in range(len(chosen) * thread // threads, len(chosen) * (thread + 1) // threads):
        if halt[0] and k:
            beam.sums[k, TOTAL] = -1.0
            continue
        state = member(beam, k)
        copy_state(member(before, chosen[k, MOVE_PARENT]), state, True)
        block, row = chosen[k, MOVE_BLOCK], chosen[k, MOVE_SPACE]
        if row != START_HERE:
            locate(limits, tables, state, scratch, row, block, chosen[k, MOVE_ANCHOR])
        if block != NO_BLOCK:
            _apply(limits, tables, state, scratch, block, row)
        if not state.counters[GROUP_LEFT]:
            continue
        child = State(
            own.counters[0], own.sums[0], own.left[0], state.items, own.bearing[0], own.spaces[0]
        )
        group, tried = state.counters[GROUP], 0
        for kind in range(tables.kinds[group], tables.kinds[group + 1]):
            if not state.left[kind] or tried == prospects.choices:
                continue
            tried += 1
            for row in range(state.counters[SPACES]):
                space = state.spaces[row]
                for block in range(kind_blocks[kind], kind_blocks[kind + 1]):
                    for anchor in range(4):
                        if _worthwhile(
                            limits, tables.doors[space[DOOR]], space, tables.blocks[block], anchor
                        ) and locate(limits, tables, state, scratch, row, block, anchor):
                            score = _judge(
                                limits,
                                tables,
                                outlook,
                                prospects,
                                state,
                                child,
                                scratch,
                                step,
                                block,
                                row,
                            )
                            _keep(moves[k], scores[k], block, row, anchor, score)
            if tried == 1 and not limits.strict:
                block = kind_blocks[kind]
                score = _judge(
                    limits,
                    tables,
                    outlook,
                    prospects,
                    state,
                    child,
                    scratch,
                    step,
                    block,
                    START_HERE,
                )
                _keep(moves[k], scores[k], block, START_HERE, 0, score)
