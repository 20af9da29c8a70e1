"""The reference model. The numbers in the comments are the paper's."""

import itertools
from collections.abc import Callable, Sequence
from typing import Any

from ortools.sat.python import cp_model

from engine.model import Cargo
from engine.solvers.grid import Grid

# The values of (α, β, δ) that put box i before box j, and j before i, on each axis.
CODES = (((0, 0, 1), (0, 1, 0)), ((1, 0, 0), (0, 1, 1)), ((1, 0, 1), (1, 1, 0)))


class ReferenceModel:
    """Linear rows over integer and binary variables only. `boxes` has a cargo line for each box."""

    def __init__(self, grid: Grid, boxes: Sequence[Cargo], valid_cuts: bool) -> None:
        self.model = model = cp_model.CpModel()
        space, big = grid.space, max(grid.space)
        self.length = model.new_int_var(0, space[0], "x")
        self.low = [[model.new_int_var(0, side, "") for side in space] for _ in boxes]
        self.size: list[list[Any]] = []
        for line, low in zip(boxes, self.low, strict=True):
            sides = grid.steps(line.size)
            parallel = [[model.new_bool_var("") for _ in range(3)] for _ in sides]
            for k in range(3):
                model.add(sum(parallel[k]) == 1)  # (12) to (14)
                model.add(sum(row[k] for row in parallel) == 1)  # (15) to (17)
                if not line.upright[k]:
                    model.add(parallel[k][2] == 0)
            if not line.turn:
                model.add(parallel[0][0] == 1)
            weighted = cp_model.LinearExpr.weighted_sum
            self.size.append([weighted([row[k] for row in parallel], sides) for k in range(3)])
            for k, limit in enumerate((self.length, space[1], space[2])):
                model.add(low[k] + self.size[-1][k] <= limit)  # (9) to (11)
            for a, b in itertools.combinations(range(3), 2) if valid_cuts and line.turn else ():
                if sides[a] == sides[b] and line.upright[a] == line.upright[b]:
                    model.add(sum(k * (parallel[a][k] - parallel[b][k]) for k in range(3)) <= 0)
        for i, j in itertools.combinations(range(len(boxes)), 2):
            bits = [model.new_bool_var("") for _ in range(3)]
            model.add_linear_constraint(sum(bits), 1, 2)  # (8)
            for k, codes in enumerate(CODES):
                for first, second, code in ((i, j, codes[0]), (j, i, codes[1])):  # (2) to (7)
                    differs = sum(1 - bit if code[n] else bit for n, bit in enumerate(bits))
                    end = self.low[first][k] + self.size[first][k]
                    model.add(end <= self.low[second][k] + big * differs)
            if valid_cuts and boxes[i].orientations == boxes[j].orientations:
                model.add(self.low[i][0] <= self.low[j][0])
        if valid_cuts:
            volume = sum(line.volume for line in boxes) // grid.step**3
            model.add(self.length >= -(-volume // (space[1] * space[2])))
            for k in (1, 2):
                model.add(2 * self.low[0][k] + self.size[0][k] <= space[k])
        model.minimize(self.length)  # (1)

    def read(self, value: Callable[[Any], int]) -> list[tuple[list[int], list[int]]]:
        return [
            (list(map(value, low)), list(map(value, size)))
            for low, size in zip(self.low, self.size, strict=True)
        ]
