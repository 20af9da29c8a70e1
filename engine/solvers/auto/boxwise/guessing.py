"""Scores the moves of a state without making them, which would cost many times as much.

A guess starts from the state's own exact score. It adds the box's top, and takes from each space what
the box covers, hides or puts out of reach. It is given up as soon as it falls below the moves that
the beam will keep. Its error lasts for one level, because each state that is made is scored exactly.
"""

import math
from typing import NamedTuple

from engine.solvers.auto.boxwise.columns import Setup, Workspace
from engine.solvers.auto.boxwise.moves import is_twin, keep, raise_bar, worthwhile
from engine.solvers.auto.boxwise.outlook import Outlook, top_worth
from engine.solvers.auto.boxwise.room_value import (
    SHARE,
    WORTH,
    RoomValue,
    floor_use,
    room_left,
)
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Figures, State, Table
from engine.solvers.auto.kernels.placing import locate
from engine.solvers.auto.kernels.spaces import Cuboid, arm_at, cuboid
from engine.solvers.jit import inner

# Of a cut top, the lesser piece counts this much. Of a top that joins another, this much is its own.
SECOND_PIECE, OWN_PART = 0.7, 0.5
LEVEL_BITS = 61


class View(NamedTuple):
    """What a guess goes by. `levels` has a bit for the height of each of the `spaces`.

    A unit of worth on a top counts `on_tops`, and one on the floor `on_floor`.
    """

    limits: c.Limits
    doors: Table
    outlook: Outlook
    room_value: RoomValue
    spaces: Table
    parts: Figures
    step: int
    levels: int
    on_tops: float
    on_floor: float


@inner
def _facing(x0: int, y0: int, x1: int, y1: int, axis: int, sign: int) -> tuple[int, int, int, int]:
    """A rectangle's back and front, growing toward a door, and its two sides."""
    if axis == X0:
        return x0, x1, y0, y1
    return (y0, y1, x0, x1) if sign > 0 else (-y1, -y0, x0, x1)


@inner
def _top(view: View, length: int, width: int, headroom: int) -> float:
    extra = view.limits.overhang >> 2
    return top_worth(view.outlook, view.step, length + extra, width + extra, headroom)


@inner
def _use(view: View, length: int, width: int) -> float:
    fits = min(length, width) >= view.limits.least_side
    return floor_use(view.outlook, view.room_value, view.step, length, width) if fits else 0.0


@inner
def _loss(view: View, box: Cuboid, k: int, is_own: bool) -> float:
    """What space k loses by the box, which goes into that space or another."""
    r, parts, room_value = view.spaces[k], view.parts, view.room_value
    axis, sign = view.doors[r[c.DOOR], c.AXIS], view.doors[r[c.DOOR], c.SIGN]
    back, front, left, right = _facing(r[X0], r[Y0], r[X1], r[Y1], axis, sign)
    deep, far, low, high = _facing(box.x0, box.y0, box.x1, box.y1, axis, sign)
    across, worth = min(right, high) - max(left, low), parts[k, WORTH]
    if across <= 0 or back >= far:
        return 0.0
    if r[Z0] == 0 and not is_own:
        return view.on_floor * room_value.hidden * max(0, min(deep, front) - back) * across * worth
    if r[Z0] == 0:
        beside = right - left - across
        narrowed = beside * max(0.0, worth - _use(view, front - back, beside))
        shortened = across * max(0.0, worth - _use(view, front - far, right - left))
        area = (far - back) * (across * worth + narrowed) + (front - far) * shortened
        return view.on_floor * room_value.floor * area
    if r[Z0] >= box.z1 and far - front <= arm_at(view.limits, r[Z0]):
        lost = worth * min(1.0, room_value.exposure * max(0, far - max(front, r[c.LANE])))
    else:
        ahead = front - far if view.limits.shading else max(front - far, deep - back)
        one = _top(view, front - back, max(low - left, right - high), r[Z1] - r[Z0])
        other = _top(view, ahead, right - left, r[Z1] - r[Z0])
        lost = max(0.0, worth - max(one, other) - SECOND_PIECE * min(one, other))
    return view.on_tops * parts[k, SHARE] * lost


@inner
def _joining(view: View, box: Cuboid, own: float) -> float:
    """What the box's top, which is worth `own`, gains by lying level with a neighbour."""
    best = 0.0
    for k in range(len(view.spaces)):
        r = view.spaces[k]
        along = min(r[X1], box.x1) - max(r[X0], box.x0)
        across = min(r[Y1], box.y1) - max(r[Y0], box.y0)
        if (r[Z0] == box.z1) & (min(along, across) == 0):
            span = r[Y1] - r[Y0] + box.y1 - box.y0 if along else r[X1] - r[X0] + box.x1 - box.x0
            both = _top(view, span, max(along, across), r[Z1] - r[Z0])
            best = max(best, both - view.parts[k, WORTH] - OWN_PART * own)
    return best


@inner
def _change(view: View, box: Cuboid, row: int, own: float, least: float) -> float:
    """The change in the score if a box went into a space, or anything not above `least`."""
    door, spaces = view.doors[view.spaces[row, c.DOOR]], view.spaces
    far = _facing(box.x0, box.y0, box.x1, box.y1, door[c.AXIS], door[c.SIGN])[1]
    if own > 0 and view.levels >> box.z1 % LEVEL_BITS & 1:
        own += _joining(view, box, own)
    in_reach = max(0.0, 1 - view.room_value.exposure * max(0, spaces[row, c.LANE] - far))
    change = view.on_tops * own * in_reach
    for turn in range(len(spaces) if view.limits.shading else 1):
        change -= _loss(view, box, turn - (turn <= row) if turn else row, turn == 0)
        if change <= least:
            break
    return change


