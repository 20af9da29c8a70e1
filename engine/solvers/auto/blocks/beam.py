"""Runs the block search's beam, level by level, on all threads."""

import random

import numpy as np

from engine.solvers.auto.blocks import expanding
from engine.solvers.auto.blocks.columns import (
    Choices,
    Finish,
    Horizon,
    Index,
    Ranking,
    Setup,
    Workspace,
)
from engine.solvers.auto.blocks.menu import Menu, menu_for
from engine.solvers.auto.blocks.pacing import Pacing
from engine.solvers.auto.blocks.ranking import CURVE_STEPS, DISTANCE
from engine.solvers.auto.blocks.style import Style, style_for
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
)
from engine.solvers.auto.posing.towers import Towers, suits_towers
from engine.solvers.threads import ThreadTeam

MOST_NEIGHBOURS = 48
# One greedy load looks at about this many blocks at most, which only very large jobs come to.
BLOCKS_A_LOAD, LEAST_PATIENCE = 4_000_000, 100

# A load that is built from the front takes its spaces by depth far more than by side or height.
PULL_TO_FRONT = 8.0
# And a pallet takes them by height.
PULL_TO_DECK = 6.0
# How far each pass varies its settings.
SPREAD = 0.2
# Grids gain more from a beam than towers do, so a greedy load of towers must be this much fuller.
TOWERS_AHEAD = 1.03

# In strict order, a completion ends with the stop of the box that is this many ahead. See `Horizon`.
BOXES_AHEAD, FLOOR_WORTH, TOP_WORTH, BROAD = 20, 0.8, 0.75, 1.2


