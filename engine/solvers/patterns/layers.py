"""The two baseline decoders: strips in layers, and blocks in leftover spaces."""

from engine.solvers.jit import inner, routine
from engine.solvers.patterns import columns as c
from engine.solvers.patterns.columns import X0, X1, Y0, Y1, Z0, Z1, Table, Types, Yard

NONE = -1


@inner
def _first_fitting(
    types: Types, pattern: Table, yard: Yard, start: int, length: int, width: int, height: int
) -> int:
    for step in range(start, len(pattern)):
        size = types.sizes[pattern[step, c.TYPE], pattern[step, c.WAY]]
        fits = size[0] <= length and size[1] <= width and size[2] <= height
        if yard.boxes[step, X0] == c.UNPLACED and fits:
            return step
    return NONE


@inner
def _put(row: Table, x: int, y: int, z: int, length: int, width: int, height: int) -> None:
    row[X0], row[Y0], row[Z0] = x, y, z
    row[X1], row[Y1], row[Z1] = x + length, y + width, z + height


@routine
def load_in_strips(types: Types, pattern: Table, yard: Yard, width: int, height: int) -> None:
    """After Pisinger. The first box left sets a layer's depth, and the first that fits a strip's width."""
    x = 0
    for first in range(len(pattern)):
        if yard.boxes[first, X0] != c.UNPLACED or yard.halt[0]:
            continue
        depth, y, foot = types.sizes[pattern[first, c.TYPE], pattern[first, c.WAY], 0], 0, first
        while foot != NONE:
            breadth, z, step = types.sizes[pattern[foot, c.TYPE], pattern[foot, c.WAY], 1], 0, foot
            while step != NONE:
                size = types.sizes[pattern[step, c.TYPE], pattern[step, c.WAY]]
                _put(yard.boxes[step], x, y, z, size[0], size[1], size[2])
                z += size[2]
                step = _first_fitting(types, pattern, yard, step, depth, breadth, height - z)
            y += breadth
            foot = _first_fitting(types, pattern, yard, foot, depth, width - y, height)
        x += depth


@inner
def _load_block(
    types: Types, pattern: Table, yard: Yard, first: int, space: Table
) -> tuple[int, int, int]:
    """Loads the largest full grid of boxes like this one that fits. Returns its size."""
    kind, alike = pattern[first, c.TYPE], 0
    size = types.sizes[kind, pattern[first, c.WAY]]
    for step in range(first, len(pattern)):
        alike += pattern[step, c.TYPE] == kind and yard.boxes[step, X0] == c.UNPLACED
    up = min(alike, (space[Z1] - space[Z0]) // size[2])
    across = min(alike // up, (space[Y1] - space[Y0]) // size[1])
    along = min(alike // (up * across), (space[X1] - space[X0]) // size[0])
    count = 0
    for step in range(first, len(pattern)):
        is_alike = pattern[step, c.TYPE] == kind and yard.boxes[step, X0] == c.UNPLACED
        if is_alike and count < up * across * along:
            x = space[X0] + count // (up * across) * size[0]
            y = space[Y0] + count // up % across * size[1]
            z = space[Z0] + count % up * size[2]
            _put(yard.boxes[step], x, y, z, size[0], size[1], size[2])
            count += 1
    return along * size[0], across * size[1], up * size[2]


@routine
def load_in_blocks(types: Types, pattern: Table, yard: Yard, width: int, height: int) -> None:
    """After Zhang et al. A stack holds the leftover spaces; when it is empty, a new layer opens."""
    start, spaces = 0, yard.spaces
    for first in range(len(pattern)):
        if yard.boxes[first, X0] != c.UNPLACED or yard.halt[0]:
            continue
        depth, count = types.sizes[pattern[first, c.TYPE], pattern[first, c.WAY], 0], 1
        _put(spaces[0], start, 0, 0, depth, width, height)
        while count and not yard.halt[0]:
            count -= 1
            x, y, z = spaces[count, X0], spaces[count, Y0], spaces[count, Z0]
            long, wide, high = spaces[count, X1] - x, spaces[count, Y1] - y, spaces[count, Z1] - z
            step = _first_fitting(types, pattern, yard, first, long, wide, high)
            if step == NONE:
                continue
            a, b, h = _load_block(types, pattern, yard, step, spaces[count])
            wide_side = wide - b >= long - a
            _put(spaces[count], x, y + b, z, long if wide_side else a, wide - b, high)
            _put(spaces[count + 1], x + a, y, z, long - a, b if wide_side else wide, high)
            _put(spaces[count + 2], x, y, z + h, a, b, high - h)
            count += 3
        start += depth
