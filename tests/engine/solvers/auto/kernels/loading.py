"""Loads a small vehicle at random through the kernels, beside a grid of cells that knows the truth."""

import itertools
import random

import numba
import numpy as np

from engine import TICKS, Cargo, Job, Vehicle
from engine.solvers.auto.encoding.bare_vehicle import BareVehicle
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.problem import Problem, Variant, support_options
from engine.solvers.auto.encoding.search import Task, limits_for, tables_for
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.placing import locate
from engine.solvers.auto.kernels.states import next_batch, place

SPACE, SPACE_ROWS, EMPTY = (9, 6, 6), 400, -1


@numba.njit(_nrt=False)
def _try(limits, tables, state, scratch, row, block, anchor, keep):
    allowed = locate(limits, tables, state, scratch, row, block, anchor)
    if allowed and keep:
        place(limits, tables, state, scratch, row)
        if not state.counters[c.BATCH_LEFT]:
            next_batch(limits, tables, state, scratch)
    return allowed


def cells(box):
    return tuple(slice(box[k], box[k + 3]) for k in range(3))


def holds(outer, inner):
    return all(outer[k] <= inner[k] and inner[k + 3] <= outer[k + 3] for k in range(3))


class Loading:
    """`grid` has, for each cell, the number of the box in it. `fields(rng)` are those of a line."""

    def __init__(self, seed, rules, fields=lambda rng: {}, **vehicle):
        assert numba.config.BOUNDSCHECK
        self.rng = rng = random.Random(seed)
        sizes = [(1, 1, 1)] + [[rng.randint(1, 4) for _ in range(3)] for _ in range(7)]
        cargo = tuple(
            Cargo(str(k), tuple(side * TICKS for side in size), quantity=3, **fields(rng))
            for k, size in enumerate(sizes)
        )
        job = Job(Vehicle(*(side * TICKS for side in SPACE), **vehicle), cargo, rules)
        self.problem = problem = Problem(job, Variant(support_options(job)[0]))
        self.catalogue, bare = Catalogue(problem, singles=True), BareVehicle(problem)
        task = Task(bare, problem.quantities, SPACE)
        limits, tables = limits_for(task), tables_for(task, self.catalogue)
        self.state = c.State(*(a[0] for a in bare.start(limits, tables, task.offer, SPACE_ROWS)))
        self._setting = limits, tables, self.state, bare.scratch(SPACE_ROWS)
        self.grid, self.boxes, self.lines = np.full(SPACE, EMPTY), [], []

    @property
    def spaces(self):
        return self.state.spaces[: self.state.counters[c.SPACES]].tolist()

    @property
    def stop(self):
        """The stop that is being loaded."""
        return self.problem.kinds[self.problem.batch_kinds[self.state.counters[c.BATCH]]].stop

    def line(self, block):
        return self.problem.kinds[self.catalogue.blocks[block, c.PARTS]]

    def moves(self):
        """Each (row, block, anchor) that puts a box of the current stop within a space, shuffled."""
        batch, corners = self.state.counters[c.BATCH], 4 if self.problem.limits.grounded else 8
        moves = [
            (row, number, self.rng.randrange(corners))
            for number, block in enumerate(self.catalogue.blocks.tolist())
            if block[c.BLOCK_BATCH] == batch and self.state.left[block[c.PARTS]]
            for row, space in enumerate(self.spaces)
            if all(block[k] <= space[k + 3] - space[k] for k in range(3))
        ]
        return self.rng.sample(moves, len(moves))

    def attempt(self, move, keep=False):
        """Whether the kernels allow the move, and where they put its box."""
        row = self.state.counters[c.ITEMS]
        allowed = _try(*self._setting, *move, keep)
        return allowed, self.state.items[row, :6].tolist()

    def steps(self):
        """Yields before each box goes in."""
        while self.state.counters[c.BATCH_LEFT]:
            yield
            for move in self.moves():
                allowed, box = self.attempt(move, keep=True)
                if allowed:
                    assert self.is_empty(box)
                    self.grid[cells(box)] = len(self.boxes)
                    self.boxes.append(box)
                    self.lines.append(self.line(move[1]))
                    break
            else:
                return

    def is_empty(self, box):
        return holds((0, 0, 0, *SPACE), box) and (self.grid[cells(box)] == EMPTY).all()

    def under(self, box):
        """What is in each cell under the box's base."""
        return self.grid[cells(box)[:2]][:, :, box[2] - 1]

    def stands(self, box):
        return box[2] == 0 or (self.under(box) != EMPTY).all()

    def empty_places(self):
        """Everywhere that a box of one random size could be."""
        size = [self.rng.randint(1, 3) for _ in range(3)]
        for low in itertools.product(*map(range, SPACE)):
            if self.is_empty(box := [*low, *np.add(low, size).tolist()]):
                yield box
