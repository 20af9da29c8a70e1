"""Partial loads: copying them, adding a block, and going on to the next stop."""

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.bearing import bear, seat
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Limits, Scratch, State
from engine.solvers.auto.kernels.placing import moment
from engine.solvers.auto.kernels.spaces import cuboid, cut_item, cut_section, shade
from engine.solvers.auto.kernels.surfaces import add_surface
from engine.solvers.auto.kernels.vectors import copy_first
from engine.solvers.jit import inner, kernel, routine


@inner
def member(pool: State, k: int) -> State:
    return State(
        pool.counters[k], pool.sums[k], pool.left[k], pool.items[k], pool.bearing[k], pool.spaces[k]
    )


@routine
def copy_state(source: State, target: State, with_items: bool) -> None:
    copy_first(source.counters, target.counters, len(source.counters))
    copy_first(source.sums, target.sums, len(source.sums))
    copy_first(source.left, target.left, len(source.left))
    copy_first(source.spaces, target.spaces, source.counters[c.SPACES])
    copy_first(source.items, target.items, source.counters[c.ITEMS] * with_items)
    copy_first(source.bearing, target.bearing, min(len(source.bearing), source.counters[c.ITEMS]))


@routine
def place(limits: Limits, tables: c.Tables, state: State, scratch: Scratch, row: int) -> None:
    """Loads the item that `locate` has just written for the space in `row`."""
    whole = state.items[state.counters[c.ITEMS]]
    block, anchor, batch = tables.blocks[whole[c.BLOCK]], whole[c.ANCHOR], whole[c.ITEM_BATCH]
    x0, y0, z0, x1, y1, z1 = whole[X0], whole[Y0], whole[Z0], whole[X1], whole[Y1], whole[Z1]
    # Under the guillotine rule, each box on the ground is the foot of a tower of its own.
    towers = limits.guillotine and state.spaces[row, c.GROUND] != 0
    resting = seat(block, state.spaces[row]) if limits.bearing else 0.0
    patch = block[c.SECOND]
    while True:
        if block[c.FIRST] == c.PATTERN:
            item, at = state.items[state.counters[c.ITEMS]], tables.patches[patch]
            grid = tables.blocks[at[c.PATCH_BLOCK]]
            item[X0] = x1 - at[X0] - grid[c.LENGTH] if anchor & 1 else x0 + at[X0]
            item[Y0] = y1 - at[Y0] - grid[c.WIDTH] if anchor & 2 else y0 + at[Y0]
            item[X1], item[Y1] = item[X0] + grid[c.LENGTH], item[Y0] + grid[c.WIDTH]
            item[Z0], item[Z1], item[c.BLOCK] = z0, z1, at[c.PATCH_BLOCK]
            item[c.ITEM_BATCH], item[c.ANCHOR] = batch, anchor
            resting, patch = float(grid[c.UNIT_X]) * grid[c.UNIT_Y], patch + 1
        _add_item(limits, tables, state, scratch, towers, resting)
        if block[c.FIRST] != c.PATTERN or patch == block[c.JOINT]:
            return


@inner
def _add_item(
    limits: Limits, tables: c.Tables, state: State, scratch: Scratch, towers: bool, resting: float
) -> None:
    counters, new = state.counters, state.counters[c.ITEMS]
    item = state.items[new]
    block, figures = tables.blocks[item[c.BLOCK]], tables.figures[item[c.BLOCK]]
    if limits.bearing:
        bear(tables, state, resting, state.bearing)
    for part in range(block[c.PART_COUNT]):
        state.left[block[c.PARTS + 2 * part]] -= block[c.PARTS + 2 * part + 1]
    counters[c.ITEMS] += 1
    counters[c.BATCH_LEFT] -= block[c.COUNT]
    state.sums[c.TOTAL] += figures[c.VALUE]
    state.sums[c.TOTAL_WEIGHT] += figures[c.WEIGHT]
    state.sums[c.MOMENT] += moment(tables, item, X0)
    state.sums[c.SIDE_MOMENT] += moment(tables, item, Y0)
    cut_item(limits, tables.doors, state, scratch, new)
    if limits.grounded and block[c.TOP_LENGTH]:
        length = block[c.UNIT_X] if towers else block[c.TOP_LENGTH]
        width = block[c.UNIT_Y] if towers else block[c.TOP_WIDTH]
        x0 = item[X1] - block[c.TOP_LENGTH] if item[c.ANCHOR] & 1 else item[X0]
        y0 = item[Y1] - block[c.TOP_WIDTH] if item[c.ANCHOR] & 2 else item[Y0]
        x, ground = x0, False
        while x < x0 + block[c.TOP_LENGTH]:
            y = y0
            while y < y0 + block[c.TOP_WIDTH]:
                under = cuboid(x, y, item[Z0], x + length, y + width, item[Z1])
                add_surface(limits, tables.doors, state, scratch, under, ground)
                y += width
            x += length


@routine
def next_batch(limits: Limits, tables: c.Tables, state: State, scratch: Scratch) -> bool:
    """Goes on to the next batch that has boxes left. Returns whether there is one."""
    counters, items = state.counters, state.items
    before = batch = counters[c.BATCH]
    left = 0
    while not left and batch + 2 < len(tables.kinds):
        batch += 1
        for kind in range(tables.kinds[batch], tables.kinds[batch + 1]):
            left += state.left[kind]
    first_new, counters[c.BATCH_FIRST] = counters[c.BATCH_FIRST], counters[c.ITEMS]
    counters[c.BATCH], counters[c.BATCH_LEFT] = batch, left
    state.sums[c.KEPT] = state.sums[c.TOTAL]
    if not left:
        return False
    for k in range(counters[c.FIXED] + counters[c.ITEMS] - first_new):
        item = k if k < counters[c.FIXED] else k - counters[c.FIXED] + first_new
        if before <= items[item, c.ITEM_BATCH] < batch:
            for door in range(len(tables.doors) if limits.shading else 0):
                shade(limits, tables.doors, state, scratch, item, door)
            if limits.sections:
                cut_section(limits, tables.doors, state, scratch, items[item, X1])
    return True


@kernel
def build(
    limits: Limits,
    tables: c.Tables,
    state: State,
    scratch: Scratch,
    surfaces: c.Table,
    items: c.Table,
) -> None:
    """Adds surfaces, whose Z1 says if they are ground, then items that a search has placed."""
    for k in range(len(surfaces)):
        r = surfaces[k]
        under = cuboid(r[X0], r[Y0], r[Z0], r[X1], r[Y1], r[Z0])
        add_surface(limits, tables.doors, state, scratch, under, r[Z1] != 0)
    for k in range(len(items) + 1):
        while not state.counters[c.BATCH_LEFT] or (
            k < len(items) and state.counters[c.BATCH] < items[k, c.ITEM_BATCH]
        ):
            if not next_batch(limits, tables, state, scratch):
                return
        if k == len(items):
            return
        item, under_it = items[k], 0
        for row in range(state.counters[c.SPACES]):
            space = state.spaces[row]
            if space[X0] <= item[X0] < space[X1] and space[Y0] <= item[Y0] < space[Y1]:
                under_it = row if space[Z0] == item[Z0] else under_it
        for column in range(c.ITEM_COLUMNS):
            state.items[state.counters[c.ITEMS], column] = item[column]
        place(limits, tables, state, scratch, under_it)
