"""What the two searches have in common, as the goals see them."""

import random
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.model import Triple
from engine.solvers.auto.encoding.bare_vehicle import BareVehicle
from engine.solvers.auto.encoding.catalogue import Catalogue, parts_of
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.states import build
from engine.solvers.threads import ThreadTeam

# For each of the two pools of states that a beam needs.
BEAM_BYTES = 250 * 2**20


class Task(NamedTuple):
    """Load one vehicle, cut down to `space`, from `offer` boxes of each kind.

    A box is worth its entry in `values`, or else its volume. With `from_front` the load is
    built from the front wall, where otherwise a single batch is built from both ends. With
    `tidy`, the search goes on when all is in, for the load that is tidiest. The boxwise search then
    gives up `caution` average boxes of room to keep one box from falling. A search goes on from
    `begun`, which has the first batches of an earlier load.
    """

    bare: BareVehicle
    offer: c.Table
    space: Triple
    values: c.Figures | None = None
    from_front: bool = False
    tidy: bool = False
    caution: float = 0.0
    begun: "Packing | None" = None


@dataclass(frozen=True, eq=False)
class Packing:
    """The items of one vehicle in the order that the search placed them.

    `exhausted`: the search dropped nothing, so a wider one would find the same. `in_rows`: it is
    laid out as a dock would, and needs no tidying.
    """

    task: Task
    catalogue: Catalogue
    items: c.Table
    exhausted: bool = False
    in_rows: bool = False

    def before(self, batch: int) -> "Packing":
        """The part of it that was loaded before a batch."""
        items = self.items[self.items[:, c.ITEM_BATCH] < batch]
        return Packing(self.task._replace(begun=None), self.catalogue, items)

    @property
    def counts(self) -> c.Table:
        """The boxes of each kind."""
        _, kinds, numbers = parts_of(self.catalogue.blocks[self.items[:, c.BLOCK]])
        return np.bincount(kinds, numbers, len(self.task.offer)).astype(np.int32)

    @property
    def volume(self) -> float:
        return float(self.catalogue.figures[self.items[:, c.BLOCK], c.VOLUME].sum())


class BeamSearch(ABC):
    """A search whose time grows about in line with `effort`. At effort 1 it is greedy."""

    takes_values = False

    def __init__(self, team: ThreadTeam, catalogue: Catalogue, rng: random.Random) -> None:
        self.team, self.catalogue, self.rng = team, catalogue, rng
        self.problem = catalogue.problem

    def jitter(self, figure: float, spread: float) -> float:
        """A setting, varied a little so that no two passes are the same."""
        return figure * self.rng.uniform(1 - spread, 1 + spread)

    @abstractmethod
    def pack(self, task: Task, effort: float, deadline: float) -> Packing:
        """The best load found. `deadline` is on the context's clock."""


def limits_for(task: Task) -> c.Limits:
    length, width, height = task.space
    return task.bare.problem.limits._replace(length=length, width=width, height=height)


def tables_for(task: Task, catalogue: Catalogue) -> c.Tables:
    problem, figures = catalogue.problem, catalogue.figures.copy()
    block, kind, number = parts_of(catalogue.blocks)
    values = problem.volumes if task.values is None else task.values
    figures[:, c.VALUE] = np.bincount(block, values[kind] * number, len(figures))
    return c.Tables(
        catalogue.blocks,
        figures,
        problem.door_table(task.from_front),
        task.bare.zones,
        problem.batch_kinds,
        task.bare.takes,
        catalogue.patches,
    )


def first_state(task: Task, limits: c.Limits, tables: c.Tables, spaces: int) -> c.State:
    """A pool of one state: the bare vehicle and what is `begun`.

    Where that comes from another catalogue, it must be of single boxes.
    """
    pool = task.bare.start(limits, tables, task.offer, spaces)
    if task.begun and len(items := task.begun.items.copy()):
        if task.begun.catalogue.blocks is not tables.blocks:
            columns = [c.PARTS, c.LENGTH, c.WIDTH, c.HEIGHT]
            singles = np.flatnonzero(tables.blocks[:, c.COUNT] == 1)
            keys = map(tuple, tables.blocks[singles][:, columns].tolist())
            numbers = dict(zip(keys, singles.tolist(), strict=True))
            theirs = task.begun.catalogue.blocks[items[:, c.BLOCK]][:, columns].tolist()
            items[:, c.BLOCK] = [numbers[tuple(key)] for key in theirs]
        state = c.State(*(array[0] for array in pool))
        build(limits, tables, state, task.bare.scratch(spaces), items[:0, : c.BLOCK].copy(), items)
    return pool


def loaded_items(pool: c.State, k: int) -> c.Table:
    return pool.items[k, pool.counters[k, c.FIXED] : pool.counters[k, c.ITEMS]].copy()


def best_distinct(scores: c.Figures, count: int) -> np.ndarray:
    """The flat indices of the highest scores that are not negative. Equal ones count as one state."""
    flat = scores.ravel()
    candidates = np.flatnonzero(flat >= 0)
    if len(candidates) > 3 * count > 3000:
        bar = np.partition(flat[candidates], -3 * count)[-3 * count]
        candidates = np.flatnonzero(flat >= bar)
    ranked = candidates[np.argsort(-flat[candidates], kind="stable")]
    return ranked[np.diff(flat[ranked], prepend=np.inf) < 0][:count]


def chosen_moves(moves: c.Table, picked: np.ndarray) -> c.Table:
    """The moves at these flat indices, each with its parent state."""
    parents = picked // moves.shape[1]
    return np.column_stack([moves.reshape(-1, 3)[picked], parents]).astype(np.int32)
