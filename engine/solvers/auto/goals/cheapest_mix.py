"""The cheapest mix of vehicles.

A first plan takes whichever vehicle carries most for its price, again and again. From then on the
aim is the roomiest mix that costs less than the best plan. It takes over that plan's fullest loads,
and then a few of its vehicles at a time are loaded anew, together with whatever is still left out.
Boxes gain in value while they are left out, so that the awkward ones go in first.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.model import Plan
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.goals.mixes import Mix, Offer, cheaper_mixes
from engine.solvers.auto.goals.shares import before_tidying
from engine.solvers.auto.kernels.columns import Figures
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.fleet import Fleet
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded
from engine.solvers.portable import dot, power

# Large boxes count for more than their size. A line that is left out gains BOOST, which fades.
SIZE_POWER, BOOST, FADING = 1.05, 0.1, 0.8
FIRST_EFFORT, GROWTH = 4.0, 1.5
# A try loads this many vehicles anew, and takes at most this share of the time left.
RELOADED, A_TRY = (2, 2, 3), 0.2
# What each failed try takes off the hope in a mix, as a share of the cargo.
DOUBT = 0.002
MOST_MIXES = 50
# The first plan tries further types for a vehicle while that takes less than this share of the time.
FEWEST_TYPES, A_VEHICLE, USUAL_FILL = 3, 0.03, 0.7
A_ROOM = 1e-3  # what the room of the largest type counts for, beside one vehicle more


@dataclass
class Trial:
    """The best loads found for a mix, and the size of what they leave out."""

    loads: list[Loaded]
    short: float = math.inf
    tries: int = 0


def cheapest_mix(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    return MixSearch(instance, best, budget).run()


class MixSearch:
    """`fixed` are the vehicles with pinned boxes, which every plan starts with.

    `burdens` stand for prices between mixes that cost the same.
    """

    def __init__(self, instance: Instance, best: Incumbent, budget: Budget) -> None:
        self.instance, self.incumbent, self.budget, self.rng = instance, best, budget, instance.rng
        self.fleet = fleet = Fleet(instance, best)
        self.values = power(fleet.sizes, SIZE_POWER)
        self.urgency = np.ones(len(self.values))
        self.rooms = np.array([own.volume / instance.job.vehicle.volume for own in fleet.types])
        self.costs = np.array([float(own.cost) for own in fleet.types])
        self.burdens = 1 + A_ROOM * self.rooms / self.rooms.max()
        self.fixed: list[Loaded] = []
        self.best: list[Loaded] = []
        self.trials: dict[Mix, Trial] = {}

    def run(self) -> Iterator[Plan]:
        instance, best, effort = self.instance, self.incumbent, FIRST_EFFORT
        for index, load in enumerate(instance.pinned):
            left = self.fleet.left_by(self.fixed)
            filled = self.fleet.fill(load.vehicle, left, 1, self.budget, self.values, pinned=index)
            self.fixed.append(filled)
        yield from self._complete([])
        if best.has_lost_boxes and not best.is_complete:
            yield from self._complete([])
        mixes, known = list[Mix](), None
        while self.budget.left and effort <= max(instance.most_effort, FIRST_EFFORT):
            if known != best.merit:
                (mixes, are_all), known = self._mixes(), best.merit
            if not mixes:
                if are_all:
                    yield replace(best.plan, optimal=True)
                return
            self.budget = budget = before_tidying(best, self.budget)
            began = budget.now
            yield from self._try(max(mixes, key=self._hope), effort)
            if known == best.merit and GROWTH * (budget.now - began) < A_TRY * budget.left:
                effort *= GROWTH
            instance.context.progress(None, "trying a cheaper mix of vehicles")

    def _offer(self, loads: list[Loaded]) -> Iterator[Plan]:
        loads = sorted(loads, key=lambda load: (-self.rooms[load.cargo.vehicle], -load.worth))
        for plan in self.incumbent.offer([*self.fixed, *loads]):
            self.best = loads
            yield plan

    def _complete(self, loads: list[Loaded]) -> Iterator[Plan]:
        """Adds vehicles greedily until all is in, or none is left that takes anything."""
        fleet, loads, endings = self.fleet, loads.copy(), list[list[Loaded]]()
        prices = self.costs + 1e-6 * self.burdens
        while (left := fleet.left_by([*self.fixed, *loads])).any():
            spare = fleet.spare([*self.fixed, *loads])
            tried = self._one_of_each(left, spare, prices)
            endings += [[*loads, load] for load in tried if (load.counts == left).all()]
            if not tried:
                break
            load = min(tried, key=lambda x: prices[x.cargo.vehicle] / dot(x.counts, fleet.sizes))
            copies = (left[load.counts > 0] // load.counts[load.counts > 0]).min() - 1
            is_alone = self.instance.job.rules.whole_stops or copies < 1
            loads += [load] * int(1 if is_alone else min(copies, spare[load.cargo.vehicle]))
            if self.instance.context.stop_requested():
                break
        yield from self._offer(
            min(endings or [loads], key=lambda own: sum(prices[x.cargo.vehicle] for x in own))
        )

    def _one_of_each(self, left: Counts, spare: Figures, prices: Figures) -> list[Loaded]:
        """A greedy load for each type that takes anything, or for the likeliest if time is short."""
        fleet, tried = self.fleet, list[Loaded]()
        numbers = np.flatnonzero((spare > 0) & (dot(fleet.fits, left) > 0)).tolist()
        plenty = [k for k in numbers if math.isinf(spare[k])]
        promise = prices / np.minimum(USUAL_FILL * self.rooms, dot(left, fleet.sizes))
        share = self.budget.share(A_VEHICLE)
        for k in sorted(numbers, key=promise.__getitem__):
            later = plenty or [j for j in numbers if j != k]
            if (load := fleet.fill(k, left, 1, self.budget, self.values, later)).worth:
                tried.append(load)
            if len(tried) >= FEWEST_TYPES and not share.left:
                break
        return tried

    def _mixes(self) -> tuple[list[Mix], bool]:
        """Those that could be better than the best plan, and whether there are no others."""
        instance, fleet, left = self.instance, self.fleet, self.fleet.left_by(self.fixed)
        spare = fleet.spare(self.fixed)
        if not left.any():
            return [], False
        if not self.incumbent.is_complete:
            used = Counter(load.cargo.vehicle for load in self.best)
            return [tuple(int(min(count, used[k] + 1)) for k, count in enumerate(spare))], False
        prices = self.costs
        if not any(self.costs[load.cargo.vehicle] for load in self.best):
            prices, spare = self.burdens, np.where(self.costs, 0, spare)
        volume, weight = dot(left, instance.cargo.volumes), dot(left, instance.cargo.weights)
        offers = [
            Offer(
                prices[k],
                own.bounds.volume(1) / instance.job.vehicle.volume / volume,
                min(1.0, fleet.payloads[k] / weight) if weight else 1.0,
                spare[k],
            )
            for k, own in enumerate(instance.by_type)
        ]
        price = sum(prices[load.cargo.vehicle] for load in self.best)
        mixes, are_all = cheaper_mixes(offers, price * (1 - 1e-12))
        mixes = sorted(mixes, key=self._hope, reverse=True)
        mixes = [mix for mix in mixes if dot(mix, fleet.fits)[left > 0].all()]
        return mixes[:MOST_MIXES], are_all

    def _hope(self, mix: Mix) -> float:
        """About the share of the cargo that the mix can take."""
        fleet, trial = self.fleet, self.trials.get(mix)
        left = fleet.left_by(self.fixed)
        size, weight = dot(left, fleet.sizes), dot(left, self.instance.cargo.weights)
        by_weight = dot(fleet.payloads.clip(0, 2 * weight), mix) / weight if weight else math.inf
        hope = min(dot(fleet.holds, mix) / size, by_weight)
        return min(hope, 1 - trial.short / size) - DOUBT * trial.tries if trial else hope

    def _try(self, mix: Mix, effort: float) -> Iterator[Plan]:
        fleet, best, budget = self.fleet, self.incumbent, self.budget
        trial = self.trials.setdefault(mix, Trial(self._taken_over(mix)))
        kept = self._kept(trial)
        missing = Counter(dict(enumerate(mix))) - Counter(load.cargo.vehicle for load in kept)
        numbers = sorted(missing.elements(), key=lambda number: self.rooms[number])
        loads, left = kept.copy(), fleet.left_by([*self.fixed, *kept])
        at_need = [] if best.is_complete else np.flatnonzero(fleet.spare(self.fixed) > mix).tolist()
        for turn, number in enumerate(numbers):
            later = numbers[turn + 1 :]
            if left.any() and budget.left:
                share = budget.share(1 / (1 + len(later)))
                values = self.values * self.urgency
                load = fleet.fill(number, left, effort, share, values, [*later, *at_need])
                if load.worth:
                    loads.append(load)
                left = left - load.counts
        self.urgency = power(self.urgency, FADING) * (1 + BOOST * (left > 0))
        trial.tries += 1
        if dot(left, fleet.sizes) <= trial.short:
            trial.loads, trial.short = loads, dot(left, fleet.sizes)
            yield from self._offer(loads)

    def _taken_over(self, mix: Mix) -> list[Loaded]:
        """The best plan's fullest loads of each type, as many as the mix has."""
        places, loads = list(mix), []
        for load in sorted(self.best, key=lambda load: -dot(load.counts, self.fleet.sizes)):
            places[load.cargo.vehicle] -= 1
            loads += [load] * (places[load.cargo.vehicle] >= 0)
        return loads

    def _kept(self, trial: Trial) -> list[Loaded]:
        """All but a few of the loads. The emptier ones are likelier to go."""
        fleet = self.fleet

        def fullness(load: Loaded) -> float:
            share = dot(load.counts, fleet.sizes) / fleet.holds[load.cargo.vehicle]
            return share + self.rng.uniform(0, 0.05)

        return sorted(trial.loads, key=fullness)[self.rng.choice(RELOADED) :]
