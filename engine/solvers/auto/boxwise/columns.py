"""What the kernels of the boxwise search are handed."""

from typing import NamedTuple

from engine.solvers.auto.boxwise.outlook import Outlook
from engine.solvers.auto.boxwise.room_value import RoomValue
from engine.solvers.auto.kernels.columns import (
    Chassis,
    Figures,
    Limits,
    Scratch,
    State,
    Table,
    Tables,
)


class Setup(NamedTuple):
    """All that stays the same on one level. `ahead` is the outlook's table for the boxes after it.

    A kind's blocks, one for each way it can stand, start at `kind_blocks[kind]`. A state loses
    `burdens[kind]` for each box of its stop that is still to place; the last entry makes up for them
    all. With `caution`, each box that is likely to fall counts against a state as that much volume.
    With `rescored`, the moves that are kept on a guess are then made, and scored exactly.
    """

    limits: Limits
    tables: Tables
    outlook: Outlook
    room_value: RoomValue
    kind_blocks: Table
    burdens: Figures
    ahead: int
    chassis: Chassis
    caution: float
    rescored: bool


class Workspace(NamedTuple):
    """One thread's memory: a pool of one state in which to try a move, and the `parts` of its worth.

    `bar` is a heap of the best scores that the thread has seen on this level, the least of them first.
    `seen` has the scores of the states that it has made there.
    """

    states: State
    scratch: Scratch
    parts: Figures
    bar: Figures
    seen: Figures
