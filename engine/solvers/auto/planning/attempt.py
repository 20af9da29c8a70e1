"""All that the stages of one run of `auto` share."""

import copy
import math
import random
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

from engine.model import Job, Load, Plan
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.blocks.beam import BlockSearch
from engine.solvers.auto.floor_plan import FloorSearch, common_footprint
from engine.solvers.auto.planning.bounds import Bounds
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.loader import Loaded, Loader
from engine.solvers.auto.posing.cargo_lines import CargoLines
from engine.solvers.auto.posing.catalogue import Catalogue
from engine.solvers.auto.posing.problem import LEAST_SUPPORT, Problem, Variant, support_options
from engine.solvers.auto.posing.search import BeamSearch
from engine.solvers.auto.posing.weight_limits import axles_can_bind
from engine.solvers.auto.route.beam import RouteSearch
from engine.solvers.threads import ThreadTeam

# The route search is tried up to, and the block search from, this many boxes a stop.
ROUTE_UP_TO, DENSE_FROM = 40.0, 10.0
# In strict order, with fewer than MIXED boxes of a kind to a stop, the block search needs more.
MIXED, MIXED_DENSE_FROM = 2.0, 18.0
# Beyond the first of these, the route search is too slow to be the only one tried.
MANY_ROUTE_BOXES, MOST_ROUTE_BOXES = 300, 4000

# A first guess at the time that ordering and checking take.
SECONDS_A_BOX = 2.5e-5
# However short the time, a greedy load gets this much longer, so that there is a plan.
GRACE_SECONDS = 0.15


class Attempt:
    """`wanted` is what may be loaded besides the pinned boxes.

    `until` ends the current stage, and `searches_end` all those that choose boxes.
    """

    def __init__(self, job: Job, parameters: AutoParameters, team: ThreadTeam) -> None:
        self.job, self.parameters, self.team, self.context = job, parameters, team, team.context
        start = self.context.start or Plan()
        pinned = [
            Load(tuple(box._replace(pinned=True) for box in load.boxes), load.vehicle)
            for load in start.loads
            if load.boxes
        ]
        self.pinned = [load.boxes for load in pinned]
        self.pinned_types = [load.vehicle for load in pinned]
        self.cargo = cargo = CargoLines(job)
        self.best = Incumbent(cargo, team, pinned)
        self.remaining = (cargo.quantities - self.best.pinned_counts).clip(0)
        self.wanted = cargo.allowed(self.remaining, self.remaining, self.best.pinned_counts)
        self.bounds = Bounds(job, self.wanted + self.best.pinned_counts)
        self.dice = random.Random(self.context.seed)
        self.until = self.searches_end = math.inf
        self.proved, self._overtime = False, 0.0
        team.reserve = min(SECONDS_A_BOX * job.box_count, self.context.remaining / 2)

    @property
    def deadline(self) -> float:
        end = self.context.time_limit - self.team.reserve + self._overtime
        return min(self.until, self.searches_end, end)

    def overtime(self) -> None:
        """Gives the last stage a moment beyond the limit. A job has too many pallets for that."""
        self.until = self.searches_end = math.inf
        self._overtime = GRACE_SECONDS * (self.job.vehicle.body != "pallet")

    @property
    def greedy_deadline(self) -> float:
        return self.deadline + GRACE_SECONDS

    @contextmanager
    def within(self, share: float) -> Iterator[None]:
        """A stage that gets this share of the time left."""
        until = self.until
        if share < 1:
            self.until = min(until, self.context.elapsed + share * self.time_left)
        try:
            yield
        finally:
            self.until = until

    @property
    def time_left(self) -> float:
        return (
            0.0 if self.context.stop_requested() else max(0.0, self.deadline - self.context.elapsed)
        )

    @property
    def complete(self) -> bool:
        """Whether all that the rules could ever allow is aboard."""
        return self.best.plan.box_count >= int((self.wanted + self.best.pinned_counts).sum())

    @property
    def most_effort(self) -> float:
        return self.parameters.max_effort or 10**7

    def of_type(self, number: int) -> "Attempt":
        """The same run, with loaders for one type of the fleet. Strict order is settled by `wanted`."""
        own, vehicle = copy.copy(self), self.job.vehicle_types[number]
        rules = replace(self.job.rules, order="any")
        own.job = replace(self.job, vehicle=vehicle, fleet=(), goal="vehicles", rules=rules)
        own.cargo = CargoLines(own.job, number)
        own.bounds = Bounds(own.job, (self.wanted + self.best.pinned_counts) * own.cargo.fits)
        return own

    def offer(self, loads: Sequence[Loaded], tidiness: float = 0.0) -> Iterator[Plan]:
        if self.best.consider(loads, tidiness)[0]:
            yield self.best.plan

    @cached_property
    def loaders(self) -> list[Loader]:
        """The searches worth trying on this job, the safest first."""
        job, chosen = self.job, self.parameters.search
        budget, pinned = (
            job.rules.max_unloading_cost,
            [box for boxes in self.pinned for box in boxes],
        )
        variants = [Variant(support) for support in support_options(job)]
        if budget and len(job.stops) > 1 and not (job.rules.whole_stops or job.rules.sections):
            variants += [Variant(variants[0].support, share) for share in _merges(job, budget)]
        if axles_can_bind(job) and not (pinned or job.vehicle.obstacles):
            variants.insert(0, replace(variants[0], axles_each_step=False))
        searches: list[BeamSearch] = []
        for variant in variants:
            problem = Problem(job, variant, pinned)
            per_group = job.box_count / (len(problem.group_kinds) - 1)
            can_route = job.box_count <= MOST_ROUTE_BOXES and (
                per_group == 1 or problem.strict or not job.rules.whole_stops
            )
            suits_route = (
                per_group <= ROUTE_UP_TO and len(problem.group_kinds) > 5 and not job.rules.kits
            )
            routed = can_route and (chosen == "route" or (chosen == "either" and suits_route))
            is_mixed = problem.strict and job.box_count < MIXED * len(problem.kinds)
            unsure = per_group >= (MIXED_DENSE_FROM if is_mixed else DENSE_FROM)
            unsure |= not variant.support or (job.box_count > MANY_ROUTE_BOXES and per_group > 2)
            if not routed or (chosen == "either" and unsure):
                searches.append(BlockSearch(self.team, Catalogue(problem), self.dice))
            if routed:
                standing = (
                    problem
                    if variant.support
                    else Problem(job, replace(variant, support=LEAST_SUPPORT), pinned)
                )
                searches.append(
                    RouteSearch(self.team, Catalogue(standing, singles=True), self.dice)
                )
        if not pinned and (footprint := common_footprint(searches[0].problem)):
            floor = Catalogue(searches[0].problem, singles=True)
            searches.insert(1, FloorSearch(self.team, floor, self.dice, footprint))
        return [Loader(self.cargo, search, self.pinned) for search in searches]


def _merges(job: Job, budget: int) -> list[float]:
    """Shares of stops to merge that should cost about the budget, and somewhat less and more.

    On BR problems 21 to 23, merging a share m cost about 0.05 n b^0.8 m / (1 - m), for n boxes
    with b to a stop.
    """
    odds = budget / (0.05 * job.box_count * (job.box_count / len(job.stops)) ** 0.8)
    return [daring * odds / (1 + daring * odds) for daring in (0.3, 0.8, 2.0)]
