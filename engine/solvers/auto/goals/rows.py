"""Lays pallets out in rows from the front wall, spread so that their weight lies where it must.

Rows of one or two where three would fit take the weight rearward and leave no gap for the load to
slide into, which is how a dock does it. Annealing picks the order, the turns and the row breaks.
"""

import math
import random
from typing import NamedTuple

import numpy as np

from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.search import Packing, Task
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.finish import shifts_along
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded

MOST_PIECES = 80
TRIES_A_PIECE, HOT, COLD = 300, 0.3, 0.004
# What counts against a layout. Lengths are shares of the vehicle's.
OFF_LIMITS, GAP_AT_THE_FRONT, USED_LENGTH, UNEVEN_ROW = 60.0, 12.0, 1.0, 5.0
A_CHANGE, A_SLENDER_PIECE = 0.03, 0.08
# A bend or a start tips what is this much higher than wide. A row this near the walls is as good as held.
SLENDER, SNUG = 1.9, 0.94


class Piece(NamedTuple):
    """A box as it stands. `turned` is the block of the same box, turned on the floor if it may be."""

    block: int
    turned: int
    length: int
    width: int
    height: int
    weight: float
    batch: int


Row = list[Piece]


def in_rows(instance: Instance, vehicle: int, counts: Counts) -> Loaded | None:
    """One vehicle's boxes in rows on the floor, if they all go in that way."""
    loader = instance.loaders[0]
    tries = min(1.0, instance.most_effort / 16, instance.team.remaining)
    packing = _in_rows(loader.task(counts, vehicle), instance.rng, tries)
    load = packing and loader.loaded(counts, packing)
    return load if load and (load.counts == counts).all() else None


def _in_rows(task: Task, rng: random.Random, tries: float) -> Packing | None:
    """None if the boxes do not all stand on the floor this way. `tries` is a share of the usual."""
    problem = task.bare.problem
    from_rear = problem.doors[0].side == "rear"
    if task.offer.sum() > MOST_PIECES or not (problem.chassis.movable and from_rear):
        return None
    catalogue = Catalogue(problem, singles=True)
    pieces, flattest = _pieces(catalogue)
    if not all(kind in flattest for kind in np.flatnonzero(task.offer).tolist()):
        return None
    order = [flattest[kind] for kind in np.repeat(np.arange(len(task.offer)), task.offer).tolist()]
    if sum(piece.length * piece.width for piece in order) > task.space[0] * task.space[1]:
        return None
    layout = _Layout(task, pieces)
    rows = layout.annealed(order, rng, int(tries * TRIES_A_PIECE * len(order)))
    items = layout.items(rows)
    fits = items[:, c.X1].max() <= task.space[0]
    return Packing(task, catalogue, items, in_rows=True) if fits else None


def _pieces(catalogue: Catalogue) -> tuple[dict[int, Piece], dict[int, Piece]]:
    """The single boxes that the rear door and the floor take, by block; and each kind's flattest."""
    is_taken = (catalogue.blocks[:, c.DOORS] & 1 > 0) & (catalogue.figures[:, c.FLOOR_SPARE] >= 0)
    blocks = {k: catalogue.blocks[k].tolist() for k in np.flatnonzero(is_taken).tolist()}
    numbers = {(b[c.PARTS], *b[:3]): k for k, b in blocks.items()}
    pieces, flattest = {}, dict[int, Piece]()
    for k, block in blocks.items():
        (length, width, height), kind = block[:3], block[c.PARTS]
        turned = numbers.get((kind, width, length, height), k)
        weight = catalogue.figures[k, c.WEIGHT]
        pieces[k] = Piece(k, turned, length, width, height, float(weight), block[c.BLOCK_BATCH])
        flattest.setdefault(kind, pieces[k])
    return pieces, flattest


def _held(piece: Piece, row: Row, behind: Row) -> bool:
    """Whether the next row keeps a piece from tipping rearward, for as long as it is aboard."""
    return len(behind) >= len(row) and all(other.batch == piece.batch for other in behind)


