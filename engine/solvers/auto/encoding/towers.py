"""A catalogue of towers, for very many small boxes of many kinds.

Loaded one block at a time, such boxes leave ever smaller tops, and there are too many to choose
well. Stacked beforehand, each on one of nearly its own footprint, they leave only a floor to tile.
Each box is in one tower, and the search sees each tower as one box of a kind of its own.
"""

import copy
from collections.abc import Iterator

import numpy as np

from engine.model import Triple
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.search import Task, tables_for
from engine.solvers.auto.kernels import columns as c
from engine.solvers.portable import dot, power
from engine.solvers.towers import stacking
from engine.solvers.towers.stacking import (
    HIGHEST_BASE,
    KIND,
    MOST_LAYERS,
    MOST_STOREYS,
    NUMBER,
    TAKES,
    TOWER,
    WAY,
    Stock,
)

LEAST_BOXES, LEAST_KINDS, LEAST_BOXES_A_BATCH, LEAST_BOXES_HIGH = 1000, 100, 20, 5
# The share of the ways of standing that are too tall for a gap which is taken to stay empty.
TOO_TALL = 0.9
# Stops are loaded in turn until the floor is full, so only the densest towers are offered to them,
# with footprints that add up to this share of it.
FLOOR_OFFERED = 0.96
# The more ways a batch has, the longer a tower takes to build and the less its base matters.
MOST_BASES, WAYS_TIMES_BASES = 16, 20_000
STACKED = -3  # in the column FIRST


def suits_towers(plain: Catalogue, offer: c.Table, height: int) -> bool:
    """Whether towers are worth trying, and would keep the rules."""
    problem, limits = plain.problem, plain.problem.limits
    batches = len(problem.batch_kinds) - 1
    return bool(
        not (limits.bearing or limits.handling or limits.guillotine)
        and offer.sum() >= max(LEAST_BOXES, LEAST_BOXES_A_BATCH * batches)
        and np.count_nonzero(offer) >= LEAST_KINDS
        and dot(power(problem.volumes, 1 / 3), offer) * LEAST_BOXES_HIGH <= height * offer.sum()
        and (plain.blocks[:, c.DOORS] == 2 ** len(problem.doors) - 1).all()
    )


