"""The one place where `auto` accepts a plan: only once the checker has passed it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from engine.checks import Report, check_rules, objective
from engine.model import Box, Device, Load, Plan, Rule
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded
from engine.solvers.auto.planning.repair import BY_WEIGHT, repaired
from engine.solvers.loading_order import in_loading_order


class Merit(NamedTuple):
    """Greater is better, field by field. Only pinned boxes can make `soundness` negative."""

    soundness: int
    volume: tuple[float, ...]
    goal: tuple[float, ...]
    tidiness: float


class Incumbent:
    """The best plan so far. `sources` has, for each of its loads, the search result behind it.

    `has_lost_boxes`: the checker has taken boxes out of a plan, for a rule that the search lacks.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.job = instance, instance.job
        self.cargo, self.team = instance.cargo, instance.team
        self._jobs = [replace(self.job, vehicle=own, fleet=()) for own in self.job.vehicle_types]
        self._has_proof = False
        self.plan = Plan(tuple(map(self._ordered, instance.pinned)))
        self.report = self._judge(self.plan)
        self.merit = self._merit(self.plan, self.report, 0.0)
        self.has_lost_boxes = False
        self.sources: list[tuple[Loaded, dict[Box, int]]] = []

    @property
    def is_complete(self) -> bool:
        """Whether all that the rules could ever allow is aboard."""
        return self.plan.box_count >= int(self.instance.counts.sum())

    @property
    def is_proved(self) -> bool:
        """Whether it meets a bound, or a stage has proved that no plan is better."""
        instance, report, goal = self.instance, self.report, self.job.goal
        if self._has_proof:
            return True
        if not self.is_complete:
            is_by_volume = goal == "volume" and not self.cargo.ranks.any()
            return is_by_volume and report.volume >= instance.most_volume
        if goal == "length":
            return report.extent[0] <= instance.bounds.length()
        if goal == "enclosure":
            return math.prod(report.extent) <= instance.bounds.enclosure()
        return goal != "cost" and report.vehicles <= instance.fewest_vehicles

    def take_proof(self) -> None:
        self._has_proof = True

    def take_securing(self, devices: tuple[Device, ...]) -> None:
        """For a plan of one load. A better plan comes without."""
        self.plan = replace(self.plan, loads=(replace(self.plan.loads[0], securing=devices),))

    @property
    def loose_counts(self) -> Counts:
        """Of the boxes aboard that are not pinned."""
        boxes = (box for load in self.plan.loads for box in load.boxes)
        return self.cargo.count(boxes) - self.instance.pinned_counts

    @property
    def can_be_sound(self) -> bool:
        """Pinned boxes that are out of balance by themselves may be in balance with others."""
        return set(self.report.broken) <= {Rule.COMPLETE, *BY_WEIGHT}

    def _judge(self, plan: Plan) -> Report:
        return self.team.context.judge(self.job, plan)

    def _ordered(self, load: Load) -> Load:
        return Load(tuple(in_loading_order(self._jobs[load.vehicle], load.boxes)), load.vehicle)

    def _merit(self, plan: Plan, report: Report, tidiness: float) -> Merit:
        counts = self.cargo.count(box for load in plan.loads for box in load.boxes)
        goal = self._goal([load.vehicle for load in plan.loads if load.boxes])
        if self.job.goal in ("length", "enclosure"):
            goal = (-objective(self.job, report),)
        broken = sum(rule != Rule.COMPLETE for rule in report.broken)
        return Merit(-broken, self.cargo.worth(counts), goal, tidiness)

    def _goal(self, types: Sequence[int]) -> tuple[float, ...]:
        """What the vehicles alone tell of it. At one price the fewest win, and then the smallest."""
        used = [self.job.vehicle_types[number] for number in types]
        cost = float(sum(own.cost for own in used)) * (self.job.goal == "cost")
        return -cost, -len(used), -sum(own.volume for own in used)

    def offer(self, loads: Sequence[Loaded], tidiness: float = 0.0) -> Iterator[Plan]:
        """Yields the plan if the loads have become it."""
        if self.consider(loads, tidiness)[0]:
            yield self.plan

    def consider(self, loads: Sequence[Loaded], tidiness: float = 0.0) -> tuple[bool, float]:
        """Returns whether the loads became the plan, and the volume that they are really worth."""
        volume = self.cargo.worth(self.instance.pinned_counts + sum(load.counts for load in loads))
        hope = volume, self._goal([load.cargo.vehicle for load in loads]), tidiness
        is_known = self.job.goal not in ("length", "enclosure")
        if volume < self.merit.volume or (is_known and hope <= self.merit[1:]):
            return False, sum(volume)
        began, accepted = self.team.context.elapsed, False
        floating = not all(load.packing.catalogue.problem.limits.grounded for load in loads)
        for settle in (True, False) if floating else (False,):
            sources = [(load, load.boxes(settle)) for load in loads]
            unordered = [Load(tuple(numbered), load.cargo.vehicle) for load, numbered in sources]
            unordered += [
                replace(load, boxes=tuple(box for box in load.boxes if box.pinned))
                for load in self.plan.loads[len(loads) :]
            ]
            worth, better = self.consider_loads(unordered, tidiness)
            if better:
                accepted, self.sources = True, sources
            if worth >= volume:
                break
        self.has_lost_boxes |= worth < volume
        self.team.reserve = max(self.team.reserve, 1.3 * (self.team.context.elapsed - began))
        return accepted, sum(worth)

    def passed(self, load: Loaded) -> Loaded:
        """The load without what the checker would take out, so that a later vehicle can have that.

        Checking costs time, so it is done only once boxes have been lost that way.
        """
        if not self.has_lost_boxes or self.job.goal not in ("vehicles", "cost"):
            return load
        job = replace(load.cargo.job, rules=replace(self.job.rules, order="any"))
        numbers = load.boxes(settle=False)
        plan = Plan((Load(tuple(in_loading_order(job, list(numbers)))),))
        mended = repaired(
            load.cargo, plan, lambda own: check_rules(job, own), lambda: not self.team.remaining
        )
        if mended is None or mended is plan:
            return load
        boxes = mended.loads[0].boxes
        counts = load.cargo.count(box for box in boxes if not box.pinned)
        return replace(load, counts=counts, passed={box: numbers[box] for box in boxes})

    def consider_instead(self, index: int, load: Loaded) -> bool:
        """Whether the load, which is tidier, took the place of that one with no loss."""
        loads = [own for own, _ in self.sources]
        is_whole = index < len(loads) == len(self.plan.loads)
        changed = [*loads[:index], load, *loads[index + 1 :]]
        return is_whole and self.consider(changed, self.merit.tidiness + 1)[0]

    def consider_boxes(self, boxes: Sequence[Box], tidiness: float = 0.0) -> bool:
        """Whether these boxes, in one vehicle, became the plan."""
        return self.consider_loads([Load(tuple(boxes))], tidiness)[1]

    def consider_additions(self, loads: Sequence[Load]) -> bool:
        """Whether these, the plan's loads with some more boxes, became the plan."""
        sources, boxes = self.sources, sum(len(load.boxes) for load in loads)
        if boxes == self.plan.box_count or not self.consider_loads(loads)[1]:
            return False
        self.sources = [
            (source, dict.fromkeys(load.boxes, -1) | numbers)
            for (source, numbers), load in zip(sources, loads, strict=False)
        ]
        return True

    def consider_loads(
        self, loads: Sequence[Load], tidiness: float = 0.0
    ) -> tuple[tuple[float, ...], bool]:
        ordered = Plan(tuple(map(cache(self._ordered), (load for load in loads if load.boxes))))
        plan = repaired(self.cargo, ordered, self._judge, lambda: not self.team.remaining)
        if plan is None:
            return (0.0,), False
        report = self._judge(plan)
        merit = self._merit(plan, report, tidiness)
        if merit <= self.merit:
            return merit.volume, False
        self.plan, self.report, self.merit, self.sources = plan, report, merit, []
        if not all(load.boxes for load in plan.loads):
            self.plan = Plan(tuple(load for load in plan.loads if load.boxes))
            self.report = self._judge(self.plan)
        return merit.volume, True
