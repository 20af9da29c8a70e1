"""A small job as a CP-SAT model.

It holds every rule but loading order, the crew's reach, guillotine cuts, balance, the axles after a
stop, and the weight that passes down a stack. So no plan beats its optimum, and its solutions still
go before the checker.
"""

import itertools
import math
from collections import defaultdict
from fractions import Fraction
from typing import Any

from ortools.sat.python import cp_model

from engine.checks.geometry.contacts import obstacle_tops
from engine.checks.rules.balance import drive_axle_limit
from engine.model import Cargo, Job
from engine.solvers.auto.encoding.problem import minds_bearing, minds_what_is_on_top
from engine.solvers.cpsat import BoxModel
from engine.solvers.grid import Grid

X, Y, Z = range(3)
GRAMS = 1000


class ExactModel:
    """`boxes` has a cargo line for each box. `is_exact`: rounding to the grid has lost no plan."""

    def __init__(self, job: Job, boxes: list[Cargo]) -> None:
        self.job, self.lines, self.grid = job, boxes, Grid(job)
        self.ranks = list(map(job.delivery_order(), (line.stop for line in boxes)))
        self.model = model = cp_model.CpModel()
        space, rules = self.grid.space, job.rules
        self.extent = [model.new_int_var(0, side, "") for side in space]
        ways = [self.grid.orientations(line) for line in boxes]
        self.boxes = BoxModel(
            model, ways, space, self.extent, lambda i, j: boxes[i] is boxes[j], job.goal == "volume"
        )
        self.volumes = [line.volume // self.grid.step**3 for line in boxes]
        reach, step = rules.reach, self.grid.step
        on_grid = not reach or reach.height % step == reach.arm % step == 0
        # A box that floats may spare what is under it by less than a step.
        may_hover = not rules.support and (minds_bearing(job) or minds_what_is_on_top(job))
        self.is_exact = rules.support in (0, 1) and on_grid and not (job.vehicle.axles or may_hover)
        self._keep_off_obstacles()
        self._lift()
        self._rest()
        self._pass_doors()
        self._count()
        self._weigh()

    def improve_on(self, figure: int) -> None:
        """Sets the goal, and asks for better than `figure`, which is in grid steps."""
        model, (x, y, z), total = self.model, self.extent, sum(self.volumes)
        if self.job.goal == "volume":
            loaded = cp_model.LinearExpr.weighted_sum(self.boxes.present, self.volumes)
            model.add_linear_constraint(loaded, figure + 1, math.prod(self.grid.space))
            model.maximize(loaded)
        elif self.job.goal == "length":
            model.add(x * self.grid.space[Y] * self.grid.space[Z] >= total)
            model.add(x < figure)
            model.minimize(x)
        else:
            floor = model.new_int_var(0, figure, "")
            volume = model.new_int_var(total, max(total, figure), "")
            model.add_multiplication_equality(floor, [x, y])
            model.add_multiplication_equality(volume, [floor, z])
            model.add(volume < figure)
            model.minimize(volume)

    def _if(self, *constraints: Any) -> Any:
        """A literal that implies all the constraints."""
        flag = self.model.new_bool_var("")
        for constraint in constraints:
            self.model.add(constraint).only_enforce_if(flag)
        return flag

    def _keep_off_obstacles(self) -> None:
        boxes = self.boxes
        for obstacle, i in itertools.product(self.job.vehicle.obstacles, range(len(self.lines))):
            start, size = self.grid.steps(obstacle.position), self.grid.steps(obstacle.size)
            apart = [self._if(boxes.high[i][k] <= start[k]) for k in range(3)]
            apart += [self._if(boxes.low[i][k] >= start[k] + size[k]) for k in range(3)]
            self.model.add_bool_or([*apart, ~boxes.present[i]])

    def _lift(self) -> None:
        """How high each box may go, and whether the floor bears it."""
        model, boxes = self.model, self.boxes
        for i, line in enumerate(self.lines):
            for way, turned in zip(boxes.ways[i], boxes.turned[i], strict=True):
                model.add(boxes.low[i][Z] <= self.grid.highest_base(line, way)).only_enforce_if(
                    turned
                )
                if not self.grid.floor_bears(line, way):
                    model.add(boxes.low[i][Z] > 0).only_enforce_if(turned)

    def _refusing(self, i: int, j: int) -> list[Any]:
        """Literals, of which any one means that box j may not rest on box i."""
        line, upper, factor = self.lines[i], self.lines[j], self.job.rules.heavy_below
        takes = factor and line.max_load is None and factor * line.weight
        if line.max_load == 0 or (takes and upper.weight > takes):
            return [self.boxes.present[i]]
        ways = zip(self.boxes.ways[i], self.boxes.turned[i], strict=True)
        is_slender = self.grid.footing.is_slender
        return [turned for way, turned in ways if upper is not line and is_slender(line, way)]

    def _rest(self) -> None:
        """Support, reach, sections, and boxes that may not rest on each other."""
        model, boxes, rules, step = self.model, self.boxes, self.job.rules, self.grid.step
        share = Fraction(math.floor(rules.support * 1000), 1000)
        tops = [
            ((x0 // step, y0 // step), (x1 // step, y1 // step, level // step))
            for level, (x0, y0, x1, y1) in obstacle_tops(self.job.vehicle)
        ]
        for i in range(len(self.lines)):
            model.add(boxes.low[i][Z] <= self.grid.reach()[0])
            others = [j for j in range(len(self.lines)) if j != i]
            for j in others:
                absent = [~boxes.present[i], ~boxes.present[j]]
                if rules.sections and self.ranks[j] > self.ranks[i]:
                    model.add_bool_or([boxes.before[j, i][X], *absent])
                for refusal in self._refusing(i, j):
                    beside = [*boxes.before[i, j][:Z], *boxes.before[j, i]]
                    over = self._if(boxes.low[j][Z] > boxes.high[i][Z])
                    model.add_bool_or([*beside, over, *absent]).only_enforce_if(refusal)
            if share:
                under = [*tops, *((boxes.low[j], boxes.high[j]) for j in others)]
                resting = sum(self._contact(i, low, high) for low, high in under)
                areas = [way[X] * way[Y] for way in boxes.ways[i]]
                base = cp_model.LinearExpr.weighted_sum(boxes.turned[i], areas)
                held = self._if(resting * share.denominator >= base * share.numerator)
                model.add_bool_or([held, self._if(boxes.low[i][Z] == 0)])

    def _contact(self, i: int, low: Any, high: Any) -> Any:
        """A variable that is at most the area on which box i rests on a top."""
        model, own_low, own_high = self.model, self.boxes.low[i], self.boxes.high[i]
        longest = [max((way[k] for way in self.boxes.ways[i]), default=0) for k in (X, Y)]
        sides = [model.new_int_var(0, most, "") for most in longest]
        within = [
            sides[k] <= end[k] - start[k]
            for k in (X, Y)
            for end in (high, own_high)
            for start in (low, own_low)
        ]
        touches = self._if(own_low[Z] == high[Z], *within)
        for side in sides:
            model.add(side == 0).only_enforce_if(~touches)
        area = model.new_int_var(0, math.prod(longest), "")
        model.add_multiplication_equality(area, sides)
        return area

    def _pass_doors(self) -> None:
        """Each box has a door that serves it, with no later stop in its field beyond the allowed cost."""
        model, boxes, costs = self.model, self.boxes, []
        allowed = self.job.rules.max_unloading_cost
        for i, line in enumerate(self.lines):
            exits = []
            for door in self.job.vehicle.doors:
                start, end, height = self.grid.opening(door, self.grid.footing.headroom(line))
                rear = door.side == "rear"
                in_opening = () if rear else (boxes.low[i][X] >= start, boxes.high[i][X] <= end)
                exits.append(self._if(*in_opening))
                for way, turned in zip(boxes.ways[i], boxes.turned[i], strict=True):
                    if way[Z] > height or (rear and min(way[:Z]) > end):
                        model.add_implication(turned, ~exits[-1])
                for j, rank in enumerate(self.ranks):
                    if rank > self.ranks[i] and allowed is not None:
                        costs.append(model.new_bool_var(""))
                        clear = self._outside_field(door.side, i, j)
                        model.add_bool_or([*clear, costs[-1], ~exits[-1], ~boxes.present[j]])
            model.add_bool_or([*exits, ~boxes.present[i]])
        if costs and allowed is not None:
            model.add(sum(costs) <= min(allowed, len(costs)))

    def _outside_field(self, side: str, i: int, j: int) -> list[Any]:
        low, high, before = self.boxes.low, self.boxes.high, self.boxes.before
        out, across = (X, Y) if side == "rear" else (Y, X)
        past = low[i][Y] - low[j][Y] if side == "left" else high[j][out] - high[i][out]
        height, arm = self.grid.reach()
        in_pocket = self._if(high[j][Z] <= low[i][Z], past <= arm, past + low[i][Z] <= height)
        deeper = before[i, j][out] if side == "left" else before[j, i][out]
        return [before[i, j][across], before[j, i][across], deeper, in_pocket]

    def _count(self) -> None:
        """Strict order, whole stops and kits."""
        model, rules = self.model, self.job.rules
        by_line: dict[str, list[Any]] = defaultdict(list)
        for line, present in zip(self.lines, self.boxes.present, strict=True):
            by_line[line.id].append(present)
        for (one, has_one), (other, has_other) in itertools.permutations(
            zip(self.ranks, self.boxes.present, strict=True), 2
        ):
            if (rules.order == "strict" and other > one) or (rules.whole_stops and other == one):
                model.add_implication(has_one, has_other)
        for kit in rules.kits:
            sets = model.new_int_var(0, len(self.lines), "")
            for cargo, each in kit:
                model.add(sum(by_line[cargo]) == each * sets)

    def _weigh(self) -> None:
        """Weights are rounded down to grams, so that no plan is lost to the payload."""
        model, vehicle, boxes = self.model, self.job.vehicle, self.boxes
        grams = [int(line.weight * GRAMS) for line in self.lines]
        total = cp_model.LinearExpr.weighted_sum(boxes.present, grams)
        if vehicle.payload is not None:
            model.add(total <= int(vehicle.payload * GRAMS))
        if vehicle.axles and sum(grams) * max(self.grid.space) < 2**50:
            front, rear = sorted(vehicle.axles, key=lambda axle: axle.x)
            at_front, at_rear = (round(2 * axle.x / self.grid.step) for axle in (front, rear))
            twice = sum(
                g * (low[X] + high[X])
                for g, low, high in zip(grams, boxes.low, boxes.high, strict=True)
            )
            for axle, lever in ((rear, twice - at_front * total), (front, at_rear * total - twice)):
                model.add(lever <= min(2**60, int(axle.max_load * GRAMS) * (at_rear - at_front)))
            if drive := drive_axle_limit(self.job):
                side, scale = drive.side, 2 * drive.side / self.grid.step
                at = math.ceil(min(max(scale * drive.at, -(2**31)), 2**31))
                moment = math.ceil(min(max(scale * drive.moment * GRAMS, -(2**60)), 2**60))
                model.add(side * twice - at * total <= moment)
