"""The one place where `auto` accepts a plan: only once the checker has passed it."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.checks import Report, objective
from engine.model import Box, Load, Plan, Rule
from engine.solvers.auto.planning.loader import Loaded
from engine.solvers.auto.planning.repair import repaired
from engine.solvers.auto.posing.cargo_lines import CargoLines
from engine.solvers.loading_order import in_loading_order
from engine.solvers.threads import ThreadTeam


class Merit(NamedTuple):
    """Greater is better, field by field. Only pinned boxes can make `soundness` negative."""

    soundness: int
    volume: float
    goal: float
    tidiness: float


class Incumbent:
    """The best plan so far. `sources` has, for each of its loads, the search result behind it."""

    def __init__(
        self, cargo: CargoLines, team: ThreadTeam, pinned: Sequence[Sequence[Box]]
    ) -> None:
        self.cargo, self.job, self.team = cargo, cargo.job, team
        self.pinned_counts = cargo.count(box for boxes in pinned for box in boxes)
        self.plan = Plan(tuple(self._ordered(boxes) for boxes in pinned))
        self.report = self._judge(self.plan)
        self.merit = self._merit(self.plan, self.report, 0.0)
        self.sources: list[tuple[Loaded, dict[Box, int]]] = []

    def _judge(self, plan: Plan) -> Report:
        return self.team.context.judge(self.job, plan)

    def _ordered(self, boxes: Sequence[Box]) -> Load:
        return Load(tuple(in_loading_order(self.job, boxes)))

    def _merit(self, plan: Plan, report: Report, tidiness: float) -> Merit:
        counts = self.cargo.count(box for load in plan.loads for box in load.boxes)
        goal = 0.0 if self.job.goal == "volume" else -objective(self.job, report)
        broken = sum(rule != Rule.COMPLETE for rule in report.broken)
        return Merit(-broken, float(counts @ self.cargo.volumes), goal, tidiness)

    def consider(self, loads: Sequence[Loaded], tidiness: float = 0.0) -> tuple[bool, float]:
        """Returns whether the loads became the plan, and the volume that they are really worth."""
        volume = float(
            (self.pinned_counts + sum(load.counts for load in loads)) @ self.cargo.volumes
        )
        no_gain = (volume, tidiness) <= (self.merit.volume, self.merit.tidiness)
        if self.job.goal == "vehicles":
            no_gain &= volume < self.merit.volume or len(loads) >= self.report.vehicles
        if volume < self.merit.volume or (no_gain and self.job.goal in ("volume", "vehicles")):
            return False, volume
        began, accepted = self.team.context.elapsed, False
        floating = not all(load.packing.catalogue.problem.limits.grounded for load in loads)
        for settle in (True, False) if floating else (False,):
            sources = [(load, load.boxes(settle)) for load in loads]
            boxes = [list(numbered) for _, numbered in sources]
            boxes += [[b for b in load.boxes if b.pinned] for load in self.plan.loads[len(loads) :]]
            worth, better = self.consider_boxes(boxes, tidiness)
            if better:
                accepted, self.sources = True, sources
            if worth >= volume:
                break
        self.team.reserve = max(self.team.reserve, 1.3 * (self.team.context.elapsed - began))
        return accepted, worth

    def consider_boxes(
        self, loads: Sequence[Sequence[Box]], tidiness: float = 0.0
    ) -> tuple[float, bool]:
        ordered = Plan(tuple(self._ordered(boxes) for boxes in loads if boxes))
        plan = repaired(self.cargo, ordered, self._judge, lambda: not self.team.remaining)
        if plan is None:
            return 0.0, False
        report = self._judge(plan)
        merit = self._merit(plan, report, tidiness)
        if merit <= self.merit:
            return merit.volume, False
        self.plan, self.report, self.merit, self.sources = plan, report, merit, []
        if not all(load.boxes for load in plan.loads):
            self.plan = Plan(tuple(load for load in plan.loads if load.boxes))
            self.report = self._judge(self.plan)
        return merit.volume, True
