"""The kernels of the dense search: a beam over blocks, judged by finishing each load greedily."""

from engine.solvers.auto.columns import (
    GROUP,
    GROUP_FIRST,
    GROUP_LEFT,
    ITEMS,
    KEPT,
    PART_COUNT,
    PARTS,
    TOTAL,
    Bits,
    Choices,
    Figures,
    Index,
    Limits,
    Scratch,
    State,
    Table,
    Tables,
    Taste,
)
from engine.solvers.auto.ranking import (
    NO_SPACE,
    best_blocks,
    choose_space,
    give_up,
    give_up_useless,
)
from engine.solvers.auto.rules import locate
from engine.solvers.auto.states import copy_state, member, next_group, place
from engine.solvers.jit import inner, kernel, routine

# A move is a block, or one of these two.
LEAVE_SPACE, LEAVE_GROUP = -1, -2
EXTRA_MOVES = 2

# The columns of a move, and the states that each thread works in.
MOVE_BLOCK, MOVE_SPACE, MOVE_ANCHOR = range(3)
PARENT, TRIAL, GROUP_START, BEST = range(4)

# What a partly loaded stop counts for under `whole_stops`: only enough to guide the search.
PARTLY = 0.05


@inner
def _use_up(index: Index, available: Bits, kind: int, left: int, before: int) -> None:
    """Strikes out the blocks that need more than `left` boxes of a kind, up to `before`."""
    row = index.need_rows[kind]
    for k in range(index.needs[row + left + 1], index.needs[row + before + 1]):
        available[index.need_words[k]] &= ~index.need_bits[k]


@inner
def _copy_bits(source: Bits, target: Bits) -> None:
    for word in range(len(source)):
        target[word] = source[word]


@routine
def _move(
    limits: Limits,
    tables: Tables,
    index: Index,
    state: State,
    scratch: Scratch,
    available: Bits,
    block: int,
    row: int,
    anchor: int,
) -> None:
    if block == LEAVE_GROUP:
        next_group(limits, tables, state, scratch)
    elif block == LEAVE_SPACE:
        give_up(limits, tables, state, row)
    else:
        locate(limits, tables, state, scratch, row, block, anchor)
        place(limits, tables, state, scratch, row)
        parts = tables.blocks[block]
        for part in range(parts[PART_COUNT]):
            kind, left = parts[PARTS + 2 * part], state.left[parts[PARTS + 2 * part]]
            _use_up(index, available, kind, left, left + parts[PARTS + 2 * part + 1])


@inner
def _may_leave_group(limits: Limits, state: State) -> bool:
    begun = state.counters[ITEMS] > state.counters[GROUP_FIRST]
    return not state.counters[GROUP_LEFT] or not (limits.strict or (limits.whole_stops and begun))


@routine
def _seek(
    limits: Limits,
    tables: Tables,
    index: Index,
    taste: Taste,
    state: State,
    scratch: Scratch,
    choices: Choices,
    wanted: int,
) -> tuple[int, int, int]:
    """Passes over spaces and groups until some block fits. Returns (blocks, space, anchor)."""
    while True:
        row, anchor, block = NO_SPACE, 0, LEAVE_SPACE
        if state.counters[GROUP_LEFT]:
            give_up_useless(limits, tables, index, state, choices.available)
            row, anchor = choose_space(limits, tables.doors, taste, state)
        if row != NO_SPACE:
            found = best_blocks(
                limits, tables, index, taste, state, scratch, choices, row, anchor, wanted
            )
            if found:
                return found, row, anchor
        elif state.counters[GROUP] + 2 < len(tables.kinds) and _may_leave_group(limits, state):
            block = LEAVE_GROUP
        else:
            return 0, row, anchor
        _move(limits, tables, index, state, scratch, choices.available, block, row, anchor)


