"""The kernels of the block search: a beam over blocks, judged by finishing each load greedily."""

from engine.solvers.auto.blocks.columns import Choices, Finish, Index, Setup, Workspace
from engine.solvers.auto.blocks.ranking import (
    best_blocks,
    choose_space,
    give_up,
    give_up_useless,
)
from engine.solvers.auto.blocks.room import room_left
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import Bits, Level, Limits, Scratch, State, Table
from engine.solvers.auto.kernels.finish import GAP_AT_THE_FRONT, misplaced, untidy
from engine.solvers.auto.kernels.placing import locate
from engine.solvers.auto.kernels.states import copy_state, member, next_batch, place
from engine.solvers.auto.kernels.steadiness import Road
from engine.solvers.auto.kernels.vectors import copy_first
from engine.solvers.jit import inner, kernel, routine
from engine.solvers.threads import Share

# A move is a block, or one of these two.
LEAVE_SPACE, LEAVE_BATCH = -1, -2
EXTRA_MOVES = 2

# The states that each thread works in.
PARENT, TRIAL, BATCH_START, BEST = range(4)

# What a partly loaded stop counts for under `whole_stops`: only enough to guide the search.
PARTLY = 0.05
# What a load loses for weight that lies off its limits. While tidying, what a shortfall costs.
OFF_LIMITS, TIDY_SHORTFALL = 3.0, 20.0


@inner
def _use_up(index: Index, available: Bits, kind: int, left: int, before: int) -> None:
    """Strikes out the blocks that need more than `left` boxes of a kind, up to `before`."""
    row = index.need_rows[kind]
    for k in range(index.needs[row + left + 1], index.needs[row + before + 1]):
        available[index.need_words[k]] &= ~index.need_bits[k]


@inner
def _copy_bits(source: Bits, target: Bits) -> None:
    copy_first(source, target, len(source))


@routine
def _move(
    setup: Setup, state: State, scratch: Scratch, available: Bits, block: int, row: int, anchor: int
) -> None:
    limits, tables, index, _ = setup
    if block == LEAVE_BATCH:
        next_batch(limits, tables, state, scratch)
    elif block == LEAVE_SPACE:
        give_up(limits, tables, state, row)
    else:
        locate(limits, tables, state, scratch, row, block, anchor)
        place(limits, tables, state, scratch, row)
        parts = tables.blocks[block]
        for part in range(parts[c.PART_COUNT]):
            kind, left = parts[c.PARTS + 2 * part], state.left[parts[c.PARTS + 2 * part]]
            _use_up(index, available, kind, left, left + parts[c.PARTS + 2 * part + 1])


@inner
def _may_leave_batch(limits: Limits, state: State) -> bool:
    begun = state.counters[c.ITEMS] > state.counters[c.BATCH_FIRST]
    return not state.counters[c.BATCH_LEFT] or not (limits.strict or (limits.whole_stops and begun))


@routine
def _seek(
    setup: Setup, state: State, scratch: Scratch, choices: Choices, wanted: int
) -> tuple[int, int, int]:
    """Passes over spaces and batches until some block fits. Returns (blocks, space, anchor)."""
    limits, tables, index, ranking = setup
    while True:
        row, anchor, block = c.NO_SPACE, 0, LEAVE_SPACE
        if state.counters[c.BATCH_LEFT]:
            give_up_useless(limits, tables, index, state, choices.available)
            row, anchor = choose_space(limits, tables.doors, ranking, state)
        if row != c.NO_SPACE:
            found = best_blocks(setup, state, scratch, choices, row, anchor, wanted)
            if found:
                return found, row, anchor
        elif state.counters[c.BATCH] + 2 < len(tables.kinds) and _may_leave_batch(limits, state):
            block = LEAVE_BATCH
        else:
            return 0, row, anchor
        _move(setup, state, scratch, choices.available, block, row, anchor)


