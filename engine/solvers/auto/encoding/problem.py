"""A job as the kernels of `auto` see it: kinds of boxes in batches, doors, and limits."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.checks.geometry.footing import Footing
from engine.model import Box, Cargo, Door, Job, Triple
from engine.solvers.auto.encoding.weight_limits import (
    chassis_of,
    floor_can_bind,
    weight_must_be_placed,
)
from engine.solvers.auto.kernels import columns as c
from engine.solvers.grid import Grid

# The least share of its base that a box rests on, where the job asks for none but boxes must stand.
LEAST_SUPPORT = 0.5


@dataclass(frozen=True)
class Variant:
    """One way to pose a job. Each keeps the job's rules, except that `merged` risks some cost.

    `support` is None for boxes that may float. `merged` is the share of the boundaries between
    stops that are ignored. With `axles_each_step` the search keeps to the axle limits as it goes;
    otherwise the finished load is moved until it does.
    """

    support: float | None
    merged: float = 0.0
    axles_each_step: bool = True


def minds_heavy_below(job: Job) -> bool:
    """Whether any box is too heavy for another."""
    factor, lines = job.rules.heavy_below, [line for line in job.cargo if line.quantity]
    lightest = min((x.weight for x in lines if x.weight and x.max_load is None), default=None)
    return bool(factor and lightest and any(x.weight > factor * lightest for x in lines))


def minds_handling(job: Job) -> bool:
    """Whether any line has a say in what it stands on, or what stands on it."""
    return any(line.floor_only or line.like_on_top or line.max_layers for line in job.cargo)


def minds_what_is_on_top(job: Job) -> bool:
    """Whether any box may not rest on some other, whatever else does."""
    footing, lines = Footing(job), job.cargo if job.rules.firm_base else ()
    is_any_slender = any(footing.is_slender(x, way) for x in lines for way in x.orientations)
    return is_any_slender or minds_heavy_below(job) or minds_handling(job)


def minds_bearing(job: Job) -> bool:
    return any(x.max_load is not None and x.quantity for x in job.cargo) or floor_can_bind(job)


def support_options(job: Job) -> list[float | None]:
    """The ways to support boxes that satisfy the job, likeliest to fill best first."""
    rules = job.rules
    if rules.guillotine or rules.support == 1:
        return [1.0]
    if rules.support == 0 and not (minds_bearing(job) or minds_what_is_on_top(job)):
        return [None]
    return [max(float(rules.support), LEAST_SUPPORT * (rules.support == 0)), 1.0]


class Problem:
    """Kinds are sorted by batch and then by size, so the order of the cargo list does not matter."""

    def __init__(self, job: Job, variant: Variant, pinned: Sequence[Box] = ()) -> None:
        self.job, self.variant = job, variant
        self.grid = Grid(job, pinned, fine=weight_must_be_placed(job))
        rules, rank = job.rules, job.delivery_order()
        self.strict = rules.order == "strict" and job.goal != "vehicles" and len(job.stops) > 1
        self.whole_stops = rules.whole_stops
        self.shading = rules.max_unloading_cost is not None and variant.merged < 1
        self.batch_of = self._batches()
        self.shading &= len(set(self.batch_of.values())) > 1

        alike: dict[tuple, list[Cargo]] = defaultdict(list)
        in_kits = {cargo for kit in rules.kits for cargo, _ in kit}
        for line in job.cargo:
            if line.quantity:
                limit = math.inf if line.max_load is None else line.max_load
                shape = -line.volume, line.orientations
                handling = line.weight, limit, line.floor_only, -line.priority
                apart = line.id in in_kits or line.like_on_top or line.max_layers
                apart = apart or self._stacks_slender(line)
                alike[self.batch_of[line.stop], *shape, *handling, line.id if apart else ""].append(
                    line
                )
        self.lines = [
            sorted(alike[key], key=lambda line: (-rank(line.stop), line.id))
            for key in sorted(alike)
        ]
        self.kinds = [lines[0] for lines in self.lines]
        self.quantities = np.array(
            [sum(x.quantity for x in lines) for lines in self.lines], np.int32
        )
        self.batches = np.array([self.batch_of[kind.stop] for kind in self.kinds], np.int32)
        self.batch_kinds = np.searchsorted(self.batches, np.arange(self.batches[-1] + 2)).astype(
            np.int32
        )
        self.volumes = np.array([kind.volume / self.grid.step**3 for kind in self.kinds])
        self.weights = np.array([float(kind.weight) for kind in self.kinds])
        self.ways = [self.grid.orientations(kind) for kind in self.kinds]
        footing, step = self.grid.footing, self.grid.step
        self.headrooms = [footing.headroom(kind) for kind in self.kinds]
        self.roofs = (job.vehicle.height - np.array(self.headrooms, np.int64)) // step
        self.highest_lifts = np.array([footing.highest_lift(kind) for kind in self.kinds]) // step
        self.are_one_line = np.array([len(lines) == 1 for lines in self.lines])
        self.doors = self._useful_doors()
        self.limits = self._limits()
        self.chassis = chassis_of(job, self.grid.step, self.doors, bool(pinned))

    def takes(self, line: Cargo) -> float:
        """The heaviest box that `heavy_below` lets stand on one of this line."""
        factor = self.job.rules.heavy_below
        minded = factor and line.weight and line.max_load is None
        return float(factor * line.weight) if factor and minded else math.inf

    def _stacks_slender(self, line: Cargo) -> bool:
        """Whether its boxes could stand on each other where those of an equal line may not."""
        ways = line.orientations if line.quantity > 1 and self.job.rules.firm_base else ()
        half, footing = self.job.vehicle.height // 2, self.grid.footing
        return any(way[2] <= half and footing.is_slender(line, way) for way in ways)

    def _batches(self) -> dict[int, int]:
        """Stops share a batch unless a rule tells them apart."""
        stops = self.job.stops[::-1]
        if self.whole_stops or self.job.rules.sections or (self.strict and not self.shading):
            kept = 1.0
        else:
            kept = 1 - self.variant.merged if self.shading else 0.0
        return {stop: int(rank * kept + 1e-9) for rank, stop in enumerate(stops)}

    def passes(self, door: Door, way: Triple, headroom: int) -> bool:
        start, end, height = self.grid.opening(door, headroom)
        return way[2] <= height and (min(way[:2]) if door.side == "rear" else way[0]) <= end - start

    def doors_for(self, kind: int, way: Triple) -> int:
        """A bit for each door that a box passes when it stands this way."""
        headroom = self.headrooms[kind]
        return sum(self.passes(door, way, headroom) << k for k, door in enumerate(self.doors))

    def layers(self, kind: int, way: Triple) -> int:
        """The most boxes of a kind in one column."""
        line = self.kinds[kind]
        if not self.are_one_line[kind] and self.grid.footing.is_slender(line, way):
            return 1
        by_height = 1 + min(self.grid.highest_base(line, way), self.limits.reach_height) // way[2]
        return min(by_height, line.tallest_stack or by_height)

    def _useful_doors(self) -> list[Door]:
        """A rear door that takes every box is enough, unless boxes can hide each other."""
        doors = sorted(dict.fromkeys(self.job.vehicle.doors), key=lambda door: door.side != "rear")
        if len(doors) > 1 and (self.job.rules.guillotine or not self.shading):
            kinds = zip(self.ways, self.headrooms, strict=True)
            ways = {(way, headroom) for own, headroom in kinds for way in own}
            best = max(doors, key=lambda door: sum(self.passes(door, *way) for way in ways))
            takes_all = best.side == "rear" and all(self.passes(best, *way) for way in ways)
            if takes_all or self.job.rules.guillotine:
                return [best]
        return doors

    def door_table(self, from_front: bool) -> c.Table:
        rows = []
        any_end = len(self.batch_kinds) == 2 and not from_front
        anchor_x = c.EITHER_SIDE if any_end else c.LOW_SIDE
        for door in self.doors:
            start, end, _ = (0, c.FAR, 0) if door.side == "rear" else self.grid.opening(door)
            deep = c.HIGH_SIDE if door.side == "left" else c.LOW_SIDE
            axis, sign = c.X0 if door.side == "rear" else c.Y0, -1 if door.side == "left" else 1
            anchor_y = deep if self.shading and door.side != "rear" else c.EITHER_SIDE
            rows.append((axis, sign, start, end, anchor_x, anchor_y))
        return np.array(rows, np.int32)

    def _limits(self) -> c.Limits:
        vehicle, rules, support = self.job.vehicle, self.job.rules, self.variant.support
        ways = np.array([way for ways in self.ways for way in ways] or [self.grid.space])
        reach_height, arm = self.grid.reach()
        axles = sorted(vehicle.axles, key=lambda axle: axle.x) if self.weights.any() else []
        payloads = [math.inf if vehicle.payload is None else float(vehicle.payload)]
        if axles and not self.variant.axles_each_step:
            payloads, axles = [*payloads, float(axles[0].max_load + axles[1].max_load)], []
        return c.Limits(
            *self.grid.space,
            least_side=max(1, int(ways[:, :2].min())),
            least_height=max(1, int(ways[:, 2].min())),
            overhang=0 if support is None else int((1 - support) * ways[:, :2].max() + 1e-9),
            reach_height=reach_height,
            arm=arm,
            grounded=support is not None,
            shading=self.shading,
            strict=self.strict,
            whole_stops=self.whole_stops,
            sections=rules.sections,
            guillotine=rules.guillotine,
            bearing=minds_bearing(self.job),
            picky_tops=minds_what_is_on_top(self.job),
            handling=minds_handling(self.job),
            support=float(support or 0),
            payload=min(payloads),
            front_axle=axles[0].x / self.grid.step if axles else 0.0,
            wheelbase=(axles[1].x - axles[0].x) / self.grid.step if axles else 0.0,
            front_limit=float(axles[0].max_load) if axles else 0.0,
            rear_limit=float(axles[1].max_load) if axles else 0.0,
        )