class Towers(Catalogue):
    """The towers of an offer, each also turned if all its boxes may be."""

    def __init__(self, plain: Catalogue, offer: c.Table, space: Triple) -> None:
        self.problem, self.patches = plain.problem, plain.patches
        singles = np.flatnonzero(plain.blocks[:, c.COUNT] == 1)
        singles = singles[(plain.blocks[singles, : c.HEIGHT + 1] <= space).all(1)]
        rows, turns = _ways(plain.blocks[singles], self.problem.batches)
        ways = plain.blocks[singles[rows, None], [c.LENGTH, c.WIDTH, c.HEIGHT, c.PARTS]]
        rules = self._rules(plain.figures[singles[rows]])
        storeys = self._stacked(ways, offer, rules, space[2])
        upright, number = ways[storeys[:, WAY]], storeys[:, NUMBER]
        starts = np.flatnonzero(np.diff(storeys[:, TOWER], prepend=-1))
        offered = self._offered(upright, number, starts, space)[storeys[:, TOWER]]
        turned = np.logical_and.reduceat(turns[storeys[:, WAY]], starts)[storeys[:, TOWER]]
        turned &= offered
        self._sizes = np.concatenate([upright[offered], upright[turned][:, [1, 0, 2, KIND]]])
        self._numbers = np.concatenate([number[offered], number[turned]])
        towers = np.concatenate([storeys[offered, TOWER], storeys[turned, TOWER] + len(starts)])
        firsts = np.flatnonzero(np.diff(towers, prepend=-1))
        _, self._upright, self._towers = np.unique(
            towers[firsts] % max(1, len(starts)), return_index=True, return_inverse=True
        )
        self._describe(firsts, rules[np.concatenate([storeys[offered, WAY], storeys[turned, WAY]])])

    def _rules(self, singles: c.Figures) -> c.Figures:
        """From the figures of single boxes, the rules for their ways."""
        rules = np.empty((len(singles), MOST_LAYERS + 1))
        rules[:, TAKES] = np.where(singles[:, c.LIKE_ON_TOP], -1, singles[:, c.TAKES])
        rules[:, HIGHEST_BASE] = singles[:, c.HIGHEST_BASE].clip(
            0, self.problem.limits.reach_height
        )
        rules[:, MOST_LAYERS] = np.where(singles[:, c.TAKES] < 0, 1, c.FAR)
        return rules

    def _stacked(self, ways: c.Table, offer: c.Table, rules: c.Figures, height: int) -> c.Table:
        """The storeys of all batches, with towers and ways numbered throughout."""
        problem, left, towers = self.problem, offer.astype(np.int32), 0
        gap = int(np.quantile(ways[:, c.HEIGHT], 1 - TOO_TALL)) if len(ways) else 0
        starts = np.flatnonzero(np.diff(problem.batches[ways[:, KIND]], prepend=-1)).tolist()
        found = [np.zeros((0, NUMBER + 1), np.int32)]
        for start, own in zip(starts, np.split(ways, starts[1:]), strict=False):
            bases = min(MOST_BASES, 1 + WAYS_TIMES_BASES // len(own))
            stock = Stock(own, left, problem.weights, rules[start:], height, gap, bases)
            storeys = stacking.stack_towers(stock)
            storeys[:, TOWER] += towers
            storeys[:, WAY] += start
            towers = int(storeys[:, TOWER].max(initial=towers - 1)) + 1
            found.append(storeys)
        return np.concatenate(found)

    def _offered(
        self, sizes: c.Table, numbers: c.Table, starts: np.ndarray, space: Triple
    ) -> np.ndarray:
        """For each tower, whether the search may load it."""
        problem, offered = self.problem, np.ones(len(starts), bool)
        if len(problem.batch_kinds) > 2 and not (problem.strict or problem.whole_stops):
            areas = sizes[starts, : c.HEIGHT].prod(1, float)
            volumes = np.add.reduceat(problem.volumes[sizes[:, KIND]] * numbers, starts)
            order = np.argsort(-volumes / areas, kind="stable")
            offered[order] = areas[order].cumsum() <= FLOOR_OFFERED * space[0] * space[1]
        return offered

    def _describe(self, starts: np.ndarray, rules: c.Figures) -> None:
        """Writes a block for each run of storeys. FIRST is STACKED; SECOND and JOINT span the run."""
        problem, sizes, numbers = self.problem, self._sizes, self._numbers
        ends, kinds = np.append(starts, len(sizes))[1:], sizes[:, KIND]
        base, top = sizes[starts], sizes[ends - 1]
        blocks = np.zeros((len(starts), c.PARTS + 2 * MOST_STOREYS), np.int32)
        blocks[:, : c.HEIGHT] = base[:, : c.HEIGHT]
        blocks[:, c.HEIGHT] = np.add.reduceat(sizes[:, c.HEIGHT] * numbers, starts)
        blocks[:, c.TOP_LENGTH : c.TOP_WIDTH + 1] = top[:, : c.HEIGHT]
        blocks[:, c.UNIT_X : c.UNIT_Y + 1] = top[:, : c.HEIGHT]
        blocks[:, c.TOP_BASE] = blocks[:, c.HEIGHT] - top[:, c.HEIGHT]
        blocks[:, c.DOORS] = 2 ** len(problem.doors) - 1
        blocks[:, c.BLOCK_BATCH] = problem.batches[base[:, KIND]]
        blocks[:, c.COUNT] = np.add.reduceat(numbers, starts)
        blocks[:, c.PART_COUNT] = ends - starts
        blocks[:, c.FIRST], blocks[:, c.SECOND], blocks[:, c.JOINT] = STACKED, starts, ends
        tower = np.repeat(np.arange(len(starts)), ends - starts)
        column = c.PARTS + 2 * (np.arange(len(sizes)) - starts[tower])
        blocks[tower, column], blocks[tower, column + 1] = kinds, numbers

        figures = np.zeros((len(starts), c.FIGURE_COLUMNS))
        weights = problem.weights[kinds] * numbers
        figures[:, c.VOLUME] = np.add.reduceat(problem.volumes[kinds] * numbers, starts)
        figures[:, c.WEIGHT] = np.add.reduceat(weights, starts)
        for axis in (c.X0, c.Y0):
            figures[:, c.LEVER + axis] = np.add.reduceat(weights * sizes[:, axis] / 2, starts)
        figures[:, c.PRESSES] = problem.weights[base[:, KIND]]
        figures[:, c.TAKES], figures[:, c.SPARE] = rules[ends - 1, TAKES], np.inf
        tops = np.cumsum(sizes[:, c.HEIGHT] * numbers, dtype=np.int64)
        bases = tops - (tops[ends - 1] - blocks[:, c.HEIGHT])[tower] - sizes[:, c.HEIGHT]
        figures[:, c.HIGHEST_BASE] = np.minimum.reduceat(rules[:, HIGHEST_BASE] - bases, starts)
        self.blocks, self.figures = blocks, figures

    def as_boxes(self, task: Task) -> tuple[Catalogue, Task]:
        """The same blocks and task, with each tower as one box. Block numbers stay the same."""
        problem, bare, upright = copy.copy(self.problem), copy.copy(task.bare), self._upright
        problem.kinds = [problem.kinds[kind] for kind in self.blocks[upright, c.PARTS].tolist()]
        problem.quantities = np.ones(len(upright), np.int32)
        problem.batches = self.blocks[upright, c.BLOCK_BATCH]
        batches = np.arange(len(problem.batch_kinds))
        problem.batch_kinds = np.searchsorted(problem.batches, batches).astype(np.int32)
        problem.volumes, problem.weights = self.figures[upright][:, [c.VOLUME, c.WEIGHT]].T
        bare.problem, bare.most_items = problem, len(bare.fixed) + len(upright) + 1
        boxes = copy.copy(self)
        boxes.problem, boxes.blocks = problem, self.blocks[:, : c.BLOCK_COLUMNS].copy()
        boxes.blocks[:, [c.COUNT, c.PART_COUNT, c.PARTS + 1]] = 1
        boxes.blocks[:, c.PARTS] = self._towers
        values = tables_for(task, self).figures[upright, c.VALUE]
        return boxes, task._replace(bare=bare, offer=problem.quantities, values=values)

    def boxes(self, item: list[int]) -> Iterator[tuple[int, Triple, Triple]]:
        storeys, z = slice(*self.blocks[item[c.BLOCK], c.SECOND : c.JOINT + 1]), item[c.Z0]
        for (length, width, height, kind), number in zip(
            self._sizes[storeys].tolist(), self._numbers[storeys].tolist(), strict=True
        ):
            x = item[c.X1] - length if item[c.ANCHOR] & 1 else item[c.X0]
            y = item[c.Y1] - width if item[c.ANCHOR] & 2 else item[c.Y0]
            for _ in range(number):
                yield kind, (x, y, z), (length, width, height)
                z += height


def _ways(singles: c.Table, batches: c.Table) -> tuple[np.ndarray, np.ndarray]:
    """Their rows by batch and falling footprint, and whether each stands for its turned twin too."""
    ways = singles[:, [c.LENGTH, c.WIDTH, c.HEIGHT, c.PARTS]]
    rows = np.lexsort((ways[:, c.LENGTH], ways[:, c.HEIGHT], ways[:, KIND]))
    ways = ways[rows]
    # Two ways of one kind that are equally high are twins, and the longer comes second.
    twin = (ways[1:, c.HEIGHT :] == ways[:-1, c.HEIGHT :]).all(1)
    turns = np.append(False, twin)[: len(ways)] | (ways[:, c.LENGTH] == ways[:, c.WIDTH])
    kept = ~np.append(twin, False)[: len(ways)]
    ways, turns = ways[kept], turns[kept]
    order = np.lexsort((-ways[:, : c.HEIGHT].prod(1, float), batches[ways[:, KIND]]))
    return rows[kept][order], turns[order]
