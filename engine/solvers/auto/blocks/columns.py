"""The layout of the arrays that only the block search has."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

from engine.solvers.auto.kernels.columns import (
    Bits,
    Chassis,
    Figures,
    Limits,
    Scratch,
    State,
    Table,
    Tables,
)


class Index(NamedTuple):
    """Finds the blocks that fit, best first. Each bit of a bit set stands for one block.

    Bit k is block `order[k]`, whose sizes and rank are `sizes[k]` and `ranks[k]`. Batch g has words
    `words[2g]` to `words[2g + 1]`, and its single boxes stand again in the words from there to
    `words[2g + 2]`, to tell quickly whether anything fits.

    `fitting[axis, length >> shift]` holds the blocks no longer than that, and `usable` the part of
    such a length that boxes are likely to fill. The blocks that need exactly n boxes of a kind are
    the `need_bits` of the `need_words` from `needs[need_rows[kind] + n]` on.
    """

    order: Table
    sizes: Table
    ranks: Figures
    words: Table
    fitting: Bits
    usable: Figures
    shift: int
    need_rows: Table
    needs: Table
    need_words: Table
    need_bits: Bits
    all_bits: Bits


class Ranking(NamedTuple):
    """How the block search ranks spaces and blocks. The curves are tables of powers.

    Once a block is found for a space, only `patience` more are looked at.
    """

    pull_x: float
    pull_y: float
    pull_z: float
    slack: float
    patience: int
    contact_curve: Figures
    usable_curve: Figures


class Choices(NamedTuple):
    """One thread's candidate blocks for a space, and what it needs to rank them."""

    available: Bits
    faces: NDArray[Any]
    face_counts: Table
    blocks: Table
    scores: Figures


class Horizon(NamedTuple):
    """A completion ends after `batch`, and the room that is left counts toward its score.

    A unit of room is worth `floor` on the floor and `top` on boxes, and less in a space that is
    narrower than `broad`.
    """

    batch: int
    floor: float
    top: float
    broad: float


class Finish(NamedTuple):
    """How a finished load is judged. The pass ends once one is worth `enough` and is in balance.

    With `tidy` it goes on, for the tidiest such load in a vehicle `height` high.
    """

    enough: float
    chassis: Chassis
    tidy: bool
    height: int
    horizon: Horizon


class Setup(NamedTuple):
    """All that stays the same during one pass."""

    limits: Limits
    tables: Tables
    block_index: Index
    ranking: Ranking


class Workspace(NamedTuple):
    """One thread's memory. `parent_bits` are the blocks that its parent state has boxes for."""

    states: State
    scratch: Scratch
    choices: Choices
    parent_bits: Bits