class BlockSearch(BeamSearch):
    """Effort is about the number of greedy completions on each level of the beam."""

    takes_values = True

    def __init__(self, team: ThreadTeam, catalogue: Catalogue, dice: random.Random) -> None:
        super().__init__(team, catalogue, dice)
        self._joined: Catalogue | None = None
        self._menu: Menu | None = None
        self._trial: Packing | None = None
        self._depth = 0

    def pack(self, task: Task, effort: float, deadline: float) -> Packing:
        if not task.tidy and suits_towers(self.catalogue, task.offer, task.space[2]):
            last = self._trial
            if not (
                last and last.task.space == task.space and (last.task.offer == task.offer).all()
            ):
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
        boxes, posed = towers.as_boxes(task)
        found = BlockSearch(self.team, boxes, self.dice)._search(posed, boxes, effort, deadline)
        return Packing(task, towers, found.items)

    def _towers_or_not(self, task: Task, deadline: float) -> Packing:
        """The more promising of two greedy loads: of towers, and of plain grids."""
        stacked = self.tile(task, Towers(self.catalogue, task.offer, task.space), 1, deadline)
        if (stacked.counts == task.offer).all():
            return stacked
        values = self.problem.volumes if task.values is None else task.values
        plain = self._search(task, self.catalogue, 1, deadline)
        is_ahead = stacked.counts @ values > TOWERS_AHEAD * (plain.counts @ values)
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
            doors=self.problem.door_table(task.from_front or style.from_front),
            zones=task.bare.zones,
            fixed_takes=task.bare.takes,
        )
        return Setup(limits_for(task), tables, self._menu.block_index, self._ranking(task, style))

    def _ranking(self, task: Task, style: Style) -> Ranking:
        problem, shares = self.problem, np.linspace(0, 1, CURVE_STEPS + 1).clip(1e-3)
        in_groups = len(problem.group_kinds) > 2 or (task.tidy and problem.trim.walls)
        from_rear = problem.doors[0].side == "rear" or problem.limits.sections
        return Ranking(
            pull_x=self.jitter(PULL_TO_FRONT, 0.3) if in_groups and from_rear else 1.0,
            pull_y=PULL_TO_FRONT if in_groups and not from_rear else 1.0,
            pull_z=self.jitter(style.pull_z if problem.trim.walls else PULL_TO_DECK, SPREAD),
            slack=self.jitter(style.slack, SPREAD),
            patience=max(LEAST_PATIENCE, BLOCKS_A_LOAD // int(problem.quantities.sum())),
            contact_curve=shares ** self.jitter(style.contact_power, SPREAD),
            usable_curve=shares ** self.jitter(style.usable_power, SPREAD),
        )

    def _finish(self, task: Task) -> Finish:
        problem = self.problem
        values = problem.volumes if task.values is None else task.values
        enough = float(values @ task.offer) * (1 - 1e-12)
        rate = enough / max(1.0, float(problem.volumes @ task.offer))
        broad = BROAD * float(np.cbrt(problem.volumes).mean())
        horizon = Horizon(c.FAR, FLOOR_WORTH * rate, TOP_WORTH * rate, broad)
        return Finish(enough, problem.trim, task.tidy, problem.grid.space[2], horizon)

    def _search(self, task: Task, catalogue: Catalogue, effort: float, deadline: float) -> Packing:
        team, bare, setup, finish = (
            self.team,
            task.bare,
            self._setup(task, catalogue),
            self._finish(task),
        )
        limits, tables, index, _ = setup
        pacing = Pacing(effort, task.tidy, team.context.elapsed, deadline)
        spaces = (200 + min(3 * bare.most_items, 6000)) * len(tables.doors)
        widest, most_branch = pacing.shape(0.0)
        widest = max(1, min(2 * widest, BEAM_BYTES // bare.state_bytes(spaces)))
        first_branch = min(len(tables.blocks), int(effort)) + 1
        threads = team.size if effort * bare.most_items > 1000 and effort > 1 else 1
        works = [
            _workspace(bare, index, spaces, first_branch + most_branch) for _ in range(threads)
        ]
        before = bare.start(limits, tables, task.offer, spaces)
        pools = [bare.pool(widest, spaces), bare.pool(widest, spaces)]
        chosen, known = np.array([[0, c.NO_SPACE, 0, 0]], np.int32), np.array([-1.0])
        count = first_branch + expanding.EXTRA_MOVES if effort > 1 else 1
        team.halt[0], exhausted, most = 0, effort > 1, 1e-300
        ends = np.append(0, task.offer.cumsum())[tables.kinds[1:]]
        group = int(np.searchsorted(ends, BOXES_AHEAD))
        looks_ahead = effort > 1 and limits.strict and limits.grounded and not task.tidy
        looks_ahead &= not (limits.whole_stops or finish.trim.matters)
        while len(chosen) and not team.halt[0]:
            moves = np.zeros((len(chosen), count, 3), np.int32)
            scores = np.full(moves.shape[:2], -1.0)
            if looks_ahead and finish.horizon.group != group:
                finish = finish._replace(horizon=finish.horizon._replace(group=group))
            elif not limits.whole_stops:
                scores[:, 0] = known  # the first move is the one that the state's completion made
            level = c.Level(before, pools[0], chosen, moves, scores)
            team.share(expanding.expand, (setup, finish, level), works, deadline)
            if effort <= 1:
                break
            counters, loaded = (
                pools[0].counters[: len(chosen)],
                pools[0].sums[: len(chosen), c.TOTAL],
            )
            placed = (ends[counters[:, c.GROUP]] - counters[:, c.GROUP_LEFT]).max()
            group, most = int(np.searchsorted(ends, placed + BOXES_AHEAD)), max(most, scores.max())
            depth = max(self._depth * looks_ahead, _winner(works).counters[expanding.BEST, c.ITEMS])
            levels_left = depth - counters[:, c.ITEMS].mean()
            pacing.record(int((scores[:, 1:] >= 0).sum()), levels_left, team.context.elapsed)
            width, branch = pacing.shape(1 - loaded.mean() / most)
            best = best_distinct(scores, min(width, widest))
            exhausted &= bool(len(best) == (scores >= 0).sum() and (scores[:, -3] < 0).all())
            chosen = np.column_stack([moves.reshape(-1, 3)[best], best // count]).astype(np.int32)
            before, pools, known = pools[0], pools[::-1], scores.ravel()[best]
            count = min(
                first_branch, max(branch, min(width, widest) * branch // max(1, len(chosen)))
            )
            count += expanding.EXTRA_MOVES
        items = loaded_items(_winner(works), expanding.BEST)
        self._depth = len(items) + len(bare.fixed)
        return Packing(task, catalogue, items, exhausted and not team.halt[0])


def _winner(works: list[Workspace]) -> c.State:
    """The states of the thread that has found the best load."""
    return max((work.states for work in works), key=lambda own: own.sums[expanding.BEST, c.TOTAL])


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