class _Layout:
    """A layout is the pieces in order, and for each whether it starts a row. So does one that must."""

    def __init__(self, task: Task, pieces: dict[int, Piece]) -> None:
        self.pieces, self.problem = pieces, task.bare.problem
        self.length, self.width, _ = task.space

    def rows(self, order: list[Piece], starts: list[bool]) -> list[Row]:
        rows, used, by_stop = list[Row](), math.inf, self.problem.limits.sections
        for piece, start in zip(order, starts, strict=True):
            used += piece.width
            if start or used > self.width or (by_stop and piece.batch != rows[-1][0].batch):
                rows.append([])
                used = piece.width
            rows[-1].append(piece)
        return rows

    def cost(self, rows: list[Row]) -> float:
        chassis, last = self.problem.chassis, rows[0][0]
        x, weight, lever, cost, least, most = 0, 0.0, 0.0, 0.0, -math.inf, math.inf
        before: Row = []
        for row, behind in zip(rows, [*rows[1:], []], strict=True):
            depth, breadth = max(p.length for p in row), sum(p.width for p in row)
            cost += A_CHANGE * len(set(row)) * (row != before)
            for piece in row:
                if chassis.every_leg and piece.batch != last.batch:
                    low, high = shifts_along(chassis, weight, lever, False)
                    least, most = max(least, low), min(most, high)
                weight, lever = weight + piece.weight, lever + piece.weight * (x + piece.length / 2)
                cost += UNEVEN_ROW * (depth - piece.length) * piece.width / self.length / self.width
                if breadth < SNUG * self.width and piece.height > SLENDER * piece.width:
                    cost += A_SLENDER_PIECE
                if piece.height > SLENDER * piece.length and not _held(piece, row, behind):
                    cost += A_SLENDER_PIECE * len(rows) / 3
                last = piece
            x, before = x + depth, row
        low, high = shifts_along(chassis, weight, lever, True)
        least, most = max(0.0, least, low), min(self.length - x, most, high)
        lengths = OFF_LIMITS * max(0.0, least - most) + GAP_AT_THE_FRONT * least + USED_LENGTH * x
        return cost + lengths / self.length + (least > most)

    def _changed(
        self, order: list[Piece], starts: list[bool], rng: random.Random
    ) -> tuple[list[Piece], list[bool]]:
        order, starts = order.copy(), starts.copy()
        k, draw = rng.randrange(len(order)), rng.random()
        end = min(len(order), k + rng.choice((1, 2, 2, 3, 3, 4, 6, 12)))
        if draw < 0.25:
            starts[k] = not starts[k]
        elif draw < 0.45:
            other = rng.choice(
                [j for j, piece in enumerate(order) if piece.batch == order[k].batch]
            )
            order[k], order[other] = order[other], order[k]
        else:
            lengthwise, abreast = rng.random() < 0.5, rng.choice((1, 2, 2, 3, MOST_PIECES))
            for j in range(k, end):
                if (order[j].length > order[j].width) != lengthwise:
                    order[j] = self.pieces[order[j].turned]
                starts[j] = (j - k) % abreast == 0
        return order, starts

    def annealed(self, order: list[Piece], rng: random.Random, tries: int) -> list[Row]:
        starts = [False] * len(order)
        best = self.rows(order, starts)
        cost = least = self.cost(best)
        for turn in range(tries):
            changed = self._changed(order, starts, rng)
            rows = self.rows(*changed)
            heat = HOT * (COLD / HOT) ** (turn / tries)
            if (new := self.cost(rows)) < cost - heat * math.log(1 - rng.random()):
                (order, starts), cost = changed, new
                if cost < least:
                    best, least = rows, cost
        return best

    def items(self, rows: list[Row]) -> c.Table:
        """A row that leaves much room stands in the middle, where the one before it holds it."""
        items, x = [], 0
        for row in rows:
            breadth = sum(piece.width for piece in row)
            y = 0 if breadth >= SNUG * self.width else (self.width - breadth) // 2
            for p in row:
                items.append((x, y, 0, x + p.length, y + p.width, p.height, p.block, p.batch, 0))
                y += p.width
            x += max(piece.length for piece in row)
        return np.array(items, np.int32)
