"""Which space to fill next, and with which blocks.

The space nearest a corner of the vehicle comes first. A block is ranked by its value, by how much
of its surface would touch neighbours, by how much of the space stays usable, and by having few
boxes: the VCS function of Araya, Guerrero and Nuñez. Blocks are visited by falling value through
bit sets, so the scan ends as soon as no later one can win. A block that reaches no far face of its
space touches with half its surface at most, so those drop out much sooner.
"""

import math

from numba.cpython.unsafe.numbers import trailing_zeros

from engine.solvers.auto.blocks.columns import Choices, Index, Ranking, Setup
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import X0, X1, Y0, Y1, Z0, Z1, Bits, Limits, State, Table
from engine.solvers.auto.kernels.placing import locate
from engine.solvers.auto.kernels.spaces import remove_space
from engine.solvers.auto.kernels.vectors import touches
from engine.solvers.jit import inner, routine

CURVE_STEPS = 1024

# A rectangle that something covers on one face of a space, measured from the anchored corner.
A0, A1, B0, B1, DISTANCE = range(5)


@inner
def _fitting(limits: Limits, index: Index, space: Table) -> tuple[Bits, Bits, Bits]:
    extra = limits.overhang if space[Z0] else 0
    return (
        index.fitting[X0, min(space[X1] - space[X0] + extra, limits.length) >> index.shift],
        index.fitting[Y0, min(space[Y1] - space[Y0] + extra, limits.width) >> index.shift],
        index.fitting[Z0, (space[Z1] - space[Z0]) >> index.shift],
    )


@inner
def give_up(limits: Limits, tables: c.Tables, state: State, row: int) -> None:
    """Sets a space aside. It is kept if a later batch, or a level neighbour, may make use of it."""
    if limits.grounded or state.counters[c.BATCH] + 2 < len(tables.kinds):
        state.spaces[row, c.TRIED] = state.counters[c.BATCH]
    else:
        remove_space(state, row)


@inner
def give_up_useless(
    limits: Limits, tables: c.Tables, index: Index, state: State, available: Bits
) -> None:
    """Gives up the new spaces that no box of the current batch fits."""
    batch = state.counters[c.BATCH]
    for row in range(state.counters[c.SPACES] - 1, -1, -1):
        if c.PROBED < state.spaces[row, c.TRIED] < batch:
            state.spaces[row, c.TRIED] = c.PROBED
            fits_x, fits_y, fits_z = _fitting(limits, index, state.spaces[row])
            for word in range(index.words[2 * batch + 1], index.words[2 * batch + 2]):
                if available[word] & fits_x[word] & fits_y[word] & fits_z[word]:
                    break
            else:
                give_up(limits, tables, state, row)


@inner
def choose_space(limits: Limits, doors: Table, ranking: Ranking, state: State) -> tuple[int, int]:
    """The row of the next space to fill, and its anchor."""
    spaces, best, best_anchor, least, most = state.spaces, c.NO_SPACE, 0, math.inf, 0.0
    for row in range(state.counters[c.SPACES]):
        if spaces[row, c.TRIED] >= state.counters[c.BATCH]:
            continue
        x, y, z, door = spaces[row, X0], spaces[row, Y0], spaces[row, Z0], spaces[row, c.DOOR]
        rear = limits.length - spaces[row, X1]
        right = limits.width - spaces[row, Y1]
        roof = limits.height - spaces[row, Z1]
        high_x = (doors[door, c.ANCHOR_X] == c.EITHER_SIDE) & (rear < x)
        high_y = (doors[door, c.ANCHOR_Y] == c.HIGH_SIDE) | (
            (doors[door, c.ANCHOR_Y] == c.EITHER_SIDE) & (right < y)
        )
        high_z = (roof < z) & (not limits.grounded) & (limits.reach_height >= limits.height)
        distance = ranking.pull_x * (rear if high_x else x)
        distance += ranking.pull_y * (right if high_y else y)
        distance += ranking.pull_z * (roof if high_z else z)
        if distance <= least:
            volume = float(spaces[row, X1] - x) * (spaces[row, Y1] - y) * (spaces[row, Z1] - z)
            if distance < least or volume > most:
                best = row
                best_anchor = high_x + 2 * high_y + 4 * high_z
                least = distance
                most = volume
    return best, best_anchor


