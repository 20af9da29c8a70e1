"""Looks for patterns that beat the five-block table, by cutting the floor into L-shapes.

The floor is taken as an L whose notch is empty and starts at each point in turn, which gives all
its cuts into two L-shapes. Smaller rectangles are read from the five-block table. No cuts are
stored: a pattern is traced by finding again a cut whose parts were seen to hold enough.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.solvers.layers.bounds import colour_counts
from engine.solvers.layers.divisions import DIVISIONS, axis_of, pair_of
from engine.solvers.layers.five_block import FiveBlockTable
from engine.solvers.layers.floor import Integers
from engine.solvers.layers.l_kernel import QUESTION_COLUMNS, UNSEEN, WANTED, answer
from engine.solvers.layers.layer import Patch

_SLICE = 4_000_000
_DEEPEST = 256


class _Side(NamedTuple):
    """A shape along one axis: its pair, where its corner lies, and which way it runs from there."""

    pair: int
    corner: int = 0
    direction: int = 1

    def start_of(self, near: int, far: int) -> int:
        """The lower end on the floor of what lies between two distances from the corner."""
        return self.corner + near if self.direction > 0 else self.corner - far


class LSearch:
    def __init__(self, table: FiveBlockTable, budget: int) -> None:
        self._table, self._budget, self._counts = table, budget, table.counts
        self._x, self._y = axis_of(table.x_gaps, 0), axis_of(table.y_gaps, 1)
        self._colours = colour_counts(table.floor, table.xs, table.ys)
        shapes = len(self._x.pairs), len(self._y.pairs)
        self._least, self._most = np.zeros(shapes, np.int16), np.full(shapes, UNSEEN, np.int16)

    def pattern(self, wanted: int, should_stop: Callable[[], bool]) -> list[Patch] | None:
        """A pattern of at least `wanted` boxes, if one is found with the budget that is left."""
        for x, y in self._whole_floors():
            stack = np.zeros((_DEEPEST, QUESTION_COLUMNS), np.int64)
            stack[0, : WANTED + 1], depth = (x, y, wanted), 1
            self._least[x, y] = self._most[x, y] = self._counts[-1, -1]
            while depth:
                if self._budget <= 0 or should_stop():
                    return None
                depth = self._advance(stack, depth)
            if self._least[x, y] >= wanted:
                return self._traced(_Side(x), _Side(y))
        return None

    def _whole_floors(self) -> list[tuple[int, int]]:
        x_end, y_end = len(self._table.xs) - 1, len(self._table.ys) - 1
        notches = [(x, y_end) for x in range(1, x_end)] + [(x_end, y) for y in range(1, y_end)]
        return [(pair_of(x, x_end), pair_of(y, y_end)) for x, y in notches]

    def _advance(self, stack: Integers, depth: int) -> int:
        table = self._table
        shapes = self._least, self._most, *self._x, *self._y
        rectangles = self._counts, table.x_gaps, table.y_gaps, self._colours
        box = table.floor.long, table.floor.short
        depth, work = answer(stack, depth, _SLICE, *shapes, *rectangles, *box)
        self._budget -= work
        return depth

    def _traced(self, x: _Side, y: _Side) -> list[Patch]:
        count = self._least[x.pair, y.pair]
        for blocks in self._as_two_rectangles(x, y):
            if sum(self._counts[along, across] for _, _, along, across in blocks) >= count:
                return [patch for block in blocks for patch in self._placed(x, y, *block)]
        division, x_cut, y_cut = self._winning_cut(x.pair, y.pair)
        parts = zip(
            self._parts(0, x, division, x_cut), self._parts(1, y, division, y_cut), strict=True
        )
        return [patch for part in parts for patch in self._traced(*part)]

    def _as_two_rectangles(self, x: _Side, y: _Side) -> list[list[tuple[int, int, int, int]]]:
        (x_notch, x_end), (y_notch, y_end) = self._x.pairs[x.pair], self._y.pairs[y.pair]
        x_rest, y_rest = self._table.x_gaps[x_end, x_notch], self._table.y_gaps[y_end, y_notch]
        return [
            [(0, 0, x_end, y_notch), (0, y_notch, x_notch, y_rest)],
            [(0, 0, x_notch, y_end), (x_notch, 0, x_rest, y_notch)],
        ]

    def _placed(
        self, x: _Side, y: _Side, x_from: int, y_from: int, along: int, across: int
    ) -> list[Patch]:
        table = self._table
        corner = int(table.xs[x_from]), int(table.ys[y_from])
        return [
            patch._replace(x=x.start_of(patch.x, patch.x_end), y=y.start_of(patch.y, patch.y_end))
            for patch in (patch.moved(*corner) for patch in table.patches(along, across))
        ]

    def _winning_cut(self, x: int, y: int) -> tuple[int, int, int]:
        """Of the cuts whose parts hold enough, the most even: it tends to give fewer patches."""
        cuts = []
        for division in range(len(DIVISIONS)):
            x_cuts, y_cuts = (
                np.arange(*axis.ranges[pair, division])
                for axis, pair in ((self._x, x), (self._y, y))
            )
            xs, ys = self._x.parts[x, division, x_cuts, None], self._y.parts[y, division, y_cuts]
            held = self._least[xs, ys]
            enough = (held.sum(axis=2) >= self._least[x, y]) & ((xs != x) | (ys != y)).all(axis=2)
            cuts += [
                (held[row, column].min(), division, int(x_cuts[row]), int(y_cuts[column]))
                for row, column in np.argwhere(enough)
            ]
        return max(cuts)[1:]

    def _parts(self, direction: int, side: _Side, division: int, cut: int) -> list[_Side]:
        axis, points = ((self._x, self._table.xs), (self._y, self._table.ys))[direction]
        marks = points[[0, *axis.pairs[side.pair], cut]].tolist()
        pairs = axis.parts[side.pair, division, cut].tolist()
        return [
            _Side(
                pair,
                side.corner + side.direction * marks[corner],
                side.direction if marks[end] >= marks[corner] else -side.direction,
            )
            for pair, (corner, _, end) in zip(
                pairs, DIVISIONS[division][direction].parts, strict=True
            )
        ]