@inner
def relief(setup: Setup, state: State) -> float:
    """What a state gains for the burdens of its stop that it is rid of."""
    kinds, batch = setup.tables.kinds, state.counters[c.BATCH]
    gain = setup.burdens[len(setup.burdens) - 1]
    for kind in range(kinds[batch], kinds[batch + 1]):
        gain -= setup.burdens[kind] * state.left[kind]
    return gain


@inner
def judged(setup: Setup, state: State, work: Workspace) -> tuple[float, float, float]:
    """What the state's room counts for, and what a little more of tops, or of floor, would add."""
    outlook, room_value, rows = setup.outlook, setup.room_value, work.scratch.pieces[0]
    tops, floor = room_left(
        setup.limits, setup.tables.doors, outlook, room_value, state, rows, work.parts, setup.ahead
    )
    crowding = 1 / (1 + room_value.bend * tops)
    room = tops * crowding + floor
    scarcity = 1 / math.sqrt(math.sqrt(1 + (room / room_value.to_come) ** 4))
    return room * scarcity, crowding**2 * scarcity**5, scarcity**5


@inner
def _viewed(setup: Setup, state: State, work: Workspace) -> tuple[View, float]:
    """The state as guesses see it, and its exact score."""
    limits, outlook, room_value = setup.limits, setup.outlook, setup.room_value
    doors, spaces, step = setup.tables.doors, state.spaces[: state.counters[c.SPACES]], setup.ahead
    room, on_tops, on_floor = judged(setup, state, work)
    score, levels = state.sums[c.TOTAL] + room + relief(setup, state), 0
    for row in range(len(spaces)):
        levels |= 1 << spaces[row, Z0] % LEVEL_BITS
    view = View(
        limits, doors, outlook, room_value, spaces, work.parts, step, levels, on_tops, on_floor
    )
    return view, score


@inner
def _guess_block(
    setup: Setup,
    view: View,
    state: State,
    work: Workspace,
    block: int,
    base: float,
    moves: Table,
    scores: Figures,
) -> None:
    """Keeps the best places of one block. Where the rules slide it, the guess is made again."""
    limits = setup.limits
    sizes = setup.tables.blocks[block]
    item = state.items[state.counters[c.ITEMS]]
    length, width, height = sizes[c.LENGTH], sizes[c.WIDTH], sizes[c.HEIGHT]
    for row in range(len(view.spaces)):
        space, own = view.spaces[row], 0.0
        slack_x = space[X1] - space[X0] - length
        slack_y = space[Y1] - space[Y0] - width
        z = space[Z0]
        if (min(slack_x, slack_y) < -limits.overhang) | (height > space[Z1] - z):
            continue
        if sizes[c.TOP_LENGTH] and z + height <= limits.reach_height:
            own = _top(view, length, width, limits.height - z - height)
        least = scores[0]
        for slot in range(len(scores)):
            least = min(least, scores[slot])
        least = max(least, work.bar[0]) - base
        # Most places on the floor fail on the floor that they cover, unless their top joins another.
        if z == 0 and not view.levels >> height % LEVEL_BITS & 1:
            covered = view.room_value.floor * length * width * view.parts[row, WORTH]
            if view.on_tops * own - view.on_floor * covered <= least:
                continue
        for anchor in range(4):
            x, y = space[X0] + slack_x * (anchor & 1), space[Y0] + slack_y * (anchor >> 1)
            is_open = worthwhile(limits, view.doors[space[c.DOOR]], space, sizes, anchor, False)
            located = False
            while is_open:
                box = cuboid(x, y, z, x + length, y + width, z + height)
                change = _change(view, box, row, own, least)
                is_open = change > least and (
                    located or locate(limits, setup.tables, state, work.scratch, row, block, anchor)
                )
                if is_open and item[X0] == x and item[Y0] == y:
                    keep(moves, scores, block, row, anchor, base + change)
                    break
                x, y, located = item[X0], item[Y0], True


@inner
def guess_moves(setup: Setup, state: State, work: Workspace, moves: Table, scores: Figures) -> None:
    """Keeps the moves of a state that promise most. The twin of an earlier state has none."""
    view, score = _viewed(setup, state, work)
    if is_twin(work.seen, score):
        return
    kinds, batch, tried = setup.tables.kinds, state.counters[c.BATCH], 0
    for kind in range(kinds[batch], kinds[batch + 1]):
        if state.left[kind] and tried < setup.room_value.choices:
            tried, relieved = tried + 1, score + setup.burdens[kind]
            for block in range(setup.kind_blocks[kind], setup.kind_blocks[kind + 1]):
                base = relieved + setup.tables.figures[block, c.VOLUME]
                _guess_block(setup, view, state, work, block, base, moves, scores)
            if tried == 1 and not setup.limits.strict:
                keep(moves, scores, kind, c.NO_SPACE, 0, relieved)
    for slot in range(len(scores)):
        if scores[slot] > work.bar[0]:
            raise_bar(work.bar, scores[slot])
