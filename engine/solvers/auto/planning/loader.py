"""Loads one vehicle with one search, in terms of cargo lines and not of the search's kinds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.model import Box, Load, Triple
from engine.solvers.auto.encoding.bare_vehicle import BareVehicle
from engine.solvers.auto.encoding.cargo_lines import CargoLines, Counts
from engine.solvers.auto.encoding.search import BeamSearch, Packing, Task, tables_for
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.finish import untidiness
from engine.solvers.auto.kernels.steadiness import RIGHTWARD, Road
from engine.solvers.auto.planning.balancing import balanced
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.gravity import settled
from engine.solvers.portable import dot

KIT_PRIORITY = 2.0
KIT_TRIES = 7


@dataclass(frozen=True, eq=False)
class Loaded:
    """One vehicle's packing, and how many boxes of each cargo line it holds, pinned ones aside.

    Once the checker has had its say, `passed` has the boxes that remain of it.
    """

    cargo: CargoLines
    packing: Packing
    counts: Counts
    passed: dict[Box, int] | None = None

    def boxes(self, settle: bool) -> dict[Box, int]:
        """The boxes from the deepest on, each with the number of its item (-1 if pinned)."""
        if self.passed is not None:
            return self.passed
        packing, job = self.packing, self.cargo.job
        problem, items = packing.catalogue.problem, packing.items
        left = self.counts.tolist()
        lines = [[self.cargo.line_of[line.id] for line in reversed(own)] for own in problem.lines]
        boxes, numbers = list(packing.task.bare.pinned), [-1] * len(packing.task.bare.pinned)
        for number in np.lexsort((items[:, c.Z0], items[:, c.X0], items[:, c.ITEM_BATCH])).tolist():
            inside = packing.catalogue.boxes(items[number].tolist())
            for kind, at, size in sorted(inside, key=lambda box: (box[1][0], box[1][2])):
                while lines[kind] and not left[lines[kind][-1]]:
                    lines[kind].pop()
                if not lines[kind]:
                    continue  # the packing has more of this kind than the load is to carry
                left[lines[kind][-1]] -= 1
                boxes.append(problem.grid.box(job.cargo[lines[kind][-1]], at, size))
                numbers.append(number)
        return dict(zip(settled(job.vehicle, boxes) if settle else boxes, numbers, strict=True))

    @cached_property
    def untidiness(self) -> float:
        packing, problem = self.packing, self.packing.catalogue.problem
        fixed, tables = packing.task.bare.fixed, tables_for(packing.task, packing.catalogue)
        items = np.concatenate([fixed, packing.items])
        road = Road(problem.chassis, tables, items, np.empty((len(items), RIGHTWARD + 1)))
        return untidiness(road, len(fixed), problem.grid.space[2])

    @cached_property
    def worth(self) -> float:
        """The share of a vehicle that it fills, once broken kits are taken out."""
        return float(dot(self.cargo.whole_kits(self.counts), self.cargo.volumes))


def tidiness(load: Loaded) -> float:
    """Above 0, and greater for a better load."""
    return 1 / (1 + load.untidiness)


class Loader:
    """`pinned` has the boxes that stay put in each of the first vehicles."""

    def __init__(self, cargo: CargoLines, search: BeamSearch, pinned: Sequence[Load]) -> None:
        self.cargo, self.search, self.problem = cargo, search, search.problem
        self._pinned = [load.boxes for load in pinned]
        self._bare: dict[int, BareVehicle] = {}
        lines = self.problem.lines
        self._lines = np.array([cargo.line_of[line.id] for own in lines for line in own])
        self._starts = np.cumsum([0, *map(len, lines)])[:-1]
        self._kinds = np.repeat(np.arange(len(lines)), [len(own) for own in lines])

    def bare(self, vehicle: int) -> BareVehicle:
        key = vehicle if vehicle < len(self._pinned) and self._pinned[vehicle] else -1
        if key not in self._bare:
            self._bare[key] = BareVehicle(self.problem, self._pinned[key] if key >= 0 else ())
        return self._bare[key]

    def pack(
        self,
        offer: Counts,
        effort: float,
        budget: Budget,
        vehicle: int = 0,
        values: c.Figures | None = None,
        space: Triple | None = None,
    ) -> Loaded:
        """`values` are for each line. A `space` smaller than the vehicle is filled from the front."""
        task = self.task(offer, vehicle)
        if values is not None:
            task = task._replace(values=np.maximum.reduceat(values[self._lines], self._starts))
        if space:
            task = task._replace(space=space, from_front=True)
        return self.run(offer, task, effort, budget)

    def run(self, offer: Counts, task: Task, effort: float, budget: Budget) -> Loaded:
        packing = self.search.pack(task, effort, budget.deadline)
        budget.spend(effort)
        return self.loaded(offer, packing)

    def tidy_task(self, load: Loaded, vehicle: int, roof: int) -> Task:
        """The same boxes again, from the front wall and under a roof, as tidily as they go."""
        task = self.task(load.counts, vehicle)
        return task._replace(space=(*task.space[:2], roof), from_front=True, tidy=True)

    def task(self, offer: Counts, vehicle: int) -> Task:
        of_each_kind = np.add.reduceat(offer[self._lines], self._starts).astype(np.int32)
        return Task(self.bare(vehicle), of_each_kind, self.problem.grid.space)

    def loaded(self, offer: Counts, packing: Packing) -> Loaded:
        """The packing with its weight where it belongs, and its boxes shared out among the lines."""
        packing, offered = balanced(packing), offer[self._lines]
        before = np.cumsum(offered) - offered
        counts = np.zeros_like(offer)
        counts[self._lines] = np.clip(
            packing.counts[self._kinds] - (before - before[self._starts][self._kinds]), 0, offered
        )
        return Loaded(self.cargo, packing, counts)

    def fill(
        self,
        remaining: Counts,
        effort: float,
        budget: Budget,
        vehicle: int,
        values: c.Figures | None,
    ) -> Loaded:
        """Packs what the rules allow of the remaining boxes. The number of kits is found by halving."""
        cargo = self.cargo
        aboard = cargo.count(self.bare(vehicle).pinned)
        wanted = remaining
        if cargo.job.rules.whole_stops:
            elsewhere = cargo.count(box for boxes in self._pinned[vehicle + 1 :] for box in boxes)
            wanted = remaining * ~np.isin(cargo.stops, cargo.stops[elsewhere > 0])
        wanted = cargo.allowed(wanted, remaining, aboard)
        if not cargo.kits:
            return self.pack(wanted, effort, budget, vehicle, values)
        values = cargo.volumes if values is None else values
        values = values * np.where(cargo.in_kits, KIT_PRIORITY, 1)
        tried: dict[bytes, Loaded] = {}
        low, high, share = 0.0, 1.0, 1.0
        for attempt in range(KIT_TRIES + 1):
            share = low if attempt == KIT_TRIES else share
            in_kits = (cargo.whole_kits(wanted + aboard, share) - aboard).clip(0)
            offer = cargo.allowed(in_kits, remaining, aboard)
            if (key := offer.tobytes()) not in tried:
                tried[key] = self.pack(offer, max(1, effort / 4), budget, vehicle, values)
            whole = (tried[key].counts == offer)[cargo.in_kits].all()
            low, high = (share, high) if whole else (low, share)
            share = (low + high) / 2
        # Taking broken kits out afterward can bring other boxes down, so those loads count for less.
        return max(
            tried.values(),
            key=lambda load: load.worth - 2 * (dot(load.counts, cargo.volumes) - load.worth),
        )
