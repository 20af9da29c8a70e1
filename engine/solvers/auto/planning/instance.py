"""The job as the stages of `auto` get it, with the searches that suit it. No stage changes it."""

import random
from dataclasses import dataclass, replace
from functools import cached_property

from engine.checks.pins import all_pinned
from engine.model import Job, Load, Plan
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.blocks.beam import BlockSearch
from engine.solvers.auto.boxwise.beam import BoxwiseSearch
from engine.solvers.auto.encoding.cargo_lines import CargoLines, Counts
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.problem import LEAST_SUPPORT, Problem, Variant, support_options
from engine.solvers.auto.encoding.search import BeamSearch
from engine.solvers.auto.encoding.weight_limits import axles_can_bind
from engine.solvers.auto.floor_plan import FloorSearch, common_footprint
from engine.solvers.auto.planning.bounds import Bounds
from engine.solvers.auto.planning.loader import Loader
from engine.solvers.context import Context
from engine.solvers.threads import ThreadTeam

# The boxwise search is tried up to, and the block search from, this many boxes a stop.
BOXWISE_UP_TO, DENSE_FROM = 40.0, 10.0
# In strict order, with fewer than MIXED boxes of a kind to a stop, the block search needs more.
MIXED, MIXED_DENSE_FROM = 2.0, 18.0
# Beyond the first of these, the boxwise search is too slow to be the only one tried.
MANY_BOXWISE, MOST_BOXWISE = 300, 4000


@dataclass(frozen=True, eq=False)
class Instance:
    """`remaining` is all that is not pinned, and `wanted` as much of that as the rules allow."""

    job: Job
    parameters: AutoParameters
    team: ThreadTeam
    rng: random.Random
    cargo: CargoLines
    pinned: tuple[Load, ...]
    pinned_counts: Counts
    remaining: Counts
    wanted: Counts

    @classmethod
    def of(cls, job: Job, parameters: AutoParameters, team: ThreadTeam) -> "Instance":
        start, cargo = all_pinned(team.context.start or Plan()), CargoLines(job)
        pinned = tuple(load for load in start.loads if load.boxes)
        counts = cargo.count(box for load in pinned for box in load.boxes)
        remaining = (cargo.quantities - counts).clip(0)
        wanted, rng = cargo.allowed(remaining, remaining, counts), random.Random(team.context.seed)
        return cls(job, parameters, team, rng, cargo, pinned, counts, remaining, wanted)

    @property
    def context(self) -> Context:
        return self.team.context

    @property
    def most_effort(self) -> float:
        return self.parameters.max_effort or 10**7

    @property
    def counts(self) -> Counts:
        """Of a complete plan, pinned boxes included."""
        return self.wanted + self.pinned_counts

    def allows(self, counts: Counts) -> bool:
        """Whether these boxes, beside the pinned ones, keep kits, whole stops and strict order."""
        allowed = self.cargo.allowed(counts, self.remaining, self.pinned_counts)
        return bool((allowed == counts).all())

    @cached_property
    def bounds(self) -> Bounds:
        return Bounds(self.job, self.counts * (self.cargo.fits | (self.pinned_counts > 0)))

    @property
    def vehicles_at_hand(self) -> int:
        return max(self.job.vehicle.count, len(self.pinned))

    @cached_property
    def most_volume(self) -> int:
        return self.bounds.volume(self.vehicles_at_hand)

    @cached_property
    def fewest_vehicles(self) -> int:
        return max(1, self.bounds.vehicles(), len(self.pinned))

    @cached_property
    def by_type(self) -> list["Instance"]:
        """One for each type of the fleet. Strict order is settled by `wanted`."""
        if self.job.goal != "cost":
            return [self]
        job = replace(
            self.job, fleet=(), goal="vehicles", rules=replace(self.job.rules, order="any")
        )
        jobs = (replace(job, vehicle=vehicle) for vehicle in self.job.vehicle_types)
        return [replace(self, job=own, cargo=CargoLines(own, k)) for k, own in enumerate(jobs)]

    @cached_property
    def loaders(self) -> list[Loader]:
        """The searches worth trying on this job, the safest first."""
        job, chosen = self.job, self.parameters.search
        allowed = job.rules.max_unloading_cost
        pinned = [box for load in self.pinned for box in load.boxes]
        variants = [Variant(support) for support in support_options(job)]
        if allowed and len(job.stops) > 1 and not (job.rules.whole_stops or job.rules.sections):
            variants += [Variant(variants[0].support, share) for share in _merges(job, allowed)]
        if axles_can_bind(job) and not (pinned or job.vehicle.obstacles):
            variants.insert(0, replace(variants[0], axles_each_step=False))
        searches: list[BeamSearch] = []
        for variant in variants:
            problem = Problem(job, variant, pinned)
            per_batch = job.box_count / (len(problem.batch_kinds) - 1)
            can_go_boxwise = job.box_count <= MOST_BOXWISE and (
                per_batch == 1 or problem.strict or not job.rules.whole_stops
            )
            suits_boxwise = (
                per_batch <= BOXWISE_UP_TO and len(problem.batch_kinds) > 5 and not job.rules.kits
            )
            boxwise = can_go_boxwise and (
                chosen == "route" or (chosen == "either" and suits_boxwise)
            )
            is_mixed = problem.strict and job.box_count < MIXED * len(problem.kinds)
            unsure = per_batch >= (MIXED_DENSE_FROM if is_mixed else DENSE_FROM)
            unsure |= not variant.support or (job.box_count > MANY_BOXWISE and per_batch > 2)
            if not boxwise or (chosen == "either" and unsure):
                searches.append(BlockSearch(self.team, Catalogue(problem), self.rng))
            if boxwise:
                if not variant.support:
                    problem = Problem(job, replace(variant, support=LEAST_SUPPORT), pinned)
                singles = Catalogue(problem, singles=True)
                searches.append(BoxwiseSearch(self.team, singles, self.rng))
        if not pinned and (footprint := common_footprint(searches[0].problem)):
            floor = Catalogue(searches[0].problem, singles=True)
            searches.insert(1, FloorSearch(self.team, floor, self.rng, footprint))
        return [Loader(self.cargo, search, self.pinned) for search in searches]


def _merges(job: Job, allowed: int) -> list[float]:
    """Shares of stops to merge that should cost about what is allowed, and somewhat less and more.

    On BR problems 21 to 23, merging a share m cost about 0.05 n b^0.8 m / (1 - m), for n boxes
    with b to a stop.
    """
    odds = allowed / (0.05 * job.box_count * (job.box_count / len(job.stops)) ** 0.8)
    return [daring * odds / (1 + daring * odds) for daring in (0.3, 0.8, 2.0)]
