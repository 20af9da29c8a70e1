"""The block search: which blocks a pass gets, and how it ranks them and judges its loads."""

import random

import numpy as np

from engine.solvers.auto.blocks.columns import (
    Finish,
    Horizon,
    Ranking,
    Setup,
)
from engine.solvers.auto.blocks.levels import Pass
from engine.solvers.auto.blocks.menu import Menu, menu_for
from engine.solvers.auto.blocks.ranking import CURVE_STEPS
from engine.solvers.auto.blocks.style import Style, style_for
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.patterns import add_patterns
from engine.solvers.auto.encoding.search import (
    BeamSearch,
    Packing,
    Task,
    limits_for,
)
from engine.solvers.auto.encoding.towers import Towers, suits_towers
from engine.solvers.auto.kernels import columns as c
from engine.solvers.portable import dot, power
from engine.solvers.threads import ThreadTeam

# One greedy load looks at about this many blocks at most, which only very large jobs come to.
BLOCKS_A_LOAD, LEAST_PATIENCE = 4_000_000, 100

# A load that is built from the front takes its spaces by depth far more than by side or height.
PULL_TO_FRONT = 8.0
# And a pallet takes them by height.
PULL_TO_DECK = 6.0
# How far each pass varies its settings.
SPREAD = 0.2
# Grids gain more from a beam than towers do, so a greedy load of towers must be this much fuller.
TOWERS_AHEAD = 1.05

# What the room left is worth: see `Horizon`. BROAD is in sides of an average box.
FLOOR_WORTH, TOP_WORTH, BROAD = 0.8, 0.75, 1.2


class BlockSearch(BeamSearch):
    """Effort is about the number of greedy completions on each level of the beam."""

    takes_values = True

    def __init__(self, team: ThreadTeam, catalogue: Catalogue, rng: random.Random) -> None:
        super().__init__(team, catalogue, rng)
        self._joined: Catalogue | None = None
        self._menu: Menu | None = None
        self._trial: Packing | None = None
        self._usual_items = 0

    def pack(self, task: Task, effort: float, deadline: float) -> Packing:
        if not task.tidy and suits_towers(self.catalogue, task.offer, task.space[2]):
            last = self._trial
            if not (last and _same_load(last.task, task)):
                last = self._trial = self._towers_or_not(task, deadline)
                if effort <= 1 or self.team.context.elapsed >= deadline:
                    return last
            if isinstance(last.catalogue, Towers):
                return self.tile(task, last.catalogue, effort, deadline)
        return self._search(task, self._blocks(task, effort), effort, deadline)

    def tile(self, task: Task, towers: Towers, effort: float, deadline: float) -> Packing:
        """The best load of these towers alone."""
        if not len(towers.blocks):
            return Packing(task, towers, task.bare.fixed[:0])
        boxes, encoded = towers.as_boxes(task)
        found = BlockSearch(self.team, boxes, self.rng)._search(encoded, boxes, effort, deadline)
        return Packing(task, towers, found.items)

    def _towers_or_not(self, task: Task, deadline: float) -> Packing:
        """The more promising of two greedy loads: of towers, and of plain grids."""
        stacked = self.tile(task, Towers(self.catalogue, task.offer, task.space), 1, deadline)
        if (stacked.counts == task.offer).all():
            return stacked
        values = self.problem.volumes if task.values is None else task.values
        plain = self._search(task, self.catalogue, 1, deadline)
        is_ahead = dot(stacked.counts, values) > TOWERS_AHEAD * dot(plain.counts, values)
        return stacked if is_ahead else plain

    def _blocks(self, task: Task, effort: float) -> Catalogue:
        """Blocks are joined and patterned only after the first, greedy load, so that it comes at once.

        A tidy load is made of plain grids, which a foreman can say.
        """
        if effort > 1 and not (self._joined or task.tidy):
            style = style_for(self.problem, tidy=False)
            self._joined = Catalogue(self.problem, style.joined, style.least_fill)
            add_patterns(self._joined, lambda: not self.team.remaining)
        return self.catalogue if task.tidy else self._joined or self.catalogue

    def _setup(self, task: Task, catalogue: Catalogue) -> Setup:
        style = style_for(self.problem, task.tidy)
        if not (self._menu and self._menu.serves(task, catalogue, style)):
            self._menu = menu_for(task, catalogue, style)
        tables = self._menu.tables._replace(
            doors=self.problem.door_table(task.from_front),
            zones=task.bare.zones,
            fixed_takes=task.bare.takes,
        )
        return Setup(limits_for(task), tables, self._menu.block_index, self._ranking(task, style))

    def _ranking(self, task: Task, style: Style) -> Ranking:
        problem, shares = self.problem, np.linspace(0, 1, CURVE_STEPS + 1).clip(1e-3)
        in_batches = len(problem.batch_kinds) > 2 or (task.tidy and problem.chassis.walls)
        from_rear = problem.doors[0].side == "rear" or problem.limits.sections
        return Ranking(
            pull_x=self.jitter(PULL_TO_FRONT, 0.3) if in_batches and from_rear else 1.0,
            pull_y=PULL_TO_FRONT if in_batches and not from_rear else 1.0,
            pull_z=self.jitter(style.pull_z if problem.chassis.walls else PULL_TO_DECK, SPREAD),
            slack=self.jitter(style.slack, SPREAD),
            patience=max(LEAST_PATIENCE, BLOCKS_A_LOAD // int(problem.quantities.sum())),
            contact_curve=power(shares, self.jitter(style.contact_power, SPREAD)),
            usable_curve=power(shares, self.jitter(style.usable_power, SPREAD)),
        )

    def _finish(self, task: Task) -> Finish:
        problem = self.problem
        values = problem.volumes if task.values is None else task.values
        enough = float(dot(values, task.offer)) * (1 - 1e-12)
        rate = enough / max(1.0, float(dot(problem.volumes, task.offer)))
        broad = BROAD * float(power(problem.volumes, 1 / 3).mean())
        horizon = Horizon(c.FAR, FLOOR_WORTH * rate, TOP_WORTH * rate, broad)
        return Finish(enough, problem.chassis, task.tidy, problem.grid.space[2], horizon)

    def _search(self, task: Task, catalogue: Catalogue, effort: float, deadline: float) -> Packing:
        beam = Pass(self.team, task, self._setup(task, catalogue), self._finish(task), effort)
        beam.run(deadline, self._usual_items)
        self._usual_items = len(beam.items)
        return Packing(task, catalogue, beam.items, beam.exhausted)


def _same_load(one: Task, other: Task) -> bool:
    return one.space == other.space and np.array_equal(one.offer, other.offer)