@inner
def _span(item: Table, space: Table, axis: int, anchor: int) -> tuple[int, int]:
    """Where an item starts and ends along an axis, seen from the space's anchored corner."""
    if anchor >> axis & 1:
        return space[axis + c.HIGH] - item[axis + c.HIGH], space[axis + c.HIGH] - item[axis]
    return item[axis] - space[axis], item[axis + c.HIGH] - space[axis]


@inner
def _cover(choices: Choices, face: int, a0: int, a1: int, b0: int, b1: int, distance: int) -> None:
    slot = choices.face_counts[face]
    if slot < choices.faces.shape[1]:
        row = choices.faces[face, slot]
        row[A0], row[A1], row[B0], row[B1], row[DISTANCE] = max(a0, 0), a1, max(b0, 0), b1, distance
        choices.face_counts[face] += 1


@inner
def _survey(
    limits: Limits, slack: float, state: State, space: Table, anchor: int, choices: Choices
) -> None:
    """Lists what lies against each face of the space. Faces 0 to 2 meet at the anchored corner."""
    for axis in range(3):
        room = (limits.length, limits.width, limits.height)[axis]
        before, after = space[axis], room - space[axis + c.HIGH]
        if anchor >> axis & 1:
            before, after = after, before
        size = space[axis + c.HIGH] - space[axis]
        choices.face_counts[axis] = choices.face_counts[axis + c.HIGH] = 0
        if before <= slack * size:
            _cover(choices, axis, 0, c.FAR, 0, c.FAR, before)
        if after <= slack * size:
            _cover(choices, axis + c.HIGH, 0, c.FAR, 0, c.FAR, after + size)
    length, width, height = space[X1] - space[X0], space[Y1] - space[Y0], space[Z1] - space[Z0]
    by = int(slack * max(length, width, height))
    x0, y0, z0 = space[X0] - by, space[Y0] - by, space[Z0] - by
    x1, y1, z1 = min(c.FAR, space[X1] + by), min(c.FAR, space[Y1] + by), min(c.FAR, space[Z1] + by)
    for k in range(state.counters[c.ITEMS]):
        if not touches(state.items, k, (x0, y0, z0, x1, y1, z1)):
            continue
        item = state.items[k]
        gap_x = max(item[X0] - space[X1], space[X0] - item[X1])
        gap_y = max(item[Y0] - space[Y1], space[Y0] - item[Y1])
        gap_z = max(item[Z0] - space[Z1], space[Z0] - item[Z1])
        if (gap_x < 0) + (gap_y < 0) + (gap_z < 0) != 2:
            continue
        axis = X0 if gap_x >= 0 else Y0 if gap_y >= 0 else Z0
        size = length if axis == X0 else width if axis == Y0 else height
        if max(gap_x, gap_y, gap_z) <= slack * size:
            start, end = _span(item, space, axis, anchor)
            a0, a1 = _span(item, space, (axis + 1) % 3, anchor)
            b0, b1 = _span(item, space, (axis + 2) % 3, anchor)
            face, distance = (axis, -end) if end <= 0 else (axis + c.HIGH, start)
            _cover(choices, face, a0, a1, b0, b1, distance)


@inner
def _touching(choices: Choices, face: int, a: int, b: int, within: float) -> float:
    """The area of an a × b face that is covered from no further than `within`."""
    area, rows = 0, choices.faces[face]
    for k in range(choices.face_counts[face]):
        along, across = min(a, rows[k, A1]) - rows[k, A0], min(b, rows[k, B1]) - rows[k, B0]
        area += max(0, along) * max(0, across) * (rows[k, DISTANCE] <= within)
    return float(min(area, a * b))


