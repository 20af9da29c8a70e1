"""The kernel of the boxwise search: a wide beam that loads one box at a time, in route order.

A state is judged without completing it, by the volume it holds and the volume it could still take:
its free floor, and the towers that the coming boxes could build on its reachable tops.
"""

from engine.solvers.auto.boxwise.columns import Setup, Workspace
from engine.solvers.auto.boxwise.guessing import guess_moves, judged, relief
from engine.solvers.auto.boxwise.moves import keep, rounded, worthwhile
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import (
    Figures,
    Level,
    Limits,
    Scratch,
    State,
    Table,
    Tables,
)
from engine.solvers.auto.kernels.placing import locate
from engine.solvers.auto.kernels.spaces import shade
from engine.solvers.auto.kernels.states import copy_state, member, next_batch, place
from engine.solvers.auto.kernels.steadiness import Road, at_risk, unsteadiness
from engine.solvers.jit import inner, kernel, routine
from engine.solvers.threads import Share

# Threads take turns by runs of states, so that each has good ones early, and its own cache lines.
RUN = 16
# The states of a thread from which it samples, and how many more moves a sample's bar lets pass.
SAMPLED_FROM, LENIENCY = 800, 1.15


@routine
def _apply(
    limits: Limits,
    tables: Tables,
    state: State,
    scratch: Scratch,
    block: int,
    row: int,
    shaded: int,
) -> None:
    """Loads the item that was located, or with no space leaves a box of kind `block` behind.

    Later stops get only what this stop's boxes leave in sight, so the items from `shaded` on cast
    their shade at once.
    """
    if row != c.NO_SPACE:
        place(limits, tables, state, scratch, row)
    else:
        state.left[block] -= 1
        state.counters[c.BATCH_LEFT] -= 1
    if not state.counters[c.BATCH_LEFT]:
        next_batch(limits, tables, state, scratch)
    first = max(shaded, state.counters[c.BATCH_FIRST])
    for item in range(first, state.counters[c.ITEMS] if limits.shading else 0):
        for door in range(len(tables.doors)):
            shade(limits, tables.doors, state, scratch, item, door)


@routine
def _made(setup: Setup, state: State, work: Workspace, block: int, row: int) -> float:
    """The exact score after the move that was located. It is made in the thread's own state."""
    own = work.states
    child = State(
        own.counters[0], own.sums[0], own.left[0], state.items, own.bearing[0], own.spaces[0]
    )
    copy_state(state, child, False)
    shaded = 0 if setup.caution else state.counters[c.ITEMS]
    _apply(setup.limits, setup.tables, child, work.scratch, block, row, shaded)
    return child.sums[c.TOTAL] + judged(setup, child, work)[0]


@inner
def _rescore(setup: Setup, state: State, work: Workspace, moves: Table, scores: Figures) -> None:
    """With several doors, what one loses another may keep, which a guess does not see."""
    relieved = relief(setup, state)
    for slot in range(len(scores)):
        block = moves[slot, c.MOVE_BLOCK]
        row = moves[slot, c.MOVE_SPACE]
        anchor = moves[slot, c.MOVE_ANCHOR]
        if scores[slot] >= 0 and row != c.NO_SPACE:
            locate(setup.limits, setup.tables, state, work.scratch, row, block, anchor)
            burden = setup.burdens[setup.tables.blocks[block, c.PARTS]]
            scores[slot] = rounded(_made(setup, state, work, block, row) + relieved + burden)


@inner
def _try_moves(setup: Setup, state: State, work: Workspace, moves: Table, scores: Figures) -> None:
    """A cautious search makes each move, and scores it exactly, less what it puts at risk."""
    limits, tables, room_value, scratch = setup.limits, setup.tables, setup.room_value, work.scratch
    batch, tried, count = state.counters[c.BATCH], 0, state.counters[c.ITEMS]
    road = Road(setup.chassis, tables, state.items[: count + 1], scratch.play)
    to_lose = 4.0 * len(state.items)  # so that no score is below 0
    to_lose -= unsteadiness(Road(setup.chassis, tables, state.items[:count], scratch.play))
    for kind in range(tables.kinds[batch], tables.kinds[batch + 1]):
        if not state.left[kind] or tried == room_value.choices:
            continue
        tried += 1
        for row in range(state.counters[c.SPACES]):
            space = state.spaces[row]
            for block in range(setup.kind_blocks[kind], setup.kind_blocks[kind + 1]):
                for anchor in range(4):
                    door, sizes = tables.doors[space[c.DOOR]], tables.blocks[block]
                    if not worthwhile(limits, door, space, sizes, anchor, True):
                        continue
                    if not locate(limits, tables, state, scratch, row, block, anchor):
                        continue
                    score = _made(setup, state, work, block, row)
                    score += setup.caution * (to_lose - at_risk(road, count))
                    keep(moves, scores, block, row, anchor, score)


@inner
def _expand(setup: Setup, level: Level, work: Workspace, k: int) -> None:
    """A move with no space has a kind in place of a block, and leaves one box of it behind."""
    limits, tables, (before, beam, chosen, moves, scores) = setup.limits, setup.tables, level
    state = member(beam, k)
    copy_state(member(before, chosen[k, c.MOVE_PARENT]), state, True)
    block, row = chosen[k, c.MOVE_BLOCK], chosen[k, c.MOVE_SPACE]
    if row != c.NO_SPACE:
        locate(limits, tables, state, work.scratch, row, block, chosen[k, c.MOVE_ANCHOR])
    if block != c.NO_BLOCK:
        shaded = state.counters[c.ITEMS] + (setup.caution > 0)
        _apply(limits, tables, state, work.scratch, block, row, shaded)
    if state.counters[c.BATCH_LEFT] and setup.caution > 0:
        _try_moves(setup, state, work, moves[k], scores[k])
    elif state.counters[c.BATCH_LEFT]:
        guess_moves(setup, state, work, moves[k], scores[k])
        if setup.rescored:
            _rescore(setup, state, work, moves[k], scores[k])


@kernel
def advance(setup: Setup, level: Level, work: Workspace, share: Share) -> None:
    """One thread's share of a level: makes the chosen states, and keeps the best moves of each.

    On a wide level the first state of each run goes ahead, as a sample that sets the bar for the rest.
    """
    (thread, threads, halt), count, bar = share, len(level.chosen), work.bar
    run = max(1, min(RUN, count // threads // 4))
    sampled = count >= SAMPLED_FROM * threads
    for rest in range(1 - sampled, 2):
        heap = bar[: len(bar) if rest else int(LENIENCY * len(bar) / RUN)]
        own = Workspace(work.states, work.scratch, work.parts, heap, work.seen)
        for slot in range(len(heap)):
            heap[slot] = bar[0]
        for k in range(count):
            if k // run % threads != thread or (sampled and k % RUN == 0) == rest:
                continue
            if halt[0] and k:
                level.beam.sums[k, c.TOTAL] = -1.0
            else:
                _expand(setup, level, own, k)
