"""The blocks that a search may use: grids of one kind, pairs of blocks joined, and stacks of layers."""

import itertools
import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from engine.model import Triple
from engine.solvers.auto.encoding.problem import Problem
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.joining import join_blocks

MOST_GRIDS = 12_000
JOIN_TRIES = 6_000_000


class Catalogue:
    """Grids come first, in order of kind. With `singles`, each is one box."""

    def __init__(
        self, problem: Problem, joined: int = 0, least_fill: float = 1.0, singles: bool = False
    ) -> None:
        self.problem, limits = problem, problem.limits
        self.blocks, self.figures = _grids(problem, singles)
        self.patches: c.Table = np.zeros((0, c.PATCH_BLOCK + 1), np.int32)
        if joined and not (limits.bearing or limits.handling or limits.guillotine):
            self._join(joined, least_fill)

    def add(self, blocks: c.Table, figures: c.Figures) -> int:
        """Returns the number of the first."""
        self.blocks = np.concatenate([self.blocks, blocks])
        self.figures = np.concatenate([self.figures, figures])
        return len(self.blocks) - len(blocks)

    def _join(self, most: int, least_fill: float) -> None:
        problem = self.problem
        batches = np.unique(self.blocks[:, c.BLOCK_BATCH])
        ends = np.searchsorted(self.blocks[:, c.BLOCK_BATCH], batches, "right")
        all_blocks, all_figures, done = [self.blocks[:0]], [self.figures[:0]], 0
        for start, end in itertools.pairwise([0, *ends.tolist()]):
            size = end - start + most // len(batches)
            blocks = np.zeros((size, c.BLOCK_COLUMNS), np.int32)
            figures = np.zeros((size, c.FIGURE_COLUMNS))
            order = start + np.argsort(self.blocks[start:end, c.COUNT], kind="stable")
            blocks[: end - start], figures[: end - start] = self.blocks[order], self.figures[order]
            count = join_blocks(
                problem.limits,
                blocks,
                figures,
                end - start,
                problem.quantities,
                least_fill - 1e-12,
                JOIN_TRIES // len(batches),
                np.zeros(4 * size + 1, np.int64),
            )
            blocks[end - start : count, c.FIRST : c.SECOND + 1] += done
            all_blocks.append(blocks[:count])
            all_figures.append(figures[:count])
            done += count
        self.blocks, self.figures = np.concatenate(all_blocks), np.concatenate(all_figures)

    def boxes(self, item: list[int]) -> Iterator[tuple[int, Triple, Triple]]:
        """The kind, position and size of each box of an item, mirrored toward its anchor."""
        pending = [(item[c.BLOCK], (0, 0, 0))]
        while pending:
            number, offset = pending.pop()
            block = self.blocks[number].tolist()
            if block[c.FIRST] != c.NO_BLOCK:
                x, y, z = (
                    offset[k] + (k == block[c.JOINT]) * int(self.blocks[block[c.FIRST], k])
                    for k in range(3)
                )
                pending += [(block[c.SECOND], (x, y, z)), (block[c.FIRST], offset)]
                continue
            size = (block[c.UNIT_X], block[c.UNIT_Y], block[c.HEIGHT] - block[c.TOP_BASE])
            starts = [
                [
                    item[k + c.HIGH] - at - size[k]
                    if k < 2 and item[c.ANCHOR] >> k & 1
                    else item[k] + at
                    for at in range(offset[k], offset[k] + block[k], size[k])
                ]
                for k in range(3)
            ]
            for x, y, z in itertools.product(*starts):
                yield block[c.PARTS], (x, y, z), size


def parts_of(blocks: c.Table) -> tuple[np.ndarray, c.Table, c.Table]:
    """The content of blocks, as three columns: row, kind, number."""
    most = (blocks.shape[1] - c.PARTS) // 2
    row, part = np.nonzero(np.arange(most) < blocks[:, c.PART_COUNT, None])
    return row, blocks[row, c.PARTS + 2 * part], blocks[row, c.PARTS + 2 * part + 1]


@lru_cache(4096)
def _counts(most: int, choices: int) -> list[int]:
    """Up to `choices` numbers from 1 to `most`, with both ends, closer together when small."""
    if most <= choices:
        return list(range(1, most + 1))
    return sorted({round(most ** (k / max(1, choices - 1))) for k in range(choices)})


