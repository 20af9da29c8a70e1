"""Joins pairs of blocks into larger ones that nearly fill their bounding box."""

from engine.solvers.auto.kernels.columns import (
    BLOCK_BATCH,
    COUNT,
    DOORS,
    FIRST,
    HEIGHT,
    JOINT,
    LENGTH,
    LEVER,
    MAX_PARTS,
    PART_COUNT,
    PARTS,
    PRESSES,
    SECOND,
    SIDE_LEVER,
    SPARE,
    TAKES,
    TOP_BASE,
    TOP_LENGTH,
    TOP_WIDTH,
    UNIT_X,
    UNIT_Y,
    VOLUME,
    WEIGHT,
    WIDTH,
    Bits,
    Figures,
    Limits,
    Table,
)
from engine.solvers.jit import inner, kernel


@inner
def _shape(one: Table, other: Table, axis: int, grounded: bool, new: Table) -> bool:
    """Writes all but the parts. Grounded, every box must rest fully on those below it."""
    for k in range(3):
        new[k] = one[k] + other[k] if k == axis else max(one[k], other[k])
    if axis == HEIGHT:
        sound = other[LENGTH] <= one[TOP_LENGTH] and other[WIDTH] <= one[TOP_WIDTH]
        new[TOP_LENGTH], new[TOP_WIDTH] = other[TOP_LENGTH], other[TOP_WIDTH]
        new[TOP_BASE] = one[HEIGHT] + other[TOP_BASE]
    else:
        along, across = TOP_LENGTH + axis, TOP_WIDTH - axis
        sound = one[HEIGHT] == other[HEIGHT] and one[along] == one[axis]
        new[along], new[across] = one[axis] + other[along], min(one[across], other[across])
        new[TOP_BASE] = max(one[TOP_BASE], other[TOP_BASE])
    new[UNIT_X], new[UNIT_Y] = min(one[UNIT_X], other[UNIT_X]), min(one[UNIT_Y], other[UNIT_Y])
    new[DOORS], new[BLOCK_BATCH] = one[DOORS] & other[DOORS], one[BLOCK_BATCH]
    new[COUNT], new[JOINT] = one[COUNT] + other[COUNT], axis
    return (sound or not grounded) and new[DOORS] != 0


@inner
def _parts(one: Table, other: Table, quantities: Table, new: Table) -> bool:
    """Writes the parts of both, if there are that many boxes."""
    count = one[PART_COUNT]
    for k in range(PARTS, PARTS + 2 * count):
        new[k] = one[k]
    for part in range(other[PART_COUNT]):
        kind, slot = other[PARTS + 2 * part], 0
        while slot < count and new[PARTS + 2 * slot] != kind:
            slot += 1
        if slot == MAX_PARTS:
            return False
        if slot == count:
            new[PARTS + 2 * slot], new[PARTS + 2 * slot + 1], count = kind, 0, count + 1
        new[PARTS + 2 * slot + 1] += other[PARTS + 2 * part + 1]
        if new[PARTS + 2 * slot + 1] > quantities[kind]:
            return False
    new[PART_COUNT] = count
    return True


@inner
def _weigh(one: Figures, other: Figures, axis: int, offset: int, new: Figures) -> None:
    """The figures of two blocks, of which the other starts `offset` along the axis."""
    for column in (VOLUME, WEIGHT, LEVER, SIDE_LEVER):
        new[column] = one[column] + other[column]
    new[SPARE] = one[SPARE]
    if axis == HEIGHT:
        new[PRESSES], new[TAKES] = one[PRESSES], other[TAKES]
    else:
        new[PRESSES], new[TAKES] = max(one[PRESSES], other[PRESSES]), min(one[TAKES], other[TAKES])
        new[LEVER + axis] += other[WEIGHT] * offset


@inner
def _is_new(block: Table, seen: Bits) -> bool:
    """Whether no block of this size and content is in the hash set `seen`. Adds it."""
    key = ((block[LENGTH] * 1_000_003 + block[WIDTH]) % 2**40 * 1_000_033 + block[HEIGHT]) % 2**60
    for part in range(block[PART_COUNT]):
        mixed = (block[PARTS + 2 * part] + 1) * 2_654_435_761 % 2**31
        key += (mixed * mixed >> 19) * block[PARTS + 2 * part + 1]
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
        length, width, height = blocks[a, LENGTH], blocks[a, WIDTH], blocks[a, HEIGHT]
        for b in range(a + 1):
            volume = figures[a, VOLUME] + figures[b, VOLUME]
            x = float(max(length, blocks[b, LENGTH]))
            y = float(max(width, blocks[b, WIDTH]))
            z = float(max(height, blocks[b, HEIGHT]))
            for axis in range(3):
                joined = blocks[a, axis] + blocks[b, axis]
                face = y * z if axis == LENGTH else x * z if axis == WIDTH else x * y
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
                if axis == HEIGHT and figures[second, PRESSES] > figures[first, TAKES]:
                    continue
                if not _parts(one, other, quantities, new) or not _is_new(new, seen):
                    continue
                new[FIRST], new[SECOND] = first, second
                _weigh(figures[first], figures[second], axis, one[axis], figures[count])
                count += 1
    return count