@inner
def _usable(index: Index, axis: int, size: int, room: int) -> float:
    return min(room, size + index.usable[axis, max(0, room - size) >> index.shift])


@inner
def _short(index: Index, room: int, slack: float) -> int:
    """The row of `fitting` whose blocks stay clear of the far face of so much room."""
    return max(0, (int(room / (1 + slack)) >> index.shift) - 1)


@inner
def _insert(choices: Choices, found: int, wanted: int, block: int, score: float) -> int:
    slot = min(found, wanted - 1)
    while slot and choices.scores[slot - 1] < score:
        choices.scores[slot] = choices.scores[slot - 1]
        choices.blocks[slot] = choices.blocks[slot - 1]
        slot -= 1
    choices.scores[slot], choices.blocks[slot] = score, block
    return min(found + 1, wanted)


@routine
def best_blocks(
    setup: Setup,
    state: State,
    scratch: c.Scratch,
    choices: Choices,
    row: int,
    anchor: int,
    wanted: int,
) -> int:
    """Puts the best `wanted` blocks for a space into `choices`. Returns how many there are."""
    limits, tables, index, ranking = setup
    space, batch, slack = state.spaces[row], state.counters[c.BATCH], ranking.slack
    contact_curve, usable_curve = ranking.contact_curve, ranking.usable_curve
    length, width, height = space[X1] - space[X0], space[Y1] - space[Y0], space[Z1] - space[Z0]
    fits_x, fits_y, fits_z = _fitting(limits, index, space)
    short_x = index.fitting[X0, _short(index, length, slack)]
    short_y = index.fitting[Y0, _short(index, width, slack)]
    short_z = index.fitting[Z0, _short(index, height, slack)]
    in_a_corner = contact_curve[CURVE_STEPS // 2]
    per_volume = CURVE_STEPS / (float(length) * width * height)
    found, bar, surveyed, patience = 0, 0.0, False, ranking.patience
    for word in range(index.words[2 * batch], index.words[2 * batch + 1]):
        bits = choices.available[word] & fits_x[word] & fits_y[word] & fits_z[word]
        if index.ranks[64 * word] * in_a_corner <= bar:
            bits &= ~(short_x[word] & short_y[word] & short_z[word])
        while bits:
            k = 64 * word + trailing_zeros(bits)  # type: ignore[call-arg]
            bits &= bits - 1
            score = index.ranks[k]
            patience -= found == wanted
            if score <= bar or patience < 0:
                return found
            x, y, z = index.sizes[k, c.LENGTH], index.sizes[k, c.WIDTH], index.sizes[k, c.HEIGHT]
            usable = _usable(index, X0, x, length) * _usable(index, Y0, y, width)
            score *= usable_curve[int(usable * _usable(index, Z0, z, height) * per_volume)]
            end, side, base = float(y) * z, float(z) * x, float(x) * y
            per_area = CURVE_STEPS / (2 * (end + side + base))
            to_x, to_y, to_z = x + slack * x, y + slack * y, z + slack * z
            open_faces = end * (to_x < length) + side * (to_y < width) + base * (to_z < height)
            if score * contact_curve[CURVE_STEPS - int(open_faces * per_area)] <= bar:
                continue
            if not surveyed:
                _survey(limits, slack, state, space, anchor, choices)
                surveyed = True
            touching = _touching(choices, X0, y, z, slack * x)
            touching += _touching(choices, Y0, z, x, slack * y)
            touching += base if limits.grounded else _touching(choices, Z0, x, y, slack * z)
            touching += _touching(choices, X1, y, z, to_x) if to_x >= length else 0.0
            touching += _touching(choices, Y1, z, x, to_y) if to_y >= width else 0.0
            touching += _touching(choices, Z1, x, y, to_z) if to_z >= height else 0.0
            score *= contact_curve[int(touching * per_area)]
            if score > bar and locate(limits, tables, state, scratch, row, index.order[k], anchor):
                found = _insert(choices, found, wanted, index.order[k], score)
                bar = choices.scores[wanted - 1] if found == wanted else 0.0
    return found