@lru_cache(4096)
def _shapes(most: Triple, quantity: int, allowed: int) -> list[Triple]:
    """Up to about `allowed` ways to stack at most `quantity` boxes, within `most` on each axis."""
    if allowed <= 1 or quantity == 1:
        return [(1, 1, 1)]
    choices = max(2, min(max(most), 40, allowed))
    while True:
        shapes = [
            (x, y, z)
            for z in _counts(min(most[2], quantity), choices)
            for y in _counts(min(most[1], quantity // z), choices)
            for x in _counts(min(most[0], quantity // (z * y)), choices)
        ]
        if len(shapes) <= allowed or choices == 2:
            return shapes
        choices = max(2, min(choices - 1, int(choices * (allowed / len(shapes)) ** (1 / 3))))


def _grids(problem: Problem, singles: bool) -> tuple[c.Table, c.Figures]:
    limits = problem.limits
    repeated = sum(
        len(ways) for ways, n in zip(problem.ways, problem.quantities, strict=True) if n > 1
    )
    allowed = 1 if singles else max(2, MOST_GRIDS // max(1, repeated))
    rows: list[tuple[int, ...]] = []
    for number, (kind, ways, quantity) in enumerate(
        zip(problem.kinds, problem.ways, problem.quantities.tolist(), strict=True)
    ):
        if kind.weight and math.isfinite(limits.payload):
            quantity = min(quantity, int(limits.payload / float(kind.weight) + 1e-9))
        for way in ways if quantity else ():
            doors = problem.doors_for(number, way)
            layers = problem.layers(number, way) if quantity > 1 else 1
            most = (limits.length // way[0], limits.width // way[1], layers)
            rows += [
                (number, doors, *way, *shape) for shape in _shapes(most, quantity, allowed) if doors
            ]
    return grid_blocks(problem, rows)


def grid_blocks(problem: Problem, rows: list[tuple[int, ...]]) -> tuple[c.Table, c.Figures]:
    """A row is a kind, its doors, the size of one box, and the number of boxes along each axis."""
    table = np.array(rows, np.int64).reshape(-1, 8)
    kinds, passed, unit, shape = table[:, 0], table[:, 1], table[:, 2:5], table[:, 5:]
    bears = np.array(
        [math.inf if k.max_load is None else float(k.max_load) for k in problem.kinds]
    )[kinds]
    blocks = np.zeros((len(table), c.BLOCK_COLUMNS), np.int32)
    blocks[:, c.LENGTH : c.HEIGHT + 1] = unit * shape
    blocks[:, c.TOP_LENGTH : c.TOP_WIDTH + 1] = (unit * shape)[:, :2] * (bears > 0)[:, None]
    blocks[:, c.TOP_BASE] = unit[:, 2] * (shape[:, 2] - 1)
    blocks[:, c.UNIT_X : c.UNIT_Y + 1] = unit[:, :2]
    blocks[:, c.DOORS], blocks[:, c.BLOCK_BATCH] = passed, problem.batches[kinds]
    blocks[:, c.COUNT] = blocks[:, c.PARTS + 1] = shape.prod(1)
    blocks[:, c.FIRST], blocks[:, c.PART_COUNT], blocks[:, c.PARTS] = c.NO_BLOCK, 1, kinds
    figures = np.zeros((len(table), c.FIGURE_COLUMNS))
    figures[:, c.VOLUME] = figures[:, c.VALUE] = problem.volumes[kinds] * blocks[:, c.COUNT]
    figures[:, c.WEIGHT] = problem.weights[kinds] * blocks[:, c.COUNT]
    figures[:, c.LEVER] = figures[:, c.WEIGHT] * blocks[:, c.LENGTH] / 2
    figures[:, c.SIDE_LEVER] = figures[:, c.WEIGHT] * blocks[:, c.WIDTH] / 2
    figures[:, c.PRESSES] = problem.weights[kinds]
    figures[:, c.TAKES] = np.array([problem.takes(kind) for kind in problem.kinds])[kinds]
    spare = (bears - problem.weights[kinds] * (shape[:, 2] - 1)).clip(0)
    figures[:, c.SPARE] = np.where(bears > 0, spare, -1.0)
    handling = [(k.like_on_top, k.max_layers or 0) for k in problem.kinds]
    figures[:, c.LIKE_ON_TOP : c.MOST_LAYERS + 1] = np.array(handling, float)[kinds]
    highest = np.minimum(problem.highest_lifts[kinds], problem.roofs[kinds] - unit[:, 2])
    figures[:, c.HIGHEST_BASE] = highest - blocks[:, c.TOP_BASE]
    floor = problem.grid.footing.floor * problem.grid.step
    figures[:, c.FLOOR_SPARE] = floor * unit[:, 0] - problem.weights[kinds] * shape[:, 2]
    if factor := problem.job.rules.firm_base:
        is_slender = np.isinf(bears) & (unit[:, 2] > float(factor) * unit[:, :2].min(1))
        is_closed = is_slender & ~(problem.are_one_line & (problem.quantities > 1))[kinds]
        figures[is_slender, c.LIKE_ON_TOP], figures[is_closed, c.TAKES] = 1, -1
        blocks[is_closed, c.TOP_LENGTH : c.TOP_WIDTH + 1] = 0
    return blocks, figures
