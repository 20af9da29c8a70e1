"""Builds the bit sets through which the block search finds the blocks that fit."""

import random

import numpy as np

from engine.solvers.auto.blocks.columns import Index
from engine.solvers.auto.encoding.catalogue import Catalogue, parts_of
from engine.solvers.auto.encoding.lengths import sums_of
from engine.solvers.auto.kernels import columns as c

TABLE_BITS = 10
SAMPLES = 32


def usable_lengths(sides: list[int], at_hand: int, limit: int) -> c.Figures:
    """For each length, how much of it a row of boxes can be expected to fill.

    Of many sides some would fill nearly any length, but few of those boxes will be left and fit the
    other way too. So this is the mean over small samples of the sides.
    """
    if len(sides) <= at_hand:
        return sums_of(set(sides), limit).astype(float)
    rng = random.Random(0)
    samples = [set(rng.sample(sides, at_hand)) for _ in range(SAMPLES)]
    return np.mean([sums_of(sample, limit) for sample in samples], axis=0)


def build_index(catalogue: Catalogue, ranks: c.Figures, sides_at_hand: int) -> Index:
    problem, count = catalogue.problem, len(catalogue.blocks)
    singles = np.flatnonzero(catalogue.blocks[:, c.COUNT] == 1)
    numbers = np.concatenate([np.arange(count), singles])
    blocks, ranks = catalogue.blocks[numbers], ranks[numbers]
    batches = 2 * blocks[:, c.BLOCK_BATCH] + (np.arange(len(blocks)) >= count)
    by_rank = np.lexsort((-ranks, batches))
    per_batch = np.bincount(batches, minlength=2 * len(problem.batch_kinds) - 2)
    words = np.concatenate([[0], np.cumsum(-(-per_batch // 64))])
    slots = np.empty(len(blocks), np.int64)
    slots[by_rank] = np.arange(len(blocks)) + np.repeat(
        64 * words[:-1] - (np.cumsum(per_batch) - per_batch), per_batch
    )
    word, bit, size = slots >> 6, np.int64(1) << (slots & 63), max(1, int(words[-1]))

    order, padded_ranks = np.zeros(64 * size, np.int32), np.zeros(64 * size)
    sizes = np.zeros((64 * size, 3), np.int32)
    order[slots], padded_ranks[slots], sizes[slots] = numbers, ranks, blocks[:, :3]
    all_bits = np.zeros(size, np.int64)
    np.bitwise_or.at(all_bits, word, bit)

    longest = max(problem.grid.space)
    shift = max(0, longest.bit_length() - TABLE_BITS + 2 * (size > 1000))
    fitting = np.zeros((3, (longest >> shift) + 1, size), np.int64)
    usable = np.zeros(fitting.shape[:2])
    for axis in range(3):
        np.bitwise_or.at(fitting[axis], (blocks[:, axis] >> shift, word), bit)
        sides = np.maximum(1, catalogue.blocks[singles, axis] >> shift).tolist()
        usable[axis] = usable_lengths(sides, sides_at_hand, longest >> shift) * 2**shift
    np.bitwise_or.accumulate(fitting, axis=1, out=fitting)

    need_rows = np.concatenate([[0], np.cumsum(problem.quantities + 1)])
    block, kind, number = parts_of(blocks)
    keys, entry = np.unique((need_rows[kind] + number) * size + word[block], return_inverse=True)
    need_bits = np.zeros(len(keys), np.int64)
    np.bitwise_or.at(need_bits, entry, bit[block])
    return Index(
        order=order,
        sizes=sizes,
        ranks=padded_ranks,
        words=words.astype(np.int32),
        fitting=fitting,
        usable=usable,
        shift=shift,
        need_rows=need_rows.astype(np.int32),
        needs=np.searchsorted(keys // size, np.arange(need_rows[-1] + 1)).astype(np.int32),
        need_words=(keys % size).astype(np.int32),
        need_bits=need_bits,
        all_bits=all_bits,
    )