@inner
def _complete(setup: Setup, finish: Finish, work: Workspace, halt: Table) -> float:
    """Finishes the trial state greedily, keeps it if it is the best, and returns its score."""
    limits, (own, scratch, choices, _) = setup.limits, work
    state, start, best = member(own, TRIAL), member(own, BATCH_START), member(own, BEST)
    counters, saved_batch, room = state.counters, -1, 0.0
    while not halt[0]:
        found, row, anchor = _seek(setup, state, scratch, choices, 1)
        if found and counters[c.BATCH] > finish.horizon.batch:
            room = room_left(finish.horizon, state)
            break
        if found:
            if limits.whole_stops and counters[c.ITEMS] == counters[c.BATCH_FIRST]:
                copy_state(state, start, False)
                saved_batch = counters[c.BATCH]
            _move(setup, state, scratch, choices.available, choices.blocks[0], row, anchor)
        elif counters[c.BATCH_LEFT] and saved_batch == counters[c.BATCH] and not limits.strict:
            copy_state(start, state, False)
            saved_batch = -1
            if not next_batch(limits, setup.tables, state, scratch):
                break
        else:
            break
    score = state.sums[c.TOTAL] + room
    if limits.whole_stops and counters[c.BATCH_LEFT]:
        score = state.sums[c.KEPT] + PARTLY * (score - state.sums[c.KEPT])
        counters[c.ITEMS], state.sums[c.TOTAL] = counters[c.BATCH_FIRST], state.sums[c.KEPT]
    items, worth = state.items[counters[c.FIXED] : counters[c.ITEMS]], state.sums[c.TOTAL]
    complete, off, push = worth >= finish.enough, 0.0, 0.0
    if finish.chassis.weight_matters:
        off, push = misplaced(finish.chassis, setup.tables, items)
    if finish.tidy:
        road = Road(finish.chassis, setup.tables, state.items[: counters[c.ITEMS]], scratch.play)
        cost = untidy(road, counters[c.FIXED], finish.height) + GAP_AT_THE_FRONT * push
        score = 1 / (1 + cost + TIDY_SHORTFALL * (max(0.0, 1 - score / finish.enough) + off))
        worth = score + (complete and not off)
    elif off:
        share = 1 / (1 + OFF_LIMITS * off + 0.001)
        score, worth = score * share, worth * share
    fewer_blocks = worth == best.sums[c.TOTAL] and counters[c.ITEMS] < best.counters[c.ITEMS]
    if worth > best.sums[c.TOTAL] or fewer_blocks:
        copy_state(state, best, True)
        best.sums[c.TOTAL] = worth
    if complete and not (off or finish.tidy):
        halt[0] = 1
    return score


@kernel
def expand(setup: Setup, finish: Finish, level: Level, work: Workspace, share: Share) -> None:
    """One thread's share of a level. Scores the moves of each state by completing them.

    Threads share out the states, or the moves where states are few. A move that has a score
    already keeps it.
    """
    limits, tables, index, _ = setup
    before, beam, chosen, moves, scores = level
    own, scratch, choices, parent_bits = work
    thread, threads, halt = share
    parent, trial = member(own, PARENT), member(own, TRIAL)
    by_state = len(chosen) >= 4 * threads
    for k in range(len(chosen)):
        if halt[0] or (by_state and k % threads != thread):
            continue
        copy_state(member(before, chosen[k, c.MOVE_PARENT]), parent, True)
        _copy_bits(index.all_bits, choices.available)
        for kind in range(len(parent.left)):
            quantity = index.need_rows[kind + 1] - index.need_rows[kind] - 1
            _use_up(index, choices.available, kind, parent.left[kind], quantity)
        block = chosen[k, c.MOVE_BLOCK]
        row = chosen[k, c.MOVE_SPACE]
        anchor = chosen[k, c.MOVE_ANCHOR]
        if row != c.NO_SPACE:
            _move(setup, parent, scratch, choices.available, block, row, anchor)
        wanted = max(1, moves.shape[1] - EXTRA_MOVES)
        found, row, anchor = _seek(setup, parent, scratch, choices, wanted)
        if k % threads == thread:
            copy_state(parent, member(beam, k), True)
        _copy_bits(choices.available, parent_bits)
        several_batches = len(tables.kinds) > 2
        count = found + (found > 0 and several_batches) * (1 + _may_leave_batch(limits, parent))
        for m in range(min(count, moves.shape[1])):
            moves[k, m, c.MOVE_BLOCK] = choices.blocks[m] if m < found else found - m - 1
            moves[k, m, c.MOVE_SPACE], moves[k, m, c.MOVE_ANCHOR] = row, anchor
        if not found:
            scores[k, 0] = -1.0
        for m in range(min(count, moves.shape[1])):
            if halt[0] or scores[k, m] >= 0 or (not by_state and (k + m) % threads != thread):
                continue
            copy_state(parent, trial, True)
            _copy_bits(parent_bits, choices.available)
            _move(setup, trial, scratch, choices.available, moves[k, m, c.MOVE_BLOCK], row, anchor)
            scores[k, m] = _complete(setup, finish, work, halt)
