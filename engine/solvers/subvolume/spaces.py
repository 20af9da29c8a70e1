"""The list of free subvolumes: splitting, trimming, combining and repartitioning."""

from engine.solvers.jit import inner
from engine.solvers.random_numbers import uniform
from engine.solvers.subvolume import columns as c
from engine.solvers.subvolume.columns import X0, X1, Y0, Y1, Z0, Z1, Setting, Table, Work


@inner
def record(work: Work, step: int, kind: int, x0: int, y0: int, x1: int, y1: int, z: int) -> None:
    if work.counts[c.TRACED] < len(work.trace):
        row = work.trace[work.counts[c.TRACED]]
        row[X0], row[Y0], row[X1], row[Y1], row[Z0] = x0, y0, x1, y1, z
        row[c.TRACE_STEP], row[c.TRACE_KIND] = step, kind
        work.counts[c.TRACED] += 1


@inner
def add(work: Work, x0: int, y0: int, x1: int, y1: int, z: int) -> None:
    if x0 < x1 and y0 < y1 and work.counts[c.SUBVOLUMES] < len(work.subvolumes):
        row = work.subvolumes[work.counts[c.SUBVOLUMES]]
        row[X0], row[Y0], row[X1], row[Y1], row[Z0], row[c.STATE] = x0, y0, x1, y1, z, c.FRESH
        row[c.TOO_WIDE] = c.UNKNOWN
        work.counts[c.SUBVOLUMES] += 1


@inner
def cut_out(work: Work, index: int, x0: int, y0: int, x1: int, y1: int) -> None:
    """Replaces a subvolume by what lies round a part of it. The cuts run the shorter way.

    A subvolume is removed by making it empty; `tidy` drops it later.
    """
    row = work.subvolumes[index]
    a0, b0, a1, b1, z = row[X0], row[Y0], row[X1], row[Y1], row[Z0]
    row[X1], row[Z0] = a0, -1
    if a1 - a0 > b1 - b0:
        add(work, x0, b0, x1, y0, z)
        add(work, x0, y1, x1, b1, z)
        add(work, a0, b0, x0, b1, z)
        add(work, x1, b0, a1, b1, z)
    else:
        add(work, a0, b0, a1, y0, z)
        add(work, a0, y1, a1, b1, z)
        add(work, a0, y0, x0, y1, z)
        add(work, x1, y0, a1, y1, z)


@inner
def covered(work: Work, x0: int, y0: int, x1: int, y1: int, z: int) -> bool:
    """Whether the subvolumes at height z hold all of a rectangle between them."""
    rows, area = work.subvolumes, 0
    for k in range(work.counts[c.SUBVOLUMES]):
        length = min(x1, rows[k, X1]) - max(x0, rows[k, X0])
        width = min(y1, rows[k, Y1]) - max(y0, rows[k, Y0])
        area += max(0, length) * max(0, width) * (rows[k, Z0] == z)
    return area == (x1 - x0) * (y1 - y0)


@inner
def repartition_round(work: Work, x0: int, y0: int, x1: int, y1: int, z: int) -> int:
    """Recuts the level subvolumes that hold a rectangle so that it is one. Returns its index."""
    for k in range(work.counts[c.SUBVOLUMES]):
        r = work.subvolumes[k]
        if r[Z0] == z and r[X0] < x1 and r[X1] > x0 and r[Y0] < y1 and r[Y1] > y0:
            cut_out(work, k, max(x0, r[X0]), max(y0, r[Y0]), min(x1, r[X1]), min(y1, r[Y1]))
    add(work, x0, y0, x1, y1, z)
    return work.counts[c.SUBVOLUMES] - 1


@inner
def _shadow(
    boxes: Table, box: int, side: int, x0: int, y0: int, x1: int, y1: int, z: int
) -> tuple[int, int]:
    """The stretch of a rectangle, along the door's wall, that a box hides from that door."""
    if boxes[Z1, box] <= z:
        return 0, 0
    if side == c.REAR:
        if boxes[X0, box] < x1:
            return 0, 0
        return max(y0, boxes[Y0, box]), min(y1, boxes[Y1, box])
    if boxes[Y0, box] < y1 if side == c.RIGHT else boxes[Y1, box] > y0:
        return 0, 0
    return max(x0, boxes[X0, box]), min(x1, boxes[X1, box])


@inner
def _hidden_stretch(
    work: Work, wall: int, x0: int, y0: int, x1: int, y1: int, z: int
) -> tuple[int, int]:
    """The first unbroken stretch of a rectangle that is cut off from a wall's doors."""
    side = work.sides[wall, c.SIDE]
    if side != c.REAR and x0 < work.sides[wall, c.DOOR_START]:
        return x0, min(x1, work.sides[wall, c.DOOR_START])
    if side != c.REAR and x1 > work.sides[wall, c.DOOR_END]:
        return max(x0, work.sides[wall, c.DOOR_END]), x1
    start = end = 0
    for box in range(work.counts[c.BOXES]):
        low, high = _shadow(work.boxes, box, side, x0, y0, x1, y1, z)
        if low < high:
            if start == end or high < start:
                start, end = low, high
            elif low <= end:
                start, end = min(start, low), max(end, high)
    return start, end


