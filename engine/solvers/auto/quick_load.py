"""Answers, thousands of times a second: do these stops load into one vehicle, in this order?"""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from engine.model import Box, Job
from engine.solvers.auto.boxwise.greedy import LINE, TURN, load_greedily
from engine.solvers.auto.encoding.bare_vehicle import BareVehicle
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.problem import LEAST_SUPPORT, Problem, Variant, support_options
from engine.solvers.auto.encoding.search import Task, first_state, limits_for, tables_for
from engine.solvers.auto.kernels import columns as c
from engine.solvers.random_numbers import new_random_state


class QuickLoad:
    """For the loose boxes of a job and its first type of vehicle. One thread may use it at a time.

    A yes keeps the rules on room, support, doors, unloading, stacking, lifting, the floor, payload
    and axles. The checker must still judge loading order, crew, balance and kits. A no may be wrong.
    """

    def __init__(self, job: Job, seed: int = 1) -> None:
        self._job, self._rng = job, new_random_state(seed)
        self._problem = problem = Problem(job, Variant(support_options(job)[0] or LEAST_SUPPORT))
        self._catalogue, bare = Catalogue(problem, singles=True), BareVehicle(problem)
        task = Task(bare, problem.quantities, problem.grid.space)
        spaces = (40 + 2 * bare.most_items) * len(problem.doors)
        limits, tables = limits_for(task), tables_for(task, self._catalogue)
        tables = tables._replace(blocks=tables.blocks.copy())
        empty, self._state = (
            c.State(*(array[0] for array in first_state(task, limits, tables, spaces)))
            for _ in range(2)
        )
        self._arguments = limits, tables, empty, self._state, bare.scratch(spaces)
        self._stops = self._boxes_by_stop()
        self._boxes = np.zeros((0, LINE + 1), np.int32)

    def _boxes_by_stop(self) -> dict[int, tuple[c.Table, float, float]]:
        """Each stop's boxes as the kernel takes them, largest first, and their volume and weight."""
        problem, rows = self._problem, defaultdict[int, list[tuple[int, ...]]](list)
        volumes, weights = defaultdict[int, float](float), defaultdict[int, float](float)
        starts = np.searchsorted(self._catalogue.blocks[:, c.PARTS], range(len(problem.kinds) + 1))
        numbers = {line.id: number for number, line in enumerate(self._job.cargo)}
        for kind, lines in enumerate(problem.lines):
            for line in lines:
                rows[line.stop] += [(*starts[kind : kind + 2], 0, numbers[line.id])] * line.quantity
                volumes[line.stop] += float(problem.volumes[kind]) * line.quantity
                weights[line.stop] += float(line.weight) * line.quantity
        return {k: (np.array(own, np.int32), volumes[k], weights[k]) for k, own in rows.items()}

    def loads(self, stops: Sequence[int], tries: int = 20) -> bool:
        """`stops` are in order of delivery. More tries find more loads."""
        parts = [self._stops[stop] for stop in reversed(stops) if stop in self._stops]
        if not parts:
            self._boxes = self._boxes[:0]
            return True
        tables, volumes, weights = zip(*parts, strict=True)
        limits, room = self._problem.limits, math.prod(self._problem.grid.space)
        if sum(volumes) > room * c.ROUNDING or sum(weights) > limits.payload * c.ROUNDING:
            return False
        self._boxes = np.concatenate(tables)
        self._boxes[:, TURN] = np.arange(len(tables)).repeat([len(own) for own in tables])
        is_loaded = load_greedily(*self._arguments, self._boxes, tries, self._rng)
        return is_loaded and self._weighs_on_the_drive_axle()

    def _weighs_on_the_drive_axle(self) -> bool:
        chassis, turns = self._problem.chassis, self._boxes[:, TURN]
        if not chassis.drive_side:
            return True
        items = self._state.items[self._state.counters[c.FIXED] : self._state.counters[c.ITEMS]]
        weights = self._catalogue.figures[items[:, c.BLOCK], c.WEIGHT]
        levers = (items[:, c.X0] + items[:, c.X1]) / 2 - chassis.drive_at
        legs = [*np.flatnonzero(np.diff(turns) * chassis.every_leg), len(turns) - 1]
        beyond = (weights * levers).cumsum()[legs] - chassis.drive_moment
        return bool((chassis.drive_side * beyond <= 0).all())

    def boxes(self) -> list[Box]:
        """The load that `loads` has just found."""
        items, grid = self._state.items[self._state.counters[c.FIXED] :], self._problem.grid
        return [
            grid.box(self._job.cargo[line], item[: c.X1], item[c.X1 : c.BLOCK] - item[: c.X1])
            for line, item in zip(self._boxes[:, LINE].tolist(), items, strict=False)
        ]
