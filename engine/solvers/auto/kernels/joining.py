"""Joins pairs of blocks into larger ones that nearly fill their bounding box."""

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.columns import Bits, Figures, Limits, Table
from engine.solvers.jit import inner, kernel


@inner
def _shape(one: Table, other: Table, axis: int, grounded: bool, new: Table) -> bool:
    """Writes all but the parts. Grounded, every box must rest fully on those below it."""
    for k in range(3):
        new[k] = one[k] + other[k] if k == axis else max(one[k], other[k])
    if axis == c.HEIGHT:
        sound = other[c.LENGTH] <= one[c.TOP_LENGTH] and other[c.WIDTH] <= one[c.TOP_WIDTH]
        new[c.TOP_LENGTH], new[c.TOP_WIDTH] = other[c.TOP_LENGTH], other[c.TOP_WIDTH]
        new[c.TOP_BASE] = one[c.HEIGHT] + other[c.TOP_BASE]
    else:
        along, across = c.TOP_LENGTH + axis, c.TOP_WIDTH - axis
        sound = one[c.HEIGHT] == other[c.HEIGHT] and one[along] == one[axis]
        new[along], new[across] = one[axis] + other[along], min(one[across], other[across])
        new[c.TOP_BASE] = max(one[c.TOP_BASE], other[c.TOP_BASE])
    new[c.UNIT_X] = min(one[c.UNIT_X], other[c.UNIT_X])
    new[c.UNIT_Y] = min(one[c.UNIT_Y], other[c.UNIT_Y])
    new[c.DOORS], new[c.BLOCK_BATCH] = one[c.DOORS] & other[c.DOORS], one[c.BLOCK_BATCH]
    new[c.COUNT], new[c.JOINT] = one[c.COUNT] + other[c.COUNT], axis
    return (sound or not grounded) and new[c.DOORS] != 0


@inner
def _parts(one: Table, other: Table, quantities: Table, new: Table) -> bool:
    """Writes the parts of both, if there are that many boxes."""
    count = one[c.PART_COUNT]
    for k in range(c.PARTS, c.PARTS + 2 * count):
        new[k] = one[k]
    for part in range(other[c.PART_COUNT]):
        kind, slot = other[c.PARTS + 2 * part], 0
        while slot < count and new[c.PARTS + 2 * slot] != kind:
            slot += 1
        if slot == c.MAX_PARTS:
            return False
        if slot == count:
            new[c.PARTS + 2 * slot], new[c.PARTS + 2 * slot + 1], count = kind, 0, count + 1
        new[c.PARTS + 2 * slot + 1] += other[c.PARTS + 2 * part + 1]
        if new[c.PARTS + 2 * slot + 1] > quantities[kind]:
            return False
    new[c.PART_COUNT] = count
    return True


@inner
def _takes(figures: Figures) -> float:
    """A joined block has no one kind, so a part that carries only its like carries nothing."""
    return -1.0 if figures[c.LIKE_ON_TOP] else float(figures[c.TAKES])


@inner
def _weigh(one: Figures, other: Figures, axis: int, offset: int, new: Figures) -> None:
    """The figures of two blocks, of which the other starts `offset` along the axis."""
    for column in (c.VOLUME, c.WEIGHT, c.LEVER, c.SIDE_LEVER):
        new[column] = one[column] + other[column]
    new[c.SPARE] = one[c.SPARE]
    lifted = offset if axis == c.HEIGHT else 0
    new[c.HIGHEST_BASE] = min(one[c.HIGHEST_BASE], other[c.HIGHEST_BASE] - lifted)
    if axis == c.HEIGHT:
        new[c.PRESSES], new[c.TAKES] = one[c.PRESSES], _takes(other)
    else:
        new[c.PRESSES] = max(one[c.PRESSES], other[c.PRESSES])
        new[c.TAKES] = min(_takes(one), _takes(other))
        new[c.LEVER + axis] += other[c.WEIGHT] * offset


@inner
def _is_new(block: Table, seen: Bits) -> bool:
    """Whether no block of this size and content is in the hash set `seen`. Adds it."""
    footprint = (block[c.LENGTH] * 1_000_003 + block[c.WIDTH]) % 2**40
    key = (footprint * 1_000_033 + block[c.HEIGHT]) % 2**60
    for part in range(block[c.PART_COUNT]):
        mixed = (block[c.PARTS + 2 * part] + 1) * 2_654_435_761 % 2**31
        key += (mixed * mixed >> 19) * block[c.PARTS + 2 * part + 1]
    slot = key % len(seen)
    while seen[slot] and seen[slot] != key:
        slot = (slot + 1) % len(seen)
    fresh, seen[slot] = seen[slot] == 0, key
    return fresh


@kernel
def join_blocks(
    limits: Limits,
    blocks: Table,
    figures: Figures,
    count: int,
    quantities: Table,
    least_fill: float,
    tries: int,
    seen: Bits,
) -> int:
    """Extends the first `count` blocks until the arrays are full. Returns how many there are.

    Each block in turn is tried with those before it, so joined blocks are joined again.
    """
    for k in range(count):
        _is_new(blocks[k], seen)
    for a in range(len(blocks)):
        tries -= a
        if a == count or tries < 0:
            break
        length, width, height = blocks[a, c.LENGTH], blocks[a, c.WIDTH], blocks[a, c.HEIGHT]
        for b in range(a + 1):
            volume = figures[a, c.VOLUME] + figures[b, c.VOLUME]
            x = float(max(length, blocks[b, c.LENGTH]))
            y = float(max(width, blocks[b, c.WIDTH]))
            z = float(max(height, blocks[b, c.HEIGHT]))
            for axis in range(3):
                joined = blocks[a, axis] + blocks[b, axis]
                face = y * z if axis == c.LENGTH else x * z if axis == c.WIDTH else x * y
                room = (limits.length, limits.width, limits.height)[axis]
                if volume < least_fill * joined * face or joined > room:
                    continue
                if count == len(blocks):
                    return count
                larger = blocks[a, (axis + 1) % 3] + blocks[a, (axis + 2) % 3]
                larger -= blocks[b, (axis + 1) % 3] + blocks[b, (axis + 2) % 3]
                first, second = (a, b) if larger >= 0 else (b, a)
                one, other, new = blocks[first], blocks[second], blocks[count]
                if not _shape(one, other, axis, limits.grounded, new):
                    continue
                if axis == c.HEIGHT and (
                    figures[second, c.PRESSES] > _takes(figures[first])
                    or figures[second, c.HIGHEST_BASE] < one[c.HEIGHT]
                ):
                    continue
                if not _parts(one, other, quantities, new) or not _is_new(new, seen):
                    continue
                new[c.FIRST], new[c.SECOND] = first, second
                _weigh(figures[first], figures[second], axis, one[axis], figures[count])
                count += 1
    return count