@inner
def _complete(
    limits: Limits,
    tables: Tables,
    index: Index,
    taste: Taste,
    own: State,
    scratch: Scratch,
    choices: Choices,
    halt: Table,
) -> float:
    """Finishes the trial state greedily, keeps it if it is the best, and returns its score."""
    state, start, best = member(own, TRIAL), member(own, GROUP_START), member(own, BEST)
    counters, saved_group = state.counters, -1
    while not halt[0]:
        found, row, anchor = _seek(limits, tables, index, taste, state, scratch, choices, 1)
        if found:
            if limits.whole_stops and counters[ITEMS] == counters[GROUP_FIRST]:
                copy_state(state, start, False)
                saved_group = counters[GROUP]
            _move(
                limits,
                tables,
                index,
                state,
                scratch,
                choices.available,
                choices.blocks[0],
                row,
                anchor,
            )
        elif counters[GROUP_LEFT] and saved_group == counters[GROUP] and not limits.strict:
            copy_state(start, state, False)
            saved_group = -1
            if not next_group(limits, tables, state, scratch):
                break
        else:
            break
    score = state.sums[TOTAL]
    if limits.whole_stops and counters[GROUP_LEFT]:
        score = state.sums[KEPT] + PARTLY * (score - state.sums[KEPT])
        counters[ITEMS], state.sums[TOTAL] = counters[GROUP_FIRST], state.sums[KEPT]
    if state.sums[TOTAL] > best.sums[TOTAL]:
        copy_state(state, best, True)
    return score


@kernel
def expand(
    limits: Limits,
    tables: Tables,
    index: Index,
    taste: Taste,
    before: State,
    beam: State,
    chosen: Table,
    moves: Table,
    scores: Figures,
    enough: float,
    own: State,
    scratch: Scratch,
    choices: Choices,
    kept_bits: Bits,
    thread: int,
    threads: int,
    halt: Table,
) -> None:
    """One thread's share of a level. Scores the moves of each state by completing them.

    State k is made from `before` by `chosen[k]`: a move, then its parent. Threads share out the
    states, or the moves where states are few. `halt` is raised once a load is worth `enough`.
    """
    parent, trial = member(own, PARENT), member(own, TRIAL)
    by_state = len(chosen) >= 4 * threads
    for k in range(len(chosen)):
        if halt[0] or (by_state and k % threads != thread):
            continue
        copy_state(member(before, chosen[k, MOVE_ANCHOR + 1]), parent, True)
        _copy_bits(index.all_bits, choices.available)
        for kind in range(len(parent.left)):
            quantity = index.need_rows[kind + 1] - index.need_rows[kind] - 1
            _use_up(index, choices.available, kind, parent.left[kind], quantity)
        block, row, anchor = chosen[k, MOVE_BLOCK], chosen[k, MOVE_SPACE], chosen[k, MOVE_ANCHOR]
        if row != NO_SPACE:
            _move(limits, tables, index, parent, scratch, choices.available, block, row, anchor)
        wanted = max(1, moves.shape[1] - EXTRA_MOVES)
        found, row, anchor = _seek(limits, tables, index, taste, parent, scratch, choices, wanted)
        if k % threads == thread:
            copy_state(parent, member(beam, k), True)
        _copy_bits(choices.available, kept_bits)
        several_groups = len(tables.kinds) > 2
        count = found + (found > 0 and several_groups) * (1 + _may_leave_group(limits, parent))
        for m in range(min(count, moves.shape[1])):
            moves[k, m, MOVE_BLOCK] = choices.blocks[m] if m < found else found - m - 1
            moves[k, m, MOVE_SPACE], moves[k, m, MOVE_ANCHOR] = row, anchor
        for m in range(min(count, moves.shape[1])):
            if halt[0] or (not by_state and (k + m) % threads != thread):
                continue
            copy_state(parent, trial, True)
            _copy_bits(kept_bits, choices.available)
            _move(
                limits,
                tables,
                index,
                trial,
                scratch,
                choices.available,
                moves[k, m, MOVE_BLOCK],
                row,
                anchor,
            )
            scores[k, m] = _complete(limits, tables, index, taste, own, scratch, choices, halt)
            if trial.sums[TOTAL] >= enough:
                halt[0] = 1
