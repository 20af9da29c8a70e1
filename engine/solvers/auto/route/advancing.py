"""The kernels of the route search: a wide beam that loads one box at a time, in route order.

A state is judged without completing it, by the volume it holds and the volume it could still take:
its free floor, and the towers that the coming boxes could build on its reachable tops.
"""

from typing import NamedTuple

import numpy as np

from engine.solvers.auto.kernels.columns import (
    AXIS,
    DOOR,
    GROUP,
    GROUP_FIRST,
    GROUP_LEFT,
    HIGH,
    ITEMS,
    MOVE_ANCHOR,
    MOVE_BLOCK,
    MOVE_PARENT,
    MOVE_SPACE,
    NO_BLOCK,
    NO_SPACE,
    SIGN,
    SPACES,
    TOTAL,
    X0,
    Y0,
    Z0,
    Figures,
    Level,
    Limits,
    Scratch,
    State,
    Table,
    Tables,
    Trim,
)
from engine.solvers.auto.kernels.placing import locate
from engine.solvers.auto.kernels.spaces import shade
from engine.solvers.auto.kernels.states import copy_state, member, next_group, place
from engine.solvers.auto.kernels.steadiness import Road, at_risk, unsteadiness
from engine.solvers.auto.route.outlook import Outlook
from engine.solvers.auto.route.prospects import Prospects, room_left
from engine.solvers.jit import inner, kernel, routine
from engine.solvers.threads import Share


class Setup(NamedTuple):
    """All that stays the same on one level, which loads box number `step` of the route.

    A kind's blocks, one for each way it can stand, start at `kind_blocks[kind]`. With
    `caution`, each box that is likely to fall counts against a state as that much volume.
    """

    limits: Limits
    tables: Tables
    outlook: Outlook
    prospects: Prospects
    kind_blocks: Table
    step: int
    trim: Trim
    caution: float


class Workspace(NamedTuple):
    """One thread's memory: a pool of one state, in which it tries each move."""

    states: State
    scratch: Scratch


@routine
def _apply(
    limits: Limits, tables: Tables, state: State, scratch: Scratch, block: int, row: int
) -> None:
    """Loads the item that was located, or with no space leaves a box of kind `block` behind."""
    if row != NO_SPACE:
        place(limits, tables, state, scratch, row)
    else:
        state.left[block] -= 1
        state.counters[GROUP_LEFT] -= 1
    if not state.counters[GROUP_LEFT]:
        next_group(limits, tables, state, scratch)


@inner
def _worthwhile(
    limits: Limits, door: Table, space: Table, block: Table, anchor: int, cautious: bool
) -> bool:
    """Whether this corner differs enough from the others to be tried.

    On the floor a box goes to the deep end. On a top it goes flush toward the door, or to the deep
    end if that leaves room for another. A cautious search tries every corner of a top.
    """
    out = door[AXIS]
    slack_out = space[out + HIGH] - space[out] - block[out]
    slack_across = space[1 - out + HIGH] - space[1 - out] - block[1 - out]
    toward_door, high_across = (anchor >> out & 1) == (door[SIGN] > 0), anchor >> 1 - out & 1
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
    setup: Setup, state: State, child: State, scratch: Scratch, block: int, row: int
) -> float:
    limits, tables, outlook, prospects, step = (
        setup.limits,
        setup.tables,
        setup.outlook,
        setup.prospects,
        setup.step,
    )
    copy_state(state, child, False)
    _apply(limits, tables, child, scratch, block, row)
    # Later stops get only what this stop's boxes leave in sight, so judge as if it were finished.
    for item in range(child.counters[GROUP_FIRST], child.counters[ITEMS] * limits.shading):
        for door in range(len(tables.doors)):
            shade(limits, tables.doors, child, scratch, item, door)
    room = room_left(limits, tables.doors, outlook, prospects, child, scratch.pieces[0], step + 1)
    if prospects.sharpness:
        room /= (1 + (room / prospects.to_come) ** prospects.sharpness) ** (1 / prospects.sharpness)
    return float(np.float32(child.sums[TOTAL] + room))  # rounded, so that twins score the same


@kernel
def advance(setup: Setup, level: Level, work: Workspace, share: Share) -> None:
    """One thread's share of a level: makes the chosen states, and keeps the best moves of each.

    A move with no space has a kind in place of a block, and leaves one box of it behind.
    """
    limits, tables, kind_blocks = setup.limits, setup.tables, setup.kind_blocks
    before, beam, chosen, moves, scores = level
    own, scratch = work
    thread, threads, halt = share
    cautious = setup.caution > 0
    for k in range(len(chosen) * thread // threads, len(chosen) * (thread + 1) // threads):
        if halt[0] and k:
            beam.sums[k, TOTAL] = -1.0
            continue
        state = member(beam, k)
        copy_state(member(before, chosen[k, MOVE_PARENT]), state, True)
        block, row = chosen[k, MOVE_BLOCK], chosen[k, MOVE_SPACE]
        if row != NO_SPACE:
            locate(limits, tables, state, scratch, row, block, chosen[k, MOVE_ANCHOR])
        if block != NO_BLOCK:
            _apply(limits, tables, state, scratch, block, row)
        if not state.counters[GROUP_LEFT]:
            continue
        child = State(
            own.counters[0], own.sums[0], own.left[0], state.items, own.bearing[0], own.spaces[0]
        )
        group, tried, count = state.counters[GROUP], 0, state.counters[ITEMS]
        road = Road(setup.trim, tables, state.items[: count + 1], scratch.play)
        to_lose = 4.0 * len(state.items)  # so that no score is below 0
        if cautious:
            to_lose -= unsteadiness(Road(setup.trim, tables, state.items[:count], scratch.play))
        for kind in range(tables.kinds[group], tables.kinds[group + 1]):
            if not state.left[kind] or tried == setup.prospects.choices:
                continue
            tried += 1
            for row in range(state.counters[SPACES]):
                space = state.spaces[row]
                for block in range(kind_blocks[kind], kind_blocks[kind + 1]):
                    for anchor in range(4):
                        door, sizes = tables.doors[space[DOOR]], tables.blocks[block]
                        if not _worthwhile(limits, door, space, sizes, anchor, cautious):
                            continue
                        if not locate(limits, tables, state, scratch, row, block, anchor):
                            continue
                        score = _judge(setup, state, child, scratch, block, row)
                        if cautious:
                            score += setup.caution * (to_lose - at_risk(road, count))
                        _keep(moves[k], scores[k], block, row, anchor, score)
            if tried == 1 and not limits.strict:
                score = _judge(setup, state, child, scratch, kind, NO_SPACE)
                _keep(moves[k], scores[k], kind, NO_SPACE, 0, score)
