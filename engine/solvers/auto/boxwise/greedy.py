"""The kernel of the quick load: greedy loads of given boxes, in a given order of stops."""

from engine.solvers.auto.boxwise.moves import worthwhile
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import Limits, Scratch, State, Table, Tables
from engine.solvers.auto.kernels.placing import locate
from engine.solvers.auto.kernels.spaces import cut_section, shade
from engine.solvers.auto.kernels.states import copy_state, place
from engine.solvers.jit import inner, kernel
from engine.solvers.random_numbers import RandomState, below, uniform

# A box to load: its blocks, one for each way to stand; its stop's turn; and its cargo line.
FIRST_BLOCK, END_BLOCK, TURN, LINE = range(4)
NOISE = 0.3  # how far chance moves a place's cost, which runs from 0 to about 1


@inner
def _put(
    limits: Limits, tables: Tables, state: State, scratch: Scratch, box: Table, rng: RandomState
) -> bool:
    """Puts the box where it ends furthest from the door, give or take chance. Floor is spared."""
    least, best_row, best_block, best_anchor = 1e9, -1, 0, 0
    for number in range(box[FIRST_BLOCK], box[END_BLOCK]):
        block = tables.blocks[number]
        block[c.BLOCK_BATCH] = box[TURN]
        for row in range(state.counters[c.SPACES]):
            space = state.spaces[row]
            cost = (space[c.X0] + block[c.LENGTH]) / limits.length + NOISE * (space[c.Z0] == 0)
            for anchor in range(4):
                if not worthwhile(limits, tables.doors[space[c.DOOR]], space, block, anchor, True):
                    continue
                own = cost + NOISE * uniform(rng)
                if own < least and locate(limits, tables, state, scratch, row, number, anchor):
                    least, best_row, best_block, best_anchor = own, row, number, anchor
    if best_row >= 0:
        locate(limits, tables, state, scratch, best_row, best_block, best_anchor)
        place(limits, tables, state, scratch, best_row)
    return best_row >= 0


@inner
def _close_stop(limits: Limits, tables: Tables, state: State, scratch: Scratch, first: int) -> None:
    """Takes what the items from `first` on hide out of the free spaces."""
    for item in range(first, state.counters[c.ITEMS]):
        for door in range(len(tables.doors) if limits.shading else 0):
            shade(limits, tables.doors, state, scratch, item, door)
        if limits.sections:
            cut_section(limits, tables.doors, state, scratch, state.items[item, c.X1])


@kernel
def load_greedily(
    limits: Limits,
    tables: Tables,
    bare: State,
    state: State,
    scratch: Scratch,
    boxes: Table,
    tries: int,
    rng: RandomState,
) -> bool:
    """Whether some try loads all the boxes. One that finds no place goes sooner in the next try."""
    for _ in range(tries):
        copy_state(bare, state, True)
        first = k = 0
        while k < len(boxes):
            state.counters[c.BATCH] = boxes[k, TURN]
            if boxes[k, TURN] != boxes[first, TURN]:
                _close_stop(limits, tables, state, scratch, state.counters[c.FIXED] + first)
                first = k
            if not _put(limits, tables, state, scratch, boxes[k], rng):
                break
            k += 1
        if k == len(boxes):
            return True
        sooner = first + below(rng, k - first + 1)
        for column in range(LINE + 1):
            boxes[k, column], boxes[sooner, column] = boxes[sooner, column], boxes[k, column]
    return False
