"""Fills vehicles of several types, and learns how much each can take."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded, Loader
from engine.solvers.portable import dot

# The boxes that fit no later vehicle are worth this many loads of the others.
LAST_CHANCE = 50.0
OTHER_SEARCH = 0.25


class Fleet:
    """`sizes` is what a box takes of a vehicle: its volume, or its floor if it stands alone.

    `holds` has, for each type, the most of that which one has been seen to take.
    """

    def __init__(self, instance: Instance, best: Incumbent) -> None:
        self.instance, self.best, self.types = instance, best, instance.job.vehicle_types
        self.fits = np.array([own.cargo.fits for own in instance.by_type])
        self.payloads = np.array([float(vehicle.most_cargo) for vehicle in self.types])
        roof = min(vehicle.height for vehicle in self.types)
        alone = [line.floor_only and line.max_load == 0 for line in instance.job.cargo]
        heights = [
            min((way[2] for way in x.orientations), default=roof) for x in instance.job.cargo
        ]
        self.sizes = instance.cargo.volumes * np.where(alone, roof / np.array(heights), 1).clip(1)
        self.holds = np.zeros(len(self.types))
        self._by_loader = [np.full(0, 0.0) for _ in self.types]

    def spare(self, loads: Sequence[Loaded]) -> c.Figures:
        """How many of each type are available besides these."""
        used = Counter(load.cargo.vehicle for load in loads)
        most = (math.inf if own.available is None else own.available for own in self.types)
        return np.array([max(0, count - used[number]) for number, count in enumerate(most)], float)

    def left_by(self, loads: Sequence[Loaded]) -> Counts:
        return self.instance.wanted - sum(load.counts for load in loads)

    def fill(
        self,
        number: int,
        offer: Counts,
        effort: float,
        budget: Budget,
        values: c.Figures,
        later: Sequence[int] = (),
        pinned: int | None = None,
    ) -> Loaded:
        """One vehicle of a type. `later` has the types that come after it."""
        own = self.instance.by_type[number]
        last_chance = ~self.fits[list(later)].any(0) & own.cargo.fits & (offer > 0)
        if len(later) and last_chance.any():
            share = (offer * own.cargo.volumes)[last_chance].sum()
            values = values * np.where(last_chance, LAST_CHANCE / min(1.0, share), 1)
        budget = budget.for_a_first_load() if effort <= 1 else budget
        index, loads = len(own.pinned) if pinned is None else pinned, []
        for k, loader in self._loaders(number, effort):
            loads.append(load := loader.fill(offer, effort, budget, index, values))
            self._by_loader[number][k] = max(
                self._by_loader[number][k], dot(load.counts, self.sizes)
            )
            if (load.counts == offer).all():
                break
        self.holds[number] = self._by_loader[number].max()
        return self.best.passed(
            max(loads, key=lambda x: dot(own.cargo.whole_kits(x.counts), values))
        )

    def _loaders(self, number: int, effort: float) -> list[tuple[int, Loader]]:
        """All of them while it is cheap; then the one that has done best, and now and then another."""
        loaders, rng = self.instance.by_type[number].loaders, self.instance.rng
        if not len(self._by_loader[number]):
            self._by_loader[number] = np.zeros(len(loaders))
        if effort <= 4:
            return list(enumerate(loaders))
        tried = {int(self._by_loader[number].argmax())}
        if rng.random() < OTHER_SEARCH:
            tried.add(rng.randrange(len(loaders)))
        return [(k, loaders[k]) for k in sorted(tried)]