@inner
def trim(work: Work, box: int) -> None:
    """Removes what the new box hides from one door, where it is cut off from the others too."""
    index = 0
    while index < work.counts[c.SUBVOLUMES]:
        row = work.subvolumes[index]
        for wall in range(len(work.sides) if row[Z0] < work.boxes[Z1, box] else 0):
            x0, y0, x1, y1, z = row[X0], row[Y0], row[X1], row[Y1], row[Z0]
            low, high = _shadow(work.boxes, box, work.sides[wall, c.SIDE], x0, y0, x1, y1, z)
            for turn in range(len(work.sides)):
                if low >= high or z < 0:
                    break
                other = (wall + turn) % len(work.sides)
                if turn:
                    low, high = _hidden_stretch(work, other, x0, y0, x1, y1, z)
                if work.sides[other, c.SIDE] == c.REAR:
                    y0, y1 = low, high
                else:
                    x0, x1 = low, high
            if low < high and z >= 0:
                record(work, box, c.HIDDEN, x0, y0, x1, y1, z)
                cut_out(work, index, x0, y0, x1, y1)
        index += 1


@inner
def _is_better_recut(narrow: Table, wide: Table, along: int, enlarge: bool) -> bool:
    """Whether the other cut of an L is shorter or, with `enlarge`, leaves a larger part."""
    end, low, high = along + 2, 1 - along, 3 - along
    narrow_length, narrow_width = narrow[end] - narrow[along], narrow[high] - narrow[low]
    wide_length, wide_width = wide[end] - wide[along], wide[high] - wide[low]
    joined_area = float(narrow_length + wide_length) * narrow_width
    return wide_length < narrow_width or (enlarge and joined_area > float(wide_length) * wide_width)


@inner
def _join(one: Table, other: Table, along: int, recut: bool, enlarge: bool) -> bool:
    """Combines or repartitions two level subvolumes, where `other` follows `one` along an axis."""
    end, low, high = along + 2, 1 - along, 3 - along
    same_low, same_high = one[low] == other[low], one[high] == other[high]
    if same_low and same_high:
        one[end], other[X1], other[Z0] = other[end], other[X0], -1
        return True
    if not recut or not (same_low or same_high):
        return False
    one_is_narrow = one[high] - one[low] < other[high] - other[low]
    narrow, wide = (one, other) if one_is_narrow else (other, one)
    if not _is_better_recut(narrow, wide, along, enlarge):
        return False
    narrow[along], narrow[end] = one[along], other[end]
    if same_low:
        wide[low] = narrow[high]
    else:
        wide[high] = narrow[low]
    return False


@inner
def rearrange(setting: Setting, work: Work) -> None:
    """Tries each new subvolume with its level neighbours. One that has grown is tried again."""
    rows, count = work.subvolumes, work.counts[c.SUBVOLUMES]
    for index in range(count):
        if rows[index, c.STATE] != c.FRESH:
            continue
        rows[index, c.STATE] = c.ALONE
        current, other = index, 0
        while other < count and rows[current, Z0] >= 0:
            if rows[other, Z0] == rows[current, Z0] and rows[other, c.STATE] != c.FRESH:
                for along in range(2):
                    first, second = (current, other)
                    if rows[other, along + 2] == rows[current, along]:
                        first, second = other, current
                    if first != second and rows[first, along + 2] == rows[second, along]:
                        rows[first, c.STATE] = rows[second, c.STATE] = c.SHARED
                        rows[first, c.TOO_WIDE] = rows[second, c.TOO_WIDE] = c.UNKNOWN
                        recut = uniform(work.rng) < setting.repartition
                        if _join(rows[first], rows[second], along, recut, setting.enlarge):
                            current, other = first, -1
                        break
            other += 1


@inner
def tidy(work: Work, least_side: int) -> None:
    """Drops removed subvolumes and lone slivers, and restores the (x, y, z) order by insertion."""
    rows, kept = work.subvolumes, 0
    for index in range(work.counts[c.SUBVOLUMES]):
        row = rows[index]
        x0, y0, x1, y1, z = row[X0], row[Y0], row[X1], row[Y1], row[Z0]
        state, too_wide = row[c.STATE], row[c.TOO_WIDE]
        if z < 0 or (state == c.ALONE and min(x1 - x0, y1 - y0) < least_side):
            continue
        slot = kept
        while slot and (rows[slot - 1, X0], rows[slot - 1, Y0], rows[slot - 1, Z0]) > (x0, y0, z):
            for column in range(c.SUBVOLUME_COLUMNS):
                rows[slot, column] = rows[slot - 1, column]
            slot -= 1
        if slot != index:
            row = rows[slot]
            row[X0], row[Y0], row[X1], row[Y1], row[Z0], row[c.STATE] = x0, y0, x1, y1, z, state
            row[c.TOO_WIDE] = too_wide
        kept += 1
    work.counts[c.SUBVOLUMES] = kept
