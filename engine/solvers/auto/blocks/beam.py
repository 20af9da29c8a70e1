"""Runs the block search's beam, level by level, on all threads."""

import math
import random

import numpy as np

from engine.solvers.auto.blocks import expanding
from engine.solvers.auto.blocks.columns import Choices, Finish, Index, Ranking, Setup, Workspace
from engine.solvers.auto.blocks.indexing import build_index
from engine.solvers.auto.blocks.ranking import CURVE_STEPS, DISTANCE
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.posing.bare_vehicle import BareVehicle
from engine.solvers.auto.posing.catalogue import Catalogue
from engine.solvers.auto.posing.patterns import add_patterns
from engine.solvers.auto.posing.search import (
    BEAM_BYTES,
    BeamSearch,
    Packing,
    Task,
    best_distinct,
    limits_for,
    loaded_items,
    tables_for,
)
from engine.solvers.threads import ThreadTeam

MOST_NEIGHBOURS = 48
JOINED_BLOCKS = 6000
# One greedy load looks at about this many blocks at most, which only very large jobs come to.
BLOCKS_A_LOAD, LEAST_PATIENCE = 4_000_000, 100

# The exponents of the block ranking, and how near counts as touching, as a share of a block's size.
CONTACT_POWER, USABLE_POWER, COUNT_POWER, SLACK = 3.0, 1.6, 0.35, 0.025
# A load that is built from the front takes its spaces by depth far more than by side or height.
PULL_TO_FRONT = 8.0
# And a pallet takes them by height.
PULL_TO_DECK = 6.0


class BlockSearch(BeamSearch):
    """Effort is the number of greedy completions on each level of the beam."""

    takes_values = True

    def __init__(self, team: ThreadTeam, catalogue: Catalogue, dice: random.Random) -> None:
        super().__init__(team, catalogue, dice)
        self._joined: Catalogue | None = None
        self._indexed: tuple[Task, Catalogue, c.Tables, Index] | None = None

    def _prepared(self, task: Task, effort: float) -> tuple[Catalogue, c.Tables, Index]:
        """Blocks are joined and patterned only after the first, greedy load, so that it comes at once.

        A tidy load is made of plain grids, which a foreman can say.
        """
        if effort > 1 and not (self._joined or task.tidy):
            least_fill = 0.96 if self.problem.limits.shading else 0.99
            self._joined = Catalogue(self.problem, JOINED_BLOCKS, least_fill)
            add_patterns(self._joined, lambda: not self.team.remaining)
        catalogue, last = (
            self.catalogue if task.tidy else self._joined or self.catalogue,
            self._indexed,
        )
        if not (last and last[1] is catalogue and np.array_equal(last[0].values, task.values)):  # type: ignore[arg-type]
            tables = tables_for(task, catalogue)
            ranks = tables.figures[:, c.VALUE] / tables.blocks[:, c.COUNT] ** COUNT_POWER
            last = self._indexed = task, catalogue, tables, build_index(catalogue, ranks)
        doors = self.problem.door_table(task.from_front)
        tables = last[2]._replace(doors=doors, zones=task.bare.zones, fixed_takes=task.bare.takes)
        return catalogue, tables, last[3]

    def _ranking(self, task: Task) -> Ranking:
        problem, shares = self.problem, np.linspace(0, 1, CURVE_STEPS + 1).clip(1e-3)
        in_groups = len(problem.group_kinds) > 2 or (task.tidy and problem.trim.walls)
        pull_z = 1.5 if problem.limits.grounded and not in_groups else 0.9
        from_rear = problem.doors[0].side == "rear" or problem.limits.sections
        return Ranking(
            pull_x=self.jitter(PULL_TO_FRONT, 0.3) if in_groups and from_rear else 1.0,
            pull_y=PULL_TO_FRONT if in_groups and not from_rear else 1.0,
            pull_z=self.jitter(pull_z if problem.trim.walls else PULL_TO_DECK, 0.2),
            slack=self.jitter(SLACK, 0.2),
            patience=max(LEAST_PATIENCE, BLOCKS_A_LOAD // int(problem.quantities.sum())),
            contact_curve=shares ** self.jitter(CONTACT_POWER, 0.2),
            usable_curve=shares ** self.jitter(USABLE_POWER, 0.2),
        )

    def pack(self, task: Task, effort: float, deadline: float) -> Packing:
        team, bare, limits, ranking = self.team, task.bare, limits_for(task), self._ranking(task)
        catalogue, tables, index = self._prepared(task, effort)
        spaces = (200 + min(3 * bare.most_items, 6000)) * len(tables.doors)
        branch = max(1, round(math.sqrt(effort)))
        width = max(1, min(round(effort / branch), BEAM_BYTES // bare.state_bytes(spaces)))
        first_branch = min(len(tables.blocks), int(effort)) + 1
        threads = team.size if effort * bare.most_items > 1000 and effort > 1 else 1
        works = [_workspace(bare, index, spaces, first_branch + branch) for _ in range(threads)]
        values = self.problem.volumes if task.values is None else task.values
        setup, enough = (
            Setup(limits, tables, index, ranking),
            float(values @ task.offer) * (1 - 1e-12),
        )
        finish = Finish(enough, self.problem.trim, task.tidy, self.problem.grid.space[2])
        before = bare.start(limits, tables, task.offer, spaces)
        pools = [bare.pool(width, spaces), bare.pool(width, spaces)]
        chosen = np.array([[0, c.NO_SPACE, 0, 0]], np.int32)
        count = first_branch + expanding.EXTRA_MOVES if effort > 1 else 1
        team.halt[0], exhausted = 0, effort > 1
        while len(chosen) and not team.halt[0]:
            moves = np.zeros((len(chosen), count, 3), np.int32)
            scores = np.full(moves.shape[:2], -1.0)
            level = c.Level(before, pools[0], chosen, moves, scores)
            team.share(expanding.expand, (setup, finish, level), works, deadline)
            if effort <= 1:
                break
            best = best_distinct(scores, width)
            exhausted &= bool(len(best) == (scores >= 0).sum() and (scores[:, -3] < 0).all())
            chosen = np.column_stack([moves.reshape(-1, 3)[best], best // count]).astype(np.int32)
            before, pools = pools[0], pools[::-1]
            count = (
                min(first_branch, max(branch, width * branch // max(1, len(chosen))))
                + expanding.EXTRA_MOVES
            )
        winner = max(
            (work.states for work in works), key=lambda own: own.sums[expanding.BEST, c.TOTAL]
        )
        return Packing(
            task,
            catalogue,
            loaded_items(winner, expanding.BEST),
            exhausted and not team.halt[0],
        )


def _workspace(bare: BareVehicle, index: Index, spaces: int, most_choices: int) -> Workspace:
    """Small arrays are padded, so that two threads never write to one cache line."""
    choices = Choices(
        available=index.all_bits.copy(),
        faces=np.zeros((6, MOST_NEIGHBOURS, DISTANCE + 1), np.int32),
        face_counts=np.zeros(16, np.int32),
        blocks=np.zeros(most_choices + 16, np.int32),
        scores=np.zeros(most_choices + 16),
    )
    states = bare.pool(expanding.BEST + 1, spaces)
    return Workspace(states, bare.scratch(spaces), choices, index.all_bits.copy())
